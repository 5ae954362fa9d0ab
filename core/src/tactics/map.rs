//! The ground of one floor.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::tile_set::TileSet;
use crate::grid::Tile;

/// What covers a tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[expect(missing_docs, reason = "the rules file gives each one's figures")]
pub enum Terrain {
    Plains,
    Woods,
    River,
    Bridge,
    Fort,
    Sea,
    Mountain,
}

impl Terrain {
    /// All seven.
    pub const ALL: [Self; 7] = [
        Self::Plains,
        Self::Woods,
        Self::River,
        Self::Bridge,
        Self::Fort,
        Self::Sea,
        Self::Mountain,
    ];

    /// What stands for it in text.
    pub fn letter(self) -> char {
        ['.', 'w', 'r', 'b', 'f', '~', '^'][self as usize]
    }

    /// Whether anyone can stand on it.
    pub fn is_crossable(self) -> bool {
        !matches!(self, Self::Sea | Self::Mountain)
    }
}

/// A square of tiles. It is written as its rows of letters, north first.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "Vec<String>", into = "Vec<String>")]
pub struct Map(Vec<Terrain>);

impl Map {
    /// The tiles along a side.
    pub const SIZE: i32 = 30;

    /// Whether a tile is on the map.
    #[inline]
    pub fn contains(tile: Tile) -> bool {
        (0..Self::SIZE).contains(&tile.x) && (0..Self::SIZE).contains(&tile.y)
    }

    /// Every tile, row by row from the north-west.
    pub fn tiles() -> impl Iterator<Item = Tile> + Clone {
        (0..Self::SIZE * Self::SIZE).map(|index| Tile::new(index % Self::SIZE, index / Self::SIZE))
    }

    /// What covers a tile; `None` outside the map.
    #[inline]
    pub fn get(&self, tile: Tile) -> Option<Terrain> {
        Self::contains(tile).then(|| self.0[(tile.y * Self::SIZE + tile.x) as usize])
    }

    /// Covers a tile, if it is on the map.
    pub fn set(&mut self, tile: Tile, terrain: Terrain) {
        if Self::contains(tile) {
            self.0[(tile.y * Self::SIZE + tile.x) as usize] = terrain;
        }
    }

    /// The tiles whose terrain is wanted.
    pub fn select(&self, is_wanted: impl Fn(Terrain) -> bool) -> TileSet {
        Self::tiles()
            .zip(&self.0)
            .filter(|(_, terrain)| is_wanted(**terrain))
            .map(|(tile, _)| tile)
            .collect()
    }

    /// Whether each crossable tile can be reached from any other.
    pub fn is_connected(&self) -> bool {
        let crossable = self.select(Terrain::is_crossable);
        let mut reached: TileSet = crossable.iter().take(1).collect();
        loop {
            let further = reached.spread() & crossable;
            if further == reached {
                return reached == crossable;
            }
            reached = further;
        }
    }

    /// Its rows of letters.
    pub fn rows(&self) -> Vec<String> {
        self.0
            .chunks(Self::SIZE as usize)
            .map(|row| row.iter().map(|terrain| terrain.letter()).collect())
            .collect()
    }
}

/// Nothing but plains.
impl Default for Map {
    fn default() -> Self {
        Self(vec![Terrain::Plains; (Self::SIZE * Self::SIZE) as usize])
    }
}

impl From<Map> for Vec<String> {
    fn from(map: Map) -> Self {
        map.rows()
    }
}

impl TryFrom<Vec<String>> for Map {
    type Error = &'static str;

    fn try_from(rows: Vec<String>) -> Result<Self, Self::Error> {
        let size = Self::SIZE as usize;
        let is_square = rows.len() == size && rows.iter().all(|row| row.len() == size);
        let terrain = |letter| {
            Terrain::ALL
                .into_iter()
                .find(|terrain| terrain.letter() == letter)
        };
        let cells = is_square.then(|| {
            rows.iter()
                .flat_map(|row| row.chars())
                .map(terrain)
                .collect()
        });
        cells
            .flatten()
            .map(Self)
            .ok_or("expected 30 rows, each of 30 letters out of .wrbf~^")
    }
}
