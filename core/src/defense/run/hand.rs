//! The blueprints that the player holds, with their augments.

use alloc::sync::Arc;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use crate::defense::command::Refusal;
use crate::defense::rules::{Blueprint, Rules};
use crate::rules::Key;

/// A blueprint with the augments that it has taken.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Card {
    /// Which blueprint it is.
    pub key: Key,
    /// Its augments, in the order in which they were fitted.
    pub augments: Vec<Key>,
    /// The blueprint as they make it.
    #[serde(skip)]
    pub blueprint: Arc<Blueprint>,
}

impl Card {
    pub(in crate::defense) fn new(rules: &Rules, key: Key) -> Self {
        Self {
            key,
            augments: Vec::new(),
            blueprint: rules.blueprints[&key].clone(),
        }
    }

    /// The card with one more augment.
    ///
    /// # Errors
    /// If it has no room for it, or would be no different.
    pub fn with(&self, rules: &Rules, augment: Key) -> Result<Self, Refusal> {
        if self.augments.len() >= rules.run.augments.count() as usize {
            return Err(Refusal::NoRoomForAugment);
        }
        let design = rules
            .augments
            .get(&augment)
            .ok_or(Refusal::NotOffered(augment))?;
        Ok(Self {
            key: self.key,
            augments: [&self.augments[..], &[augment]].concat(),
            blueprint: Arc::new(
                design
                    .fitted_to(&self.blueprint)
                    .ok_or(Refusal::DoesNotFit)?,
            ),
        })
    }
}

#[derive(Clone, Debug, Serialize)]
pub(in crate::defense) struct Hand {
    cards: Vec<Card>,
    given_up: Vec<Key>,
    limit: u32,
}

impl Hand {
    /// There is always room for the starters.
    pub fn new(rules: &Rules, starters: &[Key], change: i32) -> Self {
        let limit = (rules.run.hand.get() + change)
            .clamp(1, rules.run.hand.get())
            .unsigned_abs();
        Self {
            cards: starters.iter().map(|key| Card::new(rules, *key)).collect(),
            given_up: Vec::new(),
            limit: limit.max(starters.len() as u32),
        }
    }

    pub fn cards(&self) -> &[Card] {
        &self.cards
    }

    pub fn limit(&self) -> usize {
        self.limit as usize
    }

    pub fn card(&self, key: Key) -> Result<&Card, Refusal> {
        (self.cards.iter().find(|card| card.key == key)).ok_or(Refusal::NotHeld(key))
    }

    /// A blueprint that has been held is never offered again.
    pub(crate) fn has_known(&self, key: Key) -> bool {
        self.card(key).is_ok() || self.given_up.contains(&key)
    }

    pub(crate) fn check_room(&self, giving_up: Option<Key>) -> Result<(), Refusal> {
        match giving_up {
            Some(old) => self.card(old).map(drop),
            None if self.cards.len() >= self.limit() => Err(Refusal::HandFull),
            None => Ok(()),
        }
    }

    pub fn take(&mut self, new: Card, giving_up: Option<Key>) {
        self.cards.retain(|card| Some(card.key) != giving_up);
        self.given_up.extend(giving_up);
        self.cards.push(new);
    }

    pub fn replace(&mut self, new: Card) {
        if let Some(old) = self.cards.iter_mut().find(|card| card.key == new.key) {
            *old = new;
        }
    }
}
