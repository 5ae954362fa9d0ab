//! A file that this process alone may change.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use sameseed_session::storage::{Overwrite, Problem, StorageError, about};

use super::read;
use super::scratch::{Draft, Lock, Readers, folder_of};

/// A place for a file, which no other Sameseed will write to while this lives.
#[derive(Debug)]
pub struct LockedFile {
    /// The path as it was given, for messages.
    path: PathBuf,
    /// The same with every link followed, which is what is written to.
    target: PathBuf,
    /// Whether there is a file there that may be replaced.
    exists: bool,
    _lock: Lock,
}

impl LockedFile {
    /// Locks a file that exists.
    pub fn open(path: &Path) -> Result<Self, StorageError> {
        about(path, || {
            let permissions = read::open_regular(path)?.metadata()?.permissions();
            if permissions.readonly() {
                return Err(Problem::ReadOnly);
            }
            Self::locking(path, fs::canonicalize(path)?, true)
        })
    }

    /// Locks a place that is free, or else whose file may be overwritten. Nothing is written yet.
    fn reserve(path: &Path, overwrite: Overwrite) -> Result<Self, StorageError> {
        let vacancy = match fs::symlink_metadata(path) {
            _ if read::is_standard(path) => Err(Problem::Standard),
            Ok(_) if !path.is_file() => Err(Problem::NotRegular),
            Ok(_) if overwrite == Overwrite::Force => return Self::open(path),
            Ok(_) => Err(Problem::Exists),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
            Err(error) => Err(error.into()),
        };
        about(path, || {
            vacancy?;
            let is_folder = path.to_string_lossy().ends_with(std::path::is_separator);
            let name = path.file_name().filter(|_| !is_folder);
            let name = name.ok_or(Problem::NotRegular)?;
            Self::locking(path, fs::canonicalize(folder_of(path))?.join(name), false)
        })
    }

    fn locking(path: &Path, target: PathBuf, exists: bool) -> Result<Self, Problem> {
        Ok(Self {
            _lock: Lock::on(&target)?,
            path: path.into(),
            target,
            exists,
        })
    }

    /// Says at once if [`LockedFile::create`] is bound to fail, before work is spent on the bytes.
    pub fn check_free(path: &Path, overwrite: Overwrite) -> Result<(), StorageError> {
        let place = Self::reserve(path, overwrite)?;
        about(path, || {
            Ok(Draft::beside(&place.target, Readers::Usual).map(drop)?)
        })
    }

    /// Makes a file that holds `bytes`.
    pub fn create(path: &Path, bytes: &[u8], overwrite: Overwrite) -> Result<Self, StorageError> {
        let mut file = Self::reserve(path, overwrite)?;
        file.replace(bytes)?;
        Ok(file)
    }

    /// Makes a file of whatever `fill` writes. If that fails, the place stays as it was.
    pub fn create_with<E: From<StorageError>>(
        path: &Path,
        overwrite: Overwrite,
        fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut file = Self::reserve(path, overwrite)?;
        let mut draft = file.draft()?;
        let mut writer = BufWriter::new(draft.file());
        fill(&mut writer)?;
        about(path, || Ok(writer.flush()?))?;
        drop(writer);
        Ok(file.commit(draft)?)
    }

    /// Makes a file at `path` or, if that is taken, at the first free name that has a number added.
    /// Its folder is made too.
    pub fn create_near(path: &Path, bytes: &[u8]) -> Result<Self, StorageError> {
        let folder = folder_of(path);
        about(folder, || Ok(fs::create_dir_all(folder)?))?;

        let is_taken = |error: &StorageError| {
            use Problem::{Exists, InUse, NotRegular};
            matches!(error.problem, Exists | InUse | NotRegular)
        };
        (1..=u16::MAX)
            .map(|number| Self::create(&numbered(path, number), bytes, Overwrite::Refuse))
            .find(|created| !created.as_ref().is_err_and(is_taken))
            .unwrap_or_else(|| Err(Problem::Io(ErrorKind::AlreadyExists.into()).at(folder)))
    }

    /// Where it is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub(super) fn target(&self) -> &Path {
        &self.target
    }

    /// Writes a new file and renames it over this one, so that a crash leaves one or the other.
    /// A link is followed and the permissions are kept.
    pub fn replace(&mut self, bytes: &[u8]) -> Result<(), StorageError> {
        let draft = self.draft_of(bytes)?;
        self.commit(draft)
    }

    /// Like [`LockedFile::replace`], but the file keeps its place among the newest.
    pub fn replace_keeping_time(&mut self, bytes: &[u8]) -> Result<(), StorageError> {
        let mut draft = self.draft_of(bytes)?;
        let keep_time = |file: &File| -> io::Result<()> {
            file.set_modified(fs::metadata(&self.target)?.modified()?)
        };
        about(&self.path, || Ok(keep_time(draft.file())?))?;
        self.commit(draft)
    }

    fn draft(&self) -> Result<Draft, StorageError> {
        about(&self.path, || {
            Ok(Draft::beside(&self.target, Readers::Usual)?)
        })
    }

    fn draft_of(&self, bytes: &[u8]) -> Result<Draft, StorageError> {
        let mut draft = self.draft()?;
        about(&self.path, || Ok(draft.file().write_all(bytes)?))?;
        Ok(draft)
    }

    fn commit(&mut self, draft: Draft) -> Result<(), StorageError> {
        about(&self.path, || match self.exists {
            true => Ok(draft.replace(&self.target)?),
            false => draft.place(&self.target),
        })?;
        self.exists = true;
        Ok(())
    }
}

/// `name.replay`, `name-2.replay` and so on.
fn numbered(path: &Path, number: u16) -> PathBuf {
    if number == 1 {
        return path.into();
    }
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    let extension = path.extension().unwrap_or_default();
    path.with_file_name(name).with_added_extension(extension)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_that_is_taken_gets_a_number() {
        let folder = tempfile::tempdir().unwrap();
        for (name, second) in [("a.b.replay", "a.b-2.replay"), ("bare", "bare-2")] {
            let create = || LockedFile::create_near(&folder.path().join(name), b"").unwrap();

            assert_eq!(create().path(), folder.path().join(name));
            assert_eq!(create().path(), folder.path().join(second));
        }
    }

    #[test]
    fn a_locked_file_can_be_read_and_replaced_but_not_locked_again() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("game");
        let mut held = LockedFile::create(&path, b"old", Overwrite::Refuse).unwrap();

        let refused = LockedFile::create(&path, b"other", Overwrite::Force).unwrap_err();
        assert!(matches!(refused.problem, Problem::InUse));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        held.replace(b"new").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"new");

        drop(held);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        LockedFile::open(&path).unwrap();
    }
}
