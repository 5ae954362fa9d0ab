//! `balance`: what bots make of many seeds, or players made of their games, by level, unit or blueprint.

mod run;
mod sheet;

use std::collections::{BTreeMap, BTreeSet};
use std::mem;
use std::path::PathBuf;

use anyhow::bail;
use clap::{ArgGroup, Args};
use sameseed_kernel::replay::Challenge;
use sameseed_kernel::rules::RulesRef;
use sameseed_kernel::{Hash, Seed, Tick};
use sameseed_screens::registry::Recording;
use sameseed_tools::GameTools;
use sameseed_tools::ledger::{BY_BOT, Table};
use serde_json::json;

use self::run::{GameId, Run};
use self::sheet::Sheet;
use crate::arguments::{self, Seeds, Shard, Variation};
use crate::batch;
use crate::console::Console;
use crate::outcome::{About, Failure, Outcome, Status, refusal, require};
use crate::program::Program;

#[derive(Args)]
#[command(group = ArgGroup::new("games").args(["seeds", "merge", "recordings"]).required(true))]
pub struct Balance {
    /// The game
    #[arg(ignore_case = true)]
    game: String,
    /// Recordings, or folders of them, to count in place of a bot's games
    #[arg(value_name = "PATH", conflicts_with_all = ["rules", "options", "style", "bot", "ticks"])]
    recordings: Vec<PathBuf>,
    /// Play each seed under this rules file too, and say which differences are more than noise
    #[arg(long, value_name = "FILE", conflicts_with_all = ["merge", "recordings"])]
    compare: Option<PathBuf>,
    /// A range of numeric seeds, both ends included
    #[arg(long, value_name = "A..B")]
    seeds: Option<Seeds>,
    /// Play only every Nth seed, starting with the Ith; I is from 1 to N
    #[arg(
        long,
        value_name = "I/N",
        default_value = "1/1",
        conflicts_with = "merge"
    )]
    shard: Shard,
    /// Play nothing, but add up what shards printed with --json
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["rules", "options", "style"])]
    merge: Vec<PathBuf>,
    /// Which bot plays
    #[arg(
        long,
        value_name = "NAME",
        default_value = "default",
        value_parser = arguments::bot,
        conflicts_with = "merge"
    )]
    bot: String,
    /// The most ticks in each game [default: the end, or 10000 in an endless game]
    #[arg(long, value_name = "N", value_parser = arguments::tick, conflicts_with = "merge")]
    ticks: Option<Tick>,
    /// Print only one table, such as level or blueprint [default: all; with --csv, the first after bot]
    #[arg(long, value_name = "TABLE")]
    by: Option<String>,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    variation: Variation,
}

impl Balance {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        require(
            !(self.csv && console.is_json()),
            "give --csv or --json, not both",
        )?;
        let game = program.game(&self.game)?.tools;
        let all = [&[&BY_BOT], game.tables()].concat();
        let chosen = self.choose(&all)?;
        let (run, status) = match &self.seeds {
            Some(seeds) => (self.play(game, seeds, &all, console)?, Status::Success),
            None if self.merge.is_empty() => self.read(program, game, &all, console)?,
            None => (
                Run::merged(&self.merge, game.name(), &all, console)?,
                Status::Success,
            ),
        };

        let (is_comparison, mut is_first) = (run.is_comparison(), true);
        for (nth, table) in chosen.into_iter().enumerate() {
            let rows = run.totals.rows(table, is_comparison);
            let sheet = match is_comparison {
                true => Sheet::of_comparison(table, &rows, self.csv),
                false => Sheet::of(table, &rows, self.csv),
            };
            let gap = if nth == 0 { "" } else { "\n" };
            console.text(match self.csv {
                true => sheet.csv()?,
                false => format!("{gap}{}", sheet.aligned()),
            })?;
            for mut row in rows {
                run.label(&mut row, mem::take(&mut is_first));
                console.json(&row)?;
            }
        }
        Ok(status)
    }

    fn choose<'a>(&self, all: &[&'a Table]) -> anyhow::Result<Vec<&'a Table>> {
        let Some(by) = &self.by else {
            return Ok(if self.csv {
                vec![all[1.min(all.len() - 1)]]
            } else {
                all.into()
            });
        };
        let names: Vec<_> = all.iter().map(|table| table.by).collect();
        match names.iter().position(|name| name.eq_ignore_ascii_case(by)) {
            Some(place) => Ok(vec![all[place]]),
            None => bail!(
                "there is no table by {by:?}; this game has: {}",
                names.join(", ")
            ),
        }
    }

    fn table(&self) -> Option<String> {
        self.by.as_deref().map(str::to_lowercase)
    }

    fn play(
        &self,
        game: &dyn GameTools,
        seeds: &Seeds,
        tables: &[&Table],
        console: &mut Console,
    ) -> Result<Run, Failure> {
        let template = self.variation.header(game, seeds.first())?;
        let other = (self
            .compare
            .as_ref()
            .map(|path| self.variation.rules_in(Some(path), game)))
        .transpose()?;
        let ticks = self.ticks.unwrap_or(game.worlds(&template)?.usual_length());
        let play = |seed: Seed| {
            let under = |rules: &RulesRef| {
                let mut header = template.clone();
                (header.seed, header.rules) = (seed.clone(), rules.clone());
                game.ledger(header, &self.bot, ticks)
                    .about(format_args!("seed {seed}"))
            };
            Ok::<_, Failure>((
                under(&template.rules)?,
                other.as_ref().map(under).transpose()?,
            ))
        };

        let setup = json!({ "option": template.options, "bot": self.bot, "ticks": ticks, "by": self.table() });
        let mut run = Run::under(&template.rules, other.as_ref(), setup);
        run.games = seeds.numbers(self.shard).map(GameId::Seed).collect();
        console.in_parallel(seeds.of_shard(self.shard), play, |_, ledgers| {
            let (ledger, other) = ledgers?;
            run.totals.add(tables, &ledger, other.as_ref());
            Ok(true)
        })?;
        Ok(run)
    }

    /// Games under different rules do not add up, so only those under the commonest are counted.
    /// A copy is counted once.
    fn read(
        &self,
        program: &Program,
        game: &dyn GameTools,
        tables: &[&Table],
        console: &mut Console,
    ) -> Result<(Run, Status), Failure> {
        let count = |found| {
            batch::with(
                program.games(),
                found,
                |_,
                 Recording {
                     game: its, replay, ..
                 }| {
                    let header = replay.header().clone();
                    let id = Hash::of(&(Challenge::of(&header), replay.reopened().log_hash()));
                    let ledger = (its.name() == game.name()).then(|| game.ledger_of(replay));
                    Ok(ledger
                        .transpose()?
                        .map(|ledger| (header, GameId::Recording(format!("{id:.16}")), ledger)))
                },
            )
        };
        let (mut runs, mut status) = (BTreeMap::<_, (Run, BTreeSet<Hash>)>::new(), Status::Success);
        let found = batch::find(&self.recordings, self.shard).into_iter();
        console.in_parallel(found, count, |console, counted| {
            if let Some((header, id, ledger)) = console.go_on(counted, &mut status).flatten() {
                let fresh = || {
                    (
                        Run::under(&header.rules, None, json!({ "by": self.table() })),
                        BTreeSet::new(),
                    )
                };
                let (run, options) = (runs.entry((header.rules.is_standard(), header.rules.hash)))
                    .or_insert_with(fresh);
                options.insert(Hash::of(&header.options));
                if run.games.insert(id) {
                    run.totals.add(tables, &ledger, None);
                }
            }
            Ok(true)
        })?;

        let all: usize = runs.values().map(|(run, _)| run.games.len()).sum();
        let commonest = runs.into_values().max_by_key(|(run, _)| run.games.len());
        let (run, options) = commonest.ok_or(refusal(format_args!(
            "there is no recording of {} there",
            game.name()
        )))?;
        if options.len() > 1 {
            console.warn(format_args!(
                "{} different sets of options are counted together",
                options.len()
            ));
        }
        let games = run.games.len();
        if games < all {
            console.warn(format_args!(
                "{} of the {all} recordings are left out, for their other rules",
                all - games
            ));
        }
        Ok((run, status))
    }
}
