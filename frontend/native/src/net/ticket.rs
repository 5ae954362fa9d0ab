//! The small file beside an unfinished match's recording, with what is needed to go on with it.
//!
//! It holds the join code and a plan that is still secret, so it is no part of the recording, which
//! is made to be shared.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use sameseed_kernel::Hash;
use sameseed_kernel::replay::Header;
use sameseed_session::net::MatchSetup;
use sameseed_session::net::protocol::{self, Commitments};
use sameseed_session::storage::{Problem, StorageError};
use serde::{Deserialize, Serialize};

use super::transport::MESSAGE_BYTES;
use crate::files;

const EXTENSION: &str = "ticket";
/// The first byte of the file.
const VERSION: u8 = 1;
/// Far more than two commands and an address take.
const MOST_BYTES: u64 = 4 * MESSAGE_BYTES as u64;

/// What a recording does not say about a match between two machines.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ticket {
    /// Tells its recording from another that has since been given the same name.
    terms: Hash,
    pub setup: MatchSetup,
    pub(super) commitments: Commitments,
}

impl Ticket {
    pub(super) fn new(header: &Header, setup: MatchSetup, commitments: Commitments) -> Self {
        Self {
            terms: Hash::of(&protocol::terms(header)),
            setup,
            commitments,
        }
    }

    /// The ticket of the recording that is at a path and has this header, if it has one.
    pub fn find(recording: &Path, header: &Header) -> Result<Option<Self>, StorageError> {
        let path = beside(recording);
        if !path.is_file() {
            return Ok(None);
        }

        let ticket = Self::read(&path).map_err(|error| Problem::Io(error).at(&path))?;
        Ok((ticket.terms == Hash::of(&protocol::terms(header))).then_some(ticket))
    }

    /// Whether a recording has any ticket beside it.
    pub(super) fn is_beside(recording: &Path) -> bool {
        beside(recording).is_file()
    }

    /// Removes the ticket of a recording. One that cannot be removed does no harm.
    pub fn discard(recording: &Path) {
        let _ = fs::remove_file(beside(recording));
    }

    /// Writes it whole, in a file that only its owner may read.
    pub(super) fn write(&self, recording: &Path) -> Result<(), StorageError> {
        let path = beside(recording);
        let bytes = protocol::encode(&(VERSION, self, Hash::of(self)));
        files::write_whole(&path, bytes).map_err(|error| Problem::Io(error).at(&path))
    }

    fn read(path: &Path) -> io::Result<Self> {
        let mut bytes = Vec::new();
        File::open(path)?.take(MOST_BYTES).read_to_end(&mut bytes)?;
        let problem = match protocol::decode::<(u8, Self, Hash)>(&bytes) {
            Some((VERSION, ticket, checksum)) if Hash::of(&ticket) == checksum => {
                return Ok(ticket);
            }
            _ if bytes.first() > Some(&VERSION) => {
                "is damaged, or from a later Sameseed; update, or"
            }
            _ => "is damaged;",
        };
        Err(io::Error::new(
            ErrorKind::InvalidData,
            format!("the ticket {problem} remove it, and pass --resume to `host` or `join`"),
        ))
    }
}

fn beside(recording: &Path) -> PathBuf {
    recording.with_added_extension(EXTENSION)
}
