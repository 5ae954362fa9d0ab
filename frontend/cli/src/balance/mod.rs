//! `balance`: what bots make of many seeds, or players made of their games, by level, unit or blueprint.

mod sheet;

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{bail, ensure};
use clap::{ArgGroup, Args};
use sameseed_kernel::rules::RulesRef;
use sameseed_kernel::{Hash, Seed, Tick};
use sameseed_native::files;
use sameseed_screens::registry::Recording;
use sameseed_tools::GameTools;
use sameseed_tools::ledger::{BY_BOT, Table};
use sameseed_tools::totals::Totals;
use serde_json::Value;

use self::sheet::Sheet;
use crate::arguments::{self, Seeds, Shard, Variation};
use crate::batch;
use crate::console::Console;
use crate::outcome::{About, Failure, Outcome, Status, refusal, require};
use crate::program::Program;
use crate::recording::named;

const RESULTS_BYTES: usize = 16 << 20;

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
            None => (self.add_up(game, &all, console)?, Status::Success),
        };

        let is_comparison = run.rules.len() > 1;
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
                row["rules"] = run.rules.clone().into();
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
            .map(|path| arguments::rules_in(path, game)))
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

        let mut run = Run::under(&template.rules, other.as_ref());
        console.in_parallel(seeds.of_shard(self.shard), play, |_, ledgers| {
            let (ledger, other) = ledgers?;
            run.totals.add(tables, &ledger, other.as_ref());
            Ok(true)
        })?;
        Ok(run)
    }

    /// Games under different rules do not add up, so only those under the commonest are counted.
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
                    let rules = replay.header().rules.clone();
                    let ledger = (its.name() == game.name()).then(|| game.ledger_of(replay));
                    Ok(ledger.transpose()?.map(|ledger| (rules, ledger)))
                },
            )
        };
        let (mut runs, mut status) = (BTreeMap::<_, (usize, Run)>::new(), Status::Success);
        let found = batch::find(&self.recordings, self.shard).into_iter();
        console.in_parallel(found, count, |console, counted| {
            if let Some((rules, ledger)) = console.go_on(counted, &mut status).flatten() {
                let key = (rules.is_standard(), rules.hash.to_string());
                let (games, run) = runs.entry(key).or_insert((0, Run::under(&rules, None)));
                run.totals.add(tables, &ledger, None);
                *games += 1;
            }
            Ok(true)
        })?;

        let all: usize = runs.values().map(|(games, _)| games).sum();
        let commonest = runs.into_values().max_by_key(|(games, _)| *games);
        let (games, run) = commonest.ok_or(refusal(format_args!(
            "there is no recording of {} there",
            game.name()
        )))?;
        if games < all {
            console.warn(format_args!(
                "{} of the {all} recordings are left out, for their other rules",
                all - games
            ));
        }
        Ok((run, status))
    }

    fn add_up(
        &self,
        game: &dyn GameTools,
        tables: &[&Table],
        console: &Console,
    ) -> anyhow::Result<Run> {
        let (mut run, mut seen, mut first) = (Run::default(), BTreeMap::new(), None);
        for path in &self.merge {
            let (text, name) = (files::read_text(path, RESULTS_BYTES)?, named(path));
            let twin = seen.insert(Hash::of(&text).to_string(), name.clone());
            if let Some(twin) = twin.filter(|_| !text.is_empty()) {
                console.warn(format_args!(
                    "{twin} and {name} are the same, so a shard may be counted twice"
                ));
            }

            for (number, line) in (1..)
                .zip(text.lines())
                .filter(|(_, line)| !line.trim().is_empty())
            {
                let row: Value = serde_json::from_str(line).unwrap_or_default();
                ensure!(
                    row["rules"].is_array() && run.totals.merge(tables, &row).is_some(),
                    "{name}: line {number} is not from `balance {} --json` of this version",
                    game.name()
                );
                let (earlier, rules) = first.get_or_insert((name.clone(), row["rules"].clone()));
                ensure!(
                    *rules == row["rules"],
                    "{earlier} and {name} were played under different rules, so they do not add up"
                );
            }
        }
        run.rules = first
            .and_then(|(_, rules)| rules.as_array().cloned())
            .unwrap_or_default();
        Ok(run)
    }
}

/// What some games come to.
#[derive(Default)]
struct Run {
    totals: Totals,
    /// The hash of their rules, and of any that those are compared with.
    rules: Vec<Value>,
}

impl Run {
    fn under(rules: &RulesRef, other: Option<&RulesRef>) -> Self {
        let both = [Some(rules), other].into_iter().flatten();
        Self {
            totals: Totals::default(),
            rules: both.map(|rules| rules.hash.to_string().into()).collect(),
        }
    }
}
