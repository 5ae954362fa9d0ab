//! The file of a game being played. If saving fails, it warns once and the game goes on.

use std::path::{Path, PathBuf};

use sameseed_core::Journal;
use sameseed_core::replay::{Appender, Code, Replay};

use super::error::{FileError, Problem, Refuge};
use super::locked::{LockedFile, Overwrite};
use crate::home::{self, Home};

/// Where a new recording goes.
#[derive(Clone, Debug)]
pub enum Destination {
    /// Among the saved games, in a file named after it.
    Library(Home),
    /// The file that the user named.
    File(PathBuf, Overwrite),
}

/// A [`Journal`] that writes each record through to the system.
pub struct ReplayFile {
    place: Place,
    /// `None` once a write has failed, since what followed a gap would read as damage.
    appender: Option<Appender>,
    warning: Option<FileError>,
}

enum Place {
    Open(LockedFile),
    /// No file could be made in this folder. Closing tries again.
    Wanted(PathBuf),
}

impl ReplayFile {
    /// Starts a file with the recording so far. A file that the user named must be made; with the
    /// library, a failure is only a warning.
    pub fn create(destination: &Destination, replay: &Replay) -> Result<Self, FileError> {
        let (bytes, appender) = replay.to_appendable_bytes();
        let (place, written) = match destination {
            Destination::File(path, overwrite) => {
                let file = LockedFile::create(path, &bytes, *overwrite)?;
                (Place::Open(file), Ok(appender))
            }
            Destination::Library(home) => {
                let folder = home.recordings();
                match LockedFile::create_in(&folder, replay, &bytes) {
                    Ok(file) => (Place::Open(file), Ok(appender)),
                    Err(error) => (Place::Wanted(folder), Err(error)),
                }
            }
        };
        Ok(Self::new(place, written))
    }

    /// Rewrites a saved game with no final hash or torn frame, so that it can be added to.
    pub fn reopen(mut file: LockedFile, replay: &Replay) -> Self {
        let (bytes, appender) = replay.to_appendable_bytes();
        let written = file.replace(&bytes).map(|()| appender);
        Self::new(Place::Open(file), written)
    }

    fn new(place: Place, written: Result<Appender, FileError>) -> Self {
        let (appender, warning) = match written {
            Ok(appender) => (Some(appender), None),
            Err(error) => (None, Some(error)),
        };
        Self {
            place,
            appender,
            warning,
        }
    }

    /// Writes the recording so far afresh, because its header has changed.
    #[cfg(feature = "window")]
    pub fn rewrite(&mut self, replay: &Replay) {
        self.write(|file, appender| {
            let bytes;
            (bytes, *appender) = replay.to_appendable_bytes();
            file.replace(&bytes)
        });
    }

    /// Where it is, unless no file could be made.
    pub fn path(&self) -> Option<&Path> {
        match &self.place {
            Place::Open(file) => Some(file.path()),
            Place::Wanted(_) => None,
        }
    }

    /// Why saving stopped, the first time that this is asked.
    pub fn take_warning(&mut self) -> Option<FileError> {
        self.warning.take()
    }

    /// Goes on in a new file in `folder`, from the recording so far. The old file stays as it is.
    #[cfg(feature = "window")]
    pub fn relocate(&mut self, folder: &Path, replay: &Replay) -> Result<PathBuf, FileError> {
        let (bytes, appender) = replay.to_appendable_bytes();
        let file = LockedFile::create_in(folder, replay, &bytes)?;
        let path = file.path().into();
        *self = Self::new(Place::Open(file), Ok(appender));
        Ok(path)
    }

    /// Writes the whole recording compactly, which also makes good any earlier failure. If that
    /// fails too, and the file lacks some of the game, the error says where it went instead.
    pub fn close(self, replay: &Replay) -> Result<PathBuf, FileError> {
        let bytes = replay.to_bytes();
        let closed = match self.place {
            Place::Open(mut file) => file.replace(&bytes).map(|()| file),
            Place::Wanted(folder) => LockedFile::create_in(&folder, replay, &bytes),
        };
        match closed {
            Ok(file) => Ok(file.path().into()),
            Err(error) if self.appender.is_some() => Err(error),
            Err(FileError { path, problem }) => {
                let save = |folder: PathBuf| LockedFile::create_in(&folder, replay, &bytes).ok();
                let refuge = match home::refuges().find_map(save) {
                    Some(file) => Refuge::File(file.path().into()),
                    None => Refuge::Code(Code::Replay(replay.clone().into()).to_string()),
                };
                Err(Problem::Unsaved(problem.into(), refuge).at(&path))
            }
        }
    }

    fn write(
        &mut self,
        work: impl FnOnce(&mut LockedFile, &mut Appender) -> Result<(), FileError>,
    ) {
        if let (Place::Open(file), Some(appender)) = (&mut self.place, &mut self.appender)
            && let Err(error) = work(file, appender)
        {
            self.appender = None;
            self.warning = Some(error);
        }
    }
}

impl Journal for ReplayFile {
    fn append(&mut self, record: &[u8]) {
        self.write(|file, appender| {
            let mut frame = Vec::new();
            appender.append(record, &mut frame);
            file.append(&frame)
        });
    }

    fn sync(&mut self) {
        self.write(|file, _| file.sync());
    }
}
