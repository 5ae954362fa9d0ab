//! The blueprints that the player holds, and those on offer after a victory.

use alloc::vec::Vec;

use serde::Serialize;

use super::command::Refusal;
use super::quantities::Level;
use super::rules::{Rarity, Rules};
use crate::Seed;
use crate::rules::Key;

#[derive(Clone, Debug, Serialize)]
pub(super) struct Hand {
    held: Vec<Key>,
    /// A blueprint that was given up is never offered again.
    given_up: Vec<Key>,
    offer: Vec<Key>,
}

impl Hand {
    pub fn new(rules: &Rules) -> Self {
        Self {
            held: rules.run.starters.clone(),
            given_up: Vec::new(),
            offer: Vec::new(),
        }
    }

    pub fn held(&self) -> &[Key] {
        &self.held
    }

    pub fn offer(&self) -> &[Key] {
        &self.offer
    }

    pub fn draw_offer(&mut self, rules: &Rules, seed: &Seed, level: Level) {
        let mut rng = seed.stream(format_args!("level/{}/reward", level.0));
        for _ in 0..rules.run.offer.get() {
            let is_new = |key| {
                [&self.held, &self.given_up, &self.offer]
                    .iter()
                    .all(|keys| !keys.contains(key))
            };
            let new = rules.blueprints.iter().filter(|(key, _)| is_new(*key));
            let weighted =
                new.map(|(key, blueprint)| (*key, weight(rules, blueprint.rarity, level)));
            let next = rng.weighted(weighted);
            self.offer.extend(next);
        }
    }

    pub fn check_pick(&self, rules: &Rules, new: Key, old: Option<Key>) -> Result<(), Refusal> {
        let is_full = self.held.len() >= rules.run.hand.count() as usize;
        match old {
            _ if !self.offer.contains(&new) => Err(Refusal::NotOffered(new)),
            Some(old) if !self.held.contains(&old) => Err(Refusal::NotHeld(old)),
            None if is_full => Err(Refusal::HandFull),
            _ => Ok(()),
        }
    }

    pub fn pick(&mut self, new: Key, old: Option<Key>) {
        self.held.retain(|key| Some(*key) != old);
        self.given_up.extend(old);
        self.held.push(new);
        self.pass();
    }

    pub fn pass(&mut self) {
        self.offer.clear();
    }
}

fn weight(rules: &Rules, rarity: Rarity, level: Level) -> u32 {
    let odds = match rarity {
        Rarity::Common => &rules.run.odds.common,
        Rarity::Rare => &rules.run.odds.rare,
        Rarity::Legendary => &rules.run.odds.legendary,
        Rarity::Starter | Rarity::Special => return 0,
    };
    let later = odds.per_level.get() * (level.0.cast_signed() - 1);
    odds.weight.count().saturating_add_signed(later)
}
