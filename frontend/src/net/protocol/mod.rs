//! The lockstep protocol, for any game of two sides: messages in, messages and a recording out.
//!
//! In each round both machines send a digest of the state, then a commitment, and then the command
//! that it stands for. Every promise is stored before it is sent, and a new connection begins by
//! saying again all that the other may have missed. So either may stop at any point.

mod agreement;
#[cfg(any(fuzzing, test))]
pub mod fuzz;
mod message;
mod peer;
mod pledges;
mod rounds;
#[cfg(any(fuzzing, test))]
#[cfg_attr(not(test), expect(dead_code, reason = "the fuzzer needs only some"))]
mod table;
#[cfg(test)]
mod tests;

use sameseed_core::Journal;
use sameseed_core::replay::Replay;

pub use self::agreement::terms;
pub use self::message::{Message, Offer, Round, decode, encode};
pub use self::peer::Peer;
pub use self::pledges::Pledges;
pub use self::rounds::Rounds;

use crate::files::FileError;
use crate::printable;

/// The most of the other machine's own words that is shown.
const QUOTED_CHARACTERS: usize = 400;

/// Where a [`Peer`] puts what must outlive it. Each call returns once that is so.
pub trait Store: Journal {
    /// Starts the recording of a guest that had none.
    fn begin(&mut self, replay: &Replay) -> Result<(), FileError>;

    /// Writes the recording afresh, because its header has changed.
    fn amend(&mut self, replay: &Replay);

    /// Replaces the pledges.
    fn keep(&mut self, pledges: &Pledges);
}

/// How a match stands between the two machines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    pub round: Round,
    pub contact: Contact,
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
