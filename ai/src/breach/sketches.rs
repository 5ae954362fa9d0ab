//! First plans for both sides: "nobody moves", the best responses to that, the best responses to those,
//! and so on.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::breach::{Order, Plan, other};
use sameseed_core::{Meter, Rng, Side};

use super::compass::Compass;
use super::response::{self, Prospect, Responder};
use super::track::Track;
use super::{RatedPlace, cost};

/// How many plans each best response gives.
const PLANS_PER_RESPONSE: usize = 3;

/// Orders for the unit with a number.
pub type Idea = (u8, Vec<Order>);

/// Each pair has the thinking side's first, and then its enemy's.
pub struct Sketches<'a> {
    compass: &'a Compass<'a>,
    sides: [Side; 2],
    responders: [Responder<'a>; 2],
    /// The plans to beat, of which the first is the one that is taken for granted.
    tracks: [Vec<Track>; 2],
    pub hands: [Vec<Plan>; 2],
    /// All that any best response thought of for a unit, whether or not it went into a plan.
    pub ideas: [Vec<Idea>; 2],
}

impl<'a> Sketches<'a> {
    /// With no plan yet, but for the one that the enemy is first `supposed` to have.
    pub fn new(compass: &'a Compass, prospect: Prospect<'a>, side: Side, supposed: &Plan) -> Self {
        let (sides, Compass { field, places, .. }) = ([side, other(side)], compass);
        let first = [(sides[0], Plan::STILL), (sides[1], supposed)];
        Self {
            compass,
            sides,
            responders: sides.map(|side| Responder::new(compass, prospect, side)),
            tracks: first.map(|(side, plan)| vec![Track::new(field, places, side, plan)]),
            hands: [Vec::new(), vec![supposed.clone()]],
            ideas: Default::default(),
        }
    }

    /// Has the sides respond to each other until each has so many plans, unless the meter runs out.
    pub fn fill(&mut self, counts: [usize; 2], rng: &mut Rng, meter: &Meter) -> Option<()> {
        while (0..2).any(|turn| self.hands[turn].len() < counts[turn]) {
            for (turn, count) in counts.into_iter().enumerate() {
                let wanted = PLANS_PER_RESPONSE.min(count - self.hands[turn].len());
                self.respond(turn, wanted, rng, meter)?;
            }
        }
        Some(())
    }

    fn respond(&mut self, turn: usize, wanted: usize, rng: &mut Rng, meter: &Meter) -> Option<()> {
        let (Compass { field, places, .. }, responder) = (self.compass, &mut self.responders[turn]);
        let threats = threats(&self.tracks[1 - turn], rng);
        let work = cost::of_response(field, places, responder.places_in_reach());
        meter.spend(work).then_some(())?;

        let options = responder.options_against(&threats, rng);
        let plans = response::draw(&options, wanted, &self.hands[turn], rng);
        let track = |plan| Track::new(field, places, self.sides[turn], plan);
        self.tracks[turn].extend(plans.iter().map(track));
        self.hands[turn].extend(plans);
        for (number, choices) in options {
            let ideas = choices.into_iter().map(|choice| (number, choice.orders));
            self.ideas[turn].extend(ideas);
        }
        Some(())
    }

    /// How each of the thinking side's units rates its places against an enemy plan.
    pub fn ratings(&mut self, feared: &Plan) -> Vec<(u8, Vec<RatedPlace>)> {
        let Compass { field, places, .. } = self.compass;
        self.responders[0].ratings(&Track::new(field, places, self.sides[1], feared))
    }
}

/// One of the newest plans to beat, and up to two from any time before.
fn threats<'a>(tracks: &'a [Track], rng: &mut Rng) -> Vec<&'a Track> {
    let (older, newest) = tracks.split_at(tracks.len().saturating_sub(PLANS_PER_RESPONSE));
    let mut threats = Vec::from_iter(rng.pick(newest));
    for _ in 0..rng.below(3) {
        threats.extend(rng.pick(older));
    }
    threats
}
