//! `play`, `resume` and a lone recording: the commands that open a game.

use std::path::PathBuf;

use anyhow::Context;
use clap::Args;
use sameseed_kernel::replay::Header;
use sameseed_kernel::{Seed, Tick};
use sameseed_screens::play::{self, Stage};
use sameseed_screens::profile;
use sameseed_screens::registry::{GameEntry, Recording};
use sameseed_screens::theatre::Purpose;
use sameseed_session::driver::{OpenError, Opening};
use sameseed_session::net::Network;
use sameseed_session::storage::Destination;
use sameseed_session::{crash, printable, seeds};

use crate::arguments::{self, Force, NewGame};
use crate::console::Console;
use crate::outcome::{About, Failure, Outcome, Status, require};
use crate::program::Program;
use crate::recording::named;
use crate::terminal::{self, Choice, RawTerminal};
use crate::{by_link, network, window};

type Opened = Result<Box<dyn Stage>, Failure>;

#[derive(Args)]
pub struct Play {
    /// The game
    #[arg(ignore_case = true)]
    game: String,
    /// Any text; the same seed gives the same world [default: a random one]
    #[arg(long, allow_hyphen_values = true, value_parser = Seed::typed)]
    seed: Option<Seed>,
    #[command(flatten)]
    new_game: NewGame,
    #[command(flatten)]
    view: View,
}

#[derive(Args)]
pub struct Resume {
    /// The recording
    file: PathBuf,
    /// Take over after this many ticks, in a new file
    #[arg(long, value_name = "N", value_parser = arguments::tick)]
    at: Option<Tick>,
    #[command(flatten)]
    view: View,
}

// Where a game is played, and where a new file goes.
#[derive(Args)]
pub struct View {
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
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let (
            game,
            View {
                out,
                force,
                terminal,
            },
        ) = (program.game(&self.game)?, &self.view);
        let destination = force.destination(program, out.as_deref())?;
        if *terminal && out.is_none() && self.seed.is_none() && !self.new_game.is_given() {
            return in_terminal(program, game, console, |terminal| {
                self.pick(program, game, terminal)
            });
        }

        let seed = self.seed.clone().unwrap_or_else(seeds::random);
        let mut header = self.new_game.header(game.tools, seed)?;
        self.view.play(program, game, console, || {
            profile::outfit(program.storage(), game, &mut header);
            let opening = Opening::New(header, destination);
            Ok(game.play(opening, &program.environment.services)?)
        })
    }

    /// Lets the player choose a saved game or make one, until one opens or the player leaves.
    fn pick(
        &self,
        program: &Program,
        game: &GameEntry,
        terminal: &mut RawTerminal,
    ) -> Result<Option<Box<dyn Stage>>, Failure> {
        let mut complaint = None;
        loop {
            let opening = match terminal::pick(terminal, program.storage(), game.name(), complaint)?
            {
                None => return Ok(None),
                Some(Choice::Saved(path)) => Opening::Saved(path),
                Some(Choice::New { name, seed }) => {
                    let mut header = self.new_game.header(game.tools, seed)?;
                    header.name = name;
                    Opening::New(header, Destination::Library)
                }
            };
            complaint = match game.play(opening, &program.environment.services) {
                Ok(stage) => return Ok(Some(stage)),
                Err(OpenError::Storage(error)) => Some(error.problem.to_string()),
                Err(error) => Some(error.to_string()),
            };
        }
    }
}

impl Resume {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let (
            Recording {
                game,
                replay,
                is_file,
                ..
            },
            at,
        ) = program.read_to(&self.file, self.at, console)?;
        let View { out, force, .. } = &self.view;
        let in_place = is_file && self.at.is_none() && out.is_none();
        if in_place && let Some(latest) = program.environment.mailbox().open(&self.file)? {
            return by_link::resume(program, latest);
        }
        if in_place && let Some(setup) = program.tcp.unfinished(&self.file, replay.header())? {
            return network::resume(program, &self.file, setup, console);
        }

        let opening = match in_place {
            true => Opening::Saved(self.file.clone()),
            false => Opening::Branch(replay, at, force.destination(program, out.as_deref())?),
        };
        self.view.play(program, game, console, || {
            match game.play(opening, &program.environment.services) {
                Err(OpenError::Storage(error)) => Err(error.into()),
                opened => opened.about(named(&self.file)),
            }
        })
    }
}

/// Opens whatever is the program's only argument: a turn to take, a challenge to play, or a recording to watch.
pub fn open(file: PathBuf, program: &Program, console: &Console) -> Outcome {
    if let Some(letter) = by_link::letter_at(&file)? {
        return by_link::receive(program, letter);
    }
    let (recording, _) = program.begin_to(&file, None, console)?;
    if recording.ticks() > Tick(0) {
        return window::watch(program, recording, &file, Purpose::Receiving);
    }
    let Recording { game, replay, .. } = recording;
    let opening = Opening::Branch(replay, Tick(0), Destination::Library);
    window::play(program, game, || {
        Ok(game.play(opening, &program.environment.services)?)
    })
}

impl View {
    /// Plays a new game.
    pub fn play_new(
        &self,
        program: &Program,
        game: &GameEntry,
        console: &Console,
        header: Header,
    ) -> Outcome {
        let destination = self.force.destination(program, self.out.as_deref())?;
        self.play(program, game, console, || {
            Ok(game.play(
                Opening::New(header, destination),
                &program.environment.services,
            )?)
        })
    }

    /// The view is opened first, so that no file is made for a game that cannot be shown.
    fn play(
        &self,
        program: &Program,
        game: &GameEntry,
        console: &Console,
        open: impl FnOnce() -> Opened,
    ) -> Outcome {
        match self.terminal {
            true => in_terminal(program, game, console, |_| open().map(Some)),
            false => window::play(program, game, open),
        }
    }
}

fn in_terminal(
    program: &Program,
    game: &GameEntry,
    console: &Console,
    open: impl FnOnce(&mut RawTerminal) -> Result<Option<Box<dyn Stage>>, Failure>,
) -> Outcome {
    require(
        game.has_terminal_view,
        format_args!("{} has no terminal view", game.name()),
    )?;
    let mut terminal = RawTerminal::enter()?;
    let Some(mut stage) = open(&mut terminal)? else {
        return Ok(Status::Success);
    };
    let was_over = stage.is_over();
    let played = crash::catching(|| stage.play_in(&mut terminal));
    drop(terminal);
    if played.is_ok() && stage.is_over() && !was_over {
        let recorded = play::record(game, &mut *stage, program.storage(), &mut |notice| {
            console.warn(notice)
        });
        recorded
            .err()
            .into_iter()
            .for_each(|error| console.warn(error));
    }

    let session = stage.into_game();
    let played = match played {
        Ok(played) => played,
        Err(panic) => return Err(session.rescue(panic, program.storage()).into()),
    };
    let seed = printable::seed(&session.recorder().header().seed);
    let summary = session.recorder().standing().summary;
    let path = session
        .finish()
        .context("the game could not be saved in its own file")?;
    console.note(format_args!("Seed {seed}: {summary}"));
    if let Some(path) = path {
        console.note(format_args!("Saved as {}", path.display()));
    }
    played.map_err(anyhow::Error::from)?;
    Ok(Status::Success)
}
