//! A game for two on two machines, in lockstep. `docs/network.md` is the specification.
//!
//! The [`protocol`] turns messages into a recording, and knows no socket, clock or file. A host runs it
//! over its [`Network`], and a view follows the match through a [`RemoteSession`]. A match [`by_link`] has the
//! same rounds and the same view, and no connection.

pub mod by_link;
pub mod protocol;

mod address;
mod bot_seat;
mod code;
mod halt;
mod link_error;
mod network;
mod remote;

use std::fmt;

use sameseed_kernel::Side;
use sameseed_kernel::replay::Seat;
use serde::{Deserialize, Serialize};

use crate::program::COMMAND;

pub use self::address::{Address, BadAddress, NoLocalNetwork};
pub use self::bot_seat::BotSeat;
pub use self::code::{BadCode, JoinCode};
pub use self::halt::{Disagreement, Foul, Halt, Stopped};
pub use self::link_error::LinkError;
pub use self::network::{Mail, MatchError, MatchLink, Network, Notice, OpenMatch, Report, Start};
pub use self::protocol::{Awaited, Contact, Progress};
pub use self::remote::RemoteSession;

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

/// How this machine takes part in a match.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct MatchSetup {
    /// Which end it is.
    pub role: Role,
    /// Where the host listens.
    pub address: Address,
    /// The secret that both ends know.
    pub code: JoinCode,
    /// The bot that has this machine's seat, unless a player does.
    pub bot: Option<String>,
}

impl MatchSetup {
    /// Who plays at this machine.
    pub fn seat(&self) -> Seat {
        self.bot.clone().map_or(Seat::Player, Seat::Bot)
    }

    /// The command that joins the match.
    pub fn invitation(&self) -> String {
        let (address, code) = (&self.address, &self.code);
        format!("{COMMAND} join {address} --code {code}")
    }
}
