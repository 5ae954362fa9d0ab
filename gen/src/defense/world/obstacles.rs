//! Rocks and deposits, scattered in layers. Those already placed draw or repel the next.

use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::defense::rules::{ObstacleLayer, TerrainType};
use sameseed_core::defense::{Obstacle, Plot, World};
use sameseed_core::grid::Tile;
use sameseed_core::math::Fixed;

use super::chart::Chart;
use super::network::Network;

/// After this many passes over the tiles, a layer that is still short takes the likeliest.
const PASSES: u32 = 8;

/// Places each layer in turn, on tiles that no path uses.
pub(super) fn scatter(
    kind: &TerrainType,
    network: &Network,
    plots: &mut Chart<Plot>,
    rng: &mut Rng,
) {
    for layer in &kind.layers {
        let is_free = |tile: &Tile| !network.contains(*tile) && plots[*tile].obstacle.is_none();
        let suitable =
            World::tiles().filter(|tile| is_free(tile) && layer.suits(kind, plots[*tile]));
        for tile in Sowing::new(layer, suitable, plots).finish(rng) {
            plots[tile].obstacle = Some(layer.obstacle);
        }
    }
}

/// A layer being placed.
struct Sowing<'a> {
    layer: &'a ObstacleLayer,
    /// The tiles that it may still take, each with its chance.
    sites: Vec<(Tile, Fixed)>,
    taken: Vec<Tile>,
}

impl<'a> Sowing<'a> {
    fn new(
        layer: &'a ObstacleLayer,
        tiles: impl Iterator<Item = Tile>,
        plots: &Chart<Plot>,
    ) -> Self {
        let mut sowing = Self {
            layer,
            sites: tiles.map(|tile| (tile, layer.chance.get())).collect(),
            taken: Vec::new(),
        };
        for tile in World::tiles() {
            if let Some(obstacle) = plots[tile].obstacle {
                sowing.feel(obstacle, tile);
            }
        }
        sowing
    }

    /// The tiles that it takes: at least its fewest, if there is room for them.
    fn finish(mut self, rng: &mut Rng) -> Vec<Tile> {
        let [fewest, most] = self.layer.count.map(|count| count.count() as usize);
        for _ in 0..PASSES {
            self.pass(most, rng);
            if self.taken.len() >= fewest {
                break;
            }
        }

        while self.taken.len() < fewest
            && let Some(likeliest) = (0..self.sites.len()).max_by_key(|site| self.sites[*site].1)
        {
            self.take(likeliest);
        }
        self.taken
    }

    fn pass(&mut self, most: usize, rng: &mut Rng) {
        rng.shuffle(&mut self.sites);
        for site in (0..self.sites.len()).rev() {
            if self.taken.len() < most && rng.chance(self.sites[site].1) {
                self.take(site);
            }
        }
    }

    fn take(&mut self, site: usize) {
        let (tile, _) = self.sites.swap_remove(site);
        self.taken.push(tile);
        self.feel(self.layer.obstacle, tile);
    }

    /// Adds to each site's chance the force of an obstacle, divided by its distance.
    fn feel(&mut self, obstacle: Obstacle, place: Tile) {
        let force = self.layer.force(obstacle);
        for (tile, chance) in &mut self.sites {
            *chance += force * nearness(*tile, place);
        }
    }
}

/// One over the distance between two different tiles.
fn nearness(first: Tile, second: Tile) -> Fixed {
    const FURTHEST_SQUARED: usize = 2 * (World::SIZE as usize - 1).pow(2);
    static BY_SQUARE: [Fixed; FURTHEST_SQUARED + 1] = {
        let mut table = [Fixed::ZERO; FURTHEST_SQUARED + 1];
        let mut squared = 1;
        while squared < table.len() {
            let one = Fixed::ONE.to_bits() as u128;
            table[squared] = Fixed::from_bits((one * one / squared as u128).isqrt() as i64);
            squared += 1;
        }
        table
    };
    BY_SQUARE[first.distance_squared(second) as usize]
}
