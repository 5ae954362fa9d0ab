//! Weapons and armour.

use alloc::format;
use alloc::string::String;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::quantities::Health;
use super::rules::Rules;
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
    pub(super) fn plain(slot: Slot, kind: Key) -> Self {
        let bonus = 0;
        Self { slot, kind, bonus }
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
