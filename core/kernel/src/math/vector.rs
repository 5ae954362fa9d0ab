//! Points and offsets in the plane.

use core::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Fixed;

/// A point or an offset, with y growing southward. Lengths must stay under 46,000, so that their
/// squares fit a [`Fixed`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Vector {
    /// Eastward.
    pub x: Fixed,
    /// Southward.
    pub y: Fixed,
}

impl Vector {
    /// A vector from its parts.
    #[inline]
    pub fn new(x: impl Into<Fixed>, y: impl Into<Fixed>) -> Self {
        let (x, y) = (x.into(), y.into());
        Self { x, y }
    }

    /// The dot product.
    #[inline]
    pub fn dot(self, other: Self) -> Fixed {
        self.x * other.x + self.y * other.y
    }

    /// Positive if `other` points clockwise of this vector, negative if anticlockwise.
    #[inline]
    pub fn cross(self, other: Self) -> Fixed {
        self.x * other.y - self.y * other.x
    }

    /// The square of the length, which is quicker to find.
    #[inline]
    pub fn length_squared(self) -> Fixed {
        self.dot(self)
    }

    /// The length.
    pub fn length(self) -> Fixed {
        self.length_squared().sqrt()
    }

    /// This point moved toward `goal` by at most `distance`, never past it.
    #[must_use]
    pub fn moved_toward(self, goal: Self, distance: Fixed) -> Self {
        let offset = goal - self;
        let length = offset.length();
        if length <= distance.max(Fixed::ZERO) {
            return goal;
        }
        self + offset * (distance / length)
    }
}

impl Add for Vector {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl AddAssign for Vector {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Vector {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Vector {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl Mul<Fixed> for Vector {
    type Output = Self;

    #[inline]
    fn mul(self, factor: Fixed) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Div<Fixed> for Vector {
    type Output = Self;

    #[inline]
    fn div(self, divisor: Fixed) -> Self {
        Self::new(self.x / divisor, self.y / divisor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_and_lengths() {
        let (east, south) = (Vector::new(3, 0), Vector::new(0, 4));

        assert_eq!((east + south).length(), Fixed::from(5));
        assert_eq!(east.dot(south), Fixed::ZERO);
        assert_eq!(east.cross(south), Fixed::from(12));
    }

    #[test]
    fn a_move_stops_at_its_goal() {
        let (start, goal) = (Vector::new(1, 1), Vector::new(7, 9));

        assert_eq!(start.moved_toward(goal, 5.into()), Vector::new(4, 5));
        assert_eq!(start.moved_toward(goal, 11.into()), goal);
        assert_eq!(goal.moved_toward(goal, Fixed::ZERO), goal);
    }
}
