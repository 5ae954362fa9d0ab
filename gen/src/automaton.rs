//! The cave automaton, worked on 64 cells at a time.
//!
//! Each cell's count of rock is held across four words, one for each binary digit, so that ordinary
//! bit operations add and compare 64 counts at once.

use sameseed_core::grid::BitGrid;

/// A cell becomes rock when enough of the nine around it are, and floor otherwise.
#[derive(Clone, Copy, Debug)]
pub struct Automaton {
    /// How many must be rock.
    pub threshold: u32,
    /// Whether the cell itself is one of those counted.
    pub count_centre: bool,
}

impl Automaton {
    /// The grid after some passes. Cells outside it count as floor, so each pass spoils one more
    /// cell along the edges: give it a margin.
    pub fn run(self, rock: BitGrid, passes: u32) -> BitGrid {
        (0..passes).fold(rock, |rock, _| self.pass(&rock))
    }

    fn pass(self, rock: &BitGrid) -> BitGrid {
        let centre_mask = if self.count_centre { u64::MAX } else { 0 };

        BitGrid::from_words(rock.width(), rock.height(), |first| {
            let index = first.x as usize / u64::BITS as usize;
            let [above, level, below] = [-1, 0, 1].map(|y| beside(rock.row(first.y + y), index));

            let above = add(above[0], above[1], above[2]);
            let level = add(level[0], level[1] & centre_mask, level[2]);
            let below = add(below[0], below[1], below[2]);
            at_least(total(above, level, below), self.threshold)
        })
    }
}

/// For the cells of one word of a row: their west neighbours, themselves, their east neighbours.
#[inline]
fn beside(row: &[u64], index: usize) -> [u64; 3] {
    let at = |index: usize| row.get(index).copied().unwrap_or(0);
    let (west, here, east) = (at(index.wrapping_sub(1)), at(index), at(index + 1));
    [here << 1 | west >> 63, here, here >> 1 | east << 63]
}

/// The sum of three bits, lowest digit first.
#[inline]
fn add(first: u64, second: u64, third: u64) -> [u64; 2] {
    let odd = first ^ second;
    [odd ^ third, first & second | odd & third]
}

/// The sum of three two-digit numbers, lowest digit first.
#[inline]
fn total(first: [u64; 2], second: [u64; 2], third: [u64; 2]) -> [u64; 4] {
    let [ones, carry] = add(first[0], second[0], third[0]);
    let [twos, fours] = add(first[1], second[1], third[1]);
    let more_fours = twos & carry;
    [ones, twos ^ carry, fours ^ more_fours, fours & more_fours]
}

#[inline]
fn at_least(digits: [u64; 4], threshold: u32) -> u64 {
    let threshold = threshold.min(15);
    (0..4).fold(u64::MAX, |so_far, place| match threshold >> place & 1 {
        1 => digits[place] & so_far,
        _ => digits[place] | so_far,
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use sameseed_core::Seed;
    use sameseed_core::math::Fixed;

    use super::*;

    fn noise(width: i32, height: i32, seed: u64) -> BitGrid {
        let mut rng = Seed::from(seed).stream("noise");
        BitGrid::from_fn(width, height, |_| rng.chance(Fixed::ratio(1, 2)))
    }

    fn floor_percent(count_centre: bool, passes: u32) -> u32 {
        let automaton = Automaton {
            threshold: 5,
            count_centre,
        };
        let rock = automaton.run(noise(520, 520, 1), passes);
        let inside = rock.cropped([10, 10].into(), 500, 500);
        inside.inverted().count() * 100 / (500 * 500)
    }

    #[test]
    fn the_centre_makes_the_difference_between_a_field_and_caves() {
        assert!((73..=78).contains(&floor_percent(false, 2)));
        assert!((48..=52).contains(&floor_percent(true, 4)));
    }

    proptest! {
        #![proptest_config(crate::seeded_cases(256))]

        #[test]
        fn a_pass_agrees_with_counting_cell_by_cell(
            width in 1..140, height in 1..6, seed: u64, threshold in 0..11_u32, count_centre: bool,
        ) {
            let rock = noise(width, height, seed);
            let expected = BitGrid::from_fn(width, height, |cell| {
                let counted = cell.square(1).filter(|tile| count_centre || *tile != cell);
                counted.filter(|tile| rock.get(*tile)).count() as u32 >= threshold
            });

            prop_assert_eq!(Automaton { threshold, count_centre }.run(rock, 1), expected);
        }
    }
}
