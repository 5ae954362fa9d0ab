//! Weapons and armour.

use alloc::format;
use alloc::string::String;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::quantities::{Depth, Health};
use super::rules::{Knacks, Rules};
use crate::math::Fixed;
use crate::rules::Key;

/// Where an item is worn.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
pub enum Slot {
    /// In the hand.
    Weapon,
    /// On the body.
    Armour,
}

/// A weapon or a piece of armour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Item {
    /// Whether it is a weapon or armour.
    pub slot: Slot,
    /// Its entry in the rules for that slot.
    pub kind: Key,
    /// How much better it is than a plain one.
    pub bonus: i32,
}

impl Item {
    /// One with no bonus.
    pub fn plain(slot: Slot, kind: Key) -> Self {
        let bonus = 0;
        Self { slot, kind, bonus }
    }

    /// A plain one of each kind that is found at a depth, with its weight.
    pub(super) fn kinds_at(
        depth: Depth,
        rules: &Rules,
    ) -> impl Iterator<Item = (Self, u32)> + Clone {
        let weapons = rules.weapons.iter();
        let weapons = weapons.map(|(key, kind)| (Slot::Weapon, *key, kind.from_depth, kind.weight));
        let armours = rules.armours.iter();
        let armours = armours.map(|(key, kind)| (Slot::Armour, *key, kind.from_depth, kind.weight));
        (weapons.chain(armours))
            .filter(move |(_, _, from_depth, _)| from_depth.get() <= depth.0)
            .map(|(slot, kind, _, weight)| (Self::plain(slot, kind), weight.count()))
    }

    /// What it changes about its bearer.
    pub fn knacks<'a>(&self, rules: &'a Rules) -> &'a Knacks {
        match self.slot {
            Slot::Weapon => &rules.weapons[&self.kind].knacks,
            Slot::Armour => &rules.armours[&self.kind].knacks,
        }
    }

    /// Its name, such as "iron sword +2".
    pub fn name(&self, rules: &Rules) -> String {
        let name = match self.slot {
            Slot::Weapon => &rules.weapons[&self.kind].name,
            Slot::Armour => &rules.armours[&self.kind].name,
        };
        match self.bonus {
            0 => name.clone(),
            bonus => format!("{name} +{bonus}"),
        }
    }

    /// A weapon's damage, or armour's points.
    pub fn power(&self, rules: &Rules) -> Health {
        let plain = match self.slot {
            Slot::Weapon => rules.weapons[&self.kind].damage.get(),
            Slot::Armour => rules.armours[&self.kind].points.get(),
        };
        Health::points(plain.into()).times(Fixed::ONE + rules.loot.bonus.get() * self.bonus)
    }

    /// The families of monster that it hurts more.
    pub fn bane_of<'a>(&self, rules: &'a Rules) -> &'a [Key] {
        match self.slot {
            Slot::Weapon => &rules.weapons[&self.kind].bane_of,
            Slot::Armour => &[],
        }
    }
}
