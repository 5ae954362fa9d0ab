//! Where the AI supposes that hidden enemies are.

use alloc::vec::Vec;

use sameseed_core::breach::{Field, Soldier, View};
use sameseed_core::math::{Angle, Vector};
use sameseed_core::{Rng, Tick};

use super::places::Places;

/// How many places are drawn for an enemy that is taken to be coming, and for one that is taken to
/// be lying in wait.
const COMING_GUESSES: u32 = 3;
const WAITING_GUESSES: u32 = 24;
/// An enemy that has been hidden for this long would have met us by now, if it were coming.
const PATIENCE_TICKS: u32 = 2 * Field::TURN_TICKS;
/// The share of the time since it was seen that a hidden enemy may have spent running.
const RUNNING_PERCENT: i32 = 80;

/// The field, with each hidden enemy somewhere that it could have reached and that we cannot see:
/// toward us at first, and later near where it was last seen.
pub fn field(view: &View, places: &Places, rng: &mut Rng) -> Field {
    let (field, speed) = (&view.field, view.field.rules().units.speed.get());
    let place_of = |soldier: &Soldier| places.nearest(field, soldier.spot());
    let from_us = places.distances(field.squad(view.side).map(place_of));

    field.recast(|soldier| {
        let Some(&(_, age_ticks)) = view.hidden.iter().find(|(unit, _)| *unit == soldier.id) else {
            return Some(*soldier);
        };
        let reach = speed * (age_ticks / Tick::PER_SECOND) as i32 * RUNNING_PERCENT / 100;
        let from_sighting = places.distances([place_of(soldier)]);
        let put_at = |place| {
            let mut there = *soldier;
            there.position = places.spot(place).into();
            there
        };

        let is_unseen =
            |there| !(field.squad(view.side)).any(|watcher| field.sees(watcher, &there));
        let is_open = |place: &usize| from_sighting[*place] <= reach && is_unseen(put_at(*place));
        let open: Vec<_> = (0..places.count()).filter(is_open).collect();
        let is_waiting = age_ticks > PATIENCE_TICKS;
        let (guesses, distances) = match is_waiting {
            true => (WAITING_GUESSES, &from_sighting),
            false => (COMING_GUESSES, &from_us),
        };
        let guesses = (0..guesses).filter_map(|_| rng.pick(&open).copied());
        let Some(place) = guesses.min_by_key(|place| distances[*place]) else {
            return Some(*soldier);
        };

        let mut supposed = put_at(place);
        if let Some(ahead) = places.descent(&from_us, place).take(2).last() {
            supposed.facing = Angle::of(Vector::from(places.spot(ahead)) - supposed.position);
        }
        supposed.aim = is_waiting.then_some(supposed.facing);
        Some(supposed)
    })
}
