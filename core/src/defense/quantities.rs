//! Defense's quantities and ids.

use core::fmt;
use core::ops::{Add, AddAssign, Sub, SubAssign};

use schemars::JsonSchema;
use serde::Serialize;

use super::rules::Resource;
use crate::math::Fixed;

/// Which battle of a run, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub struct Level(pub u32);

impl Level {
    /// The last level that can be generated.
    pub const HIGHEST: Self = Self(50);
}

/// One attacker of a battle. Later ones have greater ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub struct AttackerId(pub u32);

/// One building, or one use of an ability, in a battle. Later ones have greater ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub struct DeviceId(pub u32);

/// A share of something, where 100 is all of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub struct Percent(pub i32);

impl Percent {
    /// No change.
    pub const WHOLE: Self = Self(100);

    /// All of it and this many percent more, or less down to nothing.
    pub(crate) fn changed_by(percent: i32) -> Self {
        Self((100 + percent).max(0))
    }

    /// This share of a number.
    #[inline]
    pub fn of(self, number: Fixed) -> Fixed {
        number * self.0 / 100
    }
}

/// Health or damage, in hundredths of a hit point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub struct Hp(pub i64);

impl Hp {
    /// None.
    pub const ZERO: Self = Self(0);

    /// The nearest to so many hit points.
    #[inline]
    pub fn of(points: Fixed) -> Self {
        Self(points.scale(100))
    }

    /// This many hit points, or as many as a [`Fixed`] holds.
    pub fn points(self) -> Fixed {
        Fixed::ratio(self.0.clamp(0, i32::MAX.into()) as i32, 100)
    }

    /// A share of it.
    #[must_use]
    #[inline]
    pub fn times(self, share: Percent) -> Self {
        Self(self.0 * i64::from(share.0) / 100)
    }
}

impl Add for Hp {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Hp {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl AddAssign for Hp {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Hp {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

/// In hit points, rounded up to a tenth, so that what is alive never shows as 0.
impl fmt::Display for Hp {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tenths = self.0.max(0).unsigned_abs().div_ceil(10);
        match tenths % 10 {
            0 => write!(formatter, "{}", tenths / 10),
            tenth => write!(formatter, "{}.{tenth}", tenths / 10),
        }
    }
}

/// An amount of each resource.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
pub struct Stock {
    /// Pays for buildings, and for any energy that is lacking.
    pub materials: i32,
    /// Pays for abilities.
    pub energy: i32,
    /// Wins the battle.
    pub fuel: i32,
}

impl Stock {
    /// The amount of one resource.
    pub fn of(mut self, resource: Resource) -> i32 {
        *self.slot(resource)
    }

    pub(super) fn add(&mut self, resource: Resource, amount: i32) {
        let held = self.slot(resource);
        *held = held.saturating_add(amount);
    }

    fn slot(&mut self, resource: Resource) -> &mut i32 {
        match resource {
            Resource::Materials => &mut self.materials,
            Resource::Energy => &mut self.energy,
            Resource::Fuel => &mut self.fuel,
        }
    }
}
