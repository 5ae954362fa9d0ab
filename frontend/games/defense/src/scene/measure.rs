//! The rules' places and directions as the vectors that are drawn with, and back.

use glam::{Vec2, Vec3};
use sameseed_core::defense::Point;
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::math::Vector;
use sameseed_ui::floats::{fixed, float};

pub fn flat(position: Vector) -> Vec2 {
    Vec2::new(float(position.x), float(position.y))
}

pub fn exact(position: Vec2) -> Vector {
    Vector::new(fixed(position.x), fixed(position.y))
}

pub fn place(point: Point) -> Vec3 {
    flat(point.position).extend(float(point.altitude))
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
