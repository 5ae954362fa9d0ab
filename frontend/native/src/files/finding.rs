//! Finding the recordings in a folder.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use sameseed_session::storage::{Problem, StorageError, names};
use walkdir::{DirEntry, WalkDir};

use super::read::{open_regular, starts_as_replay};

/// How a Mac names the attributes that it keeps beside a file, in a zip or on a foreign disk.
const ATTRIBUTES_PREFIX: &[u8] = b"._";

/// Whether a file is meant as a recording, sound or not.
pub fn is_recording(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    let is_replay = || open_regular(path).is_ok_and(|file| starts_as_replay(&file));
    names::is_replay_name(path) && (!name.starts_with(ATTRIBUTES_PREFIX) || is_replay())
}

/// The recordings anywhere under a folder, in order of name, and the places that could not be looked
/// into. Links are followed, and each folder is entered once, however many lead to it.
pub fn recordings_under(folder: &Path) -> Vec<Result<PathBuf, StorageError>> {
    walk(folder, |_| true, is_recording)
}

/// Like [`recordings_under`], for every regular file that is not hidden, or in a hidden folder.
pub fn files_under(folder: &Path) -> Vec<Result<PathBuf, StorageError>> {
    let is_visible = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    walk(folder, is_visible, Path::is_file)
}

fn walk(
    folder: &Path,
    is_seen: impl Fn(&DirEntry) -> bool,
    is_wanted: fn(&Path) -> bool,
) -> Vec<Result<PathBuf, StorageError>> {
    let mut entered = HashSet::new();
    let is_new = |entry: &DirEntry| {
        let real = || fs::canonicalize(entry.path()).unwrap_or_else(|_| entry.path().into());
        is_seen(entry) && (!entry.file_type().is_dir() || entered.insert(real()))
    };
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name();

    let found = |entry: walkdir::Result<DirEntry>| match entry {
        Ok(entry) if entry.file_type().is_dir() => None,
        Ok(entry) => is_wanted(entry.path()).then(|| Ok(entry.into_path())),
        Err(error) => {
            let path = error.path().unwrap_or(folder).to_owned();
            // A link that leads back is no loss, nor is one to nowhere that is not named as a recording.
            let error = error.into_io_error()?;
            let is_dangling = error.kind() != io::ErrorKind::PermissionDenied
                && path.is_symlink()
                && !path.exists();
            (!is_dangling || is_recording(&path)).then(|| Err(Problem::Io(error).at(&path)))
        }
    };
    let entries = walk.into_iter().filter_entry(is_new);
    entries.filter_map(found).collect()
}
