//! Tiles, and the four ways to step between them.

use core::fmt;
use core::ops::{Add, Sub};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A square of a grid, or the offset between two. It is written `[x, y]`.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Serialize,
    Deserialize,
    JsonSchema,
)]
#[serde(from = "[i32; 2]", into = "[i32; 2]")]
pub struct Tile {
    /// Eastward.
    pub x: i32,
    /// Southward.
    pub y: i32,
}

impl Tile {
    /// The tile at 0, 0.
    pub const ORIGIN: Self = Self::new(0, 0);

    /// A tile from its coordinates.
    #[inline]
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    /// The next tile in a direction.
    #[must_use]
    #[inline]
    pub fn step(self, direction: Direction) -> Self {
        self + direction.offset()
    }

    /// The four tiles one step away, in the order of [`Direction::ALL`].
    #[inline]
    pub fn neighbours(self) -> [Self; 4] {
        Direction::ALL.map(|direction| self.step(direction))
    }

    /// The number of 4-way steps to `other` on open ground.
    #[inline]
    pub fn steps_to(self, other: Self) -> u32 {
        self.x.abs_diff(other.x) + self.y.abs_diff(other.y)
    }

    /// The greater of the distances to `other` along the two axes.
    #[inline]
    pub fn square_distance(self, other: Self) -> u32 {
        self.x.abs_diff(other.x).max(self.y.abs_diff(other.y))
    }

    /// The square of the straight distance to `other`.
    #[inline]
    pub fn distance_squared(self, other: Self) -> u64 {
        let across = u64::from(self.x.abs_diff(other.x));
        let down = u64::from(self.y.abs_diff(other.y));
        across.pow(2).saturating_add(down.pow(2))
    }

    /// The tiles at most `radius` away along both axes, row by row from the north-west.
    pub fn square(self, radius: i32) -> impl Iterator<Item = Self> + Clone {
        let span = -radius..=radius;
        span.clone()
            .flat_map(move |y| span.clone().map(move |x| self + Self::new(x, y)))
    }
}

impl Add for Tile {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Tile {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl From<[i32; 2]> for Tile {
    fn from([x, y]: [i32; 2]) -> Self {
        Self { x, y }
    }
}

impl From<Tile> for [i32; 2] {
    fn from(tile: Tile) -> Self {
        [tile.x, tile.y]
    }
}

impl fmt::Display for Tile {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{},{}", self.x, self.y)
    }
}

/// One of the four ways to step.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    /// Toward smaller y.
    North,
    /// Toward greater x.
    East,
    /// Toward greater y.
    South,
    /// Toward smaller x.
    West,
}

impl Direction {
    /// All four, clockwise from north.
    pub const ALL: [Self; 4] = [Self::North, Self::East, Self::South, Self::West];

    /// One step this way.
    #[inline]
    pub const fn offset(self) -> Tile {
        match self {
            Self::North => Tile::new(0, -1),
            Self::East => Tile::new(1, 0),
            Self::South => Tile::new(0, 1),
            Self::West => Tile::new(-1, 0),
        }
    }

    /// The way back.
    #[must_use]
    #[inline]
    pub const fn opposite(self) -> Self {
        Self::ALL[(self as usize + 2) % 4]
    }

    /// The way from `from` to `to`, if they are one step apart.
    pub fn between(from: Tile, to: Tile) -> Option<Self> {
        Self::ALL.into_iter().find(|way| from.step(*way) == to)
    }
}
