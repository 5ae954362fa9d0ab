//! A unit's safest ways to the places that it can reach in a turn.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use sameseed_core::Tick;
use sameseed_core::breach::{Field, Readiness, Soldier, Spot};

use super::places::{Place, Places};
use super::rating::{Exposure, Rating};
use super::track::SNAPSHOT_TICKS;
use super::{KILL, SNAPSHOTS};

/// A step in danger costs this many times its length on top.
const DANGER_COST: i32 = 6;
/// The length of a run in danger that is as bad as a death.
const DEADLY_RUN: i32 = 45;
/// A route is straightened over at most this many places, so that it keeps out of the same danger.
const SHORTCUT_PLACES: usize = 3;

/// How a unit gets to a place.
#[derive(Clone, Copy)]
pub struct Way {
    pub length: i32,
    /// How much of that is in danger, on average over the enemy's plans.
    pub danger: i32,
    previous: Place,
}

/// The ways from where one unit stands.
pub struct Paths {
    start: Place,
    ways: Vec<Option<Way>>,
    speed: i32,
}

/// How far a unit can run in a turn.
pub fn turn_reach(field: &Field) -> i32 {
    field.rules().units.speed.get() * (Field::TURN_TICKS / Tick::PER_SECOND) as i32
}

impl Paths {
    /// The ways that best keep out of danger from some enemy plans, for a unit that runs.
    pub fn new(
        field: &Field,
        places: &Places,
        soldier: &Soldier,
        threats: &[Vec<Exposure>],
    ) -> Self {
        let (start, units) = (places.nearest(field, soldier.spot()), &field.rules().units);
        let mut paths = Self {
            start,
            ways: vec![None; places.count()],
            speed: units.speed.get(),
        };
        paths.ways[start] = Some(Way {
            length: 0,
            danger: 0,
            previous: start,
        });

        let running = Readiness {
            unsteady_ticks: units.steady_ticks.count() as u8,
            is_aiming: false,
            aside: 1 << 13,
        };
        let mut dangers = vec![[None; SNAPSHOTS]; places.count()];
        let mut open = BinaryHeap::from([Reverse((0, start))]);
        while let Some(Reverse((cost, place))) = open.pop() {
            let Some(way) = paths.ways[place].filter(|way| way.cost() == cost) else {
                continue;
            };
            for &(next, step) in places.links(place) {
                let length = way.length + step;
                if length > turn_reach(field)
                    || paths.ways[next].is_some_and(|old| old.cost() <= cost + step)
                {
                    continue;
                }

                let snapshot = paths.snapshot_after(length);
                let lost: u8 = *dangers[next][snapshot].get_or_insert_with(|| {
                    let ratings = threats
                        .iter()
                        .map(|threat| threat[next].rate(snapshot, field, soldier, running));
                    ratings
                        .filter(|rating| *rating == Rating::Dangerous)
                        .count() as u8
                });
                let danger = way.danger + step * i32::from(lost) / threats.len().max(1) as i32;
                let onward = Way {
                    length,
                    danger,
                    previous: place,
                };
                if paths.ways[next].is_none_or(|old| onward.cost() < old.cost()) {
                    paths.ways[next] = Some(onward);
                    open.push(Reverse((onward.cost(), next)));
                }
            }
        }
        paths
    }

    pub fn all(&self) -> impl Iterator<Item = (Place, Way)> + Clone {
        self.ways
            .iter()
            .enumerate()
            .filter_map(|(place, way)| Some((place, (*way)?)))
    }

    /// The ticks that it takes to run so far.
    pub fn ticks_for(&self, length: i32) -> u32 {
        (length * Tick::PER_SECOND as i32 / self.speed).unsigned_abs()
    }

    /// The snapshot by which it has run so far.
    pub fn snapshot_after(&self, length: i32) -> usize {
        ((self.ticks_for(length) / SNAPSHOT_TICKS) as usize).min(SNAPSHOTS - 1)
    }

    /// The waypoints to a place that is in reach.
    pub fn route(&self, field: &Field, places: &Places, goal: Place) -> Vec<Spot> {
        let back = |place: &Place| {
            self.ways[*place]
                .filter(|_| *place != self.start)
                .map(|way| way.previous)
        };
        let mut spots: Vec<_> = core::iter::successors(Some(goal), back)
            .map(|place| places.spot(place))
            .collect();
        spots.reverse();
        straightened(field, &spots)
    }
}

impl Way {
    /// What the danger on it costs, up to a death.
    pub fn risk(&self) -> i32 {
        KILL * self.danger.min(DEADLY_RUN) / DEADLY_RUN
    }

    fn cost(&self) -> i32 {
        self.length + DANGER_COST * self.danger
    }
}

/// The waypoints along a chain of places, whose first is where the unit is.
pub fn straightened(field: &Field, chain: &[Spot]) -> Vec<Spot> {
    let (mut waypoints, mut rest) = (Vec::new(), chain);
    while let [from, ahead @ ..] = rest {
        let mut near = ahead.iter().take(SHORTCUT_PLACES);
        let Some(farthest) = near.rposition(|to| field.terrain().can_walk(*from, *to)) else {
            break;
        };
        waypoints.push(ahead[farthest]);
        rest = &ahead[farthest..];
    }
    waypoints
}
