//! The ground that a battle is fought on, as a generator makes it and a recording holds it.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::space::{Point, tile_at};
use crate::grid::{Direction, Tile};
use crate::math::{Fixed, Vector};
use crate::rules::Key;

/// A square of tiles, with paths from its edge to the Hub.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct World {
    /// Its terrain type in the rules.
    pub terrain: Key,
    /// Where every path ends.
    pub hub: Tile,
    /// Where attackers come in.
    pub starts: Vec<Start>,
    /// Each tile, row by row from the north-west.
    pub plots: Vec<Plot>,
    /// The west and north edges of each tile, or nothing if all are bare. Its plan logs them.
    #[serde(skip)]
    pub edges: Vec<[Edge; 2]>,
}

/// What stands between two tiles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Edge {
    /// Its place among the terrain type's edges, from 1.
    pub kind: u8,
    /// How high it blocks sight, in eighths of a tile.
    pub eighths: u8,
    /// Whether no path can cross it.
    pub blocks_paths: bool,
}

impl Edge {
    /// Nothing at all.
    pub const NONE: Self = Self {
        kind: 0,
        eighths: 0,
        blocks_paths: false,
    };

    /// Of the edges of a world, that on one side of a tile.
    #[inline]
    pub fn beside(edges: &[[Self; 2]], tile: Tile, side: Direction) -> Self {
        let (owner, nth) = match side {
            Direction::West => (tile, 0),
            Direction::North => (tile, 1),
            Direction::East => (tile.step(side), 0),
            Direction::South => (tile.step(side), 1),
        };
        let pair = World::index(owner).and_then(|index| edges.get(index));
        pair.map_or(Self::NONE, |pair| pair[nth])
    }
}

/// Where a path comes into the world.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Start {
    /// Its first tile, on the edge.
    pub tile: Tile,
    /// The way that attackers walk onto that tile from outside.
    pub heading: Direction,
    /// The steps from that tile to the Hub.
    pub length: u8,
}

impl Start {
    /// The tile outside the world on which attackers appear.
    pub fn outside(self) -> Tile {
        self.tile - self.heading.offset()
    }
}

/// What one tile is like.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Plot {
    /// The height of its lowest edge, in halves of a tile's width.
    pub height: u8,
    /// The side that is one height higher, if it slants.
    pub slant: Option<Direction>,
    /// Its place among the terrain type's surfaces.
    pub surface: u8,
    /// What stands on it.
    pub obstacle: Option<Obstacle>,
    /// The ways by which a path leaves it.
    pub exits: Exits,
}

impl Plot {
    /// The heights of its north-west, north-east, south-east and south-west corners. The edge toward
    /// the nth of [`Direction::ALL`] runs from the nth corner to the next.
    pub fn corners(self) -> [u8; 4] {
        let mut corners = [self.height; 4];
        if let Some(slant) = self.slant {
            corners[slant as usize] = self.height.saturating_add(1);
            corners[(slant as usize + 1) % 4] = self.height.saturating_add(1);
        }
        corners
    }

    /// Whether it meets the plot that lies `toward` it with no cliff between them.
    pub fn joins(self, toward: Direction, other: Self) -> bool {
        let (ours, theirs, side) = (self.corners(), other.corners(), toward as usize);
        ours[side] == theirs[(side + 3) % 4] && ours[(side + 1) % 4] == theirs[(side + 2) % 4]
    }

    /// The altitude at an offset from its north-west corner.
    #[inline]
    pub(super) fn altitude(self, offset: Vector) -> Fixed {
        let rise = match self.slant {
            None => Fixed::ZERO,
            Some(Direction::North) => Fixed::ONE - offset.y,
            Some(Direction::East) => offset.x,
            Some(Direction::South) => offset.y,
            Some(Direction::West) => Fixed::ONE - offset.x,
        };
        (Fixed::from(i32::from(self.height)) + rise) / 2
    }
}

/// Something that keeps ordinary buildings off a tile.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
pub enum Obstacle {
    /// Towers see over it.
    Small,
    /// It blocks sight.
    Large,
    /// A small obstacle that some buildings mine.
    Minerals,
    /// A small obstacle that some buildings tap.
    Fuel,
}

/// A set of directions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Exits(pub(super) u8);

impl Exits {
    /// These and one more.
    #[must_use]
    pub const fn with(self, direction: Direction) -> Self {
        Self(self.0 | 1 << direction as u8)
    }

    /// Whether `direction` is one of them.
    #[inline]
    pub const fn contains(self, direction: Direction) -> bool {
        self.0 >> direction as u8 & 1 == 1
    }

    /// How many there are.
    #[inline]
    pub const fn count(self) -> u32 {
        self.0.count_ones()
    }

    /// Each, clockwise from north.
    pub fn iter(self) -> impl Iterator<Item = Direction> + Clone {
        Direction::ALL
            .into_iter()
            .filter(move |way| self.contains(*way))
    }
}

impl World {
    /// The tiles along a side.
    pub const SIZE: i32 = 15;
    /// The tiles in all.
    pub const AREA: usize = (Self::SIZE * Self::SIZE) as usize;

    /// Every tile, in the order of [`World::plots`].
    pub fn tiles() -> impl Iterator<Item = Tile> + Clone {
        (0..Self::SIZE * Self::SIZE).map(|index| Tile::new(index % Self::SIZE, index / Self::SIZE))
    }

    /// A tile's place in [`World::plots`]; `None` outside the world.
    #[inline]
    pub fn index(tile: Tile) -> Option<usize> {
        let inside = |place| (0..Self::SIZE).contains(&place);
        (inside(tile.x) && inside(tile.y)).then(|| (tile.y * Self::SIZE + tile.x) as usize)
    }

    /// What a tile is like; `None` outside the world.
    #[inline]
    pub fn plot(&self, tile: Tile) -> Option<Plot> {
        self.plots.get(Self::index(tile)?).copied()
    }

    /// Whether attackers walk over a tile, as they do the Hub's.
    pub fn is_path(&self, tile: Tile) -> bool {
        tile == self.hub || self.plot(tile).is_some_and(|plot| plot.exits.count() > 0)
    }

    /// Each step of each path inside the world, as its two tiles.
    pub fn segments(&self) -> impl Iterator<Item = (Tile, Tile)> {
        let plots = Self::tiles().zip(&self.plots);
        plots.flat_map(|(tile, plot)| plot.exits.iter().map(move |way| (tile, tile.step(way))))
    }

    /// The ground at a position. Outside the world it is as high as the nearest edge.
    #[inline]
    pub fn ground(&self, position: Vector) -> Point {
        let last = Fixed::from(Self::SIZE) - Fixed::from_bits(1);
        let inside = Vector::new(
            position.x.clamp(Fixed::ZERO, last),
            position.y.clamp(Fixed::ZERO, last),
        );
        let tile = tile_at(inside);
        let plot = self.plot(tile).unwrap_or_default();
        let altitude = plot.altitude(inside - Vector::new(tile.x, tile.y));
        Point { position, altitude }
    }
}
