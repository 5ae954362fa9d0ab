//! A set of a map's tiles, one word to a row, so that whole ranges move at once.

use core::ops::{BitAnd, BitOr, BitOrAssign, Sub};
use core::{array, iter};

use super::map::Map;
use crate::grid::Tile;

/// A spare row at each end saves treating the edges apart.
const ROWS: usize = Map::SIZE as usize + 2;
const ROW: u32 = (1 << Map::SIZE) - 1;

/// Some tiles of a map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TileSet([u32; ROWS]);

impl TileSet {
    /// Whether a tile is one of them. None outside the map is.
    #[inline]
    pub fn contains(&self, tile: Tile) -> bool {
        Map::contains(tile) && self.0[tile.y as usize + 1] >> tile.x & 1 == 1
    }

    /// Adds a tile, if it is on the map.
    #[inline]
    pub fn insert(&mut self, tile: Tile) {
        if Map::contains(tile) {
            self.0[tile.y as usize + 1] |= 1 << tile.x;
        }
    }

    /// How many there are.
    pub fn count(&self) -> u32 {
        self.0.iter().map(|row| row.count_ones()).sum()
    }

    /// Each, row by row from the north-west.
    pub fn iter(self) -> impl Iterator<Item = Tile> + Clone {
        (-1..).zip(self.0).flat_map(|(y, row)| {
            let rest = iter::successors(Some(row), |bits| Some(bits & bits.wrapping_sub(1)));
            rest.take_while(|bits| *bits != 0)
                .map(move |bits| Tile::new(bits.trailing_zeros().cast_signed(), y))
        })
    }

    /// These, and those one step from them.
    #[must_use]
    #[inline]
    pub fn spread(&self) -> Self {
        let mut rows = [0; ROWS];
        for (spread, near) in rows[1..].iter_mut().zip(self.0.windows(3)) {
            *spread = (near[0] | near[1] | near[2] | near[1] << 1 | near[1] >> 1) & ROW;
        }
        Self(rows)
    }

    /// These, and those up to some steps from them, whatever is in the way.
    #[must_use]
    pub fn within(self, steps: u32) -> Self {
        (0..steps).fold(self, |tiles, _| tiles.spread())
    }
}

impl FromIterator<Tile> for TileSet {
    fn from_iter<Tiles: IntoIterator<Item = Tile>>(tiles: Tiles) -> Self {
        let mut set = Self::default();
        tiles.into_iter().for_each(|tile| set.insert(tile));
        set
    }
}

impl BitOr for TileSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(array::from_fn(|row| self.0[row] | other.0[row]))
    }
}

impl BitOrAssign for TileSet {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for TileSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(array::from_fn(|row| self.0[row] & other.0[row]))
    }
}

impl Sub for TileSet {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(array::from_fn(|row| self.0[row] & !other.0[row]))
    }
}
