//! The browser's [`Storage`]. Recordings are in IndexedDB, and documents in local storage. Whatever
//! else is saved is a download. `page/store.js` says how tabs are kept apart.

mod document;
mod save;

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use sameseed_kernel::replay::Replay;
use sameseed_session::storage::{
    Destination, Document, Fallback, Folder, Locked, Problem, Save, Storage, StorageError, about,
    names, readable,
};
use web_time::SystemTime;

use self::document::Text;
use self::save::BrowserSave;
use crate::page::{files, store};

pub struct BrowserStorage;

/// This tab's right to change one recording, until it is dropped.
struct Claim(u32);

impl Storage for BrowserStorage {
    fn list(&self) -> Result<Vec<(PathBuf, SystemTime)>, StorageError> {
        let dated = |name: String| {
            let since_epoch = Duration::from_millis(store::modified(&name) as u64);
            (name.into(), SystemTime::UNIX_EPOCH + since_epoch)
        };
        Ok(store::names().into_iter().map(dated).collect())
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, StorageError> {
        let missing = || io::Error::new(io::ErrorKind::NotFound, "this browser has no such game");
        about(path, || {
            Ok(store::read(&path.to_string_lossy()).ok_or_else(missing)?)
        })
    }

    fn lock(&self, path: &Path) -> Result<Box<dyn Locked>, StorageError> {
        Ok(Box::new(Claim::on(&path.to_string_lossy())?))
    }

    fn create(&self, _: &Destination, replay: &Replay) -> Result<Box<dyn Save>, StorageError> {
        let claim = Claim::near(&names::of_recording(replay.header()))?;
        let mut save = BrowserSave::new(claim, replay, false);
        save.rewrite(replay);
        Ok(Box::new(save))
    }

    fn add(&self, folder: Folder, name: &str, bytes: &[u8]) -> Result<PathBuf, StorageError> {
        if folder != Folder::Recordings {
            files::download(name, bytes);
            return Ok(name.into());
        }
        let claim = Claim::near(name)?;
        store::write(claim.0, bytes, false);
        Ok(claim.path())
    }

    fn shelter(&self, replay: &Replay, error: StorageError) -> StorageError {
        match self.add_replay(Folder::Exports, replay) {
            Ok(path) => {
                Problem::Unsaved(error.problem.into(), Fallback::File(path)).at(&error.path)
            }
            Err(_) => error,
        }
    }

    fn document(&self, name: &str) -> Result<Box<dyn Document>, Problem> {
        Ok(Box::new(Text(name.into())))
    }
}

impl Claim {
    fn on(name: &str) -> Result<Self, StorageError> {
        about(name.as_ref(), || {
            store::claim(name).map(Self).ok_or(Problem::InUse)
        })
    }

    /// On a new recording, with a number after its name if that is taken.
    fn near(name: &str) -> Result<Self, StorageError> {
        Self::on(&store::free_name(name))
    }

    /// It changes if another tab turns out to have written to the same recording.
    fn path(&self) -> PathBuf {
        store::name_of(self.0).into()
    }
}

impl Locked for Claim {
    fn read_replay(&self) -> Result<Replay, StorageError> {
        BrowserStorage.read_replay(&self.path())
    }

    fn amend(&mut self, replay: &Replay) -> Result<(), StorageError> {
        let bytes = about(&self.path(), || readable(replay.to_bytes()))?;
        store::write(self.0, &bytes, true);
        Ok(())
    }

    fn delete(self: Box<Self>) -> Result<(), StorageError> {
        store::remove(self.0);
        Ok(())
    }

    fn resume(
        self: Box<Self>,
        replay: &Replay,
        is_final: bool,
    ) -> Result<Box<dyn Save>, StorageError> {
        Ok(Box::new(BrowserSave::new(*self, replay, is_final)))
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        store::release(self.0);
    }
}
