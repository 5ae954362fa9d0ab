//! The saved games: listing, renaming, annotating and deleting them.

use std::cmp::Reverse;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use sameseed_core::Tick;
use sameseed_core::replay::{Header, Note, Replay};

use crate::files::{self, FileError, LockedFile, Problem};
use crate::home::{self, Home};
use crate::net::Ticket;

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
    pub fn read(path: PathBuf) -> Self {
        let modified = fs::metadata(&path).and_then(|metadata| metadata.modified());
        let contents = files::read_replay(&path).map(|replay| Contents {
            header: replay.header().clone(),
            ticks: replay.ticks(),
        });
        Self {
            path,
            modified: modified.unwrap_or(SystemTime::UNIX_EPOCH),
            contents: contents.map_err(|error| error.problem),
        }
    }

    /// What to call it: its name, or else its seed, or else its file's name.
    pub fn title(&self) -> String {
        match &self.contents {
            Ok(Contents { header, .. }) => home::title(header).into(),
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
pub fn list(home: &Home) -> Result<Vec<Entry>, FileError> {
    let folder = home.recordings();
    let listing = match fs::read_dir(&folder) {
        Ok(listing) => listing,
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
        Err(error) => return Err(Problem::Io(error).at(&folder)),
    };

    let paths = listing.flatten().map(|entry| entry.path());
    let paths = paths.filter(|path| files::is_recording(path));
    let mut entries: Vec<_> = paths.map(Entry::read).collect();
    entries.sort_by_cached_key(|entry| (Reverse(entry.modified), entry.path.clone()));
    Ok(entries)
}

/// How a recording ends, found by playing it through.
#[cfg(feature = "window")]
pub fn result(path: &Path) -> anyhow::Result<sameseed_core::Summary> {
    use sameseed_core::{Game, Playback};

    use crate::crash;
    use crate::games::{GameId, with_game};

    let replay = files::read_replay(path).map_err(|error| error.problem)?;
    anyhow::ensure!(!replay.is_cut(), Problem::Cut(replay.ticks()));
    with_game!(GameId::of(replay.header())?, G => {
        let mut playback = Playback::<G>::new(replay)?;
        crash::guarded(&mut playback, Playback::verify)?;
        Ok(playback.simulation().state().summary())
    })
}

/// Changes a recording's name, cutting short one past the limit. Its file keeps its own name.
pub fn rename(path: &Path, name: &str) -> Result<(), FileError> {
    edit_header(path, |header, _| {
        header.rename(name.trim());
        Ok(())
    })
}

/// Adds a note to the recording in a file, unless that is no longer the one that is `meant`.
pub fn annotate(path: &Path, meant: &Replay, note: Note) -> Result<(), FileError> {
    edit_header(path, |header, stored| {
        if stored.log_hash() != meant.log_hash() {
            return Err(Problem::Changed);
        }
        let has_room = header.annotate(note);
        has_room.then_some(()).ok_or(Problem::TooManyNotes)
    })
}

fn edit_header(
    path: &Path,
    edit: impl FnOnce(&mut Header, &Replay) -> Result<(), Problem>,
) -> Result<(), FileError> {
    let mut file = LockedFile::open(path)?;
    let replay = file.read_replay()?;

    let mut header = replay.header().clone();
    edit(&mut header, &replay).map_err(|problem| problem.at(path))?;
    files::save_over(&mut file, &replay.with_header(header))
}

/// Deletes a recording, unless it is being played.
pub fn delete(path: &Path) -> Result<(), FileError> {
    LockedFile::open(path)?.delete()?;
    Ticket::discard(path);
    Ok(())
}
