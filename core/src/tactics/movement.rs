//! How far a unit can go. This is Dijkstra's search, done a whole ring of equal cost at a time.

use alloc::vec;
use alloc::vec::Vec;

use super::map::{Map, Terrain};
use super::rules::Rules;
use super::tile_set::TileSet;
use crate::grid::Tile;

/// A map's crossable tiles, grouped by what it costs to step onto them.
#[derive(Clone, Debug)]
pub struct Ground(Vec<(usize, TileSet)>);

/// The tiles that can be reached from somewhere, and at what cost.
#[derive(Clone, Debug)]
pub struct Range {
    /// The nth is all that can be reached for n or less.
    rings: Vec<TileSet>,
}

impl Ground {
    /// Sorts a map's tiles by their costs in the rules.
    pub fn new(rules: &Rules, map: &Map) -> Self {
        let cost = |terrain| {
            rules
                .terrain(terrain)
                .map(|figures| figures.cost.count() as usize)
        };
        let mut costs: Vec<_> = Terrain::ALL.into_iter().filter_map(cost).collect();
        costs.sort_unstable();
        costs.dedup();
        Self(
            costs
                .into_iter()
                .map(|wanted| (wanted, map.select(|terrain| cost(terrain) == Some(wanted))))
                .collect(),
        )
    }

    /// The same tiles, if each cost 1.
    pub fn open(map: &Map) -> Self {
        Self(vec![(1, map.select(Terrain::is_crossable))])
    }

    /// Where one can go from any of some tiles for at most `budget`, never entering a `blocked` one.
    pub fn range(&self, from: TileSet, budget: u32, blocked: TileSet) -> Range {
        let dearest = self.0.last().map_or(1, |(cost, _)| *cost);
        let mut rings = Vec::with_capacity(budget.min(Map::SIZE.unsigned_abs()) as usize + 1);
        rings.push(from);

        for spent in 1..=budget as usize {
            let mut ring = rings[spent - 1];
            for (cost, tiles) in self.0.iter().take_while(|(cost, _)| *cost <= spent) {
                ring |= (rings[spent - cost].spread() & *tiles) - blocked;
            }
            if spent > dearest && ring == rings[spent - dearest] {
                break;
            }
            rings.push(ring);
        }
        Range { rings }
    }

    /// The cost of every tile from the nearest of some, with nobody in the way.
    pub fn distances(&self, from: impl IntoIterator<Item = Tile>) -> Range {
        self.range(from.into_iter().collect(), u32::MAX, TileSet::default())
    }
}

impl Range {
    /// Every tile that can be reached.
    pub fn tiles(&self) -> TileSet {
        self.rings[self.rings.len() - 1]
    }

    /// Those that can be reached for at most some cost.
    pub fn within(&self, cost: u32) -> TileSet {
        self.rings[(cost as usize).min(self.rings.len() - 1)]
    }

    /// The least that it costs to reach a tile.
    pub fn cost(&self, tile: Tile) -> Option<u32> {
        let cost = self.rings.partition_point(|ring| !ring.contains(tile));
        (cost < self.rings.len()).then_some(cost as u32)
    }

    /// A cheapest way to a tile, with both its ends; empty if there is none.
    pub fn path(&self, to: Tile) -> Vec<Tile> {
        let Some(mut cost) = self.cost(to) else {
            return Vec::new();
        };
        let (mut path, mut here) = (vec![to], to);
        while cost > 0 {
            let before = here
                .neighbours()
                .into_iter()
                .filter_map(|tile| Some((self.cost(tile)?, tile)));
            (cost, here) = before.min().expect("a tile is reached from a cheaper one");
            path.push(here);
        }
        path.reverse();
        path
    }
}
