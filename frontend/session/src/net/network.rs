//! What a host must offer for matches between two machines.

use std::net::IpAddr;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use sameseed_kernel::replay::{Header, Replay};

use super::{Address, Halt, JoinCode, MatchSetup, NoLocalNetwork, Progress, Role, Stopped};
use crate::driver::{DriveError, OpenError};
use crate::program::COMMAND;
use crate::storage::{Destination, SaveNews, StorageError};

/// A host's way to reach another machine.
pub trait Network: Send + Sync {
    /// Whether the host has one at all. If not, no screen offers a match.
    fn is_there(&self) -> bool {
        true
    }

    /// Makes or loads a match, and runs it in the background.
    fn open(&self, setup: MatchSetup, start: Start) -> Result<OpenMatch, MatchError>;

    /// How a saved game was being played, if it is a match that has not ended.
    fn unfinished(&self, path: &Path, header: &Header) -> Result<Option<MatchSetup>, StorageError>;

    /// This machine's address on its private network.
    fn local_address(&self) -> Result<Address, NoLocalNetwork>;

    /// A join code that cannot be guessed.
    fn new_code(&self) -> io::Result<JoinCode>;
}

/// Where a match's game comes from.
pub enum Start {
    /// A host makes it from a header.
    New(Box<Header>, Destination),
    /// A guest will be offered it.
    Offered(Destination),
    /// It is in a recording, and goes on there.
    Saved(PathBuf),
}

/// Why a match cannot be set up.
#[derive(Debug, thiserror::Error)]
pub enum MatchError {
    /// Its recording does not open.
    #[error(transparent)]
    Open(#[from] OpenError),
    /// Its game does not start.
    #[error(transparent)]
    Drive(#[from] DriveError),
    /// Its files cannot be read or made.
    #[error(transparent)]
    Storage(#[from] StorageError),
    /// Its game is not one for two machines.
    #[error("{0} cannot be played over a network")]
    Unsuited(String),
    /// The system will not let a host listen there.
    #[error("cannot listen on {0}: {1}")]
    Listen(Address, io::Error),
    /// Its header does not fit in a message of this many bytes.
    #[error("the rules are too large to send: the limit is {0} bytes of overrides")]
    TooLarge(usize),
    /// The recording is that of the other end.
    #[error("this is the {0}'s recording of the match; `{COMMAND} resume FILE` continues it")]
    OtherRole(Role),
}

/// A match that is running in the background.
pub struct OpenMatch {
    /// This machine's part, with the address that a guest should use.
    pub setup: MatchSetup,
    /// Where the recording is to go, if it has not begun.
    pub destination: Option<Destination>,
    /// The way to follow it and to play in it.
    pub link: Arc<dyn MatchLink>,
}

/// A view's hold on a match. Only [`MatchLink::close`] ever waits.
pub trait MatchLink: Send + Sync {
    /// How the match stands.
    fn report(&self) -> Report;

    /// Commits this side to an encoded command. It is in the report at once, and leaves it again if
    /// it is refused.
    fn give(&self, command: Vec<u8>);

    /// Takes what has gone wrong since this was last called.
    fn take_mail(&self) -> Mail;

    /// Hangs up, and finishes the recording. Gives its path, if there is one to keep.
    fn close(&self) -> Result<Option<PathBuf>, StorageError>;
}

/// How a match stands.
#[derive(Clone)]
pub struct Report {
    /// Who is waiting for whom.
    pub progress: Progress,
    /// The rounds that have been played. A new guest has none before the host's offer.
    pub replay: Option<Arc<Replay>>,
    /// This side's command, from when it is given until its round is played.
    pub sealed: Option<Arc<[u8]>>,
}

/// What has gone wrong in a match.
#[derive(Default)]
pub struct Mail {
    /// What it has survived.
    pub notices: Vec<Notice>,
    /// Why a command was not taken.
    pub refusal: Option<String>,
    /// What has ended it.
    pub stopped: Option<Stopped>,
}

/// Something that went wrong and does not end the match.
#[derive(Debug)]
pub enum Notice {
    /// The host sent a caller away.
    TurnedAway(Option<IpAddr>, Halt),
    /// The guest did not get its seat, and will try again.
    Unreached(Halt),
    /// The connection to the other player ended.
    Lost(Halt),
    /// Something has happened to a file.
    Saving(SaveNews),
}

impl fmt::Display for Notice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TurnedAway(Some(caller), why) => write!(formatter, "turned {caller} away: {why}"),
            Self::TurnedAway(None, why) => write!(formatter, "could not take a call: {why}"),
            Self::Unreached(why) => write!(formatter, "cannot reach the host: {why}"),
            Self::Lost(why) => write!(formatter, "the connection is lost: {why}"),
            Self::Saving(news) => news.fmt(formatter),
        }
    }
}
