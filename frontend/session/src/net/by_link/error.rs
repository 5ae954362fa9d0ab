//! Why a link is not taken, or a turn cannot be. None of these changes a match.

use sameseed_kernel::replay::CodeError;

use crate::driver::DriveError;
use crate::net::protocol::CommandError;
use crate::net::{Foul, Halt};
use crate::storage::StorageError;

/// What has gone wrong in a match by link.
#[derive(Debug, thiserror::Error)]
pub enum LetterError {
    /// The text has no sound code.
    #[error(transparent)]
    Code(#[from] CodeError),
    /// This side made it.
    #[error("this is your own link; send it to the other player, and open their reply")]
    Own,
    /// It has been answered, and so has the answer.
    #[error("this link is from an earlier turn; open the newest one")]
    Stale,
    /// Its match has no ticket here.
    #[error(
        "this link is from a match that is not kept here; open it in the browser or the program \
         in which you played the earlier turns"
    )]
    Unknown,
    /// Its match has a recording here, and no ticket.
    #[error("this match has been played here, but its ticket is gone, so it cannot go on")]
    NoTicket,
    /// The match has another letter in its place, or is waiting for this side's.
    #[error(
        "this link is not the one that this match has for that turn; it is another player's, or \
         was made in another copy of the match"
    )]
    Conflict,
    /// It does not answer this side's last letter.
    #[error(
        "this link does not answer your last one; another player has the seat, or you took a turn \
         somewhere else"
    )]
    Misdirected,
    /// Its moves break the rules.
    #[error("this link cannot be played: its sender {0}")]
    Foul(Foul),
    /// Its moves give its sender another game.
    #[error("this link gives another game here than its sender has; use the same version on both")]
    Desync,
    /// Its invitation does not make a game here.
    #[error(transparent)]
    Invitation(Box<Halt>),
    /// It is not this side's turn.
    #[error("it is not your turn in this match")]
    NotDue,
    /// The ticket has changed since the match was opened.
    #[error("this match has moved on in another window; open it again")]
    MovedOn,
    /// The game refuses this side's command.
    #[error(transparent)]
    Command(#[from] CommandError),
    /// The game cannot go on.
    #[error(transparent)]
    Drive(#[from] DriveError),
    /// The ticket cannot be read or written.
    #[error(transparent)]
    Storage(#[from] StorageError),
    /// The system has no randomness to give.
    #[error("no secret can be made: {0}")]
    Randomness(#[from] getrandom::Error),
}

impl From<Foul> for LetterError {
    fn from(foul: Foul) -> Self {
        Self::Foul(foul)
    }
}
