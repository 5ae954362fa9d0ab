//! Where the AI supposes that hidden enemies are.

use sameseed_core::Rng;
use sameseed_core::breach::{Field, Soldier, View};
use sameseed_core::math::{Angle, Vector};

use super::places::Places;

/// How many places are drawn for each hidden enemy. It is put at the one nearest to us.
const GUESSES: u32 = 3;
/// The share of the time since it was seen that a hidden enemy may have spent running.
const RUNNING_PERCENT: i32 = 80;

/// The field, with each hidden enemy somewhere that it could have reached and that we cannot see.
pub fn field(view: &View, places: &Places, rng: &mut Rng) -> Field {
    let (field, speed) = (&view.field, view.field.rules().units.speed.get());
    let place_of = |soldier: &Soldier| places.nearest(field, soldier.spot());
    let from_us = places.distances(field.squad(view.side).map(place_of));

    field.recast(|soldier| {
        let mut supposed = *soldier;
        let Some((_, age_ticks)) = view.hidden.iter().find(|(unit, _)| *unit == soldier.id) else {
            return Some(supposed);
        };
        let reach = speed * *age_ticks as i32 / 20 * RUNNING_PERCENT / 100;
        let distances = places.distances([place_of(soldier)]);

        let is_unseen = |spot| {
            let mut there = *soldier;
            there.position = Vector::from(spot);
            !field
                .squad(view.side)
                .any(|watcher| field.sees(watcher, &there))
        };
        let open = places
            .all()
            .filter(|(place, spot)| distances[*place] <= reach && is_unseen(*spot));
        let open: alloc::vec::Vec<_> = open.collect();
        let guesses = (0..GUESSES).filter_map(|_| rng.pick(&open));

        if let Some(&(place, spot)) = guesses.min_by_key(|(place, _)| from_us[*place]) {
            let ahead = places.descent(&from_us, place).take(2).last();
            supposed.position = spot.into();
            supposed.facing = ahead.map_or(soldier.facing, |ahead| {
                Angle::of(Vector::from(places.spot(ahead)) - supposed.position)
            });
            supposed.aim = None;
        }
        Some(supposed)
    })
}
