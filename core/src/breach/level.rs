//! A generated level, and what makes one valid.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::rules::Rules;
use super::soldier::Weapon;
use super::space::{Area, Spot};
use super::terrain::{Block, Terrain};
use crate::flaw::{Flaw, require};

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
    /// What each side's units carry, by their numbers.
    pub squad: Vec<Weapon>,
    /// Where each side's units start, by their numbers.
    pub spawns: [Vec<Spot>; 2],
    /// Where the crates of Disputed appear.
    pub crates: Vec<Spot>,
}

/// A room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Room {
    /// Its floor.
    pub area: Area,
    /// Whether its lamp is on, which changes only how it looks.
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
    pub(crate) const MOST_UNITS: usize = 6;

    /// The whole map.
    pub fn bounds(&self) -> Area {
        Area {
            min: Spot::default(),
            max: self.size,
        }
    }

    /// Its blocks, as they stand before any is blown up.
    pub fn terrain(&self, rules: &Rules) -> Terrain {
        Terrain::new(self.bounds(), self.blocks.clone(), rules.units.radius.get())
    }

    /// Checks it as untrusted input.
    ///
    /// # Errors
    /// Says what is wrong with it.
    pub fn check(&self, rules: &Rules) -> Result<(), Flaw> {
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
            .chain(self.blocks.iter().map(|block| block.area));
        require(
            areas.all(|area| self.bounds().encloses(area) && area.size().iter().all(is_side)),
            "a room, a door or a block is empty or off the map",
        )?;
        let mut named = self.doors.iter().flat_map(|door| door.rooms).flatten();
        require(
            named.all(|room| usize::from(room) < self.rooms.len()),
            "a door leads to no room",
        )?;

        require(
            rules.units.squads.contains(&self.squad),
            "the rules have no such squad",
        )?;
        require(
            self.spawns
                .iter()
                .all(|side| side.len() == self.squad.len()),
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
        )
    }
}
