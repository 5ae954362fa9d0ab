//! The games that the window offers, and the ways into each.
//!
//! Whatever has to play a recording through is done as a task, off the window's thread.

use std::path::{Path, PathBuf};

use sameseed_core::breach::Breach;
use sameseed_core::caverns::Caverns;
use sameseed_core::defense::Defense;
use sameseed_core::evolution::Evolution;
use sameseed_core::replay::{Code, Header, Replay};
use sameseed_core::tactics::Tactics;
use sameseed_core::{Playback, Seed, Tick};

use super::app::{Exit, Screen};
use super::browser::{self, Hunt, Term};
use super::kit::theme;
use super::network;
use super::play::Play;
use super::secrecy;
use super::shell::Shell;
use super::stage::{Billing, Mode, Staged};
use super::task::Sequel;
use super::watch::Watch;
use crate::driver::Session;
use crate::files::{self, Destination, Source};
use crate::games::{GameId, Presented};
use crate::home::Home;
use crate::profile::{Ladder, Profile};

/// Every game, in the order shown.
pub(super) static PROGRAMME: [Listing; 5] = [
    Listing::of::<Caverns>(),
    Listing::of::<Defense>(),
    Listing::of::<Evolution>(),
    Listing::of::<Tactics>(),
    Listing::of::<Breach>(),
];

/// One game, with its type hidden.
pub(super) struct Listing {
    name: &'static str,
    pub billing: &'static Billing,
    pub start: fn(&Home, Start) -> anyhow::Result<Box<dyn Screen>>,
    pub ladder: fn(&Profile) -> Option<Ladder>,
    pub terms: fn() -> anyhow::Result<Vec<Term>>,
    pub hunt: fn(&str) -> anyhow::Result<Hunt>,
    resume: fn(&Path) -> anyhow::Result<Sequel>,
    watch: fn(Replay, Option<PathBuf>) -> anyhow::Result<Sequel>,
    branch: fn(Home, Replay, Tick) -> anyhow::Result<Sequel>,
    is_secret: fn(&Replay, &Path) -> anyhow::Result<bool>,
}

/// What the player chose for a new game.
pub(super) struct Start {
    pub seed: Seed,
    pub name: String,
    /// Whatever these leave open is as usual.
    pub modes: Vec<&'static Mode>,
    /// The option of the game's ladder, and the level that is picked on it.
    pub level: Option<(&'static str, usize)>,
}

impl Listing {
    const fn of<G: Staged + Presented>() -> Self {
        Self {
            name: G::NAME,
            billing: G::BILLING,
            start: start::<G>,
            ladder: |profile| G::CAREER.map(|career| (career.ladder)(&profile.record::<G>())),
            terms: browser::terms::<G>,
            hunt: Hunt::start::<G>,
            resume: resume::<G>,
            watch: watch::<G>,
            branch: branch::<G>,
            is_secret: |replay, file| {
                let playback = Playback::<G>::new(replay.clone())?;
                Ok(secrecy::own_side(&playback, Some(file))?.is_some())
            },
        }
    }

    /// The game that a recording is of.
    pub fn find(header: &Header) -> anyhow::Result<&'static Self> {
        let name = GameId::of(header)?.name();
        let listing = PROGRAMME.iter().find(|listing| listing.name == name);
        listing.ok_or_else(|| anyhow::anyhow!("the window cannot show {name}"))
    }

    /// Goes on with a saved game.
    pub fn resume(&'static self, shell: &mut Shell, path: PathBuf) {
        shell.start("Loading", move |_| {
            network::resume(&path)?.map_or_else(|| (self.resume)(&path), Ok)
        });
    }
}

/// Opens a recording, or a text file that holds a code.
pub(super) fn open_file(shell: &mut Shell, path: PathBuf) {
    let home = shell.home.clone();
    shell.start("Opening", move |_| {
        let source = read_sound_part(&path)?;
        match source.replay.ticks() {
            Tick(0) => play_challenge(home, source.replay),
            _ => watch_source(source, Some(path)),
        }
    });
}

/// Opens a saved game in the theatre, however short it is.
pub(super) fn watch_saved(shell: &mut Shell, path: PathBuf) {
    shell.start("Opening", move |_| {
        watch_source(read_sound_part(&path)?, Some(path))
    });
}

/// Copies the code of a saved game.
pub(super) fn copy_saved(shell: &mut Shell, path: PathBuf) {
    shell.copy_code(move || {
        let replay = files::read_replay(&path)?;
        let is_secret = (Listing::find(replay.header())?.is_secret)(&replay, &path)?;
        anyhow::ensure!(!is_secret, secrecy::REASON);
        Ok(replay)
    });
}

/// Opens the code in some text.
pub(super) fn open_code(shell: &mut Shell, text: String) {
    let home = shell.home.clone();
    shell.start("Opening", move |_| {
        let source = Source::of_code(text.parse::<Code>()?)?;
        match source.replay.ticks() {
            Tick(0) => play_challenge(home, source.replay),
            _ => watch_source(source, None),
        }
    });
}

/// Plays on from a tick of a recording, in a new file.
pub(super) fn take_over<G: Staged>(shell: &mut Shell, replay: Replay, at: Tick) {
    let home = shell.home.clone();
    shell.start("Taking over", move |_| branch::<G>(home, replay, at));
}

/// Damage is an error only if not even one tick comes before it.
fn read_sound_part(path: &Path) -> anyhow::Result<Source> {
    Ok(Source::read(path, Some(Tick(1)))?)
}

/// A challenge is a recording of no ticks.
fn play_challenge(home: Home, replay: Replay) -> anyhow::Result<Sequel> {
    (Listing::find(replay.header())?.branch)(home, replay, Tick(0))
}

fn watch_source(source: Source, path: Option<PathBuf>) -> anyhow::Result<Sequel> {
    let (listing, end) = (
        Listing::find(source.replay.header())?,
        source.replay.ticks(),
    );
    let sequel = (listing.watch)(source.replay, path.filter(|_| source.is_file))?;
    Ok(Box::new(move |shell| {
        if let Some(damage) = source.damage {
            shell.notify(
                format!("{damage}. It is shown up to tick {end}"),
                theme::BAD,
            );
        }
        sequel(shell)
    }))
}

fn start<G: Staged>(home: &Home, start: Start) -> anyhow::Result<Box<dyn Screen>> {
    let mut header = Header::new::<G>(start.seed);
    header.name = start.name;
    for (name, value) in start.modes.iter().flat_map(|mode| mode.options) {
        header.choose::<G>(name, value);
    }
    if let Some((name, level)) = start.level {
        header.choose::<G>(name, &level.to_string());
    }
    outfit::<G>(home, &mut header);

    let session = Session::<G>::start(header, &Destination::Library(home.clone()))?;
    Ok(Box::new(Play::new(session)))
}

/// Sets those options of a new game that the profile decides, unless they are set already. The
/// window has said what was wrong with a profile that cannot be read.
pub fn outfit<G: Staged>(home: &Home, header: &mut Header) {
    if let Some(career) = G::CAREER {
        let profile = Profile::load(home).unwrap_or_default();
        (career.outfit)(&profile.record::<G>(), header);
    }
}

fn resume<G: Staged>(path: &Path) -> anyhow::Result<Sequel> {
    let session = Session::<G>::resume(path)?;
    Ok(going_to(|| Play::taking_over(session)))
}

fn watch<G: Staged>(replay: Replay, file: Option<PathBuf>) -> anyhow::Result<Sequel> {
    let playback = Playback::<G>::new(replay)?;
    let confined = secrecy::own_side(&playback, file.as_deref())?;
    Ok(going_to(move || {
        Watch::new(playback, Tick(0), file, confined)
    }))
}

fn branch<G: Staged>(home: Home, replay: Replay, at: Tick) -> anyhow::Result<Sequel> {
    let session = Session::<G>::branch(replay, at, &Destination::Library(home))?;
    Ok(going_to(move || Play::taking_over(session)))
}

/// A screen cannot come from another thread, so it is made afterwards.
fn going_to<S: Screen + 'static>(screen: impl FnOnce() -> S + Send + 'static) -> Sequel {
    Box::new(|_| Some(Exit::To(Box::new(screen()))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_mode_of_every_game_starts() {
        let folder = tempfile::tempdir().unwrap();
        for listing in &PROGRAMME {
            let Billing {
                choices, lesson, ..
            } = listing.billing;
            for mode in choices.iter().flat_map(|choice| choice.modes).chain(lesson) {
                let start = Start {
                    seed: Seed::from(1),
                    name: String::new(),
                    modes: vec![mode],
                    level: None,
                };
                (listing.start)(&Home::at(folder.path()), start)
                    .unwrap()
                    .close()
                    .unwrap();
            }
        }
    }
}
