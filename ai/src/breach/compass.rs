//! How far each place is from what matters in a turn, and which way that lies.

use alloc::vec::Vec;

use sameseed_core::Side;
use sameseed_core::breach::{Field, SIDES, Soldier, other};
use sameseed_core::math::{Angle, Vector};

use super::places::{Place, Places};

/// Distances on foot, from where everything is at the start of a turn.
pub struct Compass<'a> {
    pub field: &'a Field,
    pub places: &'a Places,
    to_enemy: [Vec<i32>; 2],
    pub to_crate: Vec<i32>,
    pub to_edge: Vec<i32>,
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
