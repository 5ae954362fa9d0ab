//! A wave: what its genes and its points make of its creeps.

use alloc::sync::Arc;
use core::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::genome::{Gene, WaveGenome};
use super::looks::Looks;
use super::rules::{self, Rules};
use crate::defense::rules::{AttackerKind, Power, Seconds, Size, Trigger, Whom};
use crate::defense::{Batch, Battle, Paths, Percent};
use crate::math::Fixed;
use crate::rules::{Decimal, Whole};

/// The creeps that a count gene of 1 adds to the first.
const MORE_CREEPS: i32 = 20;
/// Points are shared as if there were this many more creeps, so that a crowd has more in all.
const PHANTOM_CREEPS: i32 = 2;

/// A wave's strength.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub struct Points(pub Fixed);

impl Points {
    /// No wave has more.
    pub const MOST: Self = Self(Fixed::ratio(10_000_000, 1));

    /// Those of a wave that is sent, counted from 1, under some pressure.
    pub(super) fn on_curve(rules: &Rules, wave: u32, pressure: Percent) -> Self {
        // In hundredths, and by Horner's rule.
        let terms = rules
            .waves
            .curve
            .iter()
            .rev()
            .map(|term| term.get().scale(100));
        let curve = terms.fold(0, |sum, term| sum * i64::from(wave - 1) + term) / 100;
        let points = curve * i64::from(pressure.0) / 100;
        Self(Fixed::from(points.min(Self::MOST.0.round().into()) as i32))
    }
}

/// To two decimal places.
impl fmt::Display for Points {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hundredths = self.0.scale(100);
        write!(formatter, "{}.{:02}", hundredths / 100, hundredths % 100)
    }
}

/// How many times the search has raised its first points.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Rung(pub u8);

impl Rung {
    /// The last that the search tries.
    pub fn top(rules: &Rules) -> Self {
        Self(rules.breeding.steps.count() as u8)
    }

    /// The points at it.
    pub fn points(self, rules: &Rules) -> Points {
        let breeding = &rules.breeding;
        let raise =
            |points: Fixed, _| (points + points * breeding.step.get() / 100).min(Points::MOST.0);
        Points((0..self.0).fold(breeding.first_points.get().into(), raise))
    }
}

/// One wave of creeps, all alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
pub struct Herd {
    /// Its make-up.
    pub genome: WaveGenome,
    /// Its strength.
    pub points: Points,
}

impl Herd {
    /// How many creeps it has, from 1 to 21.
    pub fn count(self) -> i32 {
        1 + self.genome.count.hundredths() * MORE_CREEPS / 100
    }

    /// The time from one creep to the next.
    pub fn spacing(self, rules: &Rules) -> Seconds {
        let [least, most] = rules.creeps.spacing.map(Decimal::get);
        Seconds::nearest((rules.creeps.file_seconds.get() / self.count()).clamp(least, most))
    }

    /// What each creep is.
    pub fn creep(self, rules: &Rules) -> AttackerKind {
        let (creeps, count, points) =
            (&rules.creeps, self.count(), self.points.min(Points::MOST).0);
        let each = points / (count + PHANTOM_CREEPS);
        let [speed, armour, health] = self.genome.shares();
        let speed = creeps.slowest.get() + speed * points * creeps.speed.get();
        let bounty = rules::materials(Fixed::ratio(rules.game.bounty.get(), count).round());
        let is_large = count <= creeps.large_up_to.get();

        AttackerKind {
            name: if is_large { "Large creep" } else { "Creep" }.into(),
            about: Default::default(),
            looks_like: Some(self.looks().key()),
            health: Whole::clamped((health * each * creeps.health.get()).round()),
            speed: Decimal::clamped(speed.min(creeps.fastest.get())),
            size: if is_large { Size::Large } else { Size::Small },
            armour: Decimal::clamped(armour * each * creeps.armour.get()),
            powers: Arc::new([Power::on(Trigger::Ends, Whom::Itself, bounty)]),
            value: None,
            weight: Whole::default(),
            from_level: Whole::default(),
            boss: None,
        }
    }

    /// What can be seen of its creeps.
    pub fn looks(self) -> Looks {
        let size = Gene::new(Gene::MOST.hundredths() - self.genome.count.hundredths());
        let [speed, armour, health] = self.genome.shares().map(Gene::nearest);
        Looks::Creep([size, speed, armour, health].map(Looks::grade))
    }

    /// Makes it a battle's next wave.
    pub(super) fn announce(self, rules: &Rules, battle: &mut Battle) {
        let batch = Batch {
            attacker: "creep".parse().expect("it is a key"),
            count: self.count() as u16,
            spacing_ticks: self.spacing(rules).ticks() as u8,
            paths: Paths::all(battle.field().world().starts.len()),
        };
        battle.announce(batch, self.creep(rules));
    }
}
