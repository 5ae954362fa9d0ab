//! The kernel's exact numbers as the floats that are drawn with, and back.

use std::f32::consts::TAU;

use sameseed_kernel::math::{Angle, Fixed};

const BITS_IN_ONE: f32 = Fixed::ONE.to_bits() as f32;
const ANGLES_PER_TURN: f32 = 65_536.0;

/// The float nearest to an exact number.
pub fn float(number: Fixed) -> f32 {
    number.to_bits() as f32 / BITS_IN_ONE
}

/// The exact number nearest to a float, toward zero.
pub fn fixed(number: f32) -> Fixed {
    Fixed::from_bits((number * BITS_IN_ONE) as i64)
}

/// An angle, clockwise from east.
pub fn radians(angle: Angle) -> f32 {
    f32::from(angle.0) / ANGLES_PER_TURN * TAU
}

/// The angle nearest to some radians, which may be negative.
pub fn angle(radians: f32) -> Angle {
    Angle((radians / TAU * ANGLES_PER_TURN).round() as i32 as u16)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_angle_comes_back_from_its_radians_and_from_a_turn_less() {
        for exact in (0..=u16::MAX).step_by(257).map(Angle) {
            assert_eq!(angle(radians(exact)), exact);
            assert_eq!(angle(radians(exact) - TAU), exact);
        }
    }
}
