//! What is saved when a game panics: the game before it, and a recording that reproduces it.

use std::fmt;
use std::path::PathBuf;

use sameseed_core::replay::{Note, Replay};

use crate::crash::Panic;
use crate::files;
use crate::home::{Home, NoHome};

/// What to tell the user after a panic.
#[derive(Debug)]
pub struct Rescue {
    panic: Panic,
    /// A recording that ends with the step that failed.
    pub reproducer: anyhow::Result<PathBuf>,
    /// The game as it was before the step that failed, if it has a file.
    pub(super) save: Option<anyhow::Result<PathBuf>>,
}

impl Rescue {
    /// Saves a recording that ends with the step that failed, among the faults.
    pub fn new(panic: Panic, replay: Replay, home: Result<Home, NoHome>) -> Self {
        let mut header = replay.header().clone();
        header.annotate(Note::new(replay.ticks(), &format!("panic: {panic}")));
        let replay = replay.with_header(header);

        let save = |home: Home| Ok(files::save_in(&home.faults(), &replay)?);
        Self {
            panic,
            reproducer: home.map_err(anyhow::Error::from).and_then(save),
            save: None,
        }
    }
}

impl fmt::Display for Rescue {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "the game crashed: {}. ", self.panic)?;
        match &self.reproducer {
            Ok(path) => write!(
                formatter,
                "To report it, send {}, which ends with the crash.",
                path.display()
            ),
            Err(error) => write!(formatter, "No recording of it could be saved: {error:#}."),
        }?;
        match &self.save {
            Some(Ok(path)) => write!(
                formatter,
                " Your game is saved as it was just before, in {}.",
                path.display()
            ),
            Some(Err(error)) => write!(
                formatter,
                " Your game could not be put back as it was before: {error:#}."
            ),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Rescue {}
