//! What a floor of `tactics-2` asks of the party, and what else is on it.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::map::{Map, Terrain};
use super::rules::Rules;
use super::tile_set::TileSet;
use super::unit::{Unit, UnitId};
use crate::flaw::{Flaw, require};
use crate::grid::Tile;
use crate::rules::Key;

const MOST_SITES: usize = 8;
const MOST_GOLD: u32 = 100_000;

/// A floor's part in the climb, as it is bred and logged.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Scenario {
    /// Whose army it is, by its key in the rules.
    pub faction: Key,
    /// What the two sides fight over.
    pub feature: Feature,
    /// How it begins.
    pub mission: Mission,
    /// The role of each of the floor's enemies.
    pub roles: Vec<Role>,
    /// Who is to be protected. It stands on the mission's tile.
    pub ward: Option<Unit>,
}

/// What is to be done in a battle, and what is still to come in it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Mission {
    /// How it is won. Any battle is also won when no enemy that can fight is left.
    pub goal: Goal,
    /// The throne, the gate or the stairs; or where the ward or the captain begins.
    pub tile: Tile,
    /// The rule that the floor's lord changes.
    pub decree: Option<Decree>,
    /// The chests and villages that are still there.
    pub sites: Vec<Site>,
    /// The reinforcements that have yet to come.
    pub arrivals: Vec<Arrival>,
    /// Where lightning strikes when the player's phase ends.
    pub storm: Vec<Tile>,
    /// What the party has found.
    pub found: Vec<Prize>,
}

/// How a battle is won.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Goal {
    /// By slaying the captain.
    Slay,
    /// By the Lord's claiming the throne.
    Seize,
    /// By keeping the enemy from the gate for some turns.
    Hold,
    /// By the Lord's taking the stairs. Whoever is too far from them is left behind.
    Escape,
    /// By routing the enemy while the ward lives.
    Protect,
}

/// The ground that a floor is fought over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Feature {
    /// A river, with bridges.
    Crossing,
    /// A ridge, with gaps.
    Pass,
    /// A ring of crags, with gates.
    Stronghold,
}

/// A rule that a lord changes on its floor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Decree {
    /// The weapon triangle runs backward, and counts for more.
    Mirror,
    /// Nobody strikes back.
    Truce,
    /// Lightning falls where some of the party began the turn.
    Storm,
    /// Every enemy siphons.
    Thirst,
    /// The lord is hard to hurt while one of its soldiers is near.
    Aegis,
    /// Every enemy moves further.
    Haste,
}

/// What a unit is there to do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    /// Whatever serves its side.
    #[default]
    Free,
    /// It keeps its post until a foe comes in reach, or the alarm is raised.
    Guard,
    /// It makes for a village, to burn it.
    Raider,
    /// It takes no orders, and the battle is lost with it.
    Ward,
}

/// A chest or a village.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Site {
    /// Where it is.
    pub tile: Tile,
    /// What it gives. A village gives gold, and a chest an item.
    pub prize: Prize,
    /// The last turn in which a chest can be opened. A village stands until it is burnt.
    pub last_turn: Option<u32>,
}

/// What a site gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Prize {
    /// This much, paid when the floor is cleared.
    Gold(u32),
    /// A weapon or an item.
    Item(Key),
}

/// An enemy that is announced.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Arrival {
    /// It comes as the player's phase of this turn begins, so it never strikes unseen.
    pub turn: u32,
    /// Who it is.
    pub unit: Unit,
    /// Where, or else on the nearest free tile.
    pub tile: Tile,
}

impl Role {
    pub(super) fn is_free(&self) -> bool {
        *self == Self::Free
    }
}

impl Scenario {
    /// Its reinforcements are checked with the floor's army.
    pub(super) fn check(&self, rules: &Rules, map: &Map, enemies: usize) -> Result<(), Flaw> {
        let mission = &self.mission;
        let is_known = |prize: Prize| match prize {
            Prize::Gold(gold) => gold <= MOST_GOLD,
            Prize::Item(key) => rules.weapons.contains_key(&key),
        };
        let marked = mission.sites.iter().map(|site| site.tile);
        let marked: TileSet = marked.chain([mission.tile]).collect();
        let is_open = |tile| map.get(tile).is_some_and(Terrain::is_crossable);

        require(
            (rules.tower.iter()).any(|tower| tower.factions.contains_key(&self.faction)),
            "its faction is unknown",
        )?;
        require(
            self.roles.len() == enemies && !self.roles.contains(&Role::Ward),
            "its enemies have the wrong roles",
        )?;
        require(
            mission.storm.is_empty() && mission.found.is_empty(),
            "its mission has begun",
        )?;
        require(
            mission.sites.len() <= MOST_SITES
                && mission.sites.iter().all(|site| is_known(site.prize)),
            "it has too many sites, or an unknown prize",
        )?;
        require(
            marked.iter().filter(|tile| is_open(*tile)).count() == mission.sites.len() + 1,
            "a site has no crossable tile of its own",
        )?;
        require(
            (mission.arrivals.iter()).all(|arrival| arrival.turn > 1 && is_open(arrival.tile)),
            "a reinforcement cannot come",
        )?;
        require(
            self.ward.is_some() == (mission.goal == Goal::Protect),
            "it has a ward only if that is to be protected",
        )?;
        self.ward.iter().try_for_each(|ward| {
            let is_a_ward = ward.id == UnitId::WARD && !ward.is_leader;
            require(is_a_ward, "its ward is not numbered 59999, or leads")?;
            ward.check(rules)
        })
    }
}
