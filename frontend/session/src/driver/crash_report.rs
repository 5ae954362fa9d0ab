//! What is saved when a game panics: the game before it, and a recording that reproduces it.

use std::fmt;
use std::path::PathBuf;

use sameseed_kernel::replay::Note;

use super::AnyRecorder;
use crate::crash::Panic;
use crate::storage::{Folder, Storage, StorageError};

/// What to tell the user after a panic.
#[derive(Debug)]
pub struct CrashReport {
    panic: Panic,
    /// A recording that ends with the step that failed.
    pub reproducer: Result<PathBuf, StorageError>,
    /// The game as it was before the step that failed, if it has a file.
    pub(crate) save: Option<Result<PathBuf, StorageError>>,
}

impl CrashReport {
    /// Saves a recording that ends with the step that failed, among the faults.
    pub fn new(panic: Panic, recorder: &dyn AnyRecorder, storage: &dyn Storage) -> Self {
        let [_, replay] = recorder.replays_after_panic();
        let mut header = replay.header().clone();
        header.annotate(Note::new(replay.ticks(), &format!("panic: {panic}")));
        let replay = replay.with_header(header);

        Self {
            panic,
            reproducer: storage.add_replay(Folder::Faults, &replay),
            save: None,
        }
    }
}

impl fmt::Display for CrashReport {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}. ", self.panic.as_crash())?;
        match &self.reproducer {
            Ok(path) => write!(
                formatter,
                "To report it, send {}, which ends with the crash.",
                path.display()
            ),
            Err(error) => write!(formatter, "No recording of it could be saved: {error}."),
        }?;
        match &self.save {
            Some(Ok(path)) => write!(
                formatter,
                " Your game is saved as it was just before, in {}.",
                path.display()
            ),
            Some(Err(error)) => write!(
                formatter,
                " Your game could not be put back as it was before: {error}."
            ),
            None => Ok(()),
        }
    }
}

impl std::error::Error for CrashReport {}
