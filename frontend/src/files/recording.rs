//! Writing a whole recording. Its bytes are read back first, so no file is made that will not open.

use std::path::{Path, PathBuf};

use sameseed_core::replay::{Code, Replay};

use super::error::{FileError, Problem, Refuge, about};
use super::locked::{LockedFile, Overwrite};
use crate::home;

/// Saves a recording in the file that the user named.
pub fn save(path: &Path, replay: &Replay, overwrite: Overwrite) -> Result<(), FileError> {
    let bytes = about(path, || readable(replay.to_bytes()))?;
    LockedFile::create(path, &bytes, overwrite).map(drop)
}

/// Saves a recording in `folder`, named after it, beside any others of that name.
pub fn save_in(folder: &Path, replay: &Replay) -> Result<PathBuf, FileError> {
    let path = home::place_in(folder, replay.header());
    let bytes = about(&path, || readable(replay.to_bytes()))?;
    Ok(LockedFile::create_near(&path, &bytes)?.path().into())
}

/// Saves a recording over the one that it was made from, which keeps its place among the newest.
pub fn save_over(file: &mut LockedFile, replay: &Replay) -> Result<(), FileError> {
    let bytes = about(file.path(), || readable(replay.to_bytes()))?;
    file.replace_keeping_time(&bytes)
}

/// Puts a recording that could not be saved where it belongs in any folder that will take it, and
/// adds to the error where that is. If none will, the error has its code.
pub fn shelter(replay: &Replay, FileError { path, problem }: FileError) -> FileError {
    let refuge = match home::refuges().find_map(|folder| save_in(&folder, replay).ok()) {
        Some(path) => Refuge::File(path),
        None => Refuge::Code(Code::Replay(replay.clone().into()).to_string()),
    };
    Problem::Unsaved(problem.into(), refuge).at(&path)
}

/// The bytes of a recording's file, if they are within every limit on reading one.
pub(super) fn readable(bytes: Vec<u8>) -> Result<Vec<u8>, Problem> {
    Replay::from_bytes(&bytes).map_err(Problem::Unreadable)?;
    Ok(bytes)
}
