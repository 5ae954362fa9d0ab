//! Augments: small improvements that a blueprint keeps for the rest of a run.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::power::{Effect, Owner, Power, Stat, Trigger, Whom};
use super::values::DamageType;
use super::{Blueprint, Delivery, Kind, Rarity, Rules, Weapon};
use crate::defense::quantities::Percent;
use crate::rules::{Decimal, RulesError, Whole};

type Share = Whole<-90, 400>;

/// One augment.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Augment {
    #[serde(skip_serializing)]
    pub name: String,
    pub rarity: Rarity,
    pub change: Change,
}

/// What an augment does to a blueprint. A number is a percentage unless it says otherwise.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Change {
    /// Of its weapon and its powers.
    Damage(Share),
    /// Of its weapon.
    Range(Share),
    /// Of its splash and its powers.
    Radius(Share),
    /// In materials and in energy.
    Price(Share),
    /// Of what it produces.
    Yield(Share),
    /// Of an ability that stays.
    Duration(Share),
    /// Its damage is also of this type.
    Type(DamageType),
    /// Its bolts and shells splash this many tiles more.
    Splash(Decimal<0, 5>),
    /// It fires at this many more targets.
    Volley(Whole<1, 4>),
    /// Its cooldown changes by this many waves.
    Cooldown(Whole<-20, 20>),
    /// Its weapon needs no line of sight.
    IgnoresSight,
    /// It gains a power.
    Power(Power),
    /// Of the time between its weapon's shots.
    Interval(Share),
    /// Its darts and arcs strike this many more attackers.
    Pierce(Whole<1, 12>),
}

impl Augment {
    /// A blueprint with this fitted; `None` if that would change nothing.
    pub fn fitted_to(&self, blueprint: &Blueprint) -> Option<Blueprint> {
        Some(self.change.made_to(blueprint)).filter(|fitted| fitted != blueprint)
    }
}

impl Change {
    /// A blueprint with this change, which may be no different.
    pub fn made_to(&self, blueprint: &Blueprint) -> Blueprint {
        let (mut fitted, mut powers) = (blueprint.clone(), Vec::from(&*blueprint.powers));
        self.alter(&mut fitted);
        (fitted.weapon.iter_mut()).for_each(|weapon| self.alter_weapon(weapon));
        powers.iter_mut().for_each(|power| self.alter_power(power));
        if let Self::Power(power) = self
            && suits(power, blueprint)
        {
            powers.push(power.clone());
        }
        fitted.powers = powers.into();
        fitted
    }

    pub(super) fn validate(&self, place: &str, rules: &Rules) -> Result<(), RulesError> {
        match self {
            Self::Power(power) => power.validate(&format!("{place}.power"), Owner::Device, rules),
            _ => Ok(()),
        }
    }

    fn alter(&self, blueprint: &mut Blueprint) {
        match self {
            Self::Price(share) => {
                blueprint.materials = whole(blueprint.materials, *share);
                blueprint.energy = whole(blueprint.energy, *share);
            }
            Self::Cooldown(waves) => {
                blueprint.cooldown = Whole::clamped(blueprint.cooldown.get() + waves.get());
            }
            // An ability that acts as it ends would only act later.
            Self::Duration(share)
                if blueprint
                    .powers
                    .iter()
                    .all(|power| power.when != Trigger::Ends) =>
            {
                blueprint.lasts = blueprint.lasts.map(|lasts| lasts.times(percent(*share)));
            }
            _ => {}
        }
    }

    fn alter_weapon(&self, weapon: &mut Weapon) {
        match (self, weapon.delivery) {
            (Self::Damage(share), _) => weapon.damage = decimal(weapon.damage, *share),
            (Self::Range(share), _) => weapon.range = decimal(weapon.range, *share),
            (Self::Radius(share), _) => weapon.splash = decimal(weapon.splash, *share),
            (Self::Type(kind), _) => weapon.types = weapon.types.with(*kind),
            (Self::Interval(share), _) => weapon.interval = weapon.interval.times(percent(*share)),
            (Self::Pierce(more), Delivery::Dart { speed, pierce }) => {
                let pierce = Whole::clamped(pierce.get() + more.get());
                weapon.delivery = Delivery::Dart { speed, pierce };
            }
            (Self::Pierce(more), Delivery::Arc { leaps, gap }) => {
                let leaps = Whole::clamped(leaps.get() + more.get());
                weapon.delivery = Delivery::Arc { leaps, gap };
            }
            (Self::IgnoresSight, _) => weapon.ignores_sight = true,
            (Self::Splash(tiles), Delivery::Bolt { .. } | Delivery::Lob { .. }) => {
                weapon.splash = Decimal::clamped(weapon.splash.get() + tiles.get());
            }
            (Self::Volley(_), Delivery::Beam { .. } | Delivery::Pulse) => {}
            (Self::Volley(more), _) => {
                weapon.volley = Whole::clamped(weapon.volley.get() + more.get())
            }
            _ => {}
        }
    }

    fn alter_power(&self, power: &mut Power) {
        match (self, &mut power.effect) {
            (Self::Damage(share), Effect::Damage { amount, .. }) => {
                *amount = decimal(*amount, *share)
            }
            (Self::Type(kind), Effect::Damage { types, .. }) => *types = types.with(*kind),
            (Self::Yield(share), Effect::Gain { amount, .. }) => *amount = whole(*amount, *share),
            (Self::Radius(share), _) => {
                power.within = power.within.map(|radius| decimal(radius, *share));
                if let Trigger::DeathWithin(radius) = &mut power.when {
                    *radius = decimal(*radius, *share);
                }
            }
            _ => {}
        }
    }
}

/// Whether a blueprint has room for a power, and the power would ever act.
fn suits(power: &Power, blueprint: &Blueprint) -> bool {
    let can_act = match (power.when, power.to, &power.effect) {
        (Trigger::Hits | Trigger::Kills, ..)
        | (
            _,
            Whom::Itself,
            Effect::Boost {
                stat: Stat::FireRate | Stat::Range,
                ..
            },
        ) => blueprint.weapon.is_some(),
        (Trigger::WaveBegins | Trigger::WaveEnds, ..) => blueprint.kind != Kind::Ability,
        _ => true,
    };
    can_act && blueprint.powers.len() < Power::MOST && !blueprint.powers.contains(power)
}

fn percent(share: Share) -> Percent {
    Percent::changed_by(share.get())
}

fn whole<const MIN: i32, const MAX: i32>(number: Whole<MIN, MAX>, share: Share) -> Whole<MIN, MAX> {
    Whole::clamped(percent(share).of(number.get().into()).round())
}

fn decimal<const MIN: i32, const MAX: i32>(
    number: Decimal<MIN, MAX>,
    share: Share,
) -> Decimal<MIN, MAX> {
    Decimal::clamped(percent(share).of(number.get()))
}
