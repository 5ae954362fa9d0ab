//! Turns the rules' exact numbers into the floats that drawing uses, and back.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3};
use sameseed_core::defense::Point;
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::math::{Angle, Fixed, Vector};

const BITS_IN_ONE: f32 = Fixed::ONE.to_bits() as f32;

pub fn float(number: Fixed) -> f32 {
    number.to_bits() as f32 / BITS_IN_ONE
}

pub fn flat(position: Vector) -> Vec2 {
    Vec2::new(float(position.x), float(position.y))
}

pub fn exact(position: Vec2) -> Vector {
    let fixed = |number: f32| Fixed::from_bits((number * BITS_IN_ONE) as i64);
    Vector::new(fixed(position.x), fixed(position.y))
}

pub fn place(point: Point) -> Vec3 {
    flat(point.position).extend(float(point.altitude))
}

pub fn radians(angle: Angle) -> f32 {
    f32::from(angle.0) / (f32::from(u16::MAX) + 1.0) * TAU
}

/// One tile's length in a direction.
pub fn step(direction: Direction) -> Vec2 {
    let Tile { x, y } = direction.offset();
    Vec2::new(x as f32, y as f32)
}

pub fn middle(tile: Tile) -> Vec2 {
    Vec2::new(tile.x as f32, tile.y as f32) + 0.5
}

pub fn tile_under(position: Vec2) -> Tile {
    Tile::from(position.floor().as_ivec2().to_array())
}

/// The share of what is left that something easing at `rate` covers in `seconds`.
pub fn easing(rate: f32, seconds: f32) -> f32 {
    1.0 - (-rate * seconds).exp()
}

/// A number from 0 to 1 that looks random, and is always the same for one `seed`.
pub fn noise(seed: impl std::hash::Hash) -> f32 {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(seed);
    f32::from(hash as u16) / (f32::from(u16::MAX) + 1.0)
}
