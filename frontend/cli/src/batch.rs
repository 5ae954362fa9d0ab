//! The recordings that a command is given, as files, codes and whole folders.

use std::path::{Path, PathBuf};

use sameseed_native::files;
use sameseed_screens::registry::{Recording, Registry};
use sameseed_session::storage::{Problem, StorageError};

use crate::arguments::Shard;
use crate::outcome::{About, Failure};
use crate::recording::{input, named};

/// A file, or a place that could not be looked into.
pub type Found = Result<PathBuf, StorageError>;

/// A shard's share of the files at some paths, and of the recordings anywhere in those that are folders.
pub fn find(paths: &[PathBuf], shard: Shard) -> Vec<Found> {
    let at = |path: &PathBuf| match path.is_dir().then(|| files::recordings_under(path)) {
        None => vec![Ok(path.clone())],
        Some(found) if found.is_empty() => vec![Err(Problem::NoReplays.at(path))],
        Some(found) => found,
    };
    shard.of(paths.iter().flat_map(at)).collect()
}

/// Where something was found, or was looked for.
pub fn place(found: &Found) -> &Path {
    found
        .as_ref()
        .map_or_else(|error| &error.path, PathBuf::as_path)
}

/// Reads all of a recording, and does some work with it. Any error names it.
pub fn with<T>(
    games: &Registry,
    found: Found,
    work: impl FnOnce(&Path, Recording) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let path = found?;
    let read = input(&path).and_then(|input| games.open(input, None));
    let whole = read.and_then(|recording| match recording.replay.is_cut() {
        true => Err(Problem::Cut(recording.replay.ticks())),
        false => Ok(recording),
    });
    (whole
        .map_err(Failure::from)
        .and_then(|recording| work(&path, recording)))
    .about(named(&path))
}
