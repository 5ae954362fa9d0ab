//! A generated level, and what makes one valid.

use alloc::sync::Arc;
use alloc::vec::Vec;

use sameseed_kernel::later_field;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::puzzle::Puzzle;
use super::rules::Rules;
use super::soldier::Weapon;
use super::space::{Area, Spot};
use super::terrain::{Block, Gloom, Terrain};
use crate::flaw::{Flaw, require};
use crate::rules::Key;

/// The buildings of a match, and where everyone starts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Level {
    /// The south-east corner of the map. The north-west one is 0,0.
    pub size: Spot,
    /// The rooms, measured to the middles of their walls.
    pub rooms: Vec<Room>,
    /// The doorways.
    pub doors: Vec<Door>,
    /// The walls, windows and boxes.
    pub blocks: Vec<Block>,
    /// What each side's units carry, by their numbers, unless they are drafted.
    pub squad: Vec<Weapon>,
    /// Where each side's units start, by their numbers.
    pub spawns: [Vec<Spot>; 2],
    /// Where the crates of Disputed appear.
    pub crates: Vec<Spot>,
    /// What rules with `operations` need.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "later_field"
    )]
    #[schemars(with = "Option<Sites>")]
    pub sites: Option<Sites>,
}

/// The parts of a level that those of `breach-1` lack.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Sites {
    /// The zone that each side would defend.
    pub zones: [Area; 2],
    /// The puzzle that is set on it, if it is for one.
    pub puzzle: Option<Puzzle>,
}

/// What a game asks its generator for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// A level.
    Level {
        /// Its style.
        style: Key,
        /// Its place in a campaign, from 1; 0 for a lone match.
        mission: u32,
    },
    /// The puzzle that the seed picks from those of a grade.
    PuzzleOfGrade(u8),
    /// The puzzle with a number.
    Puzzle(u32),
}

/// The level of a lone match in a style.
impl From<Key> for Request {
    fn from(style: Key) -> Self {
        Self::Level { style, mission: 0 }
    }
}

/// A room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Room {
    /// Its floor.
    pub area: Area,
    /// Whether its lamp is on. Under `breach-1` that changes only how it looks.
    pub is_lit: bool,
}

/// A gap in a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Door {
    /// The rooms on either side, by their places in [`Level::rooms`]; `None` is the outside.
    pub rooms: [Option<u16>; 2],
    /// Where the wall would be.
    pub gap: Area,
}

impl Level {
    /// The longest side of a map.
    pub(crate) const MOST_SIDE: i32 = 2000;
    /// The most rooms, the most doors and the most blocks.
    pub const MOST_PARTS: usize = 600;
    /// The most units on a side.
    pub const MOST_UNITS: usize = 6;

    /// The whole map.
    pub fn bounds(&self) -> Area {
        Area {
            min: Spot::default(),
            max: self.size,
        }
    }

    /// Its blocks, as they stand before any is blown up.
    pub fn terrain(&self, rules: &Rules) -> Terrain {
        let unlit = self.rooms.iter().filter(|room| !room.is_lit);
        let gloom = rules.operations.as_ref().map(|all| Gloom {
            rooms: unlit.map(|room| room.area).collect(),
            sight: all.dim_sight.get(),
        });
        Terrain::new(self.bounds(), self.blocks.clone(), rules.units.radius.get())
            .darkened(gloom.unwrap_or_default())
    }

    /// The puzzle that is set on it, if any.
    pub fn puzzle(&self) -> Option<&Puzzle> {
        self.sites.as_ref()?.puzzle.as_ref()
    }

    /// How many spawns each side has: one for each unit that it might bring.
    pub fn spawn_count(&self, rules: &Rules) -> usize {
        (rules.operations.as_ref()).map_or(self.squad.len(), |_| Self::MOST_UNITS)
    }

    /// Checks it as untrusted input.
    ///
    /// # Errors
    /// Says what is wrong with it.
    pub fn check(&self, rules: &Arc<Rules>) -> Result<(), Flaw> {
        let is_side = |side: &i32| (1..=Self::MOST_SIDE).contains(side);
        require(
            self.size.parts().iter().all(is_side),
            "a side of the map is not from 1 to 2000",
        )?;
        let counts = [self.rooms.len(), self.doors.len(), self.blocks.len()];
        require(
            counts.iter().all(|count| *count <= Self::MOST_PARTS),
            "it has over 600 rooms, doors or blocks",
        )?;

        let mut areas = (self.rooms.iter().map(|room| room.area))
            .chain(self.doors.iter().map(|door| door.gap))
            .chain(self.blocks.iter().map(|block| block.area))
            .chain(self.sites.iter().flat_map(|sites| sites.zones));
        require(
            areas.all(|area| self.bounds().encloses(area) && area.size().iter().all(is_side)),
            "a room, a door, a zone or a block is empty or off the map",
        )?;
        let mut named = self.doors.iter().flat_map(|door| door.rooms).flatten();
        require(
            named.all(|room| usize::from(room) < self.rooms.len()),
            "a door leads to no room",
        )?;

        require(
            self.sites.is_some() == rules.operations.is_some(),
            "it is for another edition",
        )?;
        require(
            rules.units.squads.contains(&self.squad),
            "the rules have no such squad",
        )?;
        require(
            self.spawns
                .iter()
                .all(|side| side.len() == self.spawn_count(rules)),
            "there is not one spawn for each unit",
        )?;
        require(
            self.crates.len() == rules.disputed.crates.count() as usize,
            "it has the wrong number of crates",
        )?;

        let terrain = self.terrain(rules);
        let mut places = self.spawns.iter().flatten().chain(&self.crates);
        require(
            places.all(|spot| terrain.has_room_at(*spot)),
            "a spawn or a crate is where no unit can stand",
        )?;
        require(
            terrain.screens(&self.spawns[0], &self.spawns[1]),
            "enemies start in each other's sight",
        )?;
        (self.puzzle()).map_or(Ok(()), |puzzle| puzzle.check(rules, self))
    }
}
