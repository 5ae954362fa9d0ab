//! What the climb asks of a floor, and the generator's answer.

use alloc::sync::Arc;
use alloc::vec::Vec;

use sameseed_kernel::later_field;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::ENEMY;
use super::battle::{Battle, Piece};
use super::map::{Map, Terrain};
use super::rules::Rules;
use super::scenario::{Role, Scenario};
use super::tile_set::TileSet;
use super::unit::{Unit, UnitId};
use crate::flaw::{Flaw, require};
use crate::grid::Tile;
use crate::math::Fixed;
use crate::{Seed, Side};

/// All that a floor is bred for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Briefing {
    /// Which floor it is, from 1.
    pub floor: u32,
    /// Who will fight on it.
    pub party: Vec<Unit>,
    /// How well the player plays, where 1 is as expected.
    pub skill: Fixed,
    /// The floors just before it, the latest last. It is bred to be unlike them.
    pub earlier: Vec<Arc<Floor>>,
}

impl Briefing {
    /// How many earlier floors one has.
    pub const EARLIER_FLOORS: usize = 2;
    /// The tower ends here, long after any party has fallen.
    pub const HIGHEST_FLOOR: u32 = 9999;

    /// A floor as a typical party reaches it, with no word of those before.
    pub fn typical(rules: &Rules, seed: &Seed, floor: u32) -> Self {
        Self {
            floor,
            party: Unit::typical_party(rules, seed, floor),
            skill: (rules.tower.as_ref()).map_or(Fixed::ONE, |tower| tower.par(floor)),
            earlier: Vec::new(),
        }
    }
}

/// One floor as it is bred and logged.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Floor {
    /// Its ground.
    pub map: Map,
    /// How its army fights.
    pub mind: Mind,
    /// Its army, each with its tile.
    pub enemies: Vec<(Unit, Tile)>,
    /// Where each of the party starts. Any more are tiles that it may be deployed on.
    pub starts: Vec<Tile>,
    /// The share of the party that it is expected to cost.
    pub difficulty: Fixed,
    /// What it asks of the party. `tactics-1` has none.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "later_field"
    )]
    #[schemars(with = "Option<Scenario>")]
    pub scenario: Option<Scenario>,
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
    pub const MOST_ENEMIES: usize = 40;
    const MOST_STARTS: usize = 40;

    /// Everyone in their places, with a party.
    pub fn pieces(&self, party: &[Unit]) -> Vec<Piece> {
        let party = party
            .iter()
            .zip(&self.starts)
            .map(|(unit, tile)| Piece::new(unit.clone(), Side::FIRST, *tile));
        let ward = self.scenario.iter().filter_map(|scenario| {
            let ward = Piece::new(scenario.ward.clone()?, Side::FIRST, scenario.mission.tile);
            Some(Piece {
                role: Role::Ward,
                ..ward
            })
        });
        let enemies = self
            .enemies
            .iter()
            .enumerate()
            .map(|(index, (unit, tile))| Piece {
                role: (self.scenario.as_ref()).map_or(Role::Free, |scenario| scenario.roles[index]),
                ..Piece::new(unit.clone(), ENEMY, *tile)
            });
        party.chain(ward).chain(enemies).collect()
    }

    /// Its battle, as that begins. The seed and the floor's number set the dice.
    pub fn battle(&self, rules: Arc<Rules>, seed: Seed, number: u32, party: &[Unit]) -> Battle {
        let mut battle = Battle::new(rules, seed, number, self.map.clone(), self.pieces(party));
        battle.standing.mission = (self.scenario.as_ref()).map(|scenario| scenario.mission.clone());
        battle
    }

    /// Its army, and then its reinforcements.
    pub fn foes(&self) -> impl Iterator<Item = &Unit> + Clone {
        let arrivals = (self.scenario.iter()).flat_map(|scenario| &scenario.mission.arrivals);
        (self.enemies.iter().map(|(unit, _)| unit)).chain(arrivals.map(|arrival| &arrival.unit))
    }

    pub(super) fn check(&self, rules: &Rules, party: usize) -> Result<(), Flaw> {
        let enemies = || self.foes();
        let starts = match (&rules.tower, &self.scenario) {
            (None, None) => party..=party,
            (Some(_), Some(scenario)) => {
                scenario.check(rules, &self.map, self.enemies.len())?;
                rules.party.most.count() as usize..=Self::MOST_STARTS
            }
            _ => return Err("it is of another edition"),
        };
        require(
            !self.enemies.is_empty() && enemies().count() <= Self::MOST_ENEMIES,
            "it has no enemies or too many",
        )?;
        require(
            starts.contains(&self.starts.len()),
            "it has the wrong number of starts",
        )?;
        require(
            (Fixed::ZERO..=Fixed::ONE).contains(&self.difficulty),
            "its difficulty is not from 0 to 1",
        )?;
        require(
            enemies().filter(|unit| unit.is_leader).count() == 1
                && self.enemies.iter().any(|(unit, _)| unit.is_leader),
            "it has no boss or several",
        )?;
        require(
            enemies()
                .zip(UnitId::FIRST_ENEMY.0..)
                .all(|(unit, id)| unit.id.0 == id),
            "its enemies are not numbered from 60000",
        )?;
        enemies().try_for_each(|unit| unit.check(rules))?;

        let ward = self
            .scenario
            .iter()
            .filter(|scenario| scenario.ward.is_some());
        let tiles = (self.starts.iter().copied())
            .chain(self.enemies.iter().map(|(_, tile)| *tile))
            .chain(ward.map(|scenario| scenario.mission.tile));
        let standing = tiles.clone().collect::<TileSet>() & self.map.select(Terrain::is_crossable);
        require(
            standing.count() as usize == tiles.count(),
            "a unit has no crossable tile of its own",
        )?;
        require(self.map.is_connected(), "part of its map cannot be reached")
    }
}
