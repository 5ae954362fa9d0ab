//! What `tactics-2` adds to a class and to a weapon.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::rules::{Key, Whole};
use crate::tactics::Stats;

/// A class's skills, and what it can become.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct ClassTraits {
    pub build: Build,
    pub skills: Vec<Skill>,
    pub promotions: Vec<Key>,
}

/// What some weapons are made to slay.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Build {
    #[default]
    Foot,
    Mounted,
    Armoured,
}

/// Something that a class does by its nature. `tower.skills` has the amounts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Skill {
    Inspire,
    Bulwark,
    Renew,
    Charge,
    Steady,
    Flank,
    Finish,
    Fury,
    Keen,
    Riposte,
    Siphon,
    Stalwart,
    Stride,
    Slip,
}

/// What sets a weapon apart, beside its might.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct WeaponTraits {
    pub weight: Whole<0, 20>,
    pub parry: Whole<0, 20>,
    pub least_range: Whole<1, 4>,
    pub twin: bool,
    pub reverses: bool,
    pub slays: Option<Build>,
    pub rare: bool,
    pub effect: Option<Effect>,
}

/// What an item does when it is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Effect {
    /// Gives its damage back to the user or to an ally.
    Heal,
    /// Takes its damage from an enemy, whatever the armour, with no answer.
    Blast,
    /// Gives an ally who has acted another turn.
    Rouse,
    /// In camp, raises the user's stats for good.
    Boost(Stats),
}

impl ClassTraits {
    pub(super) fn is_plain(&self) -> bool {
        *self == Self::default()
    }
}

impl WeaponTraits {
    pub(super) fn is_plain(&self) -> bool {
        *self == Self::default()
    }
}
