//! The one fractional number type.

use core::fmt;
use core::iter::Sum;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use fixed::types::I32F32;
use schemars::JsonSchema;
use serde::de::{self, Deserialize, Deserializer, Visitor};
use serde::{Serialize, Serializer};

/// A number with 32 whole and 32 fractional bits.
///
/// Overflow panics under debug assertions and wraps otherwise, so games bound their inputs, and
/// `soak` runs with the assertions on. Text formats hold it as an exact decimal string.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, JsonSchema)]
#[schemars(
    with = "alloc::string::String",
    description = "An exact decimal number, as text."
)]
pub struct Fixed(I32F32);

impl Fixed {
    /// 0.
    pub const ZERO: Self = Self(I32F32::ZERO);
    /// 1.
    pub const ONE: Self = Self(I32F32::ONE);

    /// The number `bits / 2^32`.
    #[inline]
    pub const fn from_bits(bits: i64) -> Self {
        Self(I32F32::from_bits(bits))
    }

    /// The number times 2^32.
    #[inline]
    pub const fn to_bits(self) -> i64 {
        self.0.to_bits()
    }

    /// `numerator / denominator`, rounded toward zero.
    pub const fn ratio(numerator: i32, denominator: i32) -> Self {
        Self::from_bits(((numerator as i64) << 32) / denominator as i64)
    }

    /// The greatest whole number that is no greater.
    #[inline]
    pub const fn floor(self) -> i32 {
        (self.to_bits() >> 32) as i32
    }

    /// The nearest whole number; a half goes away from zero.
    #[inline]
    pub fn round(self) -> i32 {
        Self(self.0.saturating_round()).floor()
    }

    /// The number without its sign.
    #[must_use]
    #[inline]
    pub fn abs(self) -> Self {
        Self(self.0.abs())
    }

    /// The square root, rounded down; 0 for a negative number.
    #[must_use]
    pub fn sqrt(self) -> Self {
        let bits = u128::try_from(self.to_bits()).unwrap_or(0);
        Self::from_bits((bits << 32).isqrt() as i64)
    }

    /// `whole` times this number, to the nearest whole number, saturating.
    pub fn scale(self, whole: i64) -> i64 {
        let product = i128::from(whole) * i128::from(self.to_bits());
        let rounded = (product + (1 << 31)) >> 32;
        rounded.clamp(i64::MIN.into(), i64::MAX.into()) as i64
    }
}

impl From<i32> for Fixed {
    #[inline]
    fn from(whole: i32) -> Self {
        Self(whole.into())
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident, $assign_trait:ident $assign:ident;)*) => {$(
        impl $trait for Fixed {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }

        impl $assign_trait for Fixed {
            #[inline]
            fn $assign(&mut self, other: Self) {
                self.0.$assign(other.0);
            }
        }
    )*};
}

operators! {
    Add add, AddAssign add_assign;
    Sub sub, SubAssign sub_assign;
    Mul mul, MulAssign mul_assign;
    Div div, DivAssign div_assign;
}

impl Mul<i32> for Fixed {
    type Output = Self;

    #[inline]
    fn mul(self, whole: i32) -> Self {
        Self(self.0 * i64::from(whole))
    }
}

impl Div<i32> for Fixed {
    type Output = Self;

    #[inline]
    fn div(self, whole: i32) -> Self {
        Self(self.0 / i64::from(whole))
    }
}

impl Neg for Fixed {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Sum for Fixed {
    fn sum<I: Iterator<Item = Self>>(numbers: I) -> Self {
        numbers.fold(Self::ZERO, Add::add)
    }
}

impl fmt::Display for Fixed {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, formatter)
    }
}

impl fmt::Debug for Fixed {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Serialize for Fixed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            serializer.collect_str(self)
        } else {
            serializer.serialize_i64(self.to_bits())
        }
    }
}

impl<'de> Deserialize<'de> for Fixed {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(DecimalVisitor)
        } else {
            i64::deserialize(deserializer).map(Self::from_bits)
        }
    }
}

struct DecimalVisitor;

impl DecimalVisitor {
    fn finish<E: de::Error>(number: Option<I32F32>) -> Result<Fixed, E> {
        let problem = || E::custom("expected a decimal number smaller than 2147483648");
        number.map(Fixed).ok_or_else(problem)
    }
}

impl Visitor<'_> for DecimalVisitor {
    type Value = Fixed;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a number")
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Fixed, E> {
        Self::finish(I32F32::checked_from_num(number))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Fixed, E> {
        Self::finish(I32F32::checked_from_num(number))
    }

    #[expect(
        clippy::disallowed_types,
        reason = "TOML hands over a decimal as a float; parsing and converting it are both exact"
    )]
    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Fixed, E> {
        Self::finish(I32F32::checked_from_num(number))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Fixed, E> {
        Self::finish(text.parse().ok())
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use proptest::prelude::*;

    use super::*;

    #[test]
    fn rounding_is_as_documented() {
        assert_eq!(Fixed::ratio(-1, 2).floor(), -1);
        assert_eq!(Fixed::ratio(-1, 2).round(), -1);
        assert_eq!(Fixed::ratio(5, 2).round(), 3);
        assert_eq!(Fixed::ratio(36, 100).scale(300), 108);
        assert_eq!(Fixed::from(2).scale(i64::MAX), i64::MAX);
    }

    #[test]
    fn square_roots_are_exact_where_they_can_be() {
        assert_eq!(Fixed::ratio(25, 4).sqrt(), Fixed::ratio(5, 2));
        assert_eq!(Fixed::from(2).sqrt().to_bits(), 6_074_000_999);
        assert_eq!(Fixed::from(-4).sqrt(), Fixed::ZERO);
    }

    proptest! {
        #![proptest_config(crate::seeded_cases(256))]

        #[test]
        fn a_square_root_is_that_of_the_fixed_crate(bits in any::<i64>(), shift in 0..64) {
            let number = Fixed::from_bits(bits >> shift);
            prop_assert_eq!(number.sqrt().0, number.0.checked_sqrt().unwrap_or_default());
        }

        #[test]
        fn the_decimal_shown_reads_back_exactly(bits in any::<i64>()) {
            let number = Fixed::from_bits(bits);
            let read = DecimalVisitor.visit_str::<de::value::Error>(&number.to_string());
            prop_assert_eq!(read, Ok(number));
        }
    }
}
