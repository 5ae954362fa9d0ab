//! The kinds of attacker.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::power::{self, Effect, Owner, Power, Stat};
use super::{Amount, CombatRules, LevelNumber, Rules, Seconds, Weight};
use crate::defense::quantities::Percent;
use crate::math::Fixed;
use crate::rules::{Decimal, Key, RulesError, Whole};

const LEAST_SPEED: Fixed = Fixed::ratio(1, 10);

/// One kind of attacker.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct AttackerKind {
    #[serde(skip_serializing)]
    pub name: String,
    #[serde(default, skip_serializing)]
    pub about: String,
    #[serde(default, skip_serializing)]
    pub looks_like: Option<Key>,
    pub health: Whole<1, 100_000>,
    pub speed: Decimal<0, 10>,
    #[serde(default)]
    pub size: Size,
    #[serde(default)]
    pub armour: Decimal<0, 1000>,
    #[serde(default)]
    pub powers: Arc<[Power]>,
    pub value: Option<Whole<1, 100_000>>,
    pub weight: Weight,
    #[serde(default)]
    pub from_level: LevelNumber,
    pub boss: Option<Boss>,
}

/// What makes an attacker a boss.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Boss {
    pub hull: Amount,
    pub bend: Bend,
}

/// A rule that is different for the whole of a boss's battle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Bend {
    /// A building costs this many more materials for each of its kind that stands.
    Toll(Whole<1, 20>),
    /// As each wave begins, the towers that have dealt most are paralyzed.
    Jam {
        towers: Whole<1, 20>,
        seconds: Seconds,
    },
    /// Attackers take this many percent less of the type of damage that towers have dealt most of.
    Adapt(Whole<1, 100>),
    /// Every attacker, or every building, has a boost.
    Boost {
        stat: Stat,
        percent: Whole<-90, 400>,
    },
    /// Each large attacker leaves some small ones as it dies.
    Litter { attacker: Key, count: Whole<1, 12> },
}

/// How tall an attacker is, and how much hull it costs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Size {
    #[default]
    Small,
    Large,
}

impl AttackerKind {
    /// The health of a plain attacker that would be as hard to stop.
    pub fn worth(&self) -> i32 {
        self.value.unwrap_or(self.health).get()
    }

    /// A kind with a share of its health. A boss's is its own.
    pub fn toughened(kind: &Arc<Self>, share: Percent) -> Arc<Self> {
        let mut kind = kind.clone();
        if share != Percent::WHOLE && kind.boss.is_none() {
            let scaled = |points: Whole<1, 100_000>| {
                Whole::clamped(
                    ((i64::from(points.get()) * i64::from(share.0) + 50) / 100).min(i32::MAX.into())
                        as i32,
                )
            };
            let kind = Arc::make_mut(&mut kind);
            (kind.health, kind.value) = (scaled(kind.health), kind.value.map(scaled));
        }
        kind
    }

    /// What it costs if it reaches the Hub.
    pub fn hull(&self, combat: &CombatRules) -> i32 {
        (self
            .boss
            .map_or(combat.size(self.size).hull, |boss| boss.hull))
        .get()
    }

    pub(super) fn validate(&self, place: &str, rules: &Rules) -> Result<(), RulesError> {
        if self.speed.get() < LEAST_SPEED {
            return Err(RulesError::invalid(
                format!("{place}.speed"),
                "it must be at least 0.1",
            ));
        }
        if let Some(Bend::Litter { attacker, .. }) = self.boss.map(|boss| boss.bend) {
            let (place, young) = (format!("{place}.boss.bend"), rules.attackers.get(&attacker));
            if young.is_none_or(|young| {
                young.size != Size::Small || young.offspring(attacker, rules).next().is_some()
            }) {
                return Err(RulesError::invalid(
                    place,
                    "a litter must be of small attackers that spawn none",
                ));
            }
        }
        power::validate_all(place, &self.powers, Owner::Attacker, rules)
    }

    fn offspring<'a>(&'a self, key: Key, rules: &'a Rules) -> impl Iterator<Item = Key> + 'a {
        let later = rules
            .phases(key)
            .iter()
            .flat_map(|phase| phase.powers.iter());
        self.powers
            .iter()
            .chain(later)
            .filter_map(|power| match power.effect {
                Effect::Spawn { attacker, .. } => Some(attacker),
                _ => None,
            })
    }
}

/// A kind that could descend from itself would make a wave without end.
pub(super) fn check_spawning_ends(rules: &Rules) -> Result<(), RulesError> {
    let mut doubtful: BTreeMap<_, _> = rules.attackers.iter().collect();
    loop {
        let is_sound = |key: Key, kind: &AttackerKind| {
            kind.offspring(key, rules)
                .all(|child| !doubtful.contains_key(&child))
        };
        match doubtful.iter().find(|(key, kind)| is_sound(***key, kind)) {
            Some((&key, _)) => doubtful.remove(key),
            None => break,
        };
    }

    match doubtful.first_key_value() {
        Some((key, _)) => Err(RulesError::invalid(
            format!("attackers.{key}.powers"),
            "what it spawns would go on spawning for ever",
        )),
        None => Ok(()),
    }
}
