//! What can go wrong with a stored recording or document.

use std::io;
use std::path::{Path, PathBuf};

use sameseed_kernel::replay::{CodeError, ReadError};
use sameseed_kernel::{SetupError, Tick, limits};

use crate::driver::RebuildError;
use crate::program::COMMAND;

/// A problem with the file at a path.
#[derive(Debug, thiserror::Error)]
#[error("{}: {problem}", path.display())]
pub struct StorageError {
    /// The file, as the user named it.
    pub path: PathBuf,
    /// What is wrong.
    pub problem: Problem,
}

/// Why a file cannot be read or written.
#[derive(Debug, thiserror::Error)]
pub enum Problem {
    /// The system refused.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The system names no folder for data.
    #[error("there is no home folder to keep games in; set SAMESEED_HOME to one")]
    NoHome,
    /// It is a folder, a pipe or a device.
    #[error("this is not a regular file")]
    NotRegular,
    /// It is `-`, where a file is to be written.
    #[error("this cannot go to standard output; name a file, such as ./- for one of that name")]
    Standard,
    /// It would be overwritten.
    #[error("the file already exists; pass --force to replace it")]
    Exists,
    /// Its permissions say that it is not to be changed.
    #[error("the file is read-only")]
    ReadOnly,
    /// Another process holds its lock.
    #[error("the file is in use by another Sameseed")]
    InUse,
    /// It holds another recording than when it was opened.
    #[error("the file has changed since it was opened")]
    Changed,
    /// It is not a sound replay.
    #[error("{0}{hint}", hint = salvage_hint(.0))]
    Replay(#[from] ReadError),
    /// It would be past a limit on reading, so it is not written.
    #[error("this could not be read back, so it was not written: {0}")]
    Unreadable(ReadError),
    /// It has lost its end.
    #[error("the recording is cut short: all that came after tick {0} is missing")]
    Cut(Tick),
    /// It holds a game to play, where one that was played is wanted.
    #[error("this is a challenge to play, not a recording, so there is nothing to check")]
    OnlyChallenge,
    /// It is a folder with no recording under it.
    #[error("no replay found")]
    NoReplays,
    /// It is some other kind of file.
    #[error("this is not a Sameseed replay, but {0}")]
    OtherKind(&'static str),
    /// It is the text that `export` writes.
    #[error(
        "this is not a Sameseed replay, but an export; `{COMMAND} import` makes a replay of it"
    )]
    Export,
    /// It is a replay, where text was asked for.
    #[error("this is a replay, not text; `{COMMAND} export` writes one as text")]
    NotText,
    /// It holds a share code that is not sound.
    #[error(transparent)]
    Code(#[from] CodeError),
    /// It holds a short code whose game does not come out as it should.
    #[error(transparent)]
    Rebuild(Box<RebuildError>),
    /// It is a link that only names a file.
    #[error("this link names a file on the web, which only a browser fetches; download it first")]
    Hosted,
    /// It is of a game that this build does not have.
    #[error(transparent)]
    Game(#[from] UnknownGame),
    /// It holds a challenge that does not make a game.
    #[error(transparent)]
    Challenge(#[from] SetupError),
    /// It has as many notes as it may.
    #[error(
        "there is no room for another note: the limits are {} notes, and {} MiB for the header",
        limits::NOTES,
        limits::RECORD_BYTES >> 20
    )]
    TooManyNotes,
    /// It is too large to be the text that was asked for.
    #[error("the file is larger than the limit of {} KiB", .0 >> 10)]
    TooLarge(usize),
    /// It is not text in an encoding that can be told from its bytes.
    #[error("line {0} is not UTF-8, or UTF-16 with a byte-order mark; save the file as UTF-8")]
    Encoding(usize),
    /// A game could not be written to it, for this reason, and has been put elsewhere.
    #[error("{0}. {1}")]
    Unsaved(Box<Problem>, Fallback),
}

/// A name that is no game's.
#[derive(Debug, thiserror::Error)]
#[error("unknown game {name:?}; this build has: {}", known.join(", "))]
pub struct UnknownGame {
    /// The name that was asked for.
    pub name: String,
    /// The names of the games that are registered.
    pub known: Vec<&'static str>,
}

/// Where a game went that could not be written to its own file.
#[derive(Debug, thiserror::Error)]
pub enum Fallback {
    /// Another folder took it.
    #[error("The whole game is in {} instead", .0.display())]
    File(PathBuf),
    /// None would, so this is its share code.
    #[error(
        "No other folder would take it. Keep this code, which `{COMMAND} resume` continues: {0}"
    )]
    Code(String),
}

impl From<RebuildError> for Problem {
    fn from(error: RebuildError) -> Self {
        Self::Rebuild(error.into())
    }
}

impl Problem {
    /// How much of a damaged recording can still be played, if any can.
    pub fn sound_ticks(&self) -> Option<Tick> {
        match self {
            Self::Replay(ReadError::Damaged { intact, .. }) if intact.0 > 0 => Some(*intact),
            _ => None,
        }
    }

    /// This problem, with the file that has it.
    pub fn at(self, path: &Path) -> StorageError {
        StorageError {
            path: path.into(),
            problem: self,
        }
    }
}

/// Does some work on the file at `path`, and names the file in any error.
pub fn about<T>(path: &Path, work: impl FnOnce() -> Result<T, Problem>) -> Result<T, StorageError> {
    work().map_err(|problem| problem.at(path))
}

fn salvage_hint(error: &ReadError) -> String {
    match error {
        ReadError::Damaged { intact, .. } if intact.0 > 0 => {
            format!("; `{COMMAND} resume FILE --at {intact}` continues from the last sound tick")
        }
        ReadError::Damaged { .. } => "; no tick before it is sound".into(),
        _ => String::new(),
    }
}
