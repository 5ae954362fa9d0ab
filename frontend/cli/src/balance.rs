//! `balance`: what bots make of many seeds, by level, unit or blueprint.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{bail, ensure};
use clap::{ArgGroup, Args};
use sameseed_kernel::{Hash, Tick};
use sameseed_native::files;
use sameseed_session::printable;
use sameseed_tools::GameTools;
use sameseed_tools::ledger::{BY_BOT, Ledger, Table};
use serde_json::Value;

use crate::arguments::{self, Seeds, Shard, Variation};
use crate::console::Console;
use crate::outcome::{About, Failure, Outcome, Status, require};
use crate::program::Program;
use crate::recording::named;

const RESULTS_BYTES: usize = 16 << 20;

#[derive(Args)]
#[command(group = ArgGroup::new("games").args(["seeds", "merge"]).required(true))]
pub struct Balance {
    /// The game
    #[arg(ignore_case = true)]
    game: String,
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
        let ledger = match &self.seeds {
            Some(seeds) => self.play(game, seeds, &all, console)?,
            None => self.add_up(game, &all, console)?,
        };

        for (nth, table) in chosen.into_iter().enumerate() {
            let rows = ledger.rows(table);
            let gap = if nth == 0 { "" } else { "\n" };
            console.text(if self.csv {
                csv(table, &rows)?
            } else {
                format!("{gap}{}", aligned(table, &rows))
            })?;
            rows.iter().try_for_each(|row| console.json(row))?;
        }
        Ok(Status::Success)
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
    ) -> Result<Ledger, Failure> {
        let template = self.variation.header(game, seeds.first())?;
        let ticks = self.ticks.unwrap_or(game.worlds(&template)?.usual_length());
        let play = |seed| {
            let mut header = template.clone();
            header.seed = seed;
            let context = format!("seed {}", header.seed);
            game.ledger(header, &self.bot, ticks).about(context)
        };

        let mut total = Ledger::default();
        console.in_parallel(seeds.of_shard(self.shard), play, |_, ledger| {
            let ledger = ledger?;
            for row in tables.iter().flat_map(|table| ledger.rows(table)) {
                total.add_row(tables, &row);
            }
            Ok(true)
        })?;
        Ok(total)
    }

    fn add_up(
        &self,
        game: &dyn GameTools,
        tables: &[&Table],
        console: &Console,
    ) -> anyhow::Result<Ledger> {
        let (mut total, mut seen) = (Ledger::default(), BTreeMap::new());
        for path in &self.merge {
            let text = files::read_text(path, RESULTS_BYTES)?;
            if let Some(twin) = seen
                .insert(Hash::of(&text).to_string(), path)
                .filter(|_| !text.is_empty())
            {
                console.warn(format_args!(
                    "{} and {} are the same, so a shard may be counted twice",
                    named(twin),
                    named(path)
                ));
            }
            for (number, line) in (1..)
                .zip(text.lines())
                .filter(|(_, line)| !line.trim().is_empty())
            {
                let added = serde_json::from_str(line)
                    .ok()
                    .and_then(|row| total.add_row(tables, &row));
                ensure!(
                    added.is_some(),
                    "{}: line {number} is not from `balance {} --json`",
                    named(path),
                    game.name()
                );
            }
        }
        Ok(total)
    }
}

/// The headings, and then each row.
fn cells(table: &Table, rows: &[Value]) -> Vec<Vec<String>> {
    let cell = |value: &Value| match value {
        Value::Null => String::new(),
        Value::String(name) => printable::text(name),
        Value::Number(ratio) if ratio.is_f64() => {
            format!("{:.3}", ratio.as_f64().unwrap_or_default())
        }
        count => count.to_string(),
    };
    let rows = rows
        .iter()
        .map(|row| table.columns().map(|column| cell(&row[column])).collect());
    [table.columns().map(String::from).collect()]
        .into_iter()
        .chain(rows)
        .collect()
}

fn aligned(table: &Table, rows: &[Value]) -> String {
    let cells = cells(table, rows);
    let width = |column: usize| {
        cells
            .iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<_> = (0..cells[0].len()).map(width).collect();

    let line = |row: &Vec<String>| {
        let figures = row
            .iter()
            .zip(&widths)
            .skip(1)
            .map(|(cell, width)| format!("  {cell:>width$}"));
        format!("{:<1$}{2}", row[0], widths[0], figures.collect::<String>())
            .trim_end()
            .to_owned()
    };
    cells.iter().map(line).collect::<Vec<_>>().join("\n")
}

fn csv(table: &Table, rows: &[Value]) -> anyhow::Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for mut row in cells(table, rows) {
        // A spreadsheet would run a name that starts so as a formula.
        if row[0].starts_with(['=', '+', '-', '@']) {
            row[0].insert(0, '\'');
        }
        writer.write_record(row)?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?.trim_end().into())
}
