//! The final paths: main paths that run into each other, and side branches, wherever the finished
//! ground has room for them.

mod search;

use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::defense::rules::{PathRules, TerrainType};
use sameseed_core::defense::{Exits, Plot};
use sameseed_core::grid::{Direction, Tile};

use self::search::Search;
use super::chart::{Chart, depth};
use super::crowding::Crowding;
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
    /// New paths keep off the edge, and away from the starts, so that each main path keeps a tile
    /// that is clear of all the others.
    pub fn new(
        rules: &'a PathRules,
        kind: &TerrainType,
        plots: &Chart<Plot>,
        routes: &[Route],
    ) -> Self {
        let is_open = Chart::from_fn(|tile| {
            let is_far = |route: &Route| route.first().square_distance(tile) > 1;
            depth(tile) > 0 && plots[tile].obstacle.is_none() && routes.iter().all(is_far)
        });
        let ways = Chart::from_fn(|tile| {
            let leads_on = |way: &Direction| {
                let next = tile.step(*way);
                is_open[tile] && is_open[next] && is_walkable(kind, plots[tile], *way, plots[next])
            };
            let ways = Direction::ALL.into_iter().filter(leads_on);
            ways.fold(Exits::default(), Exits::with)
        });
        Self { rules, ways }
    }

    /// Gives each route after the first a chance to leave its course and end along another.
    pub fn join(&self, routes: &mut [Route], rng: &mut Rng) {
        for index in 1..routes.len() {
            if rng.chance(self.rules.join_chance.get()) {
                let others = Network::of(routes[..index].iter().chain(&routes[index + 1..]));
                if let Some(joined) = self.divert(&routes[index], &others) {
                    routes[index] = joined;
                }
            }
        }
    }

    /// The routes, with up to `most` side branches.
    pub fn branch(&self, routes: &[Route], most: u32, rng: &mut Rng) -> Network {
        let mut network = Network::of(routes);
        let mut crowding = self.crowding(&network);
        let mut forks: Vec<_> = network.tiles().collect();
        rng.shuffle(&mut forks);
        let mut forks = forks.into_iter();

        for _ in 0..most {
            let search = Search::new(self, &network, &crowding);
            let Some((tiles, distance)) = forks.find_map(|fork| search.link_from(fork)) else {
                break;
            };
            network.lay(&tiles, distance);
            let inner = &tiles[1..tiles.len() - 1];
            inner.iter().for_each(|tile| crowding.add(*tile));
        }
        network
    }

    /// The route with as much of its course as it can keep, and then a link to one of the others.
    fn divert(&self, route: &Route, others: &Network) -> Option<Route> {
        let crowding = self.crowding(others);
        let own = route.0.iter().take_while(|tile| !others.contains(**tile));

        (route.length() / 3..own.count()).rev().find_map(|fork| {
            let mut network = others.clone();
            network.lay(&route.0[..=fork], route.length() as u8);
            let (link, _) = Search::new(self, &network, &crowding).link_from(route.0[fork])?;

            let onward = others.onward(link[link.len() - 1]);
            let kept = route.0[..fork].iter().copied();
            Some(Route(kept.chain(link).chain(onward).collect()))
        })
    }

    fn crowding(&self, network: &Network) -> Crowding {
        let mut crowding = Crowding::new(self.rules, []);
        network.tiles().for_each(|tile| crowding.add(tile));
        crowding
    }

    fn next_to(&self, tile: Tile) -> impl Iterator<Item = Tile> + use<> {
        self.ways[tile].iter().map(move |way| tile.step(way))
    }
}
