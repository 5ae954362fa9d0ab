//! The [`Storage`] of a desktop: files in the program's home folder, and wherever the user names one.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use sameseed_kernel::replay::Replay;
use sameseed_session::storage::{
    Destination, Document, Folder, Locked, Problem, Save, Storage, StorageError, about, names,
    readable,
};

use super::document::TextFile;
use super::finding::is_recording;
use super::{LockedFile, ReplayFile, read, recording};
use crate::home::{self, Home};
use crate::net::Ticket;

/// The disk. With no home folder, it still has the files that the user names.
#[derive(Clone, Debug)]
pub struct Disk(Option<Home>);

impl Disk {
    /// With the home folder that [`Home::find`] gives.
    pub fn find() -> Self {
        Self(Home::find().ok())
    }

    /// With its home in this folder.
    pub fn at(folder: impl Into<PathBuf>) -> Self {
        Self(Some(Home::at(folder)))
    }

    /// The home folder.
    pub fn home(&self) -> Result<&Home, Problem> {
        self.0.as_ref().ok_or(Problem::NoHome)
    }

    fn folder(&self, folder: Folder) -> Result<PathBuf, StorageError> {
        about(home::folder_name(folder).as_ref(), || {
            Ok(self.home()?.folder(folder))
        })
    }

    pub(crate) fn create_file(
        &self,
        to: &Destination,
        replay: &Replay,
    ) -> Result<ReplayFile, StorageError> {
        match to {
            Destination::File(path, overwrite) => ReplayFile::create(path, *overwrite, replay),
            Destination::Library => {
                let name = names::of_recording(replay.header());
                ReplayFile::create_near(self.folder(Folder::Recordings)?.join(name), replay)
            }
        }
    }
}

impl Storage for Disk {
    fn list(&self) -> Result<Vec<(PathBuf, SystemTime)>, StorageError> {
        let folder = self.folder(Folder::Recordings)?;
        let listing = match fs::read_dir(&folder) {
            Ok(listing) => listing,
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
            Err(error) => return Err(Problem::Io(error).at(&folder)),
        };

        let dated = |path: PathBuf| {
            let modified = fs::metadata(&path).and_then(|metadata| metadata.modified());
            (path, modified.unwrap_or(SystemTime::UNIX_EPOCH))
        };
        let paths = listing.flatten().map(|entry| entry.path());
        Ok(paths.filter(|path| is_recording(path)).map(dated).collect())
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, StorageError> {
        about(path, || read::read_bytes(path))
    }

    fn lock(&self, path: &Path) -> Result<Box<dyn Locked>, StorageError> {
        Ok(Box::new(LockedFile::open(path)?))
    }

    fn create(&self, to: &Destination, replay: &Replay) -> Result<Box<dyn Save>, StorageError> {
        Ok(Box::new(self.create_file(to, replay)?))
    }

    fn add(&self, folder: Folder, name: &str, bytes: &[u8]) -> Result<PathBuf, StorageError> {
        let file = LockedFile::create_near(&self.folder(folder)?.join(name), bytes)?;
        Ok(file.path().into())
    }

    fn shelter(&self, replay: &Replay, error: StorageError) -> StorageError {
        recording::shelter(replay, error)
    }

    fn document(&self, name: &str) -> Result<Box<dyn Document>, Problem> {
        Ok(Box::new(TextFile(self.home()?.file(name))))
    }
}

impl Locked for LockedFile {
    fn read_replay(&self) -> Result<Replay, StorageError> {
        about(self.path(), || read::replay_at(self.target()))
    }

    fn amend(&mut self, replay: &Replay) -> Result<(), StorageError> {
        let bytes = about(self.path(), || readable(replay.to_bytes()))?;
        self.replace_keeping_time(&bytes)
    }

    fn delete(self: Box<Self>) -> Result<(), StorageError> {
        about(self.path(), || Ok(fs::remove_file(self.path())?))?;
        Ticket::discard(self.path());
        Ok(())
    }

    fn resume(
        self: Box<Self>,
        replay: &Replay,
        is_final: bool,
    ) -> Result<Box<dyn Save>, StorageError> {
        Ok(Box::new(ReplayFile::reopen(*self, replay, is_final)?))
    }
}
