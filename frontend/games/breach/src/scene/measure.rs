//! The game's whole and fixed-point quantities as the floats that are drawn with, and back.

use egui::{Pos2, Rect, pos2};
use sameseed_core::Tick;
use sameseed_core::breach::{Area, Spot};
use sameseed_core::math::Vector;
use sameseed_ui::floats::float;

/// The length that is shown as a metre, which is a doorway's width.
pub const METRE: i32 = 30;

/// A place on the map.
pub fn place(vector: impl Into<Vector>) -> Pos2 {
    let Vector { x, y } = vector.into();
    pos2(float(x), float(y))
}

/// The spot nearest to a place.
pub fn spot(place: Pos2) -> Spot {
    Spot::new(place.x.round() as i32, place.y.round() as i32)
}

/// The ground that an area covers.
pub fn rect(area: Area) -> Rect {
    Rect::from_min_max(place(area.min), place(area.max))
}

/// How long some ticks take.
pub fn seconds(ticks: f32) -> f32 {
    ticks / Tick::PER_SECOND as f32
}

/// How many ticks pass in some time.
pub fn ticks(seconds: f32) -> f32 {
    seconds * Tick::PER_SECOND as f32
}

/// The point of a straight line that is nearest to a place.
pub fn nearest_on([from, to]: [Pos2; 2], place: Pos2) -> Pos2 {
    let line = to - from;
    let share = (place - from).dot(line) / line.length_sq().max(f32::EPSILON);
    from + line * share.clamp(0.0, 1.0)
}
