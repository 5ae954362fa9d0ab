//! The game's whole and fixed-point quantities as the floats that are drawn with, and back.

use std::f32::consts::TAU;

use egui::{Pos2, Rect, Vec2, pos2};
use sameseed_core::Tick;
use sameseed_core::breach::{Area, Spot};
use sameseed_core::math::{Angle, Fixed, Vector};

const FIXED_ONE: f32 = Fixed::ONE.to_bits() as f32;
const ANGLES_PER_TURN: f32 = 65_536.0;

/// A place on the map.
pub fn place(vector: impl Into<Vector>) -> Pos2 {
    let Vector { x, y } = vector.into();
    pos2(x.to_bits() as f32, y.to_bits() as f32) / FIXED_ONE
}

/// The spot nearest to a place.
pub fn spot(place: Pos2) -> Spot {
    Spot::new(place.x.round() as i32, place.y.round() as i32)
}

/// The ground that an area covers.
pub fn rect(area: Area) -> Rect {
    Rect::from_min_max(place(area.min), place(area.max))
}

/// An angle, clockwise from east.
pub fn radians(angle: Angle) -> f32 {
    f32::from(angle.0) / ANGLES_PER_TURN * TAU
}

/// The angle at which an offset points.
pub fn angle(offset: Vec2) -> Angle {
    Angle((offset.angle() / TAU * ANGLES_PER_TURN).round() as i32 as u16)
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
