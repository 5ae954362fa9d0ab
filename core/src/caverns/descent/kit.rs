//! What a hero of `caverns-2` has besides gear: wounds, supplies and perks.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::Condition;
use crate::Side;
use crate::caverns::event::{Event, Events};
use crate::caverns::rules::{Act, Knack};
use crate::caverns::{Caverns, Health, Hero, Item, Loot, Rules, Slot};
use crate::math::Fixed;
use crate::rules::Key;

/// Wounds never take more of full health than this.
const WORST_WOUNDS: Fixed = Fixed::ratio(3, 5);

/// What a hero did last, which some knacks make the next blow stronger for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Stance {
    /// Nothing that counts.
    #[default]
    Plain,
    /// It waited.
    Braced,
    /// It walked.
    Moving,
}

/// All that a hero of `caverns-2` has and one of `caverns-1` has not.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Kit {
    /// Its statuses and spent armour.
    pub condition: Condition,
    /// The health that resting does not bring back.
    pub wounds: Health,
    /// How many of each supply it has. A kind that has run out keeps its place until all that have keys are taken.
    pub belt: Vec<(Key, u32)>,
    /// Its perks, in the order taken.
    pub perks: Vec<Key>,
    /// How many perks it may still choose.
    pub choices: u32,
    /// What it did last.
    pub stance: Stance,
    /// In a fight that two share: whether it has had its turn in this round.
    pub has_acted: bool,
    /// Whether it has had its second wind in this stratum.
    pub is_winded: bool,
    pub(super) turns: u32,
    pub(super) blows: u32,
    /// The percents that its thrift and its scavenging have come to.
    pub(super) saved: [i32; 2],
}

impl Kit {
    /// The places on the belt that have a digit of their own.
    pub const KEYED_PLACES: usize = 9;

    pub(in crate::caverns) fn is_absent(&self) -> bool {
        *self == Self::default()
    }

    /// How many of a supply it has.
    pub fn count(&self, supply: Key) -> u32 {
        let place = self.belt.iter().find(|(kind, _)| *kind == supply);
        place.map_or(0, |(_, count)| *count)
    }

    /// The supplies that it has any of.
    pub fn supplies(&self) -> impl Iterator<Item = Key> + '_ {
        let held = self.belt.iter().filter(|(_, count)| *count > 0);
        held.map(|(kind, _)| *kind)
    }

    pub(in crate::caverns) fn add(&mut self, supply: Key) {
        let own = self.belt.iter().position(|(kind, _)| *kind == supply);
        let is_full = self.belt.len() >= Self::KEYED_PLACES;
        let spent = self
            .belt
            .iter()
            .position(|(_, count)| *count == 0 && is_full);
        match own.or(spent) {
            Some(place) => self.belt[place] = (supply, self.belt[place].1 + 1),
            None => self.belt.push((supply, 1)),
        }
    }

    pub(super) fn remove(&mut self, supply: Key) {
        let places = self.belt.iter_mut().filter(|(kind, _)| *kind == supply);
        places.for_each(|(_, count)| *count = count.saturating_sub(1));
    }
}

impl Hero {
    /// How much of a knack its gear and perks give it.
    pub fn knack(&self, knack: Knack, rules: &Rules) -> i32 {
        self.knack_with(self.weapon(), knack, rules)
    }

    /// The same, with some weapon in hand.
    pub fn knack_with(&self, weapon: Item, knack: Knack, rules: &Rules) -> i32 {
        let gear = [Some(weapon), self.armour()].into_iter().flatten();
        let perks = (self.kit.perks.iter()).map(|perk| &rules.second().perks[perk].knacks);
        let all = gear.map(|item| item.knacks(rules)).chain(perks);
        all.filter_map(|knacks| Some(knacks.get(&knack)?.get()))
            .sum()
    }

    /// Whether it has any of a knack.
    pub fn has(&self, knack: Knack, rules: &Rules) -> bool {
        self.knack(knack, rules) > 0
    }

    /// The steps that it adds to the radius of a supply's act. Only a burst that is thrown gains any.
    pub fn splash(&self, act: &Act, rules: &Rules) -> i32 {
        let is_thrown_burst = act.radius.get() > 0 && act.range.get() > 0;
        self.knack(Knack::Splash, rules).clamp(0, 2) * i32::from(is_thrown_burst)
    }

    /// Whether it is on its feet.
    pub fn is_standing(&self) -> bool {
        self.health > Health::ZERO
    }

    /// The health that resting brings it to.
    pub fn rested_health(&self, rules: &Rules) -> Health {
        self.full_health(rules) - self.kit.wounds
    }

    /// Brings its wounds and health within what its full health now allows.
    pub(super) fn fit(&mut self, rules: &Rules) {
        let full = self.full_health(rules);
        self.health = self.health.min(full);
        let most = full.times(WORST_WOUNDS).min(full - self.health);
        self.kit.wounds = self.kit.wounds.min(most);
    }

    /// Takes out of the pack a spare item that better finds have left behind.
    pub(in crate::caverns) fn shed(&mut self, slot: Slot, rules: &Rules) -> Option<Item> {
        let growth = &rules.descent.as_ref()?.growth;
        let items = || self.pack.iter().copied().filter(|item| item.slot == slot);
        let best = items().map(|item| item.bonus).max()?;
        let spares = items().filter(|item| !self.has_equipped(*item));
        let worst = spares.min_by_key(|item| (item.bonus, item.power(rules)))?;

        let is_crowded = items().count() > growth.most_gear.count() as usize;
        (is_crowded || worst.bonus + growth.outgrown_by.get() <= best).then(|| {
            self.pack.retain(|item| *item != worst);
            worst
        })
    }
}

impl Caverns {
    /// The perks that a hero may choose among now: one of each school that has any left.
    pub(in crate::caverns) fn offer(&self, side: Side) -> Vec<Key> {
        let kit = &self.party[side].kit;
        let Some(descent) = self.rules.descent.as_ref().filter(|_| kit.choices > 0) else {
            return Vec::new();
        };

        let schools = BTreeSet::from_iter(descent.perks.values().map(|perk| perk.school));
        let next_of = |school: Key| {
            let perks = descent.perks.iter().filter(|(_, it)| it.school == school);
            let mut perks = Vec::from_iter(perks.map(|(key, _)| *key));
            let mut rng = self.seed.stream(format_args!("perks/{}/{school}", side.0));
            rng.shuffle(&mut perks);
            let turned = kit.perks.len() % perks.len();
            perks.rotate_left(turned);
            perks.into_iter().find(|perk| !kit.perks.contains(perk))
        };
        schools.into_iter().filter_map(next_of).collect()
    }

    pub(super) fn learn(&mut self, side: Side, perk: Key, events: &mut Events) {
        let (hero, rules) = (&mut self.party[side], &*self.rules);
        let before = hero.full_health(rules);
        hero.kit.choices -= 1;
        hero.kit.perks.push(perk);
        hero.health += (hero.full_health(rules) - before).max(Health::ZERO);
        events.push(Event::Learned(perk));
    }

    /// Adds to one of a hero's running percents, and says whether it has come to a whole one.
    pub(super) fn has_saved_up(&mut self, side: Side, knack: Knack) -> bool {
        let hero = &mut self.party[side];
        let percent = hero.knack(knack, &self.rules).clamp(0, 75);
        let saved = &mut hero.kit.saved[usize::from(knack == Knack::Scavenge)];
        let is_whole = *saved + percent >= 100;
        *saved = (*saved + percent) % 100;
        is_whole
    }

    /// Whether a hero can carry one more of a potion or a supply.
    pub(in crate::caverns) fn has_room_for(&self, side: Side, loot: Loot) -> bool {
        let hero = &self.party[side];
        let count = match loot {
            Loot::Potion => hero.potions,
            Loot::Supply(kind) => hero.kit.count(kind),
            _ => return true,
        };
        (self.rules.descent.as_ref()).is_none_or(|it| count < it.growth.most_carried.count())
    }
}
