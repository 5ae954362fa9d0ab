//! What the commands that open the window do in a build that has none.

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
pub use crate::games::Presented as Windowed;
use crate::net::{Address, Meeting};

const NO_SEAT: &str = "this build has no window; pass --bot NAME to let a bot play";
const NO_PICTURES: &str = "this build has no window, and so nothing to draw pictures with";

pub fn title(console: &mut Console) -> anyhow::Result<Status> {
    console.note("This build has no window, so here is the demo. See `sameseed --help`.");
    demo::run(console)
}

pub fn play<G: Windowed>(
    _open: impl FnOnce() -> anyhow::Result<Session<G>>,
) -> anyhow::Result<Status> {
    match G::TERMINAL {
        Some(_) => bail!("this build has no window; pass --terminal to play here"),
        None => bail!("this build has no window"),
    }
}

pub fn meet(_open: impl FnOnce() -> anyhow::Result<Meeting<Breach>>) -> anyhow::Result<Status> {
    bail!(NO_SEAT)
}

pub fn ask_for_code(_address: &Address, _destination: Destination) -> anyhow::Result<Status> {
    bail!(NO_SEAT)
}

/// Only the window keeps a profile.
pub fn outfitted<G: Windowed>(header: Header) -> Header {
    header
}

pub fn watch<G: Windowed>(
    _playback: Playback<G>,
    _at: Tick,
    _file: Option<PathBuf>,
) -> anyhow::Result<Status> {
    bail!("this build has no window; `sameseed state FILE --at N` shows any tick as text")
}

pub fn picture<G: Windowed>(
    _playback: Playback<G>,
    _at: Tick,
    _file: &Path,
) -> anyhow::Result<Vec<u8>> {
    bail!(NO_PICTURES)
}

pub fn animation<G: Windowed>(
    _playback: Playback<G>,
    _ticks: RangeInclusive<Tick>,
    _file: &Path,
    _console: &mut Console,
) -> anyhow::Result<Gif> {
    bail!(NO_PICTURES)
}
