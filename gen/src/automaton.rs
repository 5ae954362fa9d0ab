//! The cave automaton, worked on 64 cells at a time.
//!
//! Each cell's count of rock is held across four words, one for each binary digit, so that ordinary
//! bit operations add and compare 64 counts at once.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use sameseed_core::grid::{BitGrid, Tile};

const STRIP_CELLS: usize = u64::BITS as usize;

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
        let (width, height) = (rock.width(), rock.height());
        let mut now = Strips::of(&rock);
        let mut next = now.clone();

        for _ in 0..passes {
            for (strip, west) in (0..width).step_by(STRIP_CELLS).enumerate() {
                let inside = !u64::MAX.unbounded_shl((width - west) as u32);
                self.pass(now.around(strip), inside, next.strip_mut(strip));
            }
            mem::swap(&mut now, &mut next);
        }
        BitGrid::from_words(width, height, |first| now.words[now.index(first)])
    }

    /// Works out one strip, of which only some columns may be `inside` the grid. The loop has no
    /// branch, so the compiler can give it several rows at once.
    fn pass(self, strips: [&[u64]; 3], inside: u64, next: &mut [u64]) {
        let centre_mask = if self.count_centre { u64::MAX } else { 0 };
        let [west, here, east] = strips.map(<[u64]>::array_windows::<3>);

        for (word, ((west, here), east)) in next.iter_mut().zip(west.zip(here).zip(east)) {
            let row = |y: usize, mask: u64| {
                add(
                    here[y] << 1 | west[y] >> 63,
                    here[y] & mask,
                    here[y] >> 1 | east[y] << 63,
                )
            };
            let count = total(row(0, u64::MAX), row(1, centre_mask), row(2, u64::MAX));
            *word = at_least(count, self.threshold) & inside;
        }
    }
}

/// A grid cut into strips one word wide, each from north to south, with floor all round.
#[derive(Clone)]
struct Strips {
    words: Vec<u64>,
    /// The words in a strip, with that of floor at each end.
    length: usize,
}

impl Strips {
    fn of(rock: &BitGrid) -> Self {
        let length = rock.height() as usize + 2;
        let count = (rock.width() as usize).div_ceil(STRIP_CELLS) + 2;
        let mut strips = Self {
            words: vec![0; count * length],
            length,
        };
        for y in 0..rock.height() {
            for (x, word) in (0..).step_by(STRIP_CELLS).zip(rock.row(y)) {
                let index = strips.index(Tile::new(x, y));
                strips.words[index] = *word;
            }
        }
        strips
    }

    fn index(&self, tile: Tile) -> usize {
        (tile.x as usize / STRIP_CELLS + 1) * self.length + tile.y as usize + 1
    }

    /// One of the grid's strips between its west and east neighbours, each with its ends.
    fn around(&self, strip: usize) -> [&[u64]; 3] {
        [0, 1, 2].map(|nth| &self.words[(strip + nth) * self.length..][..self.length])
    }

    /// One of the grid's strips, without its ends.
    fn strip_mut(&mut self, strip: usize) -> &mut [u64] {
        &mut self.words[(strip + 1) * self.length + 1..][..self.length - 2]
    }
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
    (0..4).fold(u64::MAX, |so_far, place| {
        // Where the threshold has a 1, both must hold; where it has a 0, either will do.
        let either_will_do = u64::from(threshold >> place & 1).wrapping_sub(1);
        digits[place] & so_far | (digits[place] | so_far) & either_will_do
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
        fn each_pass_agrees_with_counting_cell_by_cell(
            width in 0..140, height in 0..6, seed: u64, threshold in 0..11_u32, count_centre: bool,
            passes in 0..4_u32,
        ) {
            let rock = noise(width, height, seed);
            let pass = |rock: BitGrid, _| BitGrid::from_fn(width, height, |cell| {
                let counted = cell.square(1).filter(|tile| count_centre || *tile != cell);
                counted.filter(|tile| rock.get(*tile)).count() as u32 >= threshold
            });
            let expected = (0..passes).fold(rock.clone(), pass);

            prop_assert_eq!(Automaton { threshold, count_centre }.run(rock, passes), expected);
        }
    }
}
