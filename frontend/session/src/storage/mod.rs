//! What a host must offer to keep recordings and settings. A path here is only the name that the host
//! has given to something.

pub mod names;

mod error;
mod save;
mod text;

use std::any::Any;
use std::io;
use std::path::{Path, PathBuf};

use sameseed_kernel::replay::Replay;
use web_time::SystemTime;

pub use self::error::{Fallback, Problem, StorageError, UnknownGame, about};
pub use self::save::{Save, SaveNews};
pub use self::text::decode;

/// Where recordings, pictures and settings are kept.
pub trait Storage: Send + Sync {
    /// Every saved game, with when it was last played.
    fn list(&self) -> Result<Vec<(PathBuf, SystemTime)>, StorageError>;

    /// The bytes of something that is no larger than a recording may be.
    fn read(&self, path: &Path) -> Result<Vec<u8>, StorageError>;

    /// Takes the sole right to change a recording.
    fn lock(&self, path: &Path) -> Result<Box<dyn Locked>, StorageError>;

    /// Starts the save of a new game, with its recording so far.
    fn create(&self, to: &Destination, replay: &Replay) -> Result<Box<dyn Save>, StorageError>;

    /// Adds a file to a folder, with a number after its name if that is taken.
    fn add(&self, folder: Folder, name: &str, bytes: &[u8]) -> Result<PathBuf, StorageError>;

    /// Puts a recording that could not be saved where it belongs in any place that will take it, and
    /// adds to the error where that is. If none will, the error has its code.
    fn shelter(&self, replay: &Replay, error: StorageError) -> StorageError;

    /// The document of a name, such as `settings.toml`. It need not exist yet.
    fn document(&self, name: &str) -> Result<Box<dyn Document>, Problem>;

    /// Reads a recording, which must be sound apart from a torn last frame.
    fn read_replay(&self, path: &Path) -> Result<Replay, StorageError> {
        let bytes = self.read(path)?;
        about(path, || Ok(Replay::from_bytes(&bytes)?))
    }

    /// Adds a recording to a folder, named after it.
    fn add_replay(&self, folder: Folder, replay: &Replay) -> Result<PathBuf, StorageError> {
        let name = names::of_recording(replay.header());
        let bytes = about(name.as_ref(), || readable(replay.to_bytes()))?;
        self.add(folder, &name, &bytes)
    }
}

/// A recording that nobody else will change while this lives.
pub trait Locked {
    /// What it holds.
    fn read_replay(&self) -> Result<Replay, StorageError>;

    /// Saves an edited copy over it, which keeps its place among the newest.
    fn amend(&mut self, replay: &Replay) -> Result<(), StorageError>;

    /// Removes it, and whatever is kept with it.
    fn delete(self: Box<Self>) -> Result<(), StorageError>;

    /// Takes it up to be played on. It is left as it is until there is more to put in it, and one
    /// that `is_final`, being closed or over, needs no closing either.
    fn resume(
        self: Box<Self>,
        replay: &Replay,
        is_final: bool,
    ) -> Result<Box<dyn Save>, StorageError>;
}

/// A small text that the player may also edit, such as the settings.
pub trait Document {
    /// Its text, or `None` if there is no such document.
    fn read(&self, limit_bytes: usize) -> Result<Option<String>, Problem>;

    /// Replaces its text, so that a crash leaves the old or the new.
    fn write(&self, text: &str) -> io::Result<()>;

    /// Removes it, if it is there.
    fn remove(&self) -> io::Result<()>;

    /// Renames it to a name that has the `reason` in it and is not taken, and gives that name.
    fn set_aside(&self, reason: &str) -> io::Result<String>;

    /// Keeps other windows from changing it until what this returns is dropped.
    fn wait_for_turn(&self) -> io::Result<Box<dyn Any>>;
}

/// The kinds of thing that are kept together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Folder {
    /// The saved games.
    Recordings,
    /// Recordings that end in a crash, or that failed a soak.
    Faults,
    /// Pictures and GIFs.
    Pictures,
    /// CSV files.
    Tables,
    /// Copies of recordings to send, and of the whole library.
    Exports,
}

/// Where a new recording goes.
#[derive(Clone, Debug)]
pub enum Destination {
    /// Among the saved games, named after it. If that fails, there is only a warning.
    Library,
    /// The file that the user named, which must be made.
    File(PathBuf, Overwrite),
}

/// Whether a file that exists may be replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overwrite {
    /// It is an error.
    Refuse,
    /// The user asked for it.
    Force,
}

/// The bytes of a recording's file, if they are within every limit on reading one.
pub fn readable(bytes: Vec<u8>) -> Result<Vec<u8>, Problem> {
    Replay::from_bytes(&bytes).map_err(Problem::Unreadable)?;
    Ok(bytes)
}
