//! `bot`: a bot or another program plays with no view, and the recordings are saved.

use std::cell::Cell;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use anyhow::Context;
use clap::{ArgGroup, Args};
use sameseed_kernel::replay::{Header, Seat};
use sameseed_kernel::{Seed, Tick};
use sameseed_native::conversation::Conversation;
use sameseed_native::files::{self, LockedFile};
use sameseed_native::interruption::Deferral;
use sameseed_screens::registry::GameEntry;
use sameseed_session::driver::{BotGame, CrashReport, DriveError, Standing};
use sameseed_session::{crash, printable};
use sameseed_tools::GameTools;
use sameseed_tools::outside::Correspondent;
use serde_json::json;

use crate::arguments::{self, Force, NewGame, Patience, Seeds, Shard};
use crate::console::{Console, PROGRESS_TICKS};
use crate::outcome::{About, Failure, Outcome, Status, refusal, require};
use crate::program::Program;
use crate::recording::{figures, named};

#[derive(Args)]
#[command(group = ArgGroup::new("games").args(["seed", "seeds"]).required(true))]
pub struct Bot {
    /// The game
    #[arg(ignore_case = true)]
    game: String,
    /// Any text; the same seed gives the same world
    #[arg(long, allow_hyphen_values = true, value_parser = Seed::typed)]
    seed: Option<Seed>,
    /// A range of numeric seeds, both ends included, to record a game of each
    #[arg(long, value_name = "A..B")]
    seeds: Option<Seeds>,
    /// Play only every Nth seed, starting with the Ith; I is from 1 to N
    #[arg(
        long,
        value_name = "I/N",
        default_value = "1/1",
        conflicts_with = "seed"
    )]
    shard: Shard,
    /// The file to record to or, with --seeds, the folder
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Which bot plays
    #[arg(long, value_name = "NAME", default_value = "default", value_parser = arguments::bot)]
    bot: String,
    /// A shell command that plays instead, over JSON Lines; a second one takes the other side
    #[arg(long, value_name = "CMD")]
    exec: Vec<String>,
    /// Stop after this many ticks [default: the end, or 10000 in an endless game]
    #[arg(long, value_name = "N", value_parser = arguments::tick)]
    ticks: Option<Tick>,
    #[command(flatten)]
    patience: Patience,
    #[command(flatten)]
    new_game: NewGame,
    #[command(flatten)]
    force: Force,
}

/// A game that has been saved.
struct Played {
    path: PathBuf,
    standing: Standing,
    /// What cut it short.
    stop: Option<DriveError>,
}

/// A program, and how many times any in its game has been asked for a move.
struct Outsider(Conversation, Rc<Cell<u32>>);

impl Correspondent for Outsider {
    fn tell(&mut self, line: String) {
        self.0.tell(line);
    }

    fn ask(&mut self, line: String) -> Result<String, String> {
        self.1.update(|asked| asked.saturating_add(1));
        self.0.ask(line).map_err(|silence| silence.to_string())
    }
}

impl Bot {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let game = program.game(&self.game)?;
        let first = self.seed.clone().or(self.seeds.as_ref().map(Seeds::first));
        let template = self.header(game, first.ok_or(refusal("give --seed or --seeds"))?)?;
        let end = self
            .ticks
            .unwrap_or(game.tools.worlds(&template)?.usual_length());
        game.tools.bot_game(template.clone(), &self.bot)?;

        let deferral = Deferral::begin();
        let play = |header: Header, path: PathBuf, show: &dyn Fn(Tick)| {
            self.play(program, game.tools, header, path, &mut |tick| {
                show(tick);
                tick < end && !deferral.is_interrupted()
            })
        };
        let status = match &self.seeds {
            Some(seeds) => {
                let play_seed = |seed: Seed| {
                    let path = self.out.join(format!("{}-{seed}.replay", game.name()));
                    let (mut header, context) = (template.clone(), format!("seed {seed}"));
                    header.seed = seed;
                    (!deferral.is_interrupted()).then(|| play(header, path, &|_| ()).about(context))
                };
                self.play_all(seeds, &play_seed, &deferral, console)?
            }
            None => {
                let played = console.with_progress(end.0.into(), |_, bar| {
                    play(template, self.out.clone(), &|tick| {
                        if tick.0.is_multiple_of(PROGRESS_TICKS) {
                            bar.set_position(tick.0.into());
                        }
                    })
                });
                report(played?, &deferral, console)?
            }
        };
        if deferral.is_interrupted() {
            console.warn("interrupted; the game so far is saved");
        }
        Ok(status)
    }

    /// Programs that outnumber the players' seats play each other.
    fn header(&self, game: &GameEntry, seed: Seed) -> Result<Header, Failure> {
        let (name, sides) = (game.name(), game.tools.sides());
        require(
            self.exec.len() <= sides,
            format_args!("{name} has room for only {sides} of --exec"),
        )?;

        let mut header = self.new_game.header(game.tools, seed)?;
        let players = header
            .seats
            .iter()
            .filter(|seat| **seat == Seat::Player)
            .count();
        if let Some(versus) = game
            .info
            .versus
            .as_ref()
            .filter(|_| self.exec.len() > players)
        {
            game.choose(&mut header, versus.options);
        }
        Ok(header)
    }

    fn play_all(
        &self,
        seeds: &Seeds,
        play: &(dyn Fn(Seed) -> Option<Result<Played, Failure>> + Sync),
        deferral: &Deferral,
        console: &mut Console,
    ) -> Outcome {
        fs::create_dir_all(&self.out).with_context(|| named(&self.out))?;
        let mut status = Status::Success;
        console.in_parallel(seeds.of_shard(self.shard), play, |console, played| {
            let Some(played) = played else {
                return Ok(false);
            };
            let reported = played.and_then(|played| report(played, deferral, console));
            console.go_on(reported, &mut status);
            Ok(true)
        })?;
        Ok(status)
    }

    fn play(
        &self,
        program: &Program,
        game: &dyn GameTools,
        header: Header,
        path: PathBuf,
        wanted: &mut dyn FnMut(Tick) -> bool,
    ) -> Result<Played, Failure> {
        LockedFile::check_free(&path, self.force.overwrite())?;
        let asked = Rc::default();
        let mut bots = self.seat(game, header, &asked)?;
        let played = crash::catching(|| bots.run_while(wanted));
        let crashed = |panic| CrashReport::new(panic, bots.recorder(), program.storage());
        let stop = match played.map_err(crashed)? {
            // It may be mistyped, and there is no game to keep.
            Err(stop @ DriveError::Program { .. }) if asked.get() <= 1 => return Err(stop.into()),
            Err(stop @ (DriveError::Full(_) | DriveError::Program { .. })) => Some(stop),
            played => played.map(|()| None)?,
        };

        let replay = bots.recorder().closed_replay();
        let saved = files::save(&path, &replay, self.force.overwrite());
        saved.map_err(|error| files::shelter(&replay, error))?;
        let standing = bots.recorder().standing();
        Ok(Played {
            path,
            standing,
            stop,
        })
    }

    fn seat(
        &self,
        game: &dyn GameTools,
        header: Header,
        asked: &Rc<Cell<u32>>,
    ) -> Result<Box<dyn BotGame>, Failure> {
        if self.exec.is_empty() {
            return Ok(game.bot_game(header, &self.bot)?);
        }
        let mut programs = Vec::<Box<dyn Correspondent>>::new();
        for line in &self.exec {
            let started = Conversation::start(line, self.patience.get());
            programs.push(Box::new(Outsider(
                started.context("cannot run the command")?,
                Rc::clone(asked),
            )));
        }
        Ok(game.visit(header, programs, &self.bot)?)
    }
}

fn report(
    Played {
        path,
        standing,
        stop,
    }: Played,
    deferral: &Deferral,
    console: &mut Console,
) -> Outcome {
    print(&path, standing, console)?;
    match stop.filter(|_| !deferral.is_interrupted()) {
        Some(full @ DriveError::Full(_)) => console.warn(full),
        Some(fault) => {
            return Err(refusal(format_args!(
                "{fault}. The game so far is in {}",
                named(&path)
            )));
        }
        None => {}
    }
    Ok(Status::Success)
}

fn print(path: &Path, standing: Standing, console: &mut Console) -> anyhow::Result<()> {
    let Standing {
        tick: ticks,
        hash,
        summary,
    } = standing;
    let file = printable::path(path);
    console.result(
        format_args!("{file}: {ticks} ticks, hash {hash}\n{summary}"),
        &json!({
            "file": named(path),
            "ticks": ticks,
            "hash": hash,
            "outcome": summary.outcome.to_string(),
            "summary": figures(&summary),
        }),
    )
}
