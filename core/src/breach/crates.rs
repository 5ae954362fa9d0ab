//! The crates of Disputed: taking one up, dropping it, and getting it off the map.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::event::Event;
use super::field::Field;
use super::soldier::Soldier;
use super::space::{Area, Spot};
use crate::math::{Fixed, Vector};

/// The crates that nobody holds.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Crates {
    /// Where each one on the floor is, in order.
    pub lying: Vec<Spot>,
    /// How many each side has got off the map.
    pub delivered: [u32; 2],
}

impl Crates {
    pub(super) fn put(&mut self, spot: Spot) {
        let place = self.lying.partition_point(|other| *other < spot);
        self.lying.insert(place, spot);
    }

    pub(super) fn take_back(&mut self, soldier: &mut Soldier) {
        if core::mem::take(&mut soldier.has_crate) {
            self.put(soldier.spot());
        }
    }
}

impl Field {
    /// The map without its border. A crate that is carried out of this is delivered.
    pub fn arena(&self) -> Area {
        let border = self.rules.units.radius.get() + self.rules.disputed.border.get();
        self.terrain.bounds().grown(-border)
    }

    pub(super) fn handle_crates(&mut self, events: &mut Vec<Event>) {
        for place in (0..self.crates.lying.len()).rev() {
            let at = self.crates.lying[place];
            if let Some(taker) = self.taker(at) {
                let taker = &mut self.soldiers[taker];
                taker.has_crate = true;
                self.crates.lying.remove(place);
                events.push(Event::PickedUp { unit: taker.id, at });
            }
        }

        for place in 0..self.soldiers.len() {
            let soldier = &self.soldiers[place];
            if soldier.has_crate && !self.arena().contains(soldier.spot()) {
                let (unit, at) = (soldier.id, soldier.spot());
                self.soldiers[place].has_crate = false;
                self.crates.delivered[usize::from(unit.side.0)] += 1;
                events.push(Event::Delivered { unit, at });
            }
        }
    }

    /// The nearest unit with free hands and a clear way, if it is in reach and none is as near.
    fn taker(&self, spot: Spot) -> Option<usize> {
        let reach = Fixed::from(self.rules.disputed.reach.get());
        let claims = self
            .soldiers
            .iter()
            .enumerate()
            .filter_map(|(place, soldier)| {
                let gap = (soldier.position - Vector::from(spot)).length_squared();
                let can_take = gap <= reach * reach && soldier.is_alive && !soldier.has_crate;
                (can_take && self.terrain.can_walk(soldier.spot(), spot)).then_some((gap, place))
            });

        let (least, place) = claims.clone().min()?;
        (claims.filter(|(gap, _)| *gap == least).count() == 1).then_some(place)
    }
}
