//! Directions in the plane, with trigonometry by CORDIC: shifts and additions alone.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Fixed, Vector};

/// `atan(2^-n)`, in 2^32ths of a turn.
const ARCTANGENTS: [i64; 24] = [
    536_870_912,
    316_933_406,
    167_458_907,
    85_004_756,
    42_667_331,
    21_354_465,
    10_679_838,
    5_340_245,
    2_670_163,
    1_335_087,
    667_544,
    333_772,
    166_886,
    83_443,
    41_722,
    20_861,
    10_430,
    5_215,
    2_608,
    1_304,
    652,
    326,
    163,
    81,
];
/// The inverse of the growth that those rotations cause, in 2^32ths.
const INVERSE_GAIN: i64 = 2_608_131_496;
const QUARTER_TURN: u16 = 1 << 14;

/// A direction in 65,536ths of a turn, clockwise from east. It wraps around.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Angle(pub u16);

impl Angle {
    /// The nearest angle to so many degrees.
    pub fn from_degrees(degrees: Fixed) -> Self {
        Self((degrees / 360).scale(1 << 16) as u16)
    }

    /// The direction in which `vector` points; east if it has no length.
    pub fn of(vector: Vector) -> Self {
        // Room for the gain, at the cost of two bits that are far below one unit of angle.
        let (mut x, mut y) = (vector.x.to_bits() / 4, vector.y.to_bits() / 4);
        if x == 0 && y == 0 {
            return Self(0);
        }

        let mut turned = 0_i64;
        if x < 0 {
            (x, y, turned) = (-x, -y, 1 << 31);
        }
        for (shift, arctangent) in ARCTANGENTS.into_iter().enumerate() {
            if y == 0 {
                break;
            }
            // Each step waits on the last, and a mask is quicker than multiplying by the sign.
            let mask = y >> 63;
            let signed = |number: i64| (number ^ mask) - mask;
            (x, y) = (x + signed(y >> shift), y - signed(x >> shift));
            turned += signed(arctangent);
        }
        Self(((turned + (1 << 15)) >> 16) as u16)
    }

    /// The directions of `vector` and of its opposite, for the cost of one.
    #[doc(hidden)]
    pub fn both_ways(vector: Vector) -> [Self; 2] {
        let there = Self::of(vector);
        match vector.x.to_bits() / 4 {
            0 => [there, Self::of(-vector)],
            _ => [there, Self(there.0.wrapping_add(2 * QUARTER_TURN))],
        }
    }

    /// The vector of length 1 in this direction: its cosine and its sine. The four quarters mirror
    /// each other exactly, so no side of a map has an edge.
    pub fn unit(self) -> Vector {
        let within_quarter = self.0 % QUARTER_TURN;
        let (along, across) = (
            cosine(within_quarter),
            cosine(QUARTER_TURN - within_quarter),
        );

        match self.0 / QUARTER_TURN {
            0 => Vector::new(along, across),
            1 => Vector::new(-across, along),
            2 => Vector::new(-along, -across),
            _ => Vector::new(across, -along),
        }
    }

    /// The shorter turn to `goal`, clockwise if positive.
    pub fn turn_to(self, goal: Self) -> i16 {
        goal.0.wrapping_sub(self.0).cast_signed()
    }

    /// This angle turned the shorter way toward `goal` by at most `most`, never past it.
    #[must_use]
    pub fn turned_toward(self, goal: Self, most: Self) -> Self {
        let most = i32::from(most.0);
        let turn = i32::from(self.turn_to(goal)).clamp(-most, most);
        Self(self.0.wrapping_add(turn as u16))
    }
}

/// The cosine of an angle of up to a quarter turn.
fn cosine(angle: u16) -> Fixed {
    match angle {
        0 => return Fixed::ONE,
        QUARTER_TURN => return Fixed::ZERO,
        _ => {}
    }

    let (mut x, mut y, mut remaining) = (INVERSE_GAIN, 0, i64::from(angle) << 16);
    for (shift, arctangent) in ARCTANGENTS.into_iter().enumerate() {
        let sign = if remaining < 0 { -1 } else { 1 };
        (x, y) = (x - sign * (y >> shift), y + sign * (x >> shift));
        remaining -= sign * arctangent;
    }
    Fixed::from_bits(x)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn degrees(degrees: i32) -> Angle {
        Angle::from_degrees(degrees.into())
    }

    #[test]
    fn known_values() {
        let sine_of_30 = degrees(30).unit().y;

        assert!((sine_of_30 - Fixed::ratio(1, 2)).abs() < Fixed::ratio(1, 20_000));
        assert_eq!(degrees(90).unit(), Vector::new(0, 1));
        assert_eq!(degrees(-90), degrees(270));
        assert_eq!(Angle::of(Vector::new(-5, -5)), degrees(225));
    }

    #[test]
    fn every_angle_has_a_unit_vector_that_points_back_to_it() {
        for angle in (0..=u16::MAX).map(Angle) {
            let unit = angle.unit();

            assert_eq!(Angle::of(unit), angle);
            assert!((unit.length() - Fixed::ONE).abs() < Fixed::ratio(1, 1_000_000));
            assert_eq!(Angle(angle.0.wrapping_neg()).unit().y, -unit.y);
        }
    }

    #[test]
    fn both_ways_are_what_each_would_be_alone() {
        let parts = [0, 1, 3, 4, 9, 1 << 20, 77 << 32, i64::MAX / 2];
        let parts = parts.into_iter().flat_map(|bits| [bits, -bits]);
        for x in parts.clone().map(Fixed::from_bits) {
            for y in parts.clone().map(Fixed::from_bits) {
                let vector = Vector { x, y };
                assert_eq!(Angle::both_ways(vector), [vector, -vector].map(Angle::of));
            }
        }
    }

    #[test]
    fn turning_takes_the_shorter_way() {
        assert_eq!(
            degrees(0).turned_toward(degrees(270), degrees(45)),
            degrees(315)
        );
        assert_eq!(
            degrees(350).turned_toward(degrees(10), degrees(45)),
            degrees(10)
        );
    }
}
