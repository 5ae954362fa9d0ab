//! What the player can do, and why it may be refused.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::rules::{Priority, Site};
use super::space::{Spot, centre};
use crate::grid::{Direction, Tile};
use crate::math::Vector;
use crate::rules::Key;

/// One order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Command {
    /// Builds between waves, or uses an ability during one.
    Use {
        /// A blueprint in the hand.
        blueprint: Key,
        /// A tile for a building, and a spot for an ability.
        place: Place,
    },
    /// Deletes a building. One that has not yet seen a wave is paid back.
    Remove(Tile),
    /// Sets which attacker a tower prefers.
    Aim(Tile, Priority),
    /// Calls the next wave.
    StartWave,
    /// Takes a blueprint as a reward, or buys it.
    Pick {
        /// One of those on offer.
        blueprint: Key,
        /// One to make room for it, which a full hand needs.
        giving_up: Option<Key>,
    },
    /// Leaves a reward, a shop or an event.
    Pass,
    /// Takes an augment as a reward, or buys it.
    Fit {
        /// One of those on offer.
        augment: Key,
        /// The blueprint in the hand that gets it.
        blueprint: Key,
    },
    /// Buys a shop's repair.
    Repair,
    /// Makes one of an event's choices, counted from 0.
    Choose(u8),
    /// Flies to a lane of the map's next row, counted from 0.
    Travel(u8),
    /// Buys a tower its first upgrade, with 0, or then one of its two forks, with 0 or 1.
    Upgrade(Tile, u8),
    /// Takes a ship or a relic that is on offer, or buys it.
    Claim(Key),
}

impl Command {
    /// Whether it is given in a battle, and not between two.
    pub fn is_for_battle(&self) -> bool {
        matches!(
            self,
            Self::Use { .. }
                | Self::Remove(_)
                | Self::Aim(..)
                | Self::StartWave
                | Self::Upgrade(..)
        )
    }
}

/// Where a blueprint is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Place {
    /// A tile, and the way that the building faces.
    Tile(Tile, Direction),
    /// Any point of the ground.
    Spot(Spot),
}

impl Place {
    /// Where it is.
    pub fn position(self) -> Vector {
        match self {
            Self::Tile(tile, _) => centre(tile),
            Self::Spot(spot) => spot.position(),
        }
    }

    /// The tile that a building here takes up.
    pub fn tile(self) -> Option<Tile> {
        match self {
            Self::Tile(tile, _) => Some(tile),
            Self::Spot(_) => None,
        }
    }

    /// The way that something here faces.
    pub fn facing(self) -> Direction {
        match self {
            Self::Tile(_, facing) => facing,
            Self::Spot(_) => Direction::East,
        }
    }
}

/// Why a command or a plan is not allowed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says it")]
pub enum Refusal {
    #[error("the battle is over")]
    NoBattle,
    #[error("a wave is already under way")]
    WaveUnderWay,
    #[error("buildings and upgrades are bought between waves")]
    BuildingInWave,
    #[error("abilities are used during waves")]
    AbilityOutsideWave,
    #[error("a building needs a tile, and an ability a spot")]
    WrongPlace,
    #[error("that is outside the world")]
    Outside,
    #[error("you do not have the blueprint {0}")]
    NotHeld(Key),
    #[error("it is ready again in {0} {waves}", waves = if *.0 == 1 { "wave" } else { "waves" })]
    CoolingDown(u8),
    #[error("you need {0} more materials")]
    TooFewMaterials(i32),
    #[error("you need {0} more energy, or as many materials")]
    TooLittleEnergy(i32),
    #[error("a building is already there")]
    Occupied,
    #[error("attackers walk there")]
    OnPath,
    #[error("an obstacle is in the way")]
    Obstructed,
    #[error("that is not solid ground")]
    NotSolid,
    #[error("it needs level ground")]
    Slanted,
    #[error("it must stand on {0}")]
    NeedsSite(Site),
    #[error("too many abilities are in effect at once")]
    TooManyAbilities,
    #[error("there is no building there")]
    NoBuilding,
    #[error("the Hub cannot be removed")]
    Permanent,
    #[error("that building does not choose targets")]
    NoPriority,
    #[error("nothing of the kind is on offer")]
    NoOffer,
    #[error("{0} is not on offer")]
    NotOffered(Key),
    #[error("your hand is full: give up a blueprint to make room")]
    HandFull,
    #[error("that blueprint can take no more augments")]
    NoRoomForAugment,
    #[error("the augment would do nothing for that blueprint")]
    DoesNotFit,
    #[error("you need {0} more money")]
    TooLittleMoney(i32),
    #[error("the hull would not survive it")]
    TooLittleHull,
    #[error("the hull is whole")]
    Undamaged,
    #[error("there is no such choice")]
    NoSuchChoice,
    #[error("no way leads there")]
    NoWay,
    #[error("decide, or leave, before you fly on")]
    Undecided,
    #[error("the plan is not valid: {0}")]
    BadPlan(&'static str),
    #[error("that building has no such upgrade")]
    NoUpgrade,
    #[error("that tower cannot aim so")]
    OddPriority,
    #[error("a run needs a ship")]
    NoShip,
}
