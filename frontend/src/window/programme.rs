//! The games that the title screen offers, and the ways into each.

use std::path::Path;

use sameseed_core::caverns::Caverns;
use sameseed_core::defense::Defense;
use sameseed_core::replay::Header;
use sameseed_core::{Playback, Seed, Tick};

use super::app::Screen;
use super::play::Play;
use super::stage::{Billing, Mode, Staged};
use super::watch::Watch;
use crate::driver::{Driven, Session};
use crate::files::{self, Destination};
use crate::home::Home;

/// Every game, in the order shown.
pub(super) static PROGRAMME: [Listing; 2] = [Listing::of::<Caverns>(), Listing::of::<Defense>()];

/// A game that has been read from its file, and lacks only its scene. Unlike a screen, it can come
/// from another thread.
pub(super) type Loaded = Box<dyn FnOnce() -> Box<dyn Screen> + Send>;

/// A way to open a saved game. It may take a while.
pub(super) type Load = fn(&Path) -> anyhow::Result<Loaded>;

/// One game, with its type hidden.
pub(super) struct Listing {
    name: &'static str,
    pub billing: &'static Billing,
    pub start: fn(&Home, Start) -> anyhow::Result<Box<dyn Screen>>,
    pub resume: Load,
    pub watch: Load,
}

/// What the player chose for a new game.
pub(super) struct Start {
    pub seed: Seed,
    pub name: String,
    pub mode: &'static Mode,
}

impl Listing {
    const fn of<G: Staged + Driven>() -> Self {
        Self {
            name: G::NAME,
            billing: G::BILLING,
            start: start::<G>,
            resume: resume::<G>,
            watch: watch::<G>,
        }
    }

    /// The game that a recording is of.
    pub fn find(header: &Header) -> Option<&'static Self> {
        PROGRAMME.iter().find(|listing| listing.name == header.game)
    }
}

fn start<G: Staged + Driven>(home: &Home, start: Start) -> anyhow::Result<Box<dyn Screen>> {
    let mut header = Header::new::<G>(start.seed);
    header.name = start.name;
    for (name, value) in start.mode.options {
        header.options.set(name, value);
    }

    let session = Session::<G>::start(header, &Destination::Library(home.clone()))?;
    Ok(Box::new(Play::new(session)))
}

fn resume<G: Staged + Driven>(path: &Path) -> anyhow::Result<Loaded> {
    let session = Session::<G>::resume(path)?;
    Ok(Box::new(|| Box::new(Play::new(session))))
}

fn watch<G: Staged>(path: &Path) -> anyhow::Result<Loaded> {
    let playback = Playback::<G>::new(files::read_replay(path)?)?;
    Ok(Box::new(|| Box::new(Watch::new(playback, Tick(0), None))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_mode_of_every_game_starts() {
        let folder = tempfile::tempdir().unwrap();
        for listing in &PROGRAMME {
            for mode in listing.billing.modes {
                let start = Start {
                    seed: Seed::from(1),
                    name: String::new(),
                    mode,
                };
                (listing.start)(&Home::at(folder.path()), start)
                    .unwrap()
                    .close()
                    .unwrap();
            }
        }
    }
}
