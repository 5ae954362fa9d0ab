//! A defence as two numbers, and what it takes to get past one.
//!
//! Its rate R is the damage that it deals in a second. Its capacity C is each tower's rate times the
//! length of path that it covers. It just stops n attackers of value h and speed s that come g
//! seconds apart when C = s(nh - (n - 1)Rg). All amounts here are in thousandths.

use sameseed_core::Tick;
use sameseed_core::defense::rules::WaveRules;
use sameseed_core::defense::{Batch, Mission, Paths, Rules};
use sameseed_core::math::Fixed;
use sameseed_core::rules::Key;

const ONE: i64 = 1000;
/// Keeps the products below within 64 bits, whatever the rules.
const MOST_GROWTH: i64 = 10_000 * ONE;

/// The defence that a wave is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Defence {
    pub rate: i64,
    pub capacity: i64,
}

impl Defence {
    /// What a player should have by a wave, counted from 0.
    pub fn expected(rules: &WaveRules, mission: &Mission, wave: u32) -> Self {
        let (level, paths) = (
            mission.level.0.cast_signed(),
            mission.path_lengths.len() as i32,
        );
        let terms = rules.growth.iter().zip(0..);
        let growth =
            terms.map(|(factor, power)| factor.get().scale(i64::from(wave).pow(power) * ONE));
        let growth = (growth.sum::<i64>() * i64::from(mission.strength.0) / 100).min(MOST_GROWTH);

        let tiles: i32 = mission.path_lengths.iter().copied().map(i32::from).sum();
        let tiles = Fixed::ratio(tiles, paths) + rules.capacity_tiles.get().into();
        let rate = rules.rate.get()
            + rules.rate_per_level.get() * level
            + rules.rate_per_path.get() * paths;
        let capacity = rules.capacity.get() * (rules.capacity_levels.get() + level) * tiles;
        Self {
            rate: rate.scale(growth).max(0),
            capacity: capacity.scale(growth),
        }
    }

    pub fn shared_among(self, paths: i64) -> Self {
        Self {
            rate: self.rate / paths,
            capacity: self.capacity / paths,
        }
    }

    /// How much of each attacker's value is left when the next arrives: h - Rg.
    pub fn excess(self, stream: &Stream) -> i64 {
        stream.later_value - self.rate * stream.spacing_ticks / i64::from(Tick::PER_SECOND)
    }

    /// The capacity that it takes to stop some attackers.
    pub fn load(self, stream: &Stream, count: i64) -> i64 {
        stream
            .speed
            .scale(stream.value + (count - 1) * self.excess(stream))
            .max(0)
    }

    /// The most attackers that it stops; any number, if they do not outpace it.
    pub fn most_stopped(self, stream: &Stream) -> i64 {
        let spare = self.capacity * ONE / stream.speed.scale(ONE) - stream.value;
        match self.excess(stream) {
            _ if spare < 0 => 0,
            ..=0 => i64::MAX,
            excess => 1 + spare / excess,
        }
    }
}

/// Attackers of one kind at one spacing.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stream {
    kind: Key,
    paths: Paths,
    speed: Fixed,
    /// The value of the first.
    value: i64,
    /// The value of each after it, which is less if splash would catch both.
    later_value: i64,
    pub spacing_ticks: i64,
}

impl Stream {
    pub fn new(rules: &Rules, key: Key, spacing_ticks: i32, paths: Paths) -> Self {
        let (kind, waves) = (&rules.attackers[&key], &rules.waves);
        let ticks_apart = spacing_ticks * paths.iter().count() as i32;
        let tiles_apart = kind.speed.get() * ticks_apart / Tick::PER_SECOND.cast_signed();
        let closeness = match waves.splash_tiles.get() {
            splash if tiles_apart < splash => Fixed::ONE - tiles_apart / splash,
            _ => Fixed::ZERO,
        };

        let value = i64::from(kind.worth()) * ONE;
        Self {
            kind: key,
            paths,
            speed: kind.speed.get(),
            value,
            later_value: value - (closeness * waves.splash_discount.get()).scale(value),
            spacing_ticks: spacing_ticks.into(),
        }
    }

    pub fn batch(&self, count: i64) -> Batch {
        Batch {
            attacker: self.kind,
            count: count as u16,
            spacing_ticks: self.spacing_ticks as u8,
            paths: self.paths,
        }
    }
}
