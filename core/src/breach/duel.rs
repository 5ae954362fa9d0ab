//! Who shoots first. There are no dice: the shorter time to kill wins.

use core::fmt;
use core::ops::{Add, Sub};

use schemars::JsonSchema;
use serde::Serialize;

use super::rules::{Gun, Rules};
use super::sight::Glimpse;
use super::soldier::Soldier;
use crate::Tick;
use crate::math::{Angle, Fixed};

const QUARTER_TURN: i32 = 1 << 14;

/// A length of time, in thousandths of a second. It is shown in seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub struct Millis(pub i32);

impl Millis {
    /// One step of the clock.
    pub const TICK: Self = Self(1000 / Tick::PER_SECOND as i32);
}

impl Add for Millis {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Millis {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl fmt::Display for Millis {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, hundredths) = (if self.0 < 0 { "-" } else { "" }, (self.0.abs() + 5) / 10);
        write!(
            formatter,
            "{sign}{}.{:02} s",
            hundredths / 100,
            hundredths % 100
        )
    }
}

/// How long one unit needs to kill another, by cause.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct TimeToKill {
    /// What the weapon needs at this distance.
    pub weapon: Millis,
    /// For the target's being behind low cover.
    pub cover: Millis,
    /// For having been on the move when it saw the target.
    pub movement: Millis,
    /// For not having been aiming that way.
    pub aim: Millis,
}

/// How a shooter stands when it first sees its target.
#[derive(Clone, Copy, Debug)]
pub struct Readiness {
    /// The ticks until it has got over moving.
    pub unsteady_ticks: u8,
    /// Whether it has been told to aim.
    pub is_aiming: bool,
    /// The turn from the way that it faces to the target.
    pub aside: i16,
}

impl TimeToKill {
    /// The time that a gun needs for a target that it has only just seen; `None` if that is out of
    /// its range.
    #[inline]
    pub fn new(
        rules: &Rules,
        gun: &Gun,
        distance: Fixed,
        is_covered: bool,
        readiness: Readiness,
    ) -> Option<Self> {
        let (duels, aside) = (&rules.duels, i32::from(readiness.aside).abs());
        let unsteadiness = gun.moving_ms.get() * i32::from(readiness.unsteady_ticks)
            / rules.units.steady_ticks.get();
        let is_on_target =
            readiness.is_aiming && aside * 180 <= duels.aim_degrees.get() * QUARTER_TURN;

        (distance <= gun.range.get().into()).then(|| Self {
            weapon: Millis(
                gun.base_ms.get() + distance.scale(gun.ms_per_100.get().into()) as i32 / 100,
            ),
            cover: Millis(if is_covered { duels.cover_ms.get() } else { 0 }),
            movement: Millis(match readiness.is_aiming {
                true => unsteadiness * duels.aimed_walk_percent.get() / 100,
                false => unsteadiness,
            }),
            aim: Millis(match is_on_target {
                true => 0,
                false => duels.unaimed_ms.get() + duels.swing_ms.get() * aside / QUARTER_TURN,
            }),
        })
    }

    /// The same, for a shooter of some rank.
    #[inline]
    #[must_use]
    pub fn for_rank(self, rules: &Rules, rank: u8) -> Self {
        let weapon = Millis(rules.for_rank(rank, self.weapon.0));
        Self { weapon, ..self }
    }

    /// All of it.
    #[inline]
    pub fn total(&self) -> Millis {
        self.weapon + self.cover + self.movement + self.aim
    }
}

/// One unit's aim at an enemy. It lasts while the enemy is in view and in range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Lock {
    /// How long it has been held.
    pub held: Millis,
    /// How long it must be. Distance and cover count as they are now.
    pub needed: TimeToKill,
    /// The way to the enemy.
    pub bearing: Angle,
    /// How far away the enemy is, rounded down.
    pub distance: i32,
}

impl Lock {
    /// The time until the shot; negative if it was due before the end of this tick.
    #[inline]
    pub fn remaining(&self) -> Millis {
        self.needed.total() - self.held
    }

    /// The least comes first. Only two enemies in the very same place tie.
    pub(super) fn priority(&self) -> (Millis, i32, u16) {
        (self.remaining(), self.distance, self.bearing.0)
    }
}

impl Soldier {
    /// Its aim at the enemy that it would shoot first.
    #[inline]
    pub fn target(&self) -> Option<&Lock> {
        let mut best: Option<&Lock> = None;
        for lock in self.locks.iter().filter_map(Option::as_ref) {
            if best.is_none_or(|best| lock.priority() < best.priority()) {
                best = Some(lock);
            }
        }
        best
    }

    /// Its aim at an enemy in view, a tick after it was `before`.
    #[inline]
    pub(super) fn lock_on(
        &self,
        rules: &Rules,
        seen: Glimpse,
        before: Option<Lock>,
    ) -> Option<Lock> {
        let readiness = Readiness {
            unsteady_ticks: self.unsteady_ticks,
            is_aiming: self.aim.is_some(),
            aside: self.facing.turn_to(seen.bearing),
        };
        let gun = rules.gun(self.weapon)?;
        let mut needed = TimeToKill::new(rules, gun, seen.distance, seen.is_covered, readiness)?
            .for_rank(rules, self.rank);
        if let Some(before) = before {
            (needed.movement, needed.aim) = (before.needed.movement, before.needed.aim);
        }

        Some(Lock {
            held: before.map_or(Millis(0), |before| before.held + Millis::TICK),
            needed,
            bearing: seen.bearing,
            distance: seen.distance.floor(),
        })
    }
}
