//! How crowded each tile is, by paths and by the edge of the world.
//!
//! The cost of some paths is a sum over their tiles: the tile's fixed penalty, plus what every path
//! tile adds to it. Whole numbers keep that sum exact however often it is updated.

use core::iter;

use sameseed_core::defense::rules::PathRules;
use sameseed_core::grid::Tile;
use sameseed_core::math::Fixed;

use super::chart::{Chart, SIZE, depth};

/// What a path tile adds to itself.
const ONE: i32 = 1 << 16;
const FURTHEST: usize = SIZE - 1;
const SPAN: usize = 2 * FURTHEST + 1;

/// What a path tile at the centre of this table adds at a distance d: 1 / (d^4 + 1).
static FALLOFF: [[i32; SPAN]; SPAN] = {
    let mut table = [[0; SPAN]; SPAN];
    let mut index = 0;
    while index < SPAN * SPAN {
        let (x, y) = (index % SPAN, index / SPAN);
        let squared = x.abs_diff(FURTHEST).pow(2) + y.abs_diff(FURTHEST).pow(2);
        table[y][x] = ONE / (squared.pow(2) + 1) as i32;
        index += 1;
    }
    table
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Crowding {
    penalties: Chart<i32>,
    from_paths: Chart<i32>,
}

impl Crowding {
    /// A world with no paths yet, whose starts and Hub are `ends`.
    pub fn new(rules: &PathRules, ends: impl IntoIterator<Item = Tile>) -> Self {
        let units = |amount: Fixed| amount.scale(ONE.into()) as i32;
        let by_depth = rules.edge_crowding.map(|amount| units(amount.get()));

        let mut penalties = Chart::from_fn(|tile| by_depth[depth(tile) as usize]);
        for end in ends {
            penalties[end] += units(rules.end_crowding.get());
        }
        Self {
            penalties,
            from_paths: Chart::default(),
        }
    }

    /// How crowded a tile is, in 65,536ths.
    pub fn at(&self, tile: Tile) -> i32 {
        self.penalties[tile] + self.from_paths[tile]
    }

    /// Counts one more path tile.
    pub fn add(&mut self, tile: Tile) {
        for (y, row) in self.from_paths.0.iter_mut().enumerate() {
            for (crowding, added) in iter::zip(row, falloff(tile, y)) {
                *crowding += added;
            }
        }
    }

    /// Moves a path tile.
    pub fn shift(&mut self, from: Tile, to: Tile) {
        for (y, row) in self.from_paths.0.iter_mut().enumerate() {
            let (lost, gained) = (falloff(from, y), falloff(to, y));
            for x in 0..SIZE {
                row[x] += gained[x] - lost[x];
            }
        }
    }

    /// How much moving a path tile would lower the cost, in constant time.
    ///
    /// Crowding is mutual, so what a tile suffers from the others counts twice. The tile's own share
    /// is taken out of both places.
    pub fn improvement(&self, from: Tile, to: Tile) -> Fixed {
        let before = self.from_paths[from] - ONE;
        let after = self.from_paths[to] - falloff(from, to.y as usize)[to.x as usize];
        let saved = self.penalties[from] - self.penalties[to] + 2 * (before - after);
        Fixed::ratio(saved, ONE)
    }
}

/// What a path tile adds to each tile of a row.
#[inline]
fn falloff(tile: Tile, y: usize) -> &'static [i32] {
    &FALLOFF[FURTHEST + y - tile.y as usize][FURTHEST - tile.x as usize..][..SIZE]
}
