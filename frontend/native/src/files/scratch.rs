//! The hidden files that stand beside one that is being written: its lock, and its draft.
//!
//! Each is locked for as long as it is in use, and the system drops a lock when its process dies. So
//! one that nobody holds was left by a killed process, and the next write in its folder removes it.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use same_file::Handle;
use sameseed_kernel::Hash;
use sameseed_session::storage::Problem;
use tempfile::NamedTempFile;

use crate::home::Home;

const PREFIX: &str = ".sameseed-";
/// Release 0.1.0 drafted its tickets and settings under this one, as many other programs do.
const COMMON_PREFIX: &str = ".tmp";
const DRAFT_CHARACTERS: usize = 6;
const LOCK_CHARACTERS: usize = 16;
const LOCK_SUFFIX: &str = ".lock";
/// Another process holds a lock for a moment as it looks for stale ones.
const LOCK_ATTEMPTS: u32 = 10;
const LOCK_PAUSE: Duration = Duration::from_millis(10);

/// The sole right to change a file. It is on a file beside it, since on Windows a lock also keeps
/// readers out, and a file that is open cannot be replaced.
#[derive(Debug)]
pub(super) struct Lock(Option<(File, PathBuf)>);

impl Lock {
    /// Locks the file at a canonical path, whether or not there is one yet.
    pub fn on(target: &Path) -> Result<Self, Problem> {
        let name = Hash::of(target.file_name().unwrap_or_default().as_encoded_bytes());
        let path = target.with_file_name(format!("{PREFIX}{name:.LOCK_CHARACTERS$}{LOCK_SUFFIX}"));

        for _ in 0..LOCK_ATTEMPTS {
            let opened = match File::create_new(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => open_plain(&path),
                Ok(file) => Ok(file),
                // Nobody can replace a file in this folder, so there is nobody to keep out.
                Err(_) => return Ok(Self(None)),
            };
            match opened {
                Ok(file) if claim(&file, &path) => return Ok(Self(Some((file, path)))),
                _ => thread::sleep(LOCK_PAUSE),
            }
        }
        Err(Problem::InUse)
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // If its folder was deleted, the name may be another's by now.
        if let Some((file, path)) = &self.0
            && is_at(file, path)
        {
            let _ = fs::remove_file(path);
        }
    }
}

/// Who may read a new file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Readers {
    Usual,
    Owner,
}

/// A file that is being written, and is removed unless it is given its name. So a crash leaves the
/// old file or the new, and never a part of one.
pub(super) struct Draft(NamedTempFile);

impl Draft {
    /// An empty one for `target`, with the permissions of any file that is there.
    pub fn beside(target: &Path, readers: Readers) -> io::Result<Self> {
        let mut options = OpenOptions::new();
        options.write(true).create_new(true);
        if readers == Readers::Owner {
            #[cfg(unix)]
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        let create = |path: &Path| {
            let file = options.open(path)?;
            // If it was taken for a stale one, another name is tried.
            (claim(&file, path).then_some(file)).ok_or(ErrorKind::AlreadyExists.into())
        };

        sweep(folder_of(target));
        let mut builder = tempfile::Builder::new();
        let named = builder.prefix(PREFIX).rand_bytes(DRAFT_CHARACTERS);
        let draft = named.make_in(folder_of(target), create)?;
        if let Ok(old) = fs::metadata(target) {
            // Some file systems, such as FAT, have no permissions to keep.
            let _ = draft.as_file().set_permissions(old.permissions());
        }
        Ok(Self(draft))
    }

    pub fn file(&mut self) -> &mut File {
        self.0.as_file_mut()
    }

    /// Gives it a name, in place of any file that has it.
    pub fn replace(mut self, target: &Path) -> io::Result<()> {
        self.file().sync_all()?;
        fs::rename(self.0.path(), target)?;
        self.0.disable_cleanup(true);
        sync_folder_of(target);
        Ok(())
    }

    /// Gives it a name that must be free.
    pub fn place(mut self, target: &Path) -> Result<(), Problem> {
        self.file().sync_all()?;
        match self.0.persist_noclobber(target) {
            Ok(_) => sync_folder_of(target),
            Err(_) if fs::symlink_metadata(target).is_ok() => return Err(Problem::Exists),
            // The file system can only rename blindly.
            Err(error) => Self(error.file).replace(target)?,
        }
        Ok(())
    }
}

/// Locks a file that has just been opened, and says whether it is this process's and still has its
/// name. A file system with no locks is still better than no saving.
fn claim(file: &File, path: &Path) -> bool {
    !matches!(file.try_lock(), Err(TryLockError::WouldBlock)) && is_at(file, path)
}

fn is_at(file: &File, path: &Path) -> bool {
    let [ours, named] = [
        file.try_clone().and_then(Handle::from_file),
        Handle::from_path(path),
    ];
    matches!((ours, named), (Ok(ours), Ok(named)) if ours == named)
}

/// Opens a file that is no link, and no pipe that would wait for ever.
fn open_plain(path: &Path) -> io::Result<File> {
    match fs::symlink_metadata(path)?.is_file() {
        true => File::open(path),
        false => Err(ErrorKind::InvalidInput.into()),
    }
}

/// Removes what killed writers have left in a folder. What cannot be removed does no harm.
fn sweep(folder: &Path) {
    let is_own_folder = Home::find().is_ok_and(|home| home.keeps(folder));
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let (name, path) = (entry.file_name(), entry.path());
        if is_scratch(&name.to_string_lossy(), is_own_folder)
            && let Ok(file) = open_plain(&path)
            && file.try_lock().is_ok()
            && is_at(&file, &path)
        {
            let _ = fs::remove_file(&path);
        }
    }
}

fn is_scratch(name: &str, is_own_folder: bool) -> bool {
    let fits = |prefix, characters, suffix| {
        let middle = (name.strip_prefix(prefix)).and_then(|rest| rest.strip_suffix(suffix));
        middle.is_some_and(|middle: &str| {
            middle.len() == characters && middle.bytes().all(|byte| byte.is_ascii_alphanumeric())
        })
    };
    fits(PREFIX, DRAFT_CHARACTERS, "")
        || fits(PREFIX, LOCK_CHARACTERS, LOCK_SUFFIX)
        || (is_own_folder && fits(COMMON_PREFIX, DRAFT_CHARACTERS, ""))
}

pub(super) fn folder_of(path: &Path) -> &Path {
    let parent = path.parent().filter(|parent| *parent != Path::new(""));
    parent.unwrap_or(Path::new("."))
}

/// Makes a new name durable, on the systems that can sync a folder.
fn sync_folder_of(path: &Path) {
    let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
}
