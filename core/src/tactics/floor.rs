//! What the climb asks of a floor, and the generator's answer.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::ENEMY;
use super::battle::Piece;
use super::map::{Map, Terrain};
use super::rules::Rules;
use super::tile_set::TileSet;
use super::unit::{Unit, UnitId};
use crate::Side;
use crate::flaw::{Flaw, require};
use crate::grid::Tile;
use crate::math::Fixed;

/// All that a floor is bred for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Briefing {
    /// Which floor it is, from 1.
    pub floor: u32,
    /// Who will fight on it.
    pub party: Vec<Unit>,
    /// How well the player plays, where 1 is as expected.
    pub skill: Fixed,
}

impl Briefing {
    /// The tower ends here, long after any party has fallen.
    pub const HIGHEST_FLOOR: u32 = 9999;
}

/// One floor as it is bred and logged.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Floor {
    /// Its ground.
    pub map: Map,
    /// How its army fights.
    pub mind: Mind,
    /// Its army, each with its tile.
    pub enemies: Vec<(Unit, Tile)>,
    /// Where each of the party starts.
    pub starts: Vec<Tile>,
    /// The share of the party that it is expected to cost.
    pub difficulty: Fixed,
}

/// How an army fights.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Mind {
    /// What it does with its turn.
    pub nature: Nature,
    /// Whether it goes for the classes that matter most, and not the first in reach.
    pub is_ruthless: bool,
}

/// What an army does with its turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Nature {
    /// Waits, and attacks whoever comes in reach.
    Passive,
    /// Marches on the other side's leader.
    Aggressive,
    /// Weighs each blow against what it risks.
    Tactician,
}

impl Floor {
    /// The most enemies that it may have.
    pub(crate) const MOST_ENEMIES: usize = 40;

    /// Everyone in their places, with a party.
    pub fn pieces(&self, party: &[Unit]) -> Vec<Piece> {
        let party = party
            .iter()
            .zip(&self.starts)
            .map(|(unit, tile)| Piece::new(unit.clone(), Side::FIRST, *tile));
        let enemies = self
            .enemies
            .iter()
            .map(|(unit, tile)| Piece::new(unit.clone(), ENEMY, *tile));
        party.chain(enemies).collect()
    }

    pub(super) fn check(&self, rules: &Rules, party: usize) -> Result<(), Flaw> {
        let enemies = || self.enemies.iter().map(|(unit, _)| unit);
        require(
            (1..=Self::MOST_ENEMIES).contains(&self.enemies.len()),
            "it has no enemies or too many",
        )?;
        require(
            self.starts.len() == party,
            "it has the wrong number of starts",
        )?;
        require(
            (Fixed::ZERO..=Fixed::ONE).contains(&self.difficulty),
            "its difficulty is not from 0 to 1",
        )?;
        require(
            enemies().filter(|unit| unit.is_leader).count() == 1,
            "it has no boss or several",
        )?;
        require(
            enemies()
                .zip(UnitId::FIRST_ENEMY.0..)
                .all(|(unit, id)| unit.id.0 == id),
            "its enemies are not numbered from 60000",
        )?;
        enemies().try_for_each(|unit| unit.check(rules))?;

        let tiles: TileSet = self
            .starts
            .iter()
            .chain(self.enemies.iter().map(|(_, tile)| tile))
            .copied()
            .collect();
        let standing = (tiles & self.map.select(Terrain::is_crossable)).count() as usize;
        require(
            standing == party + self.enemies.len(),
            "a unit has no crossable tile of its own",
        )?;
        require(self.map.is_connected(), "part of its map cannot be reached")
    }
}
