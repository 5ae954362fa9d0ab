//! Buildings and abilities, and the weapons that they may have.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use core::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::power::{self, Owner, Power};
use super::values::{DamageTypes, Seconds};
use super::{Amount, Rules};
use crate::rules::{Decimal, Key, RulesError, Whole};

/// Something that the player can build or use.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Blueprint {
    #[serde(skip_serializing)]
    pub name: String,
    #[serde(default, skip_serializing)]
    pub about: String,
    #[serde(default, skip_serializing)]
    pub looks_like: Option<Key>,
    #[serde(default, skip_serializing)]
    pub family: Option<Family>,
    pub kind: Kind,
    pub rarity: Rarity,
    #[serde(default)]
    pub unlock: Whole<0, 20>,
    #[serde(default)]
    pub materials: Amount,
    #[serde(default)]
    pub energy: Amount,
    #[serde(default)]
    pub cooldown: Whole<0, 20>,
    #[serde(default)]
    pub site: Site,
    pub lasts: Option<Seconds>,
    pub weapon: Option<Weapon>,
    #[serde(default)]
    pub powers: Arc<[Power]>,
}

/// What a blueprint is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Tower,
    Economic,
    Special,
    Ability,
}

/// The build that a blueprint belongs in. It is only advice, to players and to bots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Family {
    /// Many cheap towers, and what helps them.
    Swarm,
    /// A few costly towers, and what pays for them.
    Artillery,
    /// Abilities, and the energy for them.
    Caster,
    /// Fuel, to leave before the worst waves.
    Rush,
}

/// How a blueprint is come by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Rarity {
    Starter,
    Common,
    Rare,
    Legendary,
    Special,
}

/// The tiles on which a building may stand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Site {
    #[default]
    Open,
    Level,
    Minerals,
    Fuel,
    Path,
}

impl fmt::Display for Site {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Open => "open ground",
            Self::Level => "level ground",
            Self::Minerals => "minerals",
            Self::Fuel => "a fuel vent",
            Self::Path => "a path",
        })
    }
}

/// What a tower shoots with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Weapon {
    pub delivery: Delivery,
    pub damage: Decimal<0, 10_000>,
    pub types: DamageTypes,
    pub interval: Seconds,
    pub range: Decimal<0, 25>,
    #[serde(default)]
    pub least_range: Decimal<0, 25>,
    #[serde(default)]
    pub shape: Shape,
    #[serde(default)]
    pub splash: Decimal<0, 10>,
    #[serde(default)]
    pub volley: Whole<1, 8>,
    #[serde(default)]
    pub critical: Whole<0, 100>,
    #[serde(default)]
    pub ignores_sight: bool,
    #[serde(default)]
    pub never_uphill: bool,
    pub turning: Option<Whole<10, 1800>>,
    #[serde(default)]
    pub priority: Priority,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub aims: Option<Aims>,
}

/// What else a weapon is particular about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Aims {
    #[serde(default)]
    pub never_downhill: bool,
    pub only: Option<Prey>,
}

/// The attackers that a weapon will fire at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Prey {
    Large,
    /// Those that have lost a quarter of their health.
    Hurt,
}

/// How a shot gets to its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Delivery {
    /// A projectile that follows its target.
    Bolt { speed: Decimal<1, 40> },
    /// A projectile that flies straight, through as many attackers as it can pierce.
    Dart {
        speed: Decimal<1, 40>,
        pierce: Whole<1, 32>,
    },
    /// A projectile that arcs over everything, to where its target should then be.
    Lob { speed: Decimal<1, 40> },
    /// A ray that stays on one target, and grows by `ramp` percent with each hit, up to `most`.
    Beam {
        ramp: Whole<0, 100>,
        most: Whole<100, 1000>,
    },
    /// A spark that leaps on to other attackers, each within `gap` of the last.
    Arc {
        leaps: Whole<0, 12>,
        gap: Decimal<0, 10>,
    },
    /// Strikes everything in range at once.
    Pulse,
}

/// The shape of a weapon's range.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Shape {
    #[default]
    Circle,
    /// One tile wide, straight ahead.
    Lane,
    /// Its own row and column.
    Cross,
    /// A quarter of a circle, ahead.
    Cone,
}

impl Shape {
    /// Whether it matters which way the building faces.
    pub fn has_facing(self) -> bool {
        matches!(self, Self::Lane | Self::Cone)
    }
}

/// Which attacker a tower prefers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Priority {
    #[default]
    First,
    Last,
    Closest,
    Farthest,
    Weakest,
    Strongest,
}

impl Priority {
    pub const ALL: [Self; 6] = [
        Self::First,
        Self::Last,
        Self::Closest,
        Self::Farthest,
        Self::Weakest,
        Self::Strongest,
    ];
}

impl Blueprint {
    pub(super) fn validate(&self, place: &str, rules: &Rules) -> Result<(), RulesError> {
        let refuse = |key, problem| Err(RulesError::invalid(format!("{place}.{key}"), problem));
        let is_ability = self.kind == Kind::Ability;

        match &self.weapon {
            None if self.kind == Kind::Tower => refuse("weapon", "a tower needs a weapon"),
            _ if !is_ability && self.lasts.is_some() => refuse("lasts", "only an ability runs out"),
            _ if is_ability && self.site != Site::Open => {
                refuse("site", "an ability goes anywhere")
            }
            Some(weapon) if weapon.least_range >= weapon.range => {
                refuse("weapon.range", "it must be more than least_range")
            }
            Some(Weapon {
                delivery: Delivery::Beam { .. } | Delivery::Pulse,
                volley,
                ..
            }) if volley.get() > 1 => refuse("weapon.volley", "a beam or a pulse has no volley"),
            Some(Weapon {
                delivery: Delivery::Pulse,
                splash,
                ..
            }) if *splash > Decimal::default() => refuse(
                "weapon.splash",
                "a pulse already strikes everything in range",
            ),
            Some(Weapon {
                delivery: Delivery::Pulse,
                aims: Some(Aims { only: Some(_), .. }),
                ..
            }) => refuse("weapon.aims.only", "a pulse strikes everything in range"),
            _ => power::validate_all(place, &self.powers, Owner::Device, rules),
        }
    }
}
