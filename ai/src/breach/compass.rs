//! How far each place is from what matters in a turn, and which way that lies.

use alloc::vec::Vec;

use sameseed_core::Side;
use sameseed_core::breach::{Field, SIDES, Soldier, other};
use sameseed_core::math::{Angle, Vector};

use super::KILL;
use super::places::{FAR, Place, Places};

/// What a crate is worth once it is delivered, and while it is only just picked up.
pub const DELIVERED: i32 = 1300;
pub const CARRIED: i32 = 700;

/// Distances on foot, from where everything is at the start of a turn.
pub struct Compass<'a> {
    pub field: &'a Field,
    pub places: &'a Places,
    to_enemy: [Vec<i32>; 2],
    to_crate: Vec<i32>,
    to_edge: Vec<i32>,
}

impl<'a> Compass<'a> {
    pub fn new(field: &'a Field, places: &'a Places) -> Self {
        let place_of = |soldier: &Soldier| places.nearest(field, soldier.spot());
        let crates = field.crates().lying.iter();
        let edges = places
            .all()
            .filter(|(_, spot)| !field.arena().contains(*spot));
        Self {
            field,
            places,
            to_enemy: SIDES.map(|side| places.distances(field.squad(other(side)).map(place_of))),
            to_crate: places.distances(crates.map(|spot| places.nearest(field, *spot))),
            to_edge: places.distances(edges.map(|(place, _)| place)),
        }
    }

    /// The place nearest to a unit.
    pub fn place_of(&self, soldier: &Soldier) -> Place {
        self.places.nearest(self.field, soldier.spot())
    }

    /// How far each place is from a side's enemies.
    pub fn to_enemy(&self, side: Side) -> &[i32] {
        &self.to_enemy[usize::from(side.0)]
    }

    /// What it is worth for a unit to end the turn at a place, if it has a crate or could fetch one.
    pub fn crate_prospect(&self, soldier: &Soldier, place: Place) -> Option<i32> {
        match (soldier.has_crate, self.to_edge[place], self.to_crate[place]) {
            (true, 0, _) => Some(DELIVERED),
            (true, to_edge, _) => Some(CARRIED - to_edge.min(CARRIED / 2)),
            (_, _, to_crate @ ..FAR) => Some(-to_crate.min(KILL) / 2),
            _ => None,
        }
    }

    /// The sum of a side's prospects on a `later` field. The fallen count as if they had stayed where they
    /// were, so that a death is no escape.
    pub fn prospects(
        &self,
        later: &Field,
        side: Side,
        prospect: impl Fn(&Soldier, Place) -> i32,
    ) -> i32 {
        let of_unit = |before: &Soldier| {
            let after = later.soldier(before.id)?;
            let at = if after.is_alive { after } else { before };
            Some(prospect(after, self.place_of(at)))
        };
        self.field.squad(side).filter_map(of_unit).sum()
    }

    /// The way that the enemy would come into a unit's view at a place.
    pub fn watch(&self, soldier: &Soldier, place: Place) -> Option<Angle> {
        let from = Vector::from(self.places.spot(place));
        let way = self.places.descent(self.to_enemy(soldier.id.side), place);
        let ahead = way.map(|place| Vector::from(self.places.spot(place)));
        let farthest = ahead
            .take_while(|to| self.field.sightline(from, *to).is_some())
            .last()?;
        Some(Angle::of(farthest - from))
    }

    /// The places on the way to the nearest edge, for about `length`.
    pub fn way_out(&self, start: Place, length: i32) -> Vec<Place> {
        let way = self.places.descent(&self.to_edge, start);
        way.take_while(|place| self.to_edge[start] - self.to_edge[*place] <= length)
            .collect()
    }
}
