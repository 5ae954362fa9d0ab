//! The saved games: listing, renaming, annotating and deleting them.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use sameseed_kernel::Tick;
use sameseed_kernel::replay::{Header, Note, Replay};
use web_time::SystemTime;

use crate::storage::{Problem, Storage, StorageError, names};

/// A file among the saved games.
#[derive(Debug)]
pub struct Entry {
    /// Where it is.
    pub path: PathBuf,
    /// When it was last played.
    pub modified: SystemTime,
    /// What it holds, or why it cannot be read.
    pub contents: Result<Contents, Problem>,
}

/// What a readable recording says about itself.
#[derive(Clone, Debug)]
pub struct Contents {
    /// Its game, seed and name.
    pub header: Header,
    /// Its length.
    pub ticks: Tick,
}

impl Entry {
    /// Reads the file at `path`.
    pub fn read(storage: &dyn Storage, path: PathBuf, modified: SystemTime) -> Self {
        let contents = storage.read_replay(&path).map(|replay| Contents {
            header: replay.header().clone(),
            ticks: replay.ticks(),
        });
        Self {
            path,
            modified,
            contents: contents.map_err(|error| error.problem),
        }
    }

    /// What to call it: its name, or else its seed, or else its file's name.
    pub fn title(&self) -> String {
        match &self.contents {
            Ok(Contents { header, .. }) => names::title(header).into(),
            Err(_) => self
                .path
                .file_name()
                .unwrap_or_default()
                .display()
                .to_string(),
        }
    }
}

/// Every saved game, newest first.
pub fn list(storage: &dyn Storage) -> Result<Vec<Entry>, StorageError> {
    let read = |(path, modified)| Entry::read(storage, path, modified);
    let mut entries = Vec::from_iter(storage.list()?.into_iter().map(read));
    entries.sort_by_cached_key(|entry| (Reverse(entry.modified), entry.path.clone()));
    Ok(entries)
}

/// Changes a recording's name, cutting short one past the limit. Its file keeps its own name.
pub fn rename(storage: &dyn Storage, path: &Path, name: &str) -> Result<(), StorageError> {
    edit_header(storage, path, |header, _| {
        header.rename(name.trim());
        Ok(())
    })
}

/// Adds a note to the recording in a file, unless that is no longer the one that is `meant`.
pub fn annotate(
    storage: &dyn Storage,
    path: &Path,
    meant: &Replay,
    note: Note,
) -> Result<(), StorageError> {
    edit_header(storage, path, |header, stored| {
        if stored.log_hash() != meant.log_hash() {
            return Err(Problem::Changed);
        }
        let has_room = header.annotate(note);
        has_room.then_some(()).ok_or(Problem::TooManyNotes)
    })
}

fn edit_header(
    storage: &dyn Storage,
    path: &Path,
    edit: impl FnOnce(&mut Header, &Replay) -> Result<(), Problem>,
) -> Result<(), StorageError> {
    let mut file = storage.lock(path)?;
    let replay = file.read_replay()?;

    let mut header = replay.header().clone();
    edit(&mut header, &replay).map_err(|problem| problem.at(path))?;
    file.amend(&replay.with_header(header))
}

/// Deletes a recording, unless it is being played.
pub fn delete(storage: &dyn Storage, path: &Path) -> Result<(), StorageError> {
    storage.lock(path)?.delete()
}
