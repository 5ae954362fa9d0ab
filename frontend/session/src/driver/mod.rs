//! The driver: routes what a game awaits to a generator, a bot or the player, and records the answer.
//!
//! A [`Session`] drives a game with a player and a save. [`bot_replay`] and `soak` drive one in
//! memory. All stand on the same [`Driver`].

mod audit;
mod continuation;
mod crash_report;
mod erased;
mod headless;
mod live;
mod retry;
mod routing;
mod session;
mod short_codes;
mod worker_turn;

use std::error::Error;

use sameseed_ai::Bots;
use sameseed_gen::{Generate, GenerateError};
use sameseed_kernel::{Fault, RecordError, SetupError, Side, Tick};

pub use sameseed_ai::Bot;

pub use self::audit::{audit, audit_while, opponents};
pub use self::crash_report::CrashReport;
pub use self::erased::{AnyRecorder, Standing};
pub use self::headless::{BotGame, bot_driver, bot_replay};
pub use self::live::{LiveGame, Ongoing, OwnSave};
pub use self::retry::Retry;
pub use self::routing::{Driver, Waiting, bot_named};
pub use self::session::{OpenError, Opening, Session};
pub use self::short_codes::{RebuildError, rebuild, shorten};

/// A game that has generators and bots, and so can be driven.
pub trait Driven: Generate + Bots {}

impl<G: Generate + Bots> Driven for G {}

/// Why a game cannot start or go on.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DriveError {
    /// The header does not make a game.
    #[error(transparent)]
    Setup(#[from] SetupError),
    /// A seat names a bot that the game does not have.
    #[error("there is no bot {name:?}; this game has: {known}")]
    UnknownBot {
        /// The name given.
        name: String,
        /// The names that the game knows.
        known: String,
    },
    /// The rules ask for content that cannot be made.
    #[error(transparent)]
    Generate(#[from] GenerateError),
    /// A bot gave no command when nothing else could happen.
    #[error("the bot of side {} gave no command on its turn", .0.0)]
    Idle(Side),
    /// Another program had a seat, and did not keep to the protocol.
    #[error("after tick {tick}, the program of side {} {deed}", side.0)]
    Program {
        /// Its side.
        side: Side,
        /// How many ticks had been played.
        tick: Tick,
        /// What it did.
        deed: String,
    },
    /// The recording has reached a limit on its size or its work.
    #[error("{0}")]
    Full(String),
    /// The game refused what its own generator, bot or clock gave.
    #[error(transparent)]
    Refused(Fault),
    /// A worker met one of the others, or panicked.
    #[error("{0}")]
    InWorker(String),
}

impl DriveError {
    /// Why a step that came from no player was not recorded.
    #[doc(hidden)]
    pub fn unrecorded(tick: Tick, error: &RecordError<impl Error>) -> Self {
        let reason = error.to_string();
        match error {
            RecordError::Full | RecordError::TooCostly(_) => Self::Full(reason),
            _ => Self::Refused(Fault::Refused { tick, reason }),
        }
    }
}
