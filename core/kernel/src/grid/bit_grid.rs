//! A rectangle of bits, worked on 64 at a time.

use alloc::vec;
use alloc::vec::Vec;

use super::Tile;

const WORD_BITS: i32 = u64::BITS as i32;

/// One bit for each tile from `0,0` up to but not including `width,height`. Tiles outside read as
/// clear, and writing to them does nothing.
#[derive(Clone, PartialEq, Eq)]
pub struct BitGrid {
    width: i32,
    height: i32,
    words_per_row: usize,
    /// Row by row, with the lowest bit westmost. Bits past the width are always clear.
    words: Vec<u64>,
}

impl BitGrid {
    /// A grid with every bit clear.
    pub fn new(width: i32, height: i32) -> Self {
        let (width, height) = (width.max(0), height.max(0));
        let words_per_row = (width as usize).div_ceil(WORD_BITS as usize).max(1);
        Self {
            width,
            height,
            words_per_row,
            words: vec![0; words_per_row * height as usize],
        }
    }

    /// A grid with the bits that `is_set` gives, asked row by row.
    pub fn from_fn(width: i32, height: i32, mut is_set: impl FnMut(Tile) -> bool) -> Self {
        Self::from_words(width, height, |first| {
            (0..(width - first.x).min(WORD_BITS)).fold(0, |word, bit| {
                word | u64::from(is_set(first + Tile::new(bit, 0))) << bit
            })
        })
    }

    /// A grid from `word`, which gives the 64 bits running east from a tile, lowest first.
    #[inline]
    pub fn from_words(width: i32, height: i32, mut word: impl FnMut(Tile) -> u64) -> Self {
        let mut grid = Self::new(width, height);
        grid.update_words(|first, _| word(first));
        grid
    }

    /// The number of columns.
    #[inline]
    pub fn width(&self) -> i32 {
        self.width
    }

    /// The number of rows.
    #[inline]
    pub fn height(&self) -> i32 {
        self.height
    }

    /// Whether a tile is inside the rectangle.
    #[inline]
    pub fn contains(&self, tile: Tile) -> bool {
        (0..self.width).contains(&tile.x) && (0..self.height).contains(&tile.y)
    }

    /// A tile's bit.
    #[inline]
    pub fn get(&self, tile: Tile) -> bool {
        self.contains(tile) && self.words[self.index(tile)] >> (tile.x % WORD_BITS) & 1 == 1
    }

    /// Sets or clears a tile's bit.
    #[inline]
    pub fn set(&mut self, tile: Tile, value: bool) {
        if self.contains(tile) {
            let (index, bit) = (self.index(tile), tile.x % WORD_BITS);
            self.words[index] = self.words[index] & !(1 << bit) | u64::from(value) << bit;
        }
    }

    /// The 64 bits running east from `first`, lowest first. It may start outside the grid.
    #[inline]
    pub fn word(&self, first: Tile) -> u64 {
        let row = self.row(first.y);
        let at = |index: i32| row.get(index as usize).copied().unwrap_or(0);
        let (index, shift) = (first.x >> 6, (first.x & 63) as u32);

        at(index) >> shift | at(index + 1).unbounded_shl(u64::BITS - shift)
    }

    /// The words of a row, westmost first; none for a row outside the grid.
    #[inline]
    pub fn row(&self, y: i32) -> &[u64] {
        if !(0..self.height).contains(&y) {
            return &[];
        }
        &self.words[y as usize * self.words_per_row..][..self.words_per_row]
    }

    /// Replaces each word by what `update` makes of its first tile and its bits.
    #[inline]
    pub fn update_words(&mut self, mut update: impl FnMut(Tile, u64) -> u64) {
        for (y, row) in (0..).zip(self.words.chunks_exact_mut(self.words_per_row)) {
            for (x, word) in (0..).step_by(WORD_BITS as usize).zip(row) {
                let inside = !u64::MAX.unbounded_shl((self.width - x) as u32);
                *word = update(Tile::new(x, y), *word) & inside;
            }
        }
    }

    /// Sets the bits of `bits` in the 64 tiles running east from `first`, which may be outside.
    #[inline]
    pub fn set_bits(&mut self, first: Tile, bits: u64) {
        let (start, shift) = (first.x & !63, (first.x & 63) as u32);
        let halves = [bits << shift, bits.unbounded_shr(u64::BITS - shift)];

        for (x, half) in [start, start + WORD_BITS].into_iter().zip(halves) {
            let tile = Tile::new(x, first.y);
            if self.contains(tile) {
                let index = self.index(tile);
                self.words[index] |= half & !u64::MAX.unbounded_shl((self.width - x) as u32);
            }
        }
    }

    /// Sets every bit that is set in `other` when its north-west corner lies at `corner`.
    pub fn paste(&mut self, other: &Self, corner: Tile) {
        self.update_words(|first, word| word | other.word(first - corner));
    }

    /// The rectangle of this size whose north-west corner is at `corner`.
    #[must_use]
    pub fn cropped(&self, corner: Tile, width: i32, height: i32) -> Self {
        Self::from_words(width, height, |first| self.word(corner + first))
    }

    /// The grid with every bit flipped.
    #[must_use]
    pub fn inverted(&self) -> Self {
        Self::from_words(self.width, self.height, |first| !self.word(first))
    }

    /// How many bits are set.
    pub fn count(&self) -> u32 {
        self.words.iter().map(|word| word.count_ones()).sum()
    }

    /// The tiles whose bits are set, row by row.
    pub fn tiles(&self) -> impl Iterator<Item = Tile> + '_ {
        self.words.iter().enumerate().flat_map(|(index, word)| {
            let x = (index % self.words_per_row) as i32 * WORD_BITS;
            let y = (index / self.words_per_row) as i32;
            let without_lowest = |bits: &u64| Some(bits & bits.wrapping_sub(1));

            core::iter::successors(Some(*word), without_lowest)
                .take_while(|bits| *bits != 0)
                .map(move |bits| Tile::new(x + bits.trailing_zeros() as i32, y))
        })
    }

    /// The set tiles, and those of `open` that are one 4-way step from any of them.
    #[must_use]
    pub fn spread_within(&self, open: &Self) -> Self {
        Self::from_words(self.width, self.height, |first| {
            let beside = first.neighbours().map(|tile| self.word(tile));
            let reached = beside[0] | beside[1] | beside[2] | beside[3];
            self.word(first) | reached & open.word(first)
        })
    }

    /// The set tiles that 4-way steps over set tiles lead to from `start`.
    #[must_use]
    pub fn connected_to(&self, start: Tile) -> Self {
        let mut reached = Self::new(self.width, self.height);
        reached.set(start, self.get(start));

        // Every round but the last adds a tile, which bounds the loop.
        loop {
            let further = reached.spread_within(self);
            if further == reached {
                return reached;
            }
            reached = further;
        }
    }

    #[inline]
    fn index(&self, tile: Tile) -> usize {
        tile.y as usize * self.words_per_row + (tile.x / WORD_BITS) as usize
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Seed;
    use crate::encoding::{decode, encode};

    fn any_grid() -> impl Strategy<Value = BitGrid> {
        (1..140, 1..9, any::<u64>()).prop_map(|(width, height, seed)| {
            let mut rng = Seed::from(seed).stream("grid");
            let density = rng.fraction();
            BitGrid::from_fn(width, height, |_| rng.chance(density))
        })
    }

    #[test]
    fn connection_does_not_cross_corners() {
        let open = BitGrid::from_rows(&["##.#", ".#.#", "..##"]).unwrap();

        assert_eq!(
            open.connected_to(Tile::ORIGIN).rows(),
            ["##..", ".#..", "...."]
        );
        assert_eq!(open.connected_to(Tile::new(2, 0)).count(), 0);
    }

    proptest! {
        #![proptest_config(crate::seeded_cases(128))]

        #[test]
        fn cropping_by_words_agrees_with_single_bits(grid in any_grid(), x in -70..70, y in -3..9) {
            let corner = Tile::new(x, y);
            let expected = BitGrid::from_fn(100, 5, |tile| grid.get(tile + corner));

            prop_assert_eq!(grid.cropped(corner, 100, 5), expected);
        }

        #[test]
        fn setting_a_word_agrees_with_single_bits(grid in any_grid(), bits: u64, x in -70..150) {
            let (mut by_word, mut by_bit) = (grid.clone(), grid);
            by_word.set_bits(Tile::new(x, 0), bits);
            for bit in (0..64).filter(|bit| bits >> bit & 1 == 1) {
                by_bit.set(Tile::new(x + bit, 0), true);
            }

            prop_assert_eq!(by_word, by_bit);
        }

        #[test]
        fn the_tiles_listed_are_the_tiles_set(grid in any_grid()) {
            let mut copy = BitGrid::new(grid.width(), grid.height());
            grid.tiles().for_each(|tile| copy.set(tile, true));

            prop_assert_eq!(grid.count() + grid.inverted().count(), (grid.width * grid.height) as u32);
            prop_assert_eq!(copy, grid);
        }

        #[test]
        fn both_encodings_round_trip(grid in any_grid()) {
            prop_assert_eq!(BitGrid::from_rows(&grid.rows()), Some(grid.clone()));
            prop_assert_eq!(decode(&encode(&grid)), Ok(grid));
        }
    }
}
