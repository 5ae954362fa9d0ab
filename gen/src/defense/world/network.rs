//! Paths that may split and join, with one distance to the Hub for each of their tiles.

use alloc::vec::Vec;
use core::iter;

use sameseed_core::defense::{Exits, Plot, World};
use sameseed_core::grid::{Direction, Tile};

use super::chart::{Chart, neighbours};
use super::routes::Route;

#[derive(Clone, Default)]
pub(super) struct Network {
    distances: Chart<Option<u8>>,
    exits: Chart<Exits>,
}

impl Network {
    pub fn of<'a>(routes: impl IntoIterator<Item = &'a Route>) -> Self {
        let mut network = Self::default();
        for route in routes {
            network.lay(&route.0, route.length() as u8);
        }
        network
    }

    /// Adds a run of tiles, the first of which is `distance` from the Hub.
    pub fn lay(&mut self, tiles: &[Tile], distance: u8) {
        for (tile, distance) in iter::zip(tiles, (0..=distance).rev()) {
            self.distances[*tile] = Some(distance);
        }
        for [from, to] in tiles.array_windows() {
            let way =
                Direction::between(*from, *to).expect("a path goes from neighbour to neighbour");
            self.exits[*from] = self.exits[*from].with(way);
        }
    }

    /// The steps from a tile to the Hub; `None` off the paths.
    pub fn distance(&self, tile: Tile) -> Option<u8> {
        self.distances[tile]
    }

    pub fn contains(&self, tile: Tile) -> bool {
        self.distance(tile).is_some()
    }

    pub fn tiles(&self) -> impl Iterator<Item = Tile> {
        World::tiles().filter(|tile| self.contains(*tile))
    }

    /// Each step of each path, as its two tiles.
    pub fn segments(&self) -> impl Iterator<Item = (Tile, Tile)> {
        let leaving = |tile: Tile| {
            self.exits[tile]
                .iter()
                .map(move |way| (tile, tile.step(way)))
        };
        self.tiles().flat_map(leaving)
    }

    /// How many path tiles share a side with a tile.
    pub fn contacts(&self, tile: Tile) -> usize {
        neighbours(tile).filter(|next| self.contains(*next)).count()
    }

    /// Whether no path is on or beside a tile, even by a corner. The tile is not on the edge.
    pub fn is_clear_of(&self, tile: Tile) -> bool {
        !tile.square(1).any(|near| self.contains(near))
    }

    /// The tiles after one on a way to the Hub.
    pub fn onward(&self, tile: Tile) -> impl Iterator<Item = Tile> {
        let next = |tile: &Tile| Some(tile.step(self.exits[*tile].iter().next()?));
        iter::successors(next(&tile), next)
    }

    /// A world's plots, with these paths on them.
    pub fn paved(&self, plots: &Chart<Plot>) -> Vec<Plot> {
        let paved = |tile| Plot {
            exits: self.exits[tile],
            ..plots[tile]
        };
        World::tiles().map(paved).collect()
    }
}
