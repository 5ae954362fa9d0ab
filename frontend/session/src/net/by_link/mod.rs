//! A game for two that is played by sending links. `docs/play-by-link.md` is the specification.
//!
//! Each link holds a [`Letter`]. An `exchange` turns their moves into a recording, by the same commitments as
//! on a network. A `ticket` keeps every letter and this side's secret, and the recording is made again from it
//! whenever it changes. So one write takes a match from one state to the next.

mod error;
mod exchange;
mod letter;
mod mailbox;
mod seat;
mod ticket;

pub use self::error::LetterError;
pub use self::letter::{Letter, MatchId, Move};
pub use self::mailbox::{LinkMatch, Mailbox, Receipt};
pub use self::seat::LinkSeat;
pub use self::ticket::{Standing, Ticket, Turn};
