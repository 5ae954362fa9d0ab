//! Roughly where the attackers are, so that a tower with none near need not look at each of them.

use crate::math::{Fixed, Vector};

/// The world is cut into this many cells each way, and each is one bit of a word.
const CELLS: i32 = 8;
const CELL_TILES: i32 = 2;
const FIRST_COLUMN: u64 = 0x0101_0101_0101_0101;

/// Every cell that has an attacker present in it, and perhaps some that have not.
#[derive(Clone, Copy, Default)]
pub(super) struct Throng(u64);

impl Throng {
    #[inline]
    pub fn add(&mut self, position: Vector) {
        self.0 |= 1 << (cell(position.y) * CELLS + cell(position.x));
    }

    /// Whether anyone may be within `range` of a position.
    #[inline]
    pub fn is_near(self, position: Vector, range: Fixed) -> bool {
        let span = |at: Fixed, bits: i32| {
            let (first, last) = (cell(at - range), cell(at + range));
            u64::MAX >> (64 - (last + 1 - first) * bits) << (first * bits)
        };
        self.0 & span(position.y, CELLS) & (span(position.x, 1) * FIRST_COLUMN) != 0
    }
}

/// Whatever is outside the world counts as in the nearest cell.
#[inline]
fn cell(at: Fixed) -> i32 {
    at.floor().clamp(0, CELLS * CELL_TILES - 1) / CELL_TILES
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_far_corner_is_not_near() {
        let mut throng = Throng::default();
        throng.add(Vector::new(1, 13));
        assert!(!throng.is_near(Vector::new(1, 1), 3.into()));
        assert!(!throng.is_near(Vector::new(13, 13), 3.into()));
    }

    proptest! {
        #![proptest_config(crate::seeded_cases(256))]

        #[test]
        fn whoever_is_at_the_very_end_of_a_range_is_near(
            quarters in [[-4..68, -4..68], [-4..68, -4..68]],
        ) {
            let point = |[x, y]: [i32; 2]| Vector::new(Fixed::ratio(x, 4), Fixed::ratio(y, 4));
            let [attacker, tower] = quarters.map(point);
            let (mut throng, offset) = (Throng::default(), attacker - tower);

            throng.add(attacker);
            prop_assert!(throng.is_near(tower, offset.x.abs().max(offset.y.abs())));
        }
    }
}
