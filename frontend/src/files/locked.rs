//! A file that this process alone may change, by adding to its end or replacing it whole.

use std::fs::{self, File, Permissions, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use sameseed_core::replay::Replay;
use tempfile::NamedTempFile;

use super::error::{FileError, Problem, about};
use super::read;
use crate::home;

/// Whether a file that exists may be replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overwrite {
    /// It is an error.
    Refuse,
    /// The user asked for it.
    Force,
}

/// An open file with an exclusive lock, which the system drops if the process dies.
#[derive(Debug)]
pub struct LockedFile {
    file: File,
    /// The path as it was given, for messages.
    path: PathBuf,
}

impl LockedFile {
    /// Locks a file that exists.
    pub fn open(path: &Path) -> Result<Self, FileError> {
        about(path, || {
            let file = read::open_regular(path)?;
            if file.metadata()?.permissions().readonly() {
                return Err(Problem::ReadOnly);
            }
            Self::locking(file, path)
        })
    }

    /// Makes a file that holds `bytes`. It has them before it has its name, so that a crash leaves
    /// no empty one.
    pub fn create(path: &Path, bytes: &[u8], overwrite: Overwrite) -> Result<Self, FileError> {
        if overwrite == Overwrite::Force && path.exists() && !read::is_standard(path) {
            let mut existing = Self::open(path)?;
            existing.replace(bytes)?;
            return Ok(existing);
        }

        let file = about(path, || {
            check_vacant(path)?;
            let new = draft(path, bytes, None)?;
            Ok(match new.persist_noclobber(path) {
                Ok(file) => file,
                // Either the name has just been taken, or the file system can only rename blindly.
                Err(error) => {
                    check_vacant(path)?;
                    error.file.persist(path).map_err(io::Error::from)?
                }
            })
        })?;
        sync_folder_of(path);
        let path = path.into();
        Ok(Self { file, path })
    }

    /// Makes a file for a recording in `folder`, named after it, beside any others of that name.
    pub fn create_in(folder: &Path, replay: &Replay, bytes: &[u8]) -> Result<Self, FileError> {
        let header = replay.header();
        Self::create_among(
            folder,
            home::file_names(&header.game, home::title(header)),
            bytes,
        )
    }

    /// Makes a file in `folder`, under the first of some names that is free.
    pub fn create_among(
        folder: &Path,
        names: impl Iterator<Item = impl AsRef<Path>>,
        bytes: &[u8],
    ) -> Result<Self, FileError> {
        about(folder, || Ok(fs::create_dir_all(folder)?))?;

        let is_taken =
            |error: &FileError| matches!(error.problem, Problem::Exists | Problem::NotRegular);
        names
            .map(|name| Self::create(&folder.join(name), bytes, Overwrite::Refuse))
            .find(|created| !created.as_ref().is_err_and(is_taken))
            .unwrap_or_else(|| Err(Problem::Io(ErrorKind::AlreadyExists.into()).at(folder)))
    }

    /// Says at once if [`LockedFile::create`] is bound to refuse, before work is spent on the bytes.
    pub fn check_free(path: &Path, overwrite: Overwrite) -> Result<(), FileError> {
        about(path, || match check_vacant(path) {
            Ok(()) => Ok(fs::metadata(folder_of(path)).map(drop)?),
            Err(Problem::Exists) if overwrite == Overwrite::Force => Ok(()),
            taken => taken,
        })
    }

    fn locking(file: File, path: &Path) -> Result<Self, Problem> {
        lock(&file)?;

        // Another process may have replaced the file since it was opened, and holds the new one.
        if Handle::from_file(file.try_clone()?)? != Handle::from_path(path)? {
            return Err(Problem::InUse);
        }
        let path = path.into();
        Ok(Self { file, path })
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The recording in a file that has just been opened.
    pub fn read_replay(&self) -> Result<Replay, FileError> {
        about(&self.path, || read::replay_in(&self.file))
    }

    /// Hands bytes to the system, for the end of a file that this process created or replaced.
    pub(super) fn append(&mut self, bytes: &[u8]) -> Result<(), FileError> {
        about(&self.path, || Ok(self.file.write_all(bytes)?))
    }

    pub(super) fn sync(&self) -> Result<(), FileError> {
        about(&self.path, || Ok(self.file.sync_data()?))
    }

    /// Writes a new file and renames it over this one, so that a crash leaves one or the other.
    /// A link is followed and the permissions are kept.
    pub fn replace(&mut self, bytes: &[u8]) -> Result<(), FileError> {
        self.file = about(&self.path, || {
            let target = fs::canonicalize(&self.path)?;
            let new = draft(&target, bytes, Some(self.file.metadata()?.permissions()))?;
            let file = new.persist(&target).map_err(io::Error::from)?;
            sync_folder_of(&target);
            Ok(file)
        })?;
        Ok(())
    }

    /// Like [`LockedFile::replace`], but the file keeps its place among the newest.
    pub fn replace_keeping_time(&mut self, bytes: &[u8]) -> Result<(), FileError> {
        let modified = about(&self.path, || Ok(self.file.metadata()?.modified()?))?;
        self.replace(bytes)?;
        about(&self.path, || Ok(self.file.set_modified(modified)?))
    }

    /// Removes the file.
    pub fn delete(self) -> Result<(), FileError> {
        about(&self.path, || Ok(fs::remove_file(&self.path)?))
    }
}

fn check_vacant(path: &Path) -> Result<(), Problem> {
    match fs::symlink_metadata(path) {
        _ if read::is_standard(path) => Err(Problem::Standard),
        Ok(_) if path.is_file() => Err(Problem::Exists),
        Ok(_) => Err(Problem::NotRegular),
        Err(_) => Ok(()),
    }
}

/// A locked and synced file of `bytes` beside `path`, which is removed unless it is given a name.
fn draft(
    path: &Path,
    bytes: &[u8],
    permissions: Option<Permissions>,
) -> Result<NamedTempFile, Problem> {
    let mut draft = tempfile::Builder::new()
        .prefix(".sameseed-")
        .make_in(folder_of(path), |path| File::create_new(path))?;
    lock(draft.as_file())?;
    if let Some(permissions) = permissions {
        // Some file systems, such as FAT, have no permissions to keep.
        let _ = draft.as_file().set_permissions(permissions);
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    Ok(draft)
}

fn lock(file: &File) -> Result<(), Problem> {
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => Err(Problem::InUse),
        // A file system with no locks is still better than no saving.
        Ok(()) | Err(TryLockError::Error(_)) => Ok(()),
    }
}

fn folder_of(path: &Path) -> &Path {
    let parent = path.parent().filter(|parent| *parent != Path::new(""));
    parent.unwrap_or(Path::new("."))
}

/// Makes a new name durable, on the systems that can sync a folder.
fn sync_folder_of(path: &Path) {
    let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
}
