//! Health, gold and depth.

use core::fmt;
use core::ops::{Add, AddAssign, Sub, SubAssign};

use schemars::JsonSchema;
use serde::{Serialize, Serializer};

use super::rules::Rules;
use crate::grid::Tile;
use crate::math::Fixed;

/// Health, damage or armour, exact to a hundredth of a point. It is shown with two decimals, or with
/// as many as a precision (`{:.0}`) asks for, rounded up so that the living never show 0.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, JsonSchema)]
#[schemars(with = "Fixed")]
pub struct Health(i64);

impl Health {
    /// None.
    pub const ZERO: Self = Self(0);

    /// A whole number of points.
    pub const fn points(points: i64) -> Self {
        Self(points * 100)
    }

    /// The amount in hundredths of a point.
    pub const fn hundredths(self) -> i64 {
        self.0
    }

    /// This amount times a factor, to the nearest hundredth.
    #[must_use]
    pub fn times(self, factor: Fixed) -> Self {
        Self(factor.scale(self.0))
    }
}

impl fmt::Display for Health {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.0 < 0 { "-" } else { "" };
        let size = self.0.unsigned_abs();
        let tenths = size.div_ceil(10);

        match formatter.precision() {
            Some(0) => write!(formatter, "{sign}{}", size.div_ceil(100)),
            Some(1) => write!(formatter, "{sign}{}.{}", tenths / 10, tenths % 10),
            _ => write!(formatter, "{sign}{}.{:02}", size / 100, size % 100),
        }
    }
}

impl fmt::Debug for Health {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Serialize for Health {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match serializer.is_human_readable() {
            true => serializer.collect_str(self),
            false => serializer.serialize_i64(self.0),
        }
    }
}

/// Coins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub struct Gold(pub i64);

impl fmt::Display for Gold {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

macro_rules! add_and_subtract {
    ($($quantity:ident),*) => {$(
        impl Add for $quantity {
            type Output = Self;

            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl Sub for $quantity {
            type Output = Self;

            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }

        impl AddAssign for $quantity {
            fn add_assign(&mut self, other: Self) {
                self.0 += other.0;
            }
        }

        impl SubAssign for $quantity {
            fn sub_assign(&mut self, other: Self) {
                self.0 -= other.0;
            }
        }
    )*};
}

add_and_subtract!(Health, Gold);

/// A ring around the start, counted from 1. Monsters and loot grow with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub struct Depth(pub i32);

impl Depth {
    /// The depth of the start.
    pub const FIRST: Self = Self(1);
    /// Nothing grows beyond this, which keeps every figure far from overflow.
    const LAST: Self = Self(999);

    /// The depth of a tile.
    pub fn of(tile: Tile, rules: &Rules) -> Self {
        let distance = tile.distance_squared(Tile::ORIGIN).isqrt();
        let rings = distance / u64::from(rules.depth.tiles.count());
        Self(rings.min(Self::LAST.0 as u64 - 1) as i32 + 1)
    }

    /// The factor for a figure that gains `growth` of its first value at each further depth.
    pub fn factor(self, growth: Fixed) -> Fixed {
        Fixed::ONE + growth * (self.0 - 1)
    }
}

impl fmt::Display for Depth {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
