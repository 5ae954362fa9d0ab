//! What the player can do, why it may be refused, and what comes of it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::design::Serial;
use crate::defense::{self, rules::Priority};
use crate::grid::Tile;

/// One order. Only aiming is allowed during a wave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Command {
    /// Builds a design of the grid.
    Build(Serial, Tile),
    /// Sells a tower, which breeds a new design.
    Sell(Tile),
    /// Takes a design out of the grid, which breeds a new one.
    Discard(Serial),
    /// Sets which creep a tower prefers.
    Aim(Tile, Priority),
    /// Calls the next wave.
    StartWave,
}

/// Why a command or a piece of content is not allowed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says it")]
pub enum Refusal {
    #[error(transparent)]
    Battle(#[from] defense::Refusal),
    #[error("design {0} is not in the grid")]
    NotInGrid(Serial),
    #[error("towers are sold and bred between waves")]
    BreedingInWave,
    #[error("the content is not valid: {0}")]
    BadContent(&'static str),
}

/// Something that happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Event {
    /// A design joined the grid.
    Born(Serial),
    /// The next wave was bred.
    Bred,
    /// The last wave was survived.
    Won,
    /// It happened on the field.
    #[serde(untagged)]
    Battle(defense::Event),
}
