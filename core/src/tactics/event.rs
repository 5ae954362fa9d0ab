//! What happens in Tactics, for views to show.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::battle::Piece;
use super::mission::Ending;
use super::scenario::{Prize, Site};
use super::unit::{Stats, UnitId};
use crate::Side;
use crate::grid::Tile;
use crate::rules::Key;

pub(super) type Events = Vec<Event>;

/// Something that happened.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant explains its fields")]
pub enum Event {
    /// The party reached a floor.
    Arrived,
    PhaseBegan {
        side: Side,
        turn: u32,
    },
    /// The path has both its ends.
    Moved {
        unit: UnitId,
        path: Vec<Tile>,
    },
    Waited(UnitId),
    Equipped {
        unit: UnitId,
        weapon: Key,
    },
    /// One blow, and the health that its target has left.
    Struck {
        unit: UnitId,
        target: UnitId,
        weapon: Key,
        impact: Impact,
        damage: u8,
        health: u8,
    },
    /// By a staff, an item or a skill, or with no `healer` by a fort; and the health that its target now has.
    Healed {
        healer: Option<UnitId>,
        target: UnitId,
        amount: u8,
        health: u8,
    },
    Broke {
        unit: UnitId,
        weapon: Key,
    },
    /// The unit as it was when it fell.
    Died(Piece),
    Learned {
        unit: UnitId,
        experience: u32,
    },
    Levelled {
        unit: UnitId,
        level: u8,
        gains: Stats,
    },
    Traded {
        unit: UnitId,
        with: UnitId,
    },
    /// The battle was won or lost.
    Decided(Ending),
    /// The battle went back to the start of a turn.
    Rewound {
        turn: u32,
    },
    /// A floor was won, and paid this much.
    Cleared {
        gold: u32,
    },
    /// Bought in camp, or given there to a unit with nothing to wield.
    Bought {
        unit: UnitId,
        weapon: Key,
        gold: u32,
    },
    Sold {
        unit: UnitId,
        weapon: Key,
        gold: u32,
    },
    Recruited(UnitId),
    /// The climb is over.
    Ended,
    /// The next floor is known, and the party makes camp.
    Scouted,
    /// A unit was put on a tile before the battle.
    Deployed {
        unit: UnitId,
        tile: Tile,
    },
    /// An item was used.
    Used {
        unit: UnitId,
        target: UnitId,
        weapon: Key,
    },
    /// By lightning or an item; and the health that its target has left.
    Harmed {
        target: UnitId,
        damage: u8,
        health: u8,
    },
    /// A chest or a village gave a unit its prize.
    Found {
        unit: UnitId,
        tile: Tile,
        prize: Prize,
    },
    /// A chest sank, or a village was burnt.
    Forfeited(Site),
    /// An enemy that was announced has come.
    Reinforced(Piece),
    Promoted {
        unit: UnitId,
        class: Key,
    },
}

/// How a blow landed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Impact {
    /// It did not.
    Miss,
    /// For its plain damage.
    Hit,
    /// For several times that.
    Critical,
}
