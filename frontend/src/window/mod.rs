//! The window: the title screen, and playing or watching any game.
//!
//! `display` opens it, `host` runs the event loop and `bridge` joins egui to it. `app` holds the screen on show:
//! `title`, `library`, `browser`, `play` or `watch`, all made from the parts in `kit`. `film` draws
//! pictures with no window. A game comes in through the traits of `stage` and a line in `programme`.

mod app;
mod background;
mod breach;
mod bridge;
mod browser;
mod caverns;
mod crashed;
mod defense;
mod display;
mod evolution;
mod film;
mod frame_log;
mod help;
mod host;

mod keymap;
mod keys_panel;
mod kit;
mod library;
mod network;
mod notes;
mod parting;
mod pause;
mod play;
mod programme;
mod secrecy;
mod settings;
mod settings_panel;
mod shell;
mod sound;
mod stage;
mod stranded;
mod tactics;
mod task;
mod title;
mod unsaved;
mod watch;
#[cfg(windows)]
mod win32;

#[cfg(test)]
mod rig;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

use sameseed_core::breach::Breach;
use sameseed_core::{Playback, Tick};

pub use self::film::{Framing, animation, picture};
pub use self::programme::outfit;
pub use self::secrecy::own_side;
pub use self::stage::Staged;

use self::app::{App, Screen};
use self::display::Display;
use self::network::{Lobby, Versus};
use self::play::Play;
use self::shell::Shell;
use self::title::Title;
use self::watch::Watch;
use crate::driver::Session;
use crate::files::Destination;
use crate::home::Home;
use crate::net::{Address, Meeting};

/// Why the window did not open, or closed early.
#[derive(Debug, thiserror::Error)]
pub enum WindowError {
    /// There is nothing to draw on.
    #[error("there is no display ({0})")]
    NoDisplay(String),
    /// There is a display, but this is lacking to draw on it.
    #[error("the window cannot open: {0}")]
    Unequipped(String),
    /// Anything else.
    #[error(transparent)]
    Failed(#[from] anyhow::Error),
}

/// Opens the window on the title screen, and returns when it is closed.
pub fn title(home: Home) -> Result<(), WindowError> {
    run(home, |shell| Ok(Box::new(Title::new(shell))))
}

/// Opens the window on a game. `open` is called only once there is a display, so that no file is
/// made without one.
pub fn play<G: Staged>(
    home: Home,
    open: impl FnOnce() -> anyhow::Result<Session<G>>,
) -> Result<(), WindowError> {
    run(home, |_| Ok(Box::new(Play::taking_over(open()?))))
}

/// Like [`play`], for a match against another machine.
pub fn meet(
    home: Home,
    open: impl FnOnce() -> anyhow::Result<Meeting<Breach>>,
) -> Result<(), WindowError> {
    run(home, |_| Ok(Box::new(Versus::new(open()?))))
}

/// Opens the window on the form for joining a match, with only its code left to type.
pub fn lobby(home: Home, address: &Address, destination: Destination) -> Result<(), WindowError> {
    run(home, |shell| {
        let lobby = Lobby::new(shell).joining(address, None);
        Ok(Box::new(lobby.recording_to(destination)))
    })
}

/// Opens the window on a recording at tick `at`. Notes are saved to its `file`, if it has one.
pub fn watch<G: Staged>(
    home: Home,
    playback: Playback<G>,
    at: Tick,
    file: Option<PathBuf>,
) -> Result<(), WindowError> {
    let confined = own_side(&playback, file.as_deref()).map_err(anyhow::Error::from)?;
    run(home, |_| {
        Ok(Box::new(Watch::new(playback, at, file, confined)))
    })
}

fn run(
    home: Home,
    first: impl FnOnce(&Shell) -> anyhow::Result<Box<dyn Screen>>,
) -> Result<(), WindowError> {
    let display = Display::open()?;
    let shell = Shell::new(home);
    let screen = first(&shell)?;
    Ok(host::run(display, App::new(shell, screen))?)
}
