//! Powers: the one way in which buildings, abilities and attackers affect each other.
//!
//! A power says when it acts, whom it reaches, and what it does to them.

use alloc::format;
use alloc::sync::Arc;
use core::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::values::{DamageType, DamageTypes, Seconds};
use super::{Change, Rules};
use crate::rules::{self, Decimal, Key, RulesError, Whole};

/// One thing that its owner does besides walking or shooting.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Power {
    pub when: Trigger,
    #[serde(default)]
    pub to: Whom,
    pub within: Option<Decimal<0, 25>>,
    pub most: Option<Whole<1, 1000>>,
    pub per_wave: Option<Whole<1, 250>>,
    #[serde(rename = "do")]
    pub effect: Effect,
}

/// When a power acts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Trigger {
    /// For as long as its owner is there and working.
    Always,
    /// Again and again, during waves.
    Every(Seconds),
    /// When its owner is built, used or spawned.
    Begins,
    /// When its owner is destroyed, or runs out.
    Ends,
    WaveBegins,
    WaveEnds,
    /// When its owner's weapon strikes an attacker.
    Hits,
    /// When its owner destroys an attacker.
    Kills,
    /// When a weapon strikes its owner.
    Struck,
    /// When its owner first falls below half health.
    Wounded,
    /// When an attacker is destroyed within this many tiles.
    DeathWithin(Decimal<0, 25>),
}

/// Whom a power reaches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Whom {
    #[default]
    Itself,
    /// The attacker that was hit.
    Victim,
    Attackers,
    Buildings,
    Towers,
    Economic,
}

/// What a power does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Effect {
    Damage {
        amount: Decimal<0, 10_000>,
        types: DamageTypes,
    },
    Heal(Decimal<0, 10_000>),
    /// Moves an attacker along its path, toward the Hub if positive.
    Move(Decimal<-10, 10>),
    /// Gives a status for an amount of its own unit, unless more is left already.
    Status {
        status: Status,
        amount: Decimal<0, 10_000>,
    },
    Cleanse(Status),
    /// Changes a stat: while it reaches if the trigger is `always`, and otherwise for good.
    Boost {
        stat: Stat,
        percent: Whole<-100, 900>,
    },
    /// Lends a power to other buildings.
    Grant(Arc<Power>),
    Gain {
        resource: Resource,
        amount: Whole<-1000, 1000>,
    },
    /// Raises the limit on energy.
    Store(Whole<1, 1000>),
    Spawn {
        attacker: Key,
        count: Whole<1, 12>,
    },
    /// Changes a building's blueprint for the rest of the battle.
    Revise(Arc<Change>),
    /// Changes the number of attackers in the next wave, by a percentage.
    NextWave(Whole<-90, 200>),
}

/// Something that is produced and spent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Resource {
    Materials,
    Energy,
    Fuel,
}

impl fmt::Display for Resource {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Materials => "materials",
            Self::Energy => "energy",
            Self::Fuel => "fuel",
        })
    }
}

/// A figure that boosts change.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
pub enum Stat {
    Damage,
    FireRate,
    Range,
    Yield,
    Speed,
    PhysicalTaken,
    ExplosiveTaken,
    EnergyTaken,
    /// How long burning and freezing last, and how far pushes go.
    Ailments,
    /// What comes off each physical hit.
    Armour,
}

impl Stat {
    pub const ALL: [Self; 10] = [
        Self::Damage,
        Self::FireRate,
        Self::Range,
        Self::Yield,
        Self::Speed,
        Self::PhysicalTaken,
        Self::ExplosiveTaken,
        Self::EnergyTaken,
        Self::Ailments,
        Self::Armour,
    ];

    /// The share of a type of damage that an attacker takes.
    pub fn taken(kind: DamageType) -> Self {
        match kind {
            DamageType::Physical => Self::PhysicalTaken,
            DamageType::Explosive => Self::ExplosiveTaken,
            DamageType::Energy => Self::EnergyTaken,
        }
    }

    /// Whether it is an attacker's, and not a building's.
    pub fn is_of_attackers(self) -> bool {
        self.owner() == Owner::Attacker
    }

    fn owner(self) -> Owner {
        match self {
            Self::Damage | Self::FireRate | Self::Range | Self::Yield => Owner::Device,
            _ => Owner::Attacker,
        }
    }
}

/// A passing effect.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    /// An attacker takes energy damage, for some seconds.
    Burning,
    /// An attacker is slowed, for some seconds.
    Freezing,
    /// An attacker is spared some damage.
    Shield,
    /// An attacker cannot be targeted, for some seconds.
    Stealth,
    /// A tower shoots faster, for some waves.
    Overclocked,
    /// A building does nothing, for some seconds.
    Paralyzed,
    /// A tower adds energy damage, to some shots.
    Electrified,
    /// An attacker loses a share of its full health, for some seconds.
    Poisoned,
    /// An attacker stands still, for some seconds.
    Stunned,
}

impl Status {
    pub const ALL: [Self; 9] = [
        Self::Burning,
        Self::Freezing,
        Self::Shield,
        Self::Stealth,
        Self::Overclocked,
        Self::Paralyzed,
        Self::Electrified,
        Self::Poisoned,
        Self::Stunned,
    ];

    /// Whether its amount is in seconds.
    pub(crate) fn is_timed(self) -> bool {
        !matches!(self, Self::Shield | Self::Overclocked | Self::Electrified)
    }

    fn owner(self) -> Owner {
        match self {
            Self::Overclocked | Self::Paralyzed | Self::Electrified => Owner::Device,
            _ => Owner::Attacker,
        }
    }
}

/// The two sides of a battle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    Device,
    Attacker,
}

impl Power {
    /// The most that a blueprint or an attacker may have of its own.
    pub const MOST: usize = 6;

    /// What it yields at the end of each wave, before boosts.
    pub fn income(&self) -> Option<(Resource, i32)> {
        match (self.when, &self.effect) {
            (Trigger::WaveEnds, Effect::Gain { resource, amount }) => {
                Some((*resource, amount.get()))
            }
            _ => None,
        }
    }

    pub(super) fn validate(
        &self,
        place: &str,
        owner: Owner,
        rules: &Rules,
    ) -> Result<(), RulesError> {
        if let Some((key, problem)) = self.mistake(owner) {
            return Err(RulesError::invalid(format!("{place}.{key}"), problem));
        }
        match &self.effect {
            Effect::Spawn { attacker, .. } => rules::check_key(
                &format!("{place}.do.spawn.attacker"),
                *attacker,
                &rules.attackers,
            ),
            Effect::Revise(_) | Effect::NextWave(_) if rules.campaign.is_none() => Err(
                RulesError::invalid(format!("{place}.do"), "this needs defense-2"),
            ),
            Effect::Revise(change) => change.validate(&format!("{place}.do.revise"), rules),
            Effect::Grant(lent) if lent.when == Trigger::Always => Err(RulesError::invalid(
                format!("{place}.do.grant.when"),
                "a lent power needs an occasion",
            )),
            Effect::Grant(lent) => {
                lent.validate(&format!("{place}.do.grant"), Owner::Device, rules)
            }
            _ => Ok(()),
        }
    }

    /// The key at fault and why, if the power could never act as it is written.
    fn mistake(&self, owner: Owner) -> Option<(&'static str, &'static str)> {
        use Effect::{Boost, Gain, Grant, NextWave, Spawn, Store};
        let is_always = self.when == Trigger::Always;
        let is_area = !matches!(self.to, Whom::Itself | Whom::Victim);
        let recipient = match self.to {
            Whom::Itself => owner,
            Whom::Victim | Whom::Attackers => Owner::Attacker,
            Whom::Buildings | Whom::Towers | Whom::Economic => Owner::Device,
        };

        Some(match self.effect {
            _ if self.when.owner().is_some_and(|only| only != owner) => {
                ("when", "this never happens to its owner")
            }
            _ if self.to == Whom::Victim && self.when != Trigger::Hits => {
                ("to", "only `hits` has a victim")
            }
            _ if is_area && self.within.is_none() => {
                ("within", "a power that reaches others needs a radius")
            }
            _ if !is_area && (self.within.is_some() || self.most.is_some()) => {
                ("to", "`within` and `most` need others to reach")
            }
            _ if is_always && (self.most.is_some() || self.per_wave.is_some()) => {
                ("when", "`always` takes no `most` or `per_wave`")
            }
            Gain { .. } | Store(_) | Spawn { .. } | NextWave(_) if self.to != Whom::Itself => {
                ("to", "only its owner can do this")
            }
            Grant(_) | Store(_) if !is_always || owner != Owner::Device => {
                ("when", "this needs `always`, on a blueprint")
            }
            Grant(_) if !is_area => ("to", "a power is lent to others"),
            _ if is_always && !matches!(self.effect, Boost { .. } | Grant(_) | Store(_)) => {
                ("when", "`always` is for boost, grant and store")
            }
            _ if self
                .effect
                .recipient()
                .is_some_and(|only| only != recipient) =>
            {
                ("to", "the effect does nothing to them")
            }
            _ => return None,
        })
    }
}

impl Trigger {
    fn owner(self) -> Option<Owner> {
        match self {
            Self::WaveBegins | Self::WaveEnds | Self::Hits | Self::Kills => Some(Owner::Device),
            Self::Struck | Self::Wounded => Some(Owner::Attacker),
            Self::Always | Self::Every(_) | Self::Begins | Self::Ends | Self::DeathWithin(_) => {
                None
            }
        }
    }
}

impl Effect {
    fn recipient(&self) -> Option<Owner> {
        match self {
            Self::Damage { .. } | Self::Heal(_) | Self::Move(_) | Self::Spawn { .. } => {
                Some(Owner::Attacker)
            }
            Self::Grant(_) | Self::Store(_) | Self::Revise(_) => Some(Owner::Device),
            Self::Status { status, .. } | Self::Cleanse(status) => Some(status.owner()),
            Self::Boost { stat, .. } => Some(stat.owner()),
            Self::Gain { .. } | Self::NextWave(_) => None,
        }
    }
}

pub(super) fn validate_all(
    place: &str,
    powers: &[Power],
    owner: Owner,
    rules: &Rules,
) -> Result<(), RulesError> {
    rules::check_count(&format!("{place}.powers"), powers.len().max(1), Power::MOST)?;
    let mut numbered = powers.iter().enumerate();
    numbered.try_for_each(|(index, power)| {
        power.validate(&format!("{place}.powers[{index}]"), owner, rules)
    })
}
