//! The terminal as a screen and a keyboard, for any game, and the list of saved games in it.

mod canvas;
mod keys;
pub mod palette;
mod picker;
mod screen;

use std::io;

pub use canvas::{Area, Canvas, Line};
pub use keys::{Input, Key};
pub use picker::{Choice, pick};
pub use screen::Terminal;

use crate::driver::DriveError;

/// Why a game in the terminal cannot start or go on.
#[derive(Debug, thiserror::Error)]
pub enum TerminalError {
    /// Input or output is a file or a pipe.
    #[error("--terminal needs a terminal, but standard input or output is not one")]
    NotATerminal,
    /// The terminal cannot be read or written.
    #[error("the terminal failed: {0}")]
    Io(io::Error),
    /// The game cannot go on.
    #[error(transparent)]
    Drive(#[from] DriveError),
}

impl From<io::Error> for TerminalError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}
