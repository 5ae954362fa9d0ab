//! `find`: the ticks at which a condition becomes true, in one recording or in whole folders.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::Args;
use sameseed_kernel::Tick;
use sameseed_screens::registry::Recording;
use sameseed_session::printable;
use sameseed_tools::expression::ExpressionError;
use sameseed_tools::find::{FindError, Hit};
use serde_json::{Value, json};

use crate::arguments::Shard;
use crate::batch::{self, Found};
use crate::console::Console;
use crate::outcome::{Failure, Outcome, Status};
use crate::program::Program;
use crate::recording::named;

pub const LANGUAGE: &str = "\
An expression is as for `search`, over the fields that `state` shows:
  hero.health < 10 and not fight       Compare numbers; a field alone is true if it is there
  progress.phase == camp               Compare names
  units[0].health, units[unit.id=7]    An item by its place, or the first that passes a test
  any(units, health < 8)               Also all(...), count(units) and count(units, side == 1)
  any(party, level > state.tick)       In a test, `state.` leaves the item, and `it` is the item
  change(x) < 0, changed(x), before(x) Since the last tick
  event == died, command == rewind     What happened at this tick; `events` shows the names
  any(events, struck.damage > 9)
  tick, summary.score                  The tick, and the figures that `info` shows";

#[derive(Args)]
pub struct Find {
    /// Recordings, share codes, or folders to search for *.replay
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The condition, such as 'economy.hull < 10'
    #[arg(long = "where", value_name = "EXPR", allow_hyphen_values = true)]
    expression: String,
    /// Give only the first tick in each recording
    #[arg(long)]
    first: bool,
    /// Search only every Nth recording, starting with the Ith; I is from 1 to N
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
}

/// A line of text, and of JSON.
type Line = (String, Value);
/// A recording's game, with the reason if the expression does not fit it.
type Searched = Result<(&'static str, Option<ExpressionError>), Failure>;

impl Find {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let mut found = batch::find(&self.paths, self.shard);
        let (mut status, mut misfits, mut fits) = (Status::Success, BTreeMap::new(), false);
        let mut note =
            |console: &Console, searched: Searched| match console.go_on(searched, &mut status) {
                Some((game, Some(misfit))) => _ = misfits.entry(game).or_insert(misfit),
                Some((_, None)) => fits = true,
                None => {}
            };

        if let Some(only) = (found.len() == 1).then(|| found.remove(0)) {
            let searched = batch::with(program.games(), only, |path, recording| {
                console.tick_by_tick(recording.ticks(), |print| {
                    self.search(path, recording, print)
                })?
            });
            note(console, searched);
        }
        let search = |found| self.search_aside(program, found);
        console.in_parallel(found.into_iter(), search, |console, (lines, searched)| {
            (lines.iter()).try_for_each(|(text, json)| console.result(text, json))?;
            note(console, searched);
            Ok(!console.is_unread())
        })?;

        // In a folder of several games, an expression is usually meant for one.
        let is_one_game = misfits.len() == 1;
        for (game, misfit) in misfits {
            match (fits, is_one_game) {
                (true, _) => console.warn(format_args!("{game} is passed over: {misfit}")),
                (false, true) => return Err(misfit.into()),
                (false, false) => _ = console.go_on::<()>(Err(misfit.into()), &mut status),
            }
        }
        Ok(status)
    }

    fn search_aside(&self, program: &Program, found: Found) -> (Vec<Line>, Searched) {
        let mut all = Vec::new();
        let searched = batch::with(program.games(), found, |path, recording| {
            self.search(path, recording, &mut |_, lines| {
                all.extend_from_slice(lines);
                true
            })
        });
        (all, searched)
    }

    fn search(
        &self,
        path: &Path,
        Recording { game, replay, .. }: Recording,
        print: &mut dyn FnMut(Tick, &[Line]) -> bool,
    ) -> Searched {
        let file = named(path);
        let line = |hit: Hit| {
            let text = format!("{}: tick {}: {hit}", printable::text(&file), hit.tick);
            (
                text,
                json!({ "file": file, "tick": hit.tick, "values": hit.values }),
            )
        };
        let searched = game.tools.find(replay, &self.expression, &mut |tick, hit| {
            let is_last = self.first && hit.is_some();
            print(tick, hit.map(line).as_slice()) && !is_last
        });
        match searched {
            Ok(()) => Ok((game.name(), None)),
            Err(FindError::Expression(misfit)) => Ok((game.name(), Some(misfit))),
            Err(FindError::Play(error)) => Err(error.into()),
        }
    }
}
