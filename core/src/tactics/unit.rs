//! A soldier: its class, its stats and what it carries.

use alloc::vec;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::event::{Event, Events};
use super::rules::{Class, Rules, Weapon, WeaponKind};
use crate::flaw::{Flaw, require};
use crate::rules::{Key, Whole};
use crate::{Rng, Seed};

const MOST_STAT: u8 = 250;

/// Tells units apart, for the whole climb on the player's side and for one floor on the enemy's.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
pub struct UnitId(pub u16);

impl UnitId {
    /// The first of a floor's enemies. The party's ids are all below it.
    pub const FIRST_ENEMY: Self = Self(60_000);
    /// A floor's ward, which is on the party's side but not of it.
    pub const WARD: Self = Self(59_999);
}

/// A place among a unit's items, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Slot(pub u8);

/// One value for each stat that can grow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[expect(missing_docs, reason = "the rules file says what each does")]
pub struct Stats<T = u8> {
    pub health: T,
    pub attack: T,
    pub magic: T,
    pub skill: T,
    pub speed: T,
    pub defence: T,
    pub resistance: T,
}

impl<T: Copy> Stats<T> {
    /// Each with its name.
    pub fn named(self) -> [(&'static str, T); 7] {
        [
            ("Health", self.health),
            ("Attack", self.attack),
            ("Magic", self.magic),
            ("Skill", self.skill),
            ("Speed", self.speed),
            ("Defence", self.defence),
            ("Resistance", self.resistance),
        ]
    }

    /// Combines each with its fellow in `other`, in the order of [`Stats::named`].
    pub fn combine<U, V>(self, other: Stats<U>, mut with: impl FnMut(T, U) -> V) -> Stats<V> {
        Stats {
            health: with(self.health, other.health),
            attack: with(self.attack, other.attack),
            magic: with(self.magic, other.magic),
            skill: with(self.skill, other.skill),
            speed: with(self.speed, other.speed),
            defence: with(self.defence, other.defence),
            resistance: with(self.resistance, other.resistance),
        }
    }
}

/// A weapon, a staff or an item that someone carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Item {
    /// Its kind in the rules.
    pub weapon: Key,
    /// The uses that it has left.
    pub uses: u8,
}

impl Item {
    /// A new one.
    pub fn new(rules: &Rules, weapon: Key) -> Self {
        Self {
            weapon,
            uses: rules.weapons[&weapon].uses.get() as u8,
        }
    }
}

/// One soldier.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Unit {
    /// Which one it is.
    pub id: UnitId,
    /// Its class in the rules.
    pub class: Key,
    /// Whether its side loses with it: the Lord, or a floor's boss.
    pub is_leader: bool,
    /// Its level, from 1.
    pub level: u8,
    /// Its experience toward the next.
    pub experience: u8,
    /// Its stats, with its full health.
    pub stats: Stats,
    /// What it carries. It holds the first that it can wield.
    pub items: Vec<Item>,
}

impl Unit {
    /// No unit grows past this.
    pub const HIGHEST_LEVEL: u8 = 99;

    /// A new unit of a class, with the plainest weapon. Its stats vary from the class's, and it has
    /// been through each level up to this one.
    pub fn roll(rules: &Rules, id: UnitId, class: Key, level: u8, rng: &mut Rng) -> Self {
        let (kind, spread) = (&rules.classes[&class], rules.growth.variation.get());
        // What a class has none of, such as an archer's magic, stays at none.
        let mut stats = kind.stats.combine(kind.stats, |base, _| match base.get() {
            0 => 0,
            base => (base + rng.range(-spread..=spread)).max(0) as u8,
        });
        stats.health = stats.health.max(1);

        let items = vec![Item::new(rules, kind.weapon)];
        let mut unit = Self {
            id,
            class,
            is_leader: false,
            level: 1,
            experience: 0,
            stats,
            items,
        };
        for _ in 1..level.min(Self::HIGHEST_LEVEL) {
            unit.level_up(rules, rng);
        }
        unit
    }

    /// Its class.
    pub fn kind<'a>(&self, rules: &'a Rules) -> &'a Class {
        &rules.classes[&self.class]
    }

    /// The item in a slot.
    pub fn item(&self, slot: Slot) -> Option<Item> {
        self.items.get(usize::from(slot.0)).copied()
    }

    /// Each item that its class can wield, staves among them. It holds the first.
    pub fn arms<'a>(
        &'a self,
        rules: &'a Rules,
    ) -> impl Iterator<Item = (Slot, &'a Weapon)> + Clone {
        let wields = &self.kind(rules).wields;
        let items = (0..)
            .map(Slot)
            .zip(&self.items)
            .map(|(slot, item)| (slot, &rules.weapons[&item.weapon]));
        items.filter(|(_, weapon)| wields.contains(&weapon.kind))
    }

    /// The furthest that it can strike from; 0 if it has no weapon.
    pub fn reach(&self, rules: &Rules) -> u32 {
        let weapons = self
            .arms(rules)
            .filter(|(_, weapon)| weapon.kind != WeaponKind::Staff);
        weapons
            .map(|(_, weapon)| weapon.range.count())
            .max()
            .unwrap_or(0)
    }

    /// Rolls for each stat to grow, and gives what grew.
    pub fn level_up(&mut self, rules: &Rules, rng: &mut Rng) -> Stats {
        let roll = |stat, percent: Whole<0, 100>| {
            u8::from(rng.below(100) < percent.count() && stat < MOST_STAT)
        };
        let gains = self.stats.combine(self.kind(rules).growth, roll);
        self.boost(gains);
        self.level += 1;
        gains
    }

    /// Adds experience. The dice of a level are the same whenever it is reached.
    pub(super) fn learn(
        &mut self,
        rules: &Rules,
        seed: &Seed,
        experience: u32,
        events: &mut Events,
    ) {
        if experience == 0 || self.level >= Self::HIGHEST_LEVEL {
            return;
        }
        events.push(Event::Learned {
            unit: self.id,
            experience,
        });
        let total = u32::from(self.experience) + experience;
        if total < rules.growth.per_level.count() {
            self.experience = total as u8;
            return;
        }

        let gains = self.level_up(
            rules,
            &mut seed.stream(format_args!("unit/{}/level/{}", self.id.0, self.level)),
        );
        self.experience = 0;
        events.push(Event::Levelled {
            unit: self.id,
            level: self.level,
            gains,
        });
    }

    /// Takes a new class, and the difference between that class's stats and its own class's.
    pub fn promote(&mut self, rules: &Rules, class: Key) {
        let (old, new) = (self.kind(rules).stats, rules.classes[&class].stats);
        self.boost(new.combine(old, |new, old| (new.get() - old.get()).max(0) as u8));
        self.class = class;
    }

    pub(super) fn boost(&mut self, gains: Stats) {
        self.stats = self.stats.combine(gains, u8::saturating_add);
    }

    /// Takes one use from the item in a slot, and gives its kind.
    pub(super) fn spend(&mut self, slot: Slot) -> Key {
        let item = &mut self.items[usize::from(slot.0)];
        item.uses -= 1;
        let weapon = item.weapon;
        self.items.retain(|item| item.uses > 0);
        weapon
    }

    pub(super) fn hold(&mut self, slot: Slot) {
        self.items[..=usize::from(slot.0)].rotate_right(1);
    }

    /// Says what is wrong with it, if anything is.
    pub(super) fn check(&self, rules: &Rules) -> Result<(), Flaw> {
        let is_sound = |item: &Item| {
            rules
                .weapons
                .get(&item.weapon)
                .is_some_and(|weapon| (1..=weapon.uses.get()).contains(&i32::from(item.uses)))
        };
        let is_known = rules.classes.contains_key(&self.class);
        let has_a_level = (1..=Self::HIGHEST_LEVEL).contains(&self.level);
        let is_learning = u32::from(self.experience) < rules.growth.per_level.count();
        let has_room = self.items.len() <= rules.party.items.count() as usize;

        require(is_known, "a unit's class is unknown")?;
        require(has_a_level, "a unit's level is not from 1 to 99")?;
        require(is_learning, "a unit has too much experience")?;
        require(self.stats.health > 0, "a unit has no health")?;
        require(has_room, "a unit carries too much")?;
        require(
            self.items.iter().all(is_sound),
            "an item is unknown, or has the wrong uses",
        )
    }
}
