//! Why a connection or a match cannot go on.
//!
//! A [`Disagreement`] or a [`Foul`] is sent to the other machine as text, so each names the host
//! and the guest, and never "us".

use std::fmt;
use std::path::PathBuf;

use sameseed_kernel::replay::Seat;
use sameseed_kernel::{SetupError, Tick, limits};

use super::{LinkError, Role};
use crate::driver::{CrashReport, DriveError};
use crate::printable;
use crate::program::COMMAND;
use crate::storage::StorageError;

/// Whatever stops the exchange of messages.
#[derive(Debug, thiserror::Error)]
pub enum Halt {
    /// The connection failed.
    #[error(transparent)]
    Link(#[from] LinkError),
    /// Another connection has the guest's seat.
    #[error("the host already has a guest")]
    SeatTaken,
    /// This machine finds that the two do not have the same match.
    #[error(transparent)]
    Disagreement(#[from] Disagreement),
    /// The other machine finds so, in its own words.
    #[error("the {0} declined: {1}")]
    Declined(Role, String),
    /// The other machine broke the rules.
    #[error("the {0} {1}")]
    Foul(Role, Foul),
    /// The other machine says that this one did, in its own words.
    #[error("the {0} stopped the match: {1}")]
    Accused(Role, String),
    /// The two machines have come to different states.
    #[error("desync at tick {tick}: the two machines differ in {}", parts.join(", "))]
    Desync {
        /// The tick that this machine has reached.
        tick: Tick,
        /// The parts of the state that differ, or else `log`.
        parts: Vec<&'static str>,
    },
    /// The game cannot go on.
    #[error(transparent)]
    Drive(#[from] DriveError),
    /// The recording cannot be made.
    #[error(transparent)]
    Storage(#[from] StorageError),
    /// The game panicked.
    #[error(transparent)]
    Crashed(Box<CrashReport>),
}

impl Halt {
    /// Whether a machine in this `role` should drop the connection and wait for another.
    pub fn is_passing(&self, role: Role) -> bool {
        match (self, role) {
            (Self::Link(_) | Self::Disagreement(_) | Self::Declined(..), Role::Host) => true,
            (Self::Link(error), Role::Guest) => error.is_passing(),
            _ => false,
        }
    }

    /// Whether a check of the match itself has failed.
    pub fn is_fault(&self) -> bool {
        matches!(
            self,
            Self::Foul(..) | Self::Accused(..) | Self::Desync { .. } | Self::Crashed(_)
        )
    }
}

/// Why two machines cannot play each other.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Disagreement {
    /// The guest does not have the host's game, or not for two machines.
    #[error("the guest cannot play \"{0}\" over a network")]
    Game(String),
    /// The host's header does not make a game at the guest's.
    #[error("the guest cannot set up the host's game: {0}")]
    Setup(SetupError),
    /// The guest's recording has another header.
    #[error(
        "the guest's recording is of another match: its {field} is {guest}, and the host's is {host}"
    )]
    Header {
        /// The first thing that differs.
        field: &'static str,
        /// Its value at the host's.
        host: String,
        /// Its value at the guest's.
        guest: String,
    },
    /// The same header gives other content.
    #[error(
        "the same seed gives the guest (Sameseed {guest}) another level than the host \
         (Sameseed {host}); use the same version on both"
    )]
    World {
        /// The host's version.
        host: String,
        /// The guest's version.
        guest: &'static str,
    },
    /// A guest with no recording has come to a match that is under way.
    #[error("the match has begun, so its guest must continue it with `{COMMAND} resume FILE`")]
    Begun,
    /// The recordings are further apart than any interruption leaves them.
    #[error(
        "the recordings are out of step: one is an old copy, or has lost the `.ticket` file \
         beside it"
    )]
    OutOfStep,
    /// A message came that has no place here.
    #[error("the {0} sent a message out of turn")]
    OutOfTurn(Role),
}

/// A breach of the rules, worded to follow the name of whoever made it.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Foul {
    /// The reveal does not hash to the commitment.
    #[error("revealed a plan other than the one that it committed to")]
    FalseReveal,
    /// A second commitment differs from the first.
    #[error("tried to change a plan that it had committed to")]
    ChangedMind,
    /// A letter has a move that is not due, or lacks one that is.
    #[error("moved out of turn")]
    OutOfTurn,
    /// The game's check refuses the command.
    #[error("gave an illegal order: {0}")]
    Illegal(String),
}

impl Foul {
    /// Refuses a seat that would fill a header.
    pub(super) fn check_seat(seat: &Seat) -> Result<(), Self> {
        match seat {
            Seat::Bot(name) if name.len() > limits::NAME_BYTES => {
                Err(Self::Illegal("the name of its bot is too long".into()))
            }
            _ => Ok(()),
        }
    }
}

/// The end of a match that was not played out, with what the player can do about it.
#[derive(Debug)]
pub struct Stopped {
    /// Why it ended.
    pub halt: Box<Halt>,
    /// Its recording, if it has one.
    pub file: Option<PathBuf>,
}

impl fmt::Display for Stopped {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", printable::text(&self.halt))?;
        match (&*self.halt, self.file.as_deref().map(printable::path)) {
            (Halt::Crashed(_), _) | (_, None) => Ok(()),
            (Halt::Desync { .. }, Some(file)) => write!(
                formatter,
                ". Both recordings are kept. Fetch the other player's, and run \
                 `{COMMAND} diff {file} THEIRS`; if that finds nothing, fetch their program, and \
                 run `{COMMAND} diff {file} --against THEIR_PROGRAM`"
            ),
            (_, Some(file)) => write!(formatter, ". The match so far is in {file}"),
        }
    }
}

impl std::error::Error for Stopped {}
