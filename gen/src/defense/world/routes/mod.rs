//! The main paths: one from each start to the Hub, of an exact length, and spread over the world.

mod ends;
mod pinwheel;
mod tangle;

use alloc::vec::Vec;
use core::mem;

use sameseed_core::defense::Start;
use sameseed_core::defense::rules::PathRules;
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::{Meter, Rng, Work};

use self::ends::Ends;
pub(super) use self::pinwheel::pinwheel;
use self::tangle::Tangle;
use super::chart::{Chart, depth};
use crate::annealing::Schedule;

const ATTEMPTS: u32 = 32;
/// What one step of annealing counts as.
const STEP_WORK: Work = Work(40);

/// The tiles from a start to the Hub, both included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Route(pub Vec<Tile>);

impl Route {
    pub fn first(&self) -> Tile {
        self.0[0]
    }

    pub fn hub(&self) -> Tile {
        self.0[self.length()]
    }

    /// Its number of steps.
    pub fn length(&self) -> usize {
        self.0.len() - 1
    }

    /// Where it enters the world. At a corner it comes in straight.
    pub fn start(&self) -> Start {
        let tile = self.first();
        let onward = Direction::between(tile, self.0[1]);
        let mut ways = onward.into_iter().chain(Direction::ALL);
        let heading = ways.find(|way| depth(tile - way.offset()) < 0);
        Start {
            tile,
            heading: heading.expect("a route starts on the edge"),
            length: self.length() as u8,
        }
    }
}

/// Routes of the given lengths that meet only at the Hub; `None` if no attempt finds any.
pub(super) fn anneal(
    rules: &PathRules,
    lengths: &[u8],
    rng: &mut Rng,
    meter: &Meter,
) -> Option<Vec<Route>> {
    let tiles: i32 = lengths.iter().copied().map(i32::from).sum();
    let schedule = Schedule {
        hottest: rules.temperature[0].get(),
        coldest: rules.temperature[1].get(),
        steps: rules.steps_per_tile.get() * tiles,
    };

    let work = STEP_WORK * schedule.steps as usize;
    let mut attempts = (0..ATTEMPTS).take_while(|_| meter.spend(work));
    attempts.find_map(|_| {
        let ends = Ends::choose(rules, lengths, rng)?;
        let mut tangle = Tangle::wander(rules, &ends, lengths, rng);
        schedule.run(&mut tangle, rng);
        Some(tangle.into_routes()).filter(|routes| are_apart(routes))
    })
}

/// Whether no tile is used twice, and no route comes next to another's start.
fn are_apart(routes: &[Route]) -> bool {
    let mut is_used = Chart::<bool>::default();
    is_used[routes[0].hub()] = true;

    routes.iter().all(|route| {
        let others = routes.iter().filter(|other| *other != route);
        route.0[..route.length()].iter().all(|&tile| {
            let is_clear = |other: &Route| other.first().square_distance(tile) > 1;
            !mem::replace(&mut is_used[tile], true) && others.clone().all(is_clear)
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pinwheel_fits_any_lengths() {
        for first in PathRules::LENGTHS {
            for second in PathRules::LENGTHS {
                let lengths = [first, second, first, second];
                let routes = pinwheel(&lengths);

                assert!(routes.iter().map(|route| route.start().length).eq(lengths));
                assert!(are_apart(&routes), "{lengths:?}");
            }
        }
    }

    #[test]
    fn a_route_comes_straight_into_a_corner() {
        let heading = |next| Route([Tile::ORIGIN, next].into()).start().heading;

        assert_eq!(heading(Tile::new(1, 0)), Direction::East);
        assert_eq!(heading(Tile::new(0, 1)), Direction::South);
    }
}
