//! The final paths: main paths that run into each other, and side branches.

mod search;

use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::defense::rules::{PathRules, TerrainType};
use sameseed_core::defense::{Edge, Exits, Plot};
use sameseed_core::grid::{Direction, Tile};

use self::search::Search;
use super::chart::{Chart, depth};
use super::network::Network;
use super::routes::Route;
use super::terrain::is_walkable;

/// Where new paths could go.
pub(super) struct Ground<'a> {
    rules: &'a PathRules,
    /// The ways out of each tile. Each is also a way back.
    ways: Chart<Exits>,
}

impl<'a> Ground<'a> {
    /// A world with no terrain yet. New paths keep off the edge and away from the starts, so that
    /// each main path keeps a tile that is clear of all the others.
    pub fn bare(rules: &'a PathRules, routes: &[Route]) -> Self {
        let is_open = Chart::from_fn(|tile| {
            let is_far = |route: &Route| route.first().square_distance(tile) > 1;
            depth(tile) > 0 && routes.iter().all(is_far)
        });
        let ways = ways_where(|tile, way| is_open[tile] && is_open[tile.step(way)]);
        Self { rules, ways }
    }

    /// What is left of it under terrain and obstacles.
    pub fn covered(self, kind: &TerrainType, plots: &Chart<Plot>, edges: &[[Edge; 2]]) -> Self {
        let is_passable = |from: Plot, way, to: Plot| {
            from.obstacle.or(to.obstacle).is_none() && is_walkable(kind, from, way, to)
        };
        let ways = ways_where(|tile, way| {
            self.ways[tile].contains(way)
                && !Edge::beside(edges, tile, way).blocks_paths
                && is_passable(plots[tile], way, plots[tile.step(way)])
        });
        Self { ways, ..self }
    }

    /// Gives each route after the first a chance to leave its course and end along another.
    pub fn join(&self, routes: &mut [Route], rng: &mut Rng) {
        for index in 1..routes.len() {
            if rng.chance(self.rules.join_chance.get()) {
                let others = Network::of(routes[..index].iter().chain(&routes[index + 1..]));
                if let Some(joined) = self.divert(&routes[index], &others, rng) {
                    routes[index] = joined;
                }
            }
        }
    }

    /// Adds up to `most` side branches, and says how many there was room for.
    pub fn branch(&self, network: &mut Network, most: u32, rng: &mut Rng) -> u32 {
        let mut forks: Vec<_> = network.tiles().collect();
        rng.shuffle(&mut forks);
        let mut forks = forks.into_iter();

        for laid in 0..most {
            let search = Search::new(self, network, 0);
            match forks.find_map(|fork| search.link_from(fork)) {
                Some(link) => network.lay(&link.tiles, link.distance),
                None => return laid,
            }
        }
        most
    }

    /// A route that keeps at least a third of its course, and then crosses to one of the others.
    fn divert(&self, route: &Route, others: &Network, rng: &mut Rng) -> Option<Route> {
        let nearest = self.rules.nearest_join.get() as u8;
        let own = route.0.iter().take_while(|tile| !others.contains(**tile));
        let mut forks: Vec<_> = (route.length() / 3..own.count()).collect();
        rng.shuffle(&mut forks);

        forks.into_iter().find_map(|fork| {
            let mut network = others.clone();
            network.lay(&route.0[..=fork], route.length() as u8);
            let link = Search::new(self, &network, nearest).link_from(route.0[fork])?;

            let onward = others.onward(*link.tiles.last()?);
            let kept = route.0[..fork].iter().copied();
            Some(Route(kept.chain(link.tiles).chain(onward).collect()))
        })
    }

    fn next_to(&self, tile: Tile) -> impl Iterator<Item = Tile> + use<> {
        self.ways[tile].iter().map(move |way| tile.step(way))
    }
}

fn ways_where(is_open: impl Fn(Tile, Direction) -> bool) -> Chart<Exits> {
    Chart::from_fn(|tile| {
        let ways = Direction::ALL.into_iter().filter(|way| is_open(tile, *way));
        ways.fold(Exits::default(), Exits::with)
    })
}
