//! Places in a world, in tiles. Tile `x,y` covers from `x,y` up to `x+1,y+1`.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::World;
use crate::grid::Tile;
use crate::math::{Fixed, Vector};

pub(super) const HALF: Fixed = Fixed::ratio(1, 2);

/// The middle of a tile.
#[inline]
pub fn centre(tile: Tile) -> Vector {
    Vector::new(Fixed::from(tile.x) + HALF, Fixed::from(tile.y) + HALF)
}

/// The tile that a position is on.
#[inline]
pub fn tile_at(position: Vector) -> Tile {
    Tile::new(position.x.floor(), position.y.floor())
}

/// A place on or above the ground.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
pub struct Point {
    /// Where it is, seen from above.
    pub position: Vector,
    /// How far it is above the lowest ground.
    pub altitude: Fixed,
}

impl Point {
    /// This point, higher up.
    #[must_use]
    #[inline]
    pub fn raised(self, height: Fixed) -> Self {
        Self {
            altitude: self.altitude + height,
            ..self
        }
    }

    /// The first of `steps` equal steps to `goal`.
    pub(super) fn step_toward(self, goal: Self, steps: i32) -> Self {
        let offset = goal.position - self.position;
        Self {
            position: self.position + Vector::new(offset.x / steps, offset.y / steps),
            altitude: self.altitude + (goal.altitude - self.altitude) / steps,
        }
    }

    #[inline]
    pub(super) fn is_within(self, radius: Fixed, of: Vector) -> bool {
        (self.position - of).length_squared() <= radius * radius
    }
}

/// Where an ability is aimed, in sixteenths of a tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Spot(pub u8, pub u8);

impl Spot {
    const PER_TILE: i32 = 16;

    /// The spot of the world that is nearest to a position.
    pub fn nearest(position: Vector) -> Self {
        let last = World::SIZE * Self::PER_TILE - 1;
        let part = |tiles: Fixed| tiles.scale(Self::PER_TILE.into()).clamp(0, last.into()) as u8;
        Self(part(position.x), part(position.y))
    }

    /// Where it is.
    pub fn position(self) -> Vector {
        let tiles = |part: u8| Fixed::ratio(part.into(), Self::PER_TILE);
        Vector::new(tiles(self.0), tiles(self.1))
    }
}
