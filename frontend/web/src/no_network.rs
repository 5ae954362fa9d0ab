//! A browser has no sockets, so no screen offers a match over them.

use std::io;
use std::path::Path;

use sameseed_kernel::replay::Header;
use sameseed_session::net::{
    Address, JoinCode, MatchError, MatchSetup, Network, NoLocalNetwork, OpenMatch, Start,
};
use sameseed_session::storage::StorageError;

pub struct NoNetwork;

impl Network for NoNetwork {
    fn is_there(&self) -> bool {
        false
    }

    fn open(&self, _: MatchSetup, _: Start) -> Result<OpenMatch, MatchError> {
        Err(MatchError::Unsuited("a game in a browser".into()))
    }

    fn unfinished(&self, _: &Path, _: &Header) -> Result<Option<MatchSetup>, StorageError> {
        Ok(None)
    }

    fn local_address(&self) -> Result<Address, NoLocalNetwork> {
        Err(NoLocalNetwork::Absent)
    }

    fn new_code(&self) -> io::Result<JoinCode> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
