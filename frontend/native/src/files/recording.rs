//! Writing a whole recording. Its bytes are read back first, so no file is made that will not open.

use std::path::{Path, PathBuf};

use sameseed_kernel::replay::{Code, Replay};
use sameseed_session::storage::{
    Fallback, Overwrite, Problem, StorageError, about, names, readable,
};

use super::locked::LockedFile;
use crate::home;

/// Saves a recording in the file that the user named.
pub fn save(path: &Path, replay: &Replay, overwrite: Overwrite) -> Result<(), StorageError> {
    let bytes = about(path, || readable(replay.to_bytes()))?;
    LockedFile::create(path, &bytes, overwrite).map(drop)
}

/// Saves a recording in `folder`, named after it, beside any others of that name.
pub fn save_in(folder: &Path, replay: &Replay) -> Result<PathBuf, StorageError> {
    let path = folder.join(names::of_recording(replay.header()));
    let bytes = about(&path, || readable(replay.to_bytes()))?;
    Ok(LockedFile::create_near(&path, &bytes)?.path().into())
}

/// Puts a recording that could not be saved where it belongs in any folder that will take it, and
/// adds to the error where that is. If none will, the error has its code.
pub fn shelter(replay: &Replay, StorageError { path, problem }: StorageError) -> StorageError {
    let fallback = match home::fallbacks().find_map(|folder| save_in(&folder, replay).ok()) {
        Some(path) => Fallback::File(path),
        None => Fallback::Code(Code::Replay(replay.clone().into()).to_string()),
    };
    Problem::Unsaved(problem.into(), fallback).at(&path)
}
