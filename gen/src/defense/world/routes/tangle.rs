//! Routes while they are annealed. They always have the right ends and lengths, but may overlap.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use sameseed_core::Rng;
use sameseed_core::defense::rules::PathRules;
use sameseed_core::grid::Tile;
use sameseed_core::math::Fixed;

use super::Route;
use super::ends::Ends;
use crate::annealing::Anneal;
use crate::defense::world::chart::{depth, neighbours};
use crate::defense::world::crowding::Crowding;

pub(super) struct Tangle {
    routes: Vec<Route>,
    crowding: Crowding,
    /// Each tile that is not an end, as its route and its place in it.
    joints: Vec<(usize, usize)>,
}

/// Moves one tile of a route.
pub(super) struct Nudge {
    route: usize,
    place: usize,
    to: Tile,
}

impl Tangle {
    /// Random walks, each of which shuns those before it, since two routes cannot be uncrossed.
    pub fn wander(rules: &PathRules, ends: &Ends, lengths: &[u8], rng: &mut Rng) -> Self {
        let mut crowding = Crowding::new(rules, ends.starts.iter().copied().chain([ends.hub]));
        let (mut routes, mut joints) = (Vec::new(), Vec::new());

        for (start, length) in iter::zip(&ends.starts, lengths) {
            let mut tiles = walk(*start, ends.hub, *length, &crowding, rng);
            for place in 1..usize::from(*length) {
                untwist(&mut tiles, place);
                joints.push((routes.len(), place));
            }
            tiles.iter().for_each(|tile| crowding.add(*tile));
            routes.push(Route(tiles));
        }
        Self {
            routes,
            crowding,
            joints,
        }
    }

    pub fn into_routes(self) -> Vec<Route> {
        self.routes
    }

    /// A corner can flip, and the tip of a dead end can swing round. A straight tile cannot move.
    fn nudge(&self, route: usize, place: usize, rng: &mut Rng) -> Option<Nudge> {
        let tiles = &self.routes[route].0;
        let (before, tile, after) = (tiles[place - 1], tiles[place], tiles[place + 1]);
        let to = if before == after {
            let reach = tile - before;
            let (left, back) = (Tile::new(reach.y, -reach.x), before - tile);
            *rng.pick(&[before + left, before - left, before + back])?
        } else {
            before + after - tile
        };
        (to != tile && depth(to) >= 0).then_some(Nudge { route, place, to })
    }
}

impl Anneal for Tangle {
    type Change = Nudge;

    fn propose(&self, rng: &mut Rng) -> Option<Nudge> {
        self.joints.iter().find_map(|_| {
            let (route, place) = *rng.pick(&self.joints)?;
            self.nudge(route, place, rng)
        })
    }

    fn improvement(&self, nudge: &Nudge) -> Fixed {
        let from = self.routes[nudge.route].0[nudge.place];
        self.crowding.improvement(from, nudge.to)
    }

    fn apply(&mut self, Nudge { route, place, to }: Nudge) {
        let tiles = &mut self.routes[route].0;
        self.crowding.shift(tiles[place], to);
        tiles[place] = to;

        // Only the tiles on either side can have become straight.
        untwist(tiles, place - 1);
        untwist(tiles, place + 1);
    }
}

/// A walk that reaches the Hub on its last step, and prefers tiles that are not crowded.
fn walk(start: Tile, hub: Tile, length: u8, crowding: &Crowding, rng: &mut Rng) -> Vec<Tile> {
    let appeal = |tile| (1 << 30) / (crowding.at(tile).unsigned_abs() + (1 << 10));
    let mut tiles = vec![start];

    for left in (0..u32::from(length)).rev() {
        let options = neighbours(tiles[tiles.len() - 1]).filter(|next| next.steps_to(hub) <= left);
        let next = rng.weighted(options.map(|next| (next, appeal(next))));
        tiles.push(next.expect("a step toward the Hub is always in reach"));
    }
    tiles
}

/// If a route crosses itself at a place, runs the loop backward. That leaves two corners that touch,
/// which annealing can pull apart. The tiles are the same, and so is the cost.
fn untwist(tiles: &mut [Tile], place: usize) {
    let Some(ours) = straight_way(tiles, place) else {
        return;
    };
    let crosses = |other: &usize| {
        let is_square = |theirs: Tile| ours.x * theirs.x + ours.y * theirs.y == 0;
        tiles[*other] == tiles[place] && straight_way(tiles, *other).is_some_and(is_square)
    };

    // A route can return to a tile only after an even number of steps.
    if let Some(other) = (place % 2..tiles.len()).step_by(2).find(crosses) {
        tiles[place.min(other)..=place.max(other)].reverse();
    }
}

/// The step by which a route both enters and leaves a place, if it goes straight through.
fn straight_way(tiles: &[Tile], place: usize) -> Option<Tile> {
    let way_in = tiles[place] - tiles[place.checked_sub(1)?];
    (*tiles.get(place + 1)? - tiles[place] == way_in).then_some(way_in)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use sameseed_core::Seed;

    use super::*;
    use crate::defense::world::built_in_rules;

    /// The cost by its definition, pair by pair, in 65,536ths.
    fn cost(rules: &PathRules, ends: &Ends, routes: &[Route]) -> i64 {
        let tiles = || routes.iter().flat_map(|route| &route.0);
        let suffered = |tile: &Tile| {
            let edge = rules.edge_crowding[depth(*tile) as usize].get();
            let is_end = *tile == ends.hub || ends.starts.contains(tile);
            let end = rules.end_crowding.get() * i32::from(is_end);
            let from = |other: &Tile| 65_536 / (tile.distance_squared(*other).pow(2) as i64 + 1);
            (edge + end).scale(65_536) + tiles().map(from).sum::<i64>()
        };
        tiles().map(suffered).sum()
    }

    proptest! {
        #![proptest_config(crate::seeded_cases(64))]

        #[test]
        fn the_improvement_is_exactly_the_fall_in_cost(
            seed: u64,
            lengths in prop::collection::vec(16..=42_u8, 1..=3),
        ) {
            let (rules, mut rng) = (&built_in_rules().paths, Seed::from(seed).stream("paths"));
            let ends = Ends::choose(rules, &lengths, &mut rng).unwrap();
            let mut tangle = Tangle::wander(rules, &ends, &lengths, &mut rng);

            for _ in 0..50 {
                let before = cost(rules, &ends, &tangle.routes);
                let nudge = tangle.propose(&mut rng).unwrap();
                let improvement = tangle.improvement(&nudge);
                tangle.apply(nudge);

                let fall = before - cost(rules, &ends, &tangle.routes);
                prop_assert_eq!(improvement, Fixed::from_bits(fall << 16));
            }
        }
    }

    #[test]
    fn a_crossing_becomes_two_corners_which_stay_as_they_are() {
        let crossing = [[0, 1], [1, 1], [2, 1], [2, 0], [1, 0], [1, 1], [1, 2]].map(Tile::from);
        let touching = [[0, 1], [1, 1], [1, 0], [2, 0], [2, 1], [1, 1], [1, 2]].map(Tile::from);

        for place in [1, 5] {
            let mut tiles = crossing;
            untwist(&mut tiles, place);
            assert_eq!(tiles, touching);
            untwist(&mut tiles, place);
            assert_eq!(tiles, touching);
        }
    }

    #[test]
    fn doubling_back_is_not_a_crossing() {
        let doubled = [
            [0, 0],
            [1, 0],
            [2, 0],
            [2, 1],
            [3, 1],
            [3, 0],
            [2, 0],
            [1, 0],
            [0, 0],
        ];
        let mut tiles = doubled.map(Tile::from);
        untwist(&mut tiles, 1);

        assert_eq!(tiles, doubled.map(Tile::from));
    }
}
