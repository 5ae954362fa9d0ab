//! `play`, `resume` and `watch`: the commands that open a view.

use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow, ensure};
use clap::Args;
use sameseed_core::{Playback, Seed, Tick};
use serde_json::json;

use super::arguments::{self, Force, NewGame};
use super::console::Console;
use super::recording::{Recording, named};
use super::windowed::{self, Windowed};
use super::{Status, network};
use crate::driver::{OpenError, Session};
use crate::files::{Destination, LockedFile};
use crate::games::{GameId, Presented, TerminalView, with_game};
use crate::home::Home;
use crate::net::Ticket;
use crate::terminal::{self, Choice, Terminal};
use crate::{crash, printable, seeds};

#[derive(Args)]
pub struct Play {
    /// The game
    #[arg(ignore_case = true)]
    game: GameId,
    /// Any text; the same seed gives the same world [default: a random one]
    #[arg(long, allow_hyphen_values = true, value_parser = Seed::typed)]
    seed: Option<Seed>,
    #[command(flatten)]
    new_game: NewGame,
    #[command(flatten)]
    sitting: Sitting,
}

#[derive(Args)]
pub struct Resume {
    /// The recording
    file: PathBuf,
    /// Take over after this many ticks, in a new file
    #[arg(long, value_name = "N", value_parser = arguments::tick)]
    at: Option<Tick>,
    #[command(flatten)]
    sitting: Sitting,
}

#[derive(Args)]
pub struct Watch {
    /// The recording
    file: PathBuf,
    /// Open after this many ticks; the tick of a picture, or the first of a GIF
    #[arg(long, value_name = "N", value_parser = arguments::tick)]
    at: Option<Tick>,
    /// Save a picture of the game, with no window
    #[arg(long, value_name = "PNG", conflicts_with = "gif")]
    screenshot: Option<PathBuf>,
    /// Save an animation, with no window; over 16 seconds of play are sped up to fit
    #[arg(long, value_name = "GIF")]
    gif: Option<PathBuf>,
    /// The last tick of the GIF [default: the last of all]
    #[arg(long, value_name = "N", value_parser = arguments::tick, requires = "gif")]
    to: Option<Tick>,
    #[command(flatten)]
    force: Force,
}

// Where a game is played, and where a new file goes.
#[derive(Args)]
struct Sitting {
    /// Play in the terminal, not the window
    #[arg(long)]
    terminal: bool,
    /// The new file to record to [default: one among the saved games]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

impl Play {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        with_game!(self.game, G => self.play::<G>(console))
    }

    fn play<G: Presented + Windowed>(&self, console: &mut Console) -> anyhow::Result<Status> {
        let Sitting { out, force, .. } = &self.sitting;
        let destination = force.destination(out.as_deref())?;
        let is_specified = self.seed.is_some() || self.new_game.is_given();

        match &destination {
            Destination::Library(home) if self.sitting.terminal && !is_specified => {
                in_terminal::<G>(console, |terminal| self.pick(terminal, home))
            }
            _ => {
                let seed = self.seed.clone().unwrap_or_else(seeds::random);
                let header = self.new_game.header::<G>(seed)?;
                self.sitting.play::<G>(console, || {
                    Ok(Session::start(
                        windowed::outfitted::<G>(header),
                        &destination,
                    )?)
                })
            }
        }
    }

    /// Lets the player choose a saved game or make one, until one opens or the player leaves.
    fn pick<G: Presented>(
        &self,
        terminal: &mut Terminal,
        home: &Home,
    ) -> anyhow::Result<Option<Session<G>>> {
        let mut complaint = None;
        loop {
            let opened = match terminal::pick(terminal, home, G::NAME, complaint)? {
                None => return Ok(None),
                Some(Choice::Saved(path)) => Session::resume(&path),
                Some(Choice::New { name, seed }) => {
                    let mut header = self.new_game.header::<G>(seed)?;
                    header.name = name;
                    Session::start(header, &Destination::Library(home.clone()))
                }
            };
            complaint = match opened {
                Ok(session) => return Ok(Some(session)),
                Err(OpenError::File(error)) => Some(error.problem.to_string()),
                Err(error) => Some(error.to_string()),
            };
        }
    }
}

impl Resume {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        let (recording, at) = Recording::read_to(&self.file, self.at, console)?;
        with_game!(recording.game, G => self.resume::<G>(recording, at, console))
    }

    fn resume<G: Presented + Windowed>(
        &self,
        Recording {
            replay, is_file, ..
        }: Recording,
        at: Tick,
        console: &mut Console,
    ) -> anyhow::Result<Status> {
        let Sitting { out, force, .. } = &self.sitting;
        let in_place = is_file && self.at.is_none() && out.is_none();
        if in_place && let Some(ticket) = Ticket::find(&self.file, replay.header())? {
            return network::resume(&self.file, ticket, console);
        }
        let destination = (!in_place)
            .then(|| force.destination(out.as_deref()))
            .transpose()?;

        self.sitting.play::<G>(console, || {
            let opened = match &destination {
                None => Session::resume(&self.file),
                Some(destination) => Session::branch(replay, at, destination),
            };
            opened.map_err(|error| naming(&self.file, error))
        })
    }
}

/// Opens whatever is the program's only argument: a challenge to play, or a recording to watch.
pub fn open(file: PathBuf, console: &mut Console) -> anyhow::Result<Status> {
    let Recording {
        game,
        replay,
        is_file,
    } = Recording::read(&file, console)?;
    with_game!(game, G => match replay.ticks() {
        Tick(0) => {
            let destination = Destination::Library(Home::find()?);
            windowed::play::<G>(|| Ok(Session::branch(replay, Tick(0), &destination)?))
        }
        _ => {
            let playback = Playback::<G>::new(replay).with_context(|| named(&file))?;
            windowed::watch(playback, Tick(0), is_file.then_some(file))
        }
    })
}

fn naming(path: &Path, error: OpenError) -> anyhow::Error {
    match error {
        OpenError::File(error) => error.into(),
        _ => anyhow::Error::from(error).context(named(path)),
    }
}

impl Watch {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        let at = self.at.unwrap_or_default();
        let to = self.to.unwrap_or(at);
        ensure!(at <= to, "--to {to} is before --at {at}");
        let (recording, _) = Recording::read_to(&self.file, self.to.or(self.at), console)?;
        if let Some(path) = self.screenshot.as_ref().or(self.gif.as_ref()) {
            LockedFile::check_free(path, self.force.overwrite())?;
        }
        with_game!(recording.game, G => self.watch::<G>(recording, at, console))
    }

    fn watch<G: Windowed>(
        &self,
        recording: Recording,
        at: Tick,
        console: &mut Console,
    ) -> anyhow::Result<Status> {
        let to = self.to.unwrap_or(recording.replay.ticks());
        let name = || named(&self.file);
        let playback = Playback::<G>::new(recording.replay).with_context(name)?;
        let overwrite = self.force.overwrite();
        match (&self.screenshot, &self.gif) {
            (Some(path), _) => {
                let bytes = windowed::picture(playback, at, &self.file).with_context(name)?;
                LockedFile::create(path, &bytes, overwrite)?;
                console.json(&json!({ "file": named(path), "tick": at }))?;
            }
            (_, Some(path)) => {
                let gif = windowed::animation(playback, at..=to, &self.file, console)
                    .with_context(name)?;
                LockedFile::create(path, &gif.bytes, overwrite)?;
                let (last, frames, speed) = (gif.last, gif.frames, gif.speed);
                if last < to {
                    console.warn(format_args!(
                        "tick {} cannot be played, so the GIF ends before it",
                        last.next()
                    ));
                }
                let file = printable::path(path);
                console.result(
                    format_args!(
                        "{file}: ticks {at} to {last}, {frames} frames at {speed:.1}x speed"
                    ),
                    &json!({
                        "file": named(path),
                        "from": at,
                        "to": last,
                        "frames": frames,
                        "speed": speed,
                    }),
                )?;
            }
            (None, None) => {
                return windowed::watch(playback, at, recording.is_file.then(|| self.file.clone()));
            }
        }
        Ok(Status::Success)
    }
}

impl Sitting {
    /// The view is opened first, so that no file is made for a game that cannot be shown.
    fn play<G: Presented + Windowed>(
        &self,
        console: &mut Console,
        open: impl FnOnce() -> anyhow::Result<Session<G>>,
    ) -> anyhow::Result<Status> {
        if self.terminal {
            return in_terminal(console, |_| open().map(Some));
        }
        windowed::play(open)
    }
}

fn in_terminal<G: Presented>(
    console: &mut Console,
    open: impl FnOnce(&mut Terminal) -> anyhow::Result<Option<Session<G>>>,
) -> anyhow::Result<Status> {
    let view: TerminalView<G> =
        G::TERMINAL.ok_or_else(|| anyhow!("{} has no terminal view", G::NAME))?;
    let mut terminal = Terminal::enter()?;
    let Some(mut session) = open(&mut terminal)? else {
        return Ok(Status::Success);
    };

    let played = crash::catching(|| view(&mut terminal, &mut session));
    drop(terminal);
    let played = match played {
        Ok(played) => played,
        Err(panic) => return Err(session.rescue(panic, Home::find()).into()),
    };

    let seed = printable::seed(&session.header().seed);
    let summary = session.simulation().state().summary();
    let path = session
        .close()
        .context("the game could not be saved in its own file")?;
    console.note(format_args!("Seed {seed}: {summary}"));
    console.note(format_args!("Saved as {}", path.display()));
    played?;
    Ok(Status::Success)
}
