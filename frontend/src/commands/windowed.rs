//! Opening the window from the command line, and what to say if there is no display.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use anyhow::bail;
use sameseed_core::breach::Breach;
use sameseed_core::replay::Header;
use sameseed_core::{Playback, Tick};

use super::console::Console;
use super::{Status, demo};
use crate::driver::Session;
use crate::files::{Destination, Gif};
use crate::games::Presented;
use crate::home::Home;
use crate::net::{Address, Meeting};
pub use crate::window::Staged as Windowed;
use crate::window::{self, Framing, WindowError};

const BOT_ADVICE: &str = "; pass --bot NAME to let a bot play";

pub fn title(console: &mut Console) -> anyhow::Result<Status> {
    match window::title(Home::find()?) {
        Err(WindowError::NoDisplay(_)) => {
            console.note("There is no display, so here is the demo. See `sameseed --help`.");
            demo::run(console)
        }
        Err(error @ WindowError::Unequipped(_)) => {
            console.warn(format_args!("{error}. Here is the demo instead."));
            demo::run(console)
        }
        closed => status(closed, ""),
    }
}

pub fn play<G: Presented + Windowed>(
    open: impl FnOnce() -> anyhow::Result<Session<G>>,
) -> anyhow::Result<Status> {
    let advice = match G::TERMINAL {
        Some(_) => "; pass --terminal to play here",
        None => "; `sameseed bot` plays with none",
    };
    status(window::play::<G>(Home::find()?, open), advice)
}

pub fn meet(open: impl FnOnce() -> anyhow::Result<Meeting<Breach>>) -> anyhow::Result<Status> {
    status(window::meet(Home::find()?, open), BOT_ADVICE)
}

pub fn ask_for_code(address: &Address, destination: Destination) -> anyhow::Result<Status> {
    let closed = window::lobby(Home::find()?, address, destination);
    status(closed, BOT_ADVICE)
}

/// The header of a new game, with what the profile decides of the options that it leaves open.
pub fn outfitted<G: Windowed>(mut header: Header) -> Header {
    if let Ok(home) = Home::find() {
        window::outfit::<G>(&home, &mut header);
    }
    header
}

pub fn watch<G: Windowed>(
    playback: Playback<G>,
    at: Tick,
    file: Option<PathBuf>,
) -> anyhow::Result<Status> {
    let advice = "; `sameseed state FILE --at N` shows any tick as text";
    status(
        window::watch::<G>(Home::find()?, playback, at, file),
        advice,
    )
}

/// The bytes of a PNG. It needs no display.
pub fn picture<G: Windowed>(
    playback: Playback<G>,
    at: Tick,
    file: &Path,
) -> anyhow::Result<Vec<u8>> {
    let framing = framing(&playback, file)?;
    window::picture(playback, at, framing)
}

/// It needs no display.
pub fn animation<G: Windowed>(
    playback: Playback<G>,
    ticks: RangeInclusive<Tick>,
    file: &Path,
    console: &mut Console,
) -> anyhow::Result<Gif> {
    let framing = framing(&playback, file)?;
    console.with_progress(0, |_, bar| {
        window::animation(playback, ticks, framing, |done, all| {
            bar.set_length(all.into());
            bar.set_position(done.into());
            true
        })
    })
}

fn framing<G: Windowed>(playback: &Playback<G>, file: &Path) -> anyhow::Result<Framing> {
    Ok(Framing::default().confined(window::own_side(playback, Some(file))?))
}

fn status(closed: Result<(), WindowError>, advice: &str) -> anyhow::Result<Status> {
    match closed {
        Ok(()) => Ok(Status::Success),
        Err(WindowError::Failed(error)) => Err(error),
        Err(lack) => bail!("{lack}{advice}"),
    }
}
