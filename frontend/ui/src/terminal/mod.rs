//! What a game's text view is made of. The command line puts it on a real terminal.

pub mod palette;

mod canvas;
mod keys;

use std::io;
use std::time::Duration;

use sameseed_session::driver::DriveError;

pub use self::canvas::{Area, Canvas, Line};
pub use self::keys::{Input, Key};
pub use self::palette::Color;

/// A screen of text and a keyboard.
pub trait Terminal {
    /// Shows what `paint` puts on a blank canvas of the screen's size.
    fn draw(&mut self, paint: &mut dyn FnMut(&mut Canvas)) -> io::Result<()>;

    /// The next input, if one comes within `patience`.
    fn input_within(&mut self, patience: Duration) -> Option<Input>;
}

/// Why a game in the terminal cannot go on.
#[derive(Debug, thiserror::Error)]
pub enum TerminalError {
    /// The terminal cannot be read or written.
    #[error("the terminal failed: {0}")]
    Io(io::Error),
    /// The game cannot go on.
    #[error(transparent)]
    Drive(#[from] DriveError),
    /// The game needs a second player.
    #[error("the terminal is for one player; play this game in the window")]
    TwoPlayers,
}

impl From<io::Error> for TerminalError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}
