//! A game for two on two machines, in lockstep. `docs/network.md` is the specification.
//!
//! `protocol` turns messages into a recording, and knows no socket, clock or file. `transport`
//! carries bytes in secret, and knows no game. A [`Meeting`] joins the two, and `saves` keeps what
//! it takes to go on after any interruption.

mod halt;
mod meeting;
mod protocol;
mod saves;
mod ticket;
mod transport;
mod understudy;

use std::fmt;

use sameseed_core::Side;
use sameseed_core::breach::{Breach, Terms};
use sameseed_core::replay::Header;
use serde::{Deserialize, Serialize};

#[cfg(any(feature = "window", fuzzing, test))]
pub use self::halt::Halt;
pub use self::halt::Stopped;
#[cfg(feature = "window")]
pub use self::meeting::Notice;
pub use self::meeting::{Meeting, Start};
#[cfg(any(fuzzing, test))]
pub use self::protocol::fuzz::TARGET as FUZZ_TARGET;
pub use self::protocol::{Awaited, Contact, Progress};
pub use self::ticket::{Arrangement, Ticket};
pub use self::transport::{Address, JoinCode};

/// Which end of the connection a machine is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// It chooses the game, listens, and plays the first side.
    Host,
    /// It connects, and plays the second side.
    Guest,
}

impl Role {
    /// The side that it plays.
    pub const fn side(self) -> Side {
        match self {
            Self::Host => Side(0),
            Self::Guest => Side(1),
        }
    }

    /// The other end.
    pub const fn other(self) -> Self {
        match self {
            Self::Host => Self::Guest,
            Self::Guest => Self::Host,
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Host => "host",
            Self::Guest => "guest",
        })
    }
}

/// The header of a match of Breach, with a player on each side.
pub fn for_two(mut header: Header) -> Header {
    header.choose::<Breach>(Terms::OPPONENT_OPTION, Terms::HUMAN);
    header
}
