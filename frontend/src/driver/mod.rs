//! The driver: routes what a game awaits to a generator, a bot or the player, and records the answer.
//!
//! A `Session` drives a game with a player and a file. [`bot_replay`] and `soak` drive one in
//! memory. All stand on the same `Driver`.

mod audit;
mod continuation;
mod examination;
mod headless;
mod rescue;
mod routing;
mod session;
mod trial;

#[cfg(test)]
pub mod relay;
#[cfg(test)]
mod saving_tests;
#[cfg(test)]
mod tests;

use std::error::Error;

use sameseed_ai::Bots;
use sameseed_core::{Fault, RecordError, SetupError, Side, Tick};
use sameseed_gen::{Generate, GenerateError};

#[cfg(feature = "window")]
pub use audit::audit_while;
pub use audit::{audit, opponents};
pub use examination::{examine, shrink_flaw};
pub use headless::{bot_driver, bot_replay};
pub use rescue::Rescue;
pub use routing::{Driver, Waiting, bot_named};
pub use sameseed_gen::AuditError;
pub use session::{OpenError, Session};
pub use trial::{Failure, Flaw, Tester, trial};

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
    /// The recording has reached a limit on its size or its work.
    #[error("{0}")]
    Full(String),
    /// The game refused what its own generator, bot or clock gave.
    #[error(transparent)]
    Refused(Fault),
}

impl DriveError {
    pub(crate) fn unrecorded(tick: Tick, error: &RecordError<impl Error>) -> Self {
        let reason = error.to_string();
        match error {
            RecordError::Full | RecordError::TooCostly(_) => Self::Full(reason),
            _ => Self::Refused(Fault::Refused { tick, reason }),
        }
    }
}
