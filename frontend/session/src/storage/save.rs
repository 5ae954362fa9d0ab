//! The stored copy of a game that is being played.

use std::fmt;
use std::path::{Path, PathBuf};

use sameseed_kernel::Journal;
use sameseed_kernel::replay::Replay;

use super::StorageError;

/// Takes each record of a game as it is made. If saving fails, the game goes on, and there is news.
pub trait Save: Journal + Send {
    /// Where it is, unless no place could be found for it.
    fn path(&self) -> Option<&Path>;

    /// Writes the recording so far afresh, because its header has changed.
    fn rewrite(&mut self, replay: &Replay);

    /// What has become of it since this was last asked, if anything. A game may stand still for long,
    /// so this also saves it again if it has gone or fallen behind.
    fn take_news(&mut self) -> Option<SaveNews>;

    /// Goes on in a new file in `folder`, from the recording so far. The old file stays as it is.
    fn relocate(&mut self, folder: &Path, replay: &Replay) -> Result<PathBuf, StorageError>;

    /// Writes the whole recording compactly, which also makes good any earlier failure. If that
    /// fails too, and some of the game is unsaved, the error says where it went instead.
    fn close(self: Box<Self>, replay: &Replay) -> Result<PathBuf, StorageError>;
}

impl Journal for Box<dyn Save> {
    fn append(&mut self, record: &[u8]) {
        (**self).append(record);
    }

    fn sync(&mut self) {
        (**self).sync();
    }
}

/// What the player should know of their game's file.
#[derive(Debug)]
pub enum SaveNews {
    /// Moves are no longer reaching it.
    Stopped(StorageError),
    /// It lacked some of the game, or was gone, and now has all of it at this path.
    Restored(PathBuf),
    /// Another file took its place, so the game is now at this path.
    Moved(PathBuf),
}

impl fmt::Display for SaveNews {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |path: &Path| path.file_name().unwrap_or_default().display().to_string();
        match self {
            Self::Stopped(error) => write!(formatter, "the game is not being saved: {error}"),
            Self::Restored(path) => {
                write!(
                    formatter,
                    "the game has been saved again, as {}",
                    name(path)
                )
            }
            Self::Moved(path) => write!(
                formatter,
                "another file took the save's place, so the game is now in {}",
                name(path)
            ),
        }
    }
}
