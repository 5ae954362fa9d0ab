//! The saved games: listing, receiving, renaming, annotating and deleting them.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use sameseed_kernel::Hash;
use sameseed_kernel::replay::{Challenge, Header, Note, Replay};
use web_time::SystemTime;

use crate::net::by_link::{MatchId, Standing, Ticket};
use crate::storage::{Folder, Problem, Storage, StorageError, about, names, readable};

/// A file among the saved games.
#[derive(Debug)]
pub struct Entry {
    /// Where it is.
    pub path: PathBuf,
    /// When it was last played.
    pub modified: SystemTime,
    /// What it holds, or why it cannot be read.
    pub contents: Result<Contents, Problem>,
    /// How it stands, if it is a match by link.
    pub by_link: Option<Standing>,
}

/// What a readable recording says about itself.
#[derive(Clone, Debug)]
pub struct Contents {
    /// Its game, seed and name.
    pub header: Header,
    /// What it has in common with every other attempt at the same game.
    pub challenge: Hash,
}

impl Entry {
    /// Reads the header of the file at `path`. Any damage after that is found by playing it.
    pub fn read(storage: &dyn Storage, path: PathBuf, modified: SystemTime) -> Self {
        let contents = storage.read(&path).and_then(|bytes| {
            let header = about(&path, || Ok(Replay::header_in(&bytes)?))?;
            let challenge = Challenge::of(&header).id();
            Ok(Contents { header, challenge })
        });
        // Whatever is wrong with a ticket is told when its match is opened.
        let ticket = Ticket::of_recording(storage, &path).ok().flatten();
        Self {
            by_link: ticket.map(|ticket| ticket.standing),
            path,
            modified,
            contents: contents.map_err(|error| error.problem),
        }
    }

    /// Its challenge's id, if it can be read.
    pub fn challenge(&self) -> Option<Hash> {
        Some(self.contents.as_ref().ok()?.challenge)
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

/// The saved game whose file has a name, if there is one that can be read.
pub fn named(storage: &dyn Storage, name: &str) -> Option<Replay> {
    let mut paths = storage.list().ok()?.into_iter().map(|(path, _)| path);
    storage
        .read_replay(&paths.find(|path| path.ends_with(name))?)
        .ok()
}

/// Keeps a recording from someone else, unless the same game with the same moves is here already. Gives
/// the path of whichever is kept.
pub fn receive(storage: &dyn Storage, replay: &Replay) -> Result<PathBuf, StorageError> {
    let (challenge, log) = (
        Challenge::of(replay.header()).id(),
        replay.reopened().log_hash(),
    );
    let is_it = |entry: &Entry| {
        let is_same = |kept: Replay| kept.reopened().log_hash() == log;
        entry.challenge() == Some(challenge) && storage.read_replay(&entry.path).is_ok_and(is_same)
    };
    if let Some(entry) = list(storage)?.into_iter().find(is_it) {
        return Ok(entry.path);
    }

    let name = names::of_received(replay.header());
    let bytes = about(name.as_ref(), || readable(replay.to_bytes()))?;
    storage.add(Folder::Recordings, &name, &bytes)
}

/// Where the recording of a match by link is, if it is here.
pub fn match_file(storage: &dyn Storage, id: MatchId) -> Result<Option<PathBuf>, StorageError> {
    let paths = storage.list()?.into_iter().map(|(path, _)| path);
    Ok(paths.filter(|path| names::match_of(path) == Some(id)).min())
}

/// Brings the recording of a match by link up to date. It keeps the name and the notes that it has.
pub(crate) fn keep_match(
    storage: &dyn Storage,
    id: MatchId,
    replay: &Replay,
) -> Result<PathBuf, StorageError> {
    let Some(path) = match_file(storage, id)? else {
        let name = names::of_match(replay.header(), id);
        return storage.add(Folder::Recordings, &name, &replay.to_bytes());
    };

    let (file, mut header) = (storage.lock(&path)?, replay.header().clone());
    if let Ok(stored) = file.read_replay() {
        // A longer one is from a later ticket than this.
        if stored.log_hash() == replay.log_hash() || stored.ticks() > replay.ticks() {
            return Ok(path);
        }
        header.name.clone_from(&stored.header().name);
        header.notes.clone_from(&stored.header().notes);
    }
    let replay = replay.clone().with_header(header);
    let mut save = file.resume(&replay, false)?;
    save.rewrite(&replay.reopened());
    save.close(&replay)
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

/// Deletes a recording, unless it is being played. A match by link goes with its last recording.
pub fn delete(storage: &dyn Storage, path: &Path) -> Result<(), StorageError> {
    storage.lock(path)?.delete()?;
    match names::match_of(path) {
        Some(id) if match_file(storage, id)?.is_none() => Ticket::discard(storage, id),
        _ => Ok(()),
    }
}
