//! Opening the window from the command line, and what to say if there is no display.

use std::path::PathBuf;

use anyhow::bail;
use sameseed_core::{Playback, Tick};

use super::console::Console;
use super::{Status, demo};
use crate::driver::Session;
use crate::games::Presented;
use crate::home::Home;
pub use crate::window::Staged as Windowed;
use crate::window::{self, WindowError};

pub fn title(console: &mut Console) -> anyhow::Result<Status> {
    match window::title(Home::find()?) {
        Err(WindowError::NoDisplay(_)) => {
            console.note("There is no display, so here is the demo. See `sameseed --help`.");
            demo::run(console)
        }
        closed => status(closed, ""),
    }
}

pub fn play<G: Presented + Windowed>(
    open: impl FnOnce() -> anyhow::Result<Session<G>>,
) -> anyhow::Result<Status> {
    let advice = G::TERMINAL.map_or("", |_| "; pass --terminal to play here");
    status(window::play::<G>(Home::find()?, open), advice)
}

pub fn watch<G: Windowed>(
    playback: Playback<G>,
    at: Tick,
    screenshot: Option<PathBuf>,
) -> anyhow::Result<Status> {
    let advice = "; `sameseed state FILE --at N` shows any tick as text";
    status(
        window::watch::<G>(Home::find()?, playback, at, screenshot),
        advice,
    )
}

fn status(closed: Result<(), WindowError>, advice: &str) -> anyhow::Result<Status> {
    match closed {
        Ok(()) => Ok(Status::Success),
        Err(WindowError::NoDisplay(reason)) => bail!("there is no display ({reason}){advice}"),
        Err(WindowError::Failed(error)) => Err(error),
    }
}
