//! Matches over TCP. `docs/network.md` is the specification.
//!
//! `transport` carries bytes in secret. A [`NetMatch`] runs the protocol over it, and keeps in files
//! what it takes to go on after any interruption. A `worker` runs that on a thread, for a window.

mod addresses;
mod match_files;
mod net_match;
mod ticket;
mod transport;
mod worker;

use std::io;
use std::path::Path;

use sameseed_kernel::replay::Header;
use sameseed_session::net::protocol::LockstepGames;
use sameseed_session::net::{
    Address, JoinCode, MatchError, MatchSetup, Network, NoLocalNetwork, OpenMatch, Start,
};
use sameseed_session::storage::StorageError;

use crate::files::Disk;

pub use self::net_match::NetMatch;
pub(crate) use self::ticket::Ticket;

/// The [`Network`] of a desktop.
#[derive(Clone)]
pub struct Tcp {
    /// The games that it can host and join.
    pub games: LockstepGames,
    /// Where matches are saved.
    pub disk: Disk,
}

impl Network for Tcp {
    fn open(&self, setup: MatchSetup, start: Start) -> Result<OpenMatch, MatchError> {
        NetMatch::open(self, setup, start).map(NetMatch::in_background)
    }

    fn unfinished(&self, path: &Path, header: &Header) -> Result<Option<MatchSetup>, StorageError> {
        Ok(Ticket::find(path, header)?.map(|ticket| ticket.setup))
    }

    fn local_address(&self) -> Result<Address, NoLocalNetwork> {
        addresses::local_network()
    }

    fn new_code(&self) -> io::Result<JoinCode> {
        let mut bytes = [0; _];
        getrandom::fill(&mut bytes)?;
        Ok(JoinCode::invented(bytes))
    }
}
