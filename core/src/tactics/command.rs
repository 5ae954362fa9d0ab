//! What a side can do, and why it may be refused.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::unit::{Slot, UnitId};
use crate::grid::Tile;
use crate::rules::Key;

/// One order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant explains its fields")]
pub enum Command {
    /// A unit's whole turn: it moves to a tile, which may be its own, and does one thing there.
    Act { unit: UnitId, to: Tile, deed: Deed },
    /// A unit takes up an item. It is free, in camp or before the unit has acted.
    Equip { unit: UnitId, slot: Slot },
    /// Ends the side's turn, as does its last unit's act. It also ends a deployment.
    EndTurn,
    /// Goes back to the start of this turn or, if nothing has been done in it, of the one before.
    Rewind,
    /// Gives up the climb.
    Concede,
    /// In camp, buys a weapon for a unit.
    Buy { unit: UnitId, weapon: Key },
    /// In camp, sells what a unit carries.
    Sell { unit: UnitId, slot: Slot },
    /// In camp, passes items between two units.
    Trade { unit: UnitId, swap: Swap },
    /// In camp, hires one of the recruits.
    Recruit(UnitId),
    /// Leaves camp for the next floor.
    Climb,
    /// Before a battle, puts a unit on one of the floor's starts. Whoever is there takes its place.
    Deploy { unit: UnitId, to: Tile },
    /// In camp, gives a unit one of the classes that its own leads to.
    Promote { unit: UnitId, class: Key },
    /// In camp, has a unit take what raises its stats.
    Use { unit: UnitId, slot: Slot },
    /// From the summit on, ends the climb as a win.
    Retire,
}

/// What a unit does after moving.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[expect(missing_docs, reason = "each variant explains its fields")]
pub enum Deed {
    /// Nothing.
    Wait,
    /// Takes up a weapon, and fights an enemy with it.
    Attack { target: UnitId, slot: Slot },
    /// Takes up a staff, and heals an ally with it.
    Heal { target: UnitId, slot: Slot },
    /// Passes items to and from the ally on the next tile.
    Trade(Swap),
    /// Uses an item on someone, who may be itself.
    Use { target: UnitId, slot: Slot },
    /// Takes what is on its tile: a chest, a village, the throne, the stairs or the gate.
    Claim,
}

/// An exchange of at most one item each way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Swap {
    /// The other unit.
    pub with: UnitId,
    /// What it is given.
    pub give: Option<Slot>,
    /// What is taken from it.
    pub take: Option<Slot>,
}

/// Why a command or a floor is not allowed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says it")]
pub enum Refusal {
    #[error("the battle is over")]
    BattleOver,
    #[error("that is done in camp")]
    NotInCamp,
    #[error("that is done in battle")]
    NotInBattle,
    #[error("there is no such unit")]
    NoSuchUnit,
    #[error("that is not yours to order")]
    NotYours,
    #[error("that unit has had its turn")]
    HasActed,
    #[error("it cannot go that far")]
    TooFar,
    #[error("someone is standing there")]
    Occupied,
    #[error("it has no such item")]
    NoSuchItem,
    #[error("its class cannot wield that")]
    CannotWield,
    #[error("a staff only heals")]
    NotAWeapon,
    #[error("only a staff heals")]
    NotAStaff,
    #[error("that is not an enemy")]
    NotAnEnemy,
    #[error("that is not another of its own side")]
    NotAnAlly,
    #[error("the target is out of range")]
    OutOfRange,
    #[error("that unit is not hurt")]
    Unhurt,
    #[error("nothing would change hands")]
    NothingToTrade,
    #[error("it can carry no more")]
    PackFull,
    #[error("you have no rewinds left on this floor")]
    NoRewinds,
    #[error("there is nothing to take back")]
    NothingToRewind,
    #[error("that is not for sale here")]
    NotForSale,
    #[error("you need {0} more gold")]
    TooPoor(u32),
    #[error("the party is full")]
    PartyFull,
    #[error("units are placed before a battle begins")]
    NotDeploying,
    #[error("the battle has not begun")]
    Deploying,
    #[error("the party cannot start there")]
    NotAStart,
    #[error("there is nothing there for it to claim")]
    NothingHere,
    #[error("that is wielded, and not used")]
    NotAnItem,
    #[error("that unit has yet to act")]
    YetToAct,
    #[error("its class does not lead to that one")]
    NoSuchPromotion,
    #[error("it must first reach level {0}")]
    TooGreen(u32),
    #[error("the last lord still stands")]
    BelowTheSummit,
    #[error("climb on, or retire")]
    AtTheSummit,
    #[error("the floor is not valid: {0}")]
    BadFloor(&'static str),
}
