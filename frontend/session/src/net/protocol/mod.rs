//! The lockstep protocol, for any game of two sides: messages in, messages and a recording out.
//!
//! In each round both machines send a digest of the state, then a commitment, and then the command
//! that it stands for. Every promise is stored before it is sent, and a new connection begins by
//! saying again all that the other may have missed. So either may stop at any point.

mod agreement;
mod commitments;
mod game_rounds;
mod message;
mod peer;
mod rounds;

use sameseed_kernel::Journal;
use sameseed_kernel::replay::Replay;

use crate::printable;
use crate::storage::StorageError;

pub use self::agreement::terms;
pub use self::commitments::{Commitments, Salt, Sealed};
pub use self::game_rounds::LockstepOf;
pub use self::message::{Digest, Message, Offer, Round, decode, encode};
pub use self::peer::Peer;
pub use self::rounds::{CommandError, Lockstep, LockstepGames, Rounds};

/// The most of the other machine's own words that is shown.
const QUOTED_CHARACTERS: usize = 400;

/// Where a [`Peer`] puts what must outlive it. Each call returns once that is so.
pub trait Store: Journal {
    /// Starts the recording of a guest that had none.
    fn begin(&mut self, replay: &Replay) -> Result<(), StorageError>;

    /// Writes the recording afresh, because its header has changed.
    fn amend(&mut self, replay: &Replay);

    /// Replaces the commitments.
    fn keep(&mut self, commitments: &Commitments);
}

/// How a match stands between the two machines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    /// The round that is to be played next.
    pub round: Round,
    /// Whether the other machine is there.
    pub contact: Contact,
    /// What must come next.
    pub awaited: Awaited,
}

/// Whether the other machine is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contact {
    /// It has not been, since this one started.
    NotYet,
    /// It is connected, and has the same match.
    Made,
    /// It was.
    Lost,
}

/// What a match is waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Awaited {
    /// The host's offer, without which the guest has no game.
    Offer,
    /// Both sides' commands.
    Both,
    /// This side's command.
    Us,
    /// The other side's commitment or its reveal.
    Them,
    /// The other machine's hashes of a game that is over.
    Confirmation,
    /// Nothing: the game is over, and the same on both machines.
    Nothing,
}

/// Text from the other machine, made fit to show.
fn quoted(text: &str) -> String {
    printable::text(text.chars().take(QUOTED_CHARACTERS).collect::<String>())
}
