//! Making for a place that no known ground leads to, as after waking from a fall.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::iter;

use sameseed_core::caverns::{Fixture, Ground, Surface, View};
use sameseed_core::grid::Tile;

use super::MEMORY_TILES;

/// Unseen ground may be rock, so a step over it counts as this many.
const UNKNOWN_STEPS: u32 = 2;
/// The search gives up after looking at this many tiles.
const MOST_TILES: usize = 200_000;

/// The known part of the most hopeful way to `goal`. Walking it shows more, and so the next part.
pub fn route_toward(view: &View<'_>, goal: Tile) -> Option<Vec<Tile>> {
    if view.ground(goal) != Ground::Floor {
        return None;
    }
    let came_from = search(view, goal)?;
    let back: Vec<_> = iter::successors(Some(goal), |tile| came_from.get(tile).copied()).collect();

    let way = back.into_iter().rev().skip(1);
    let known = way.take_while(|tile| view.ground(*tile) == Ground::Floor);
    Some(known.collect())
}

/// Searches from the hero until it finds `goal`, and gives the tile before each tile reached.
fn search(view: &View<'_>, goal: Tile) -> Option<BTreeMap<Tile, Tile>> {
    let start = view.hero().tile;
    let mut closed = shunned(view, goal);
    closed.insert(start);
    let mut came_from = BTreeMap::new();
    let mut open = BinaryHeap::from([(Reverse(0), 0, start)]);

    for _ in 0..MOST_TILES {
        let (_, steps, from) = open.pop()?;
        for tile in from.neighbours() {
            let steps = match view.ground(tile) {
                Ground::Wall => continue,
                _ if view.surface(tile) == Some(Surface::Chasm) => continue,
                _ if tile != goal && view.fixture(tile).is_some_and(Fixture::is_solid) => continue,
                Ground::Floor => steps + 1,
                Ground::Unknown => steps + UNKNOWN_STEPS,
            };
            if closed.insert(tile) {
                came_from.insert(tile, from);
                open.push((Reverse(steps + tile.steps_to(goal)), steps, tile));
            }
        }
        if came_from.contains_key(&goal) {
            return Some(came_from);
        }
    }
    None
}

/// Where monsters stand, and what guards watch, unless they watch the goal too.
fn shunned(view: &View<'_>, goal: Tile) -> BTreeSet<Tile> {
    let guards = view.guards(view.hero().tile, MEMORY_TILES);
    let watched = guards.iter().map(|guard| view.watched_by(guard));
    let watched = watched.filter(|tiles| !tiles.contains(&goal)).flatten();
    let monsters = view.monsters().into_iter().chain(guards.iter().copied());

    let tiles = watched.chain(monsters.map(|monster| monster.tile));
    tiles.filter(|tile| *tile != goal).collect()
}
