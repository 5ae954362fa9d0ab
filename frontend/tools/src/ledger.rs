//! Counts of what happens in many games. They only add up, so shards can be merged in any order.

use std::collections::BTreeMap;

use sameseed_kernel::replay::Header;
use sameseed_kernel::{Game, Outcome, Tick};
use sameseed_session::driver::{DriveError, bot_driver};
use serde_json::{Map, Value};

use crate::analysis::Analysis;

/// The table that every game has.
pub const BY_BOT: Table = Table {
    by: "bot",
    counts: &["games", "won", "lost", "ticks"],
    ratios: &[
        ("win_rate", "won", "games"),
        ("mean_ticks", "ticks", "games"),
    ],
};

/// One way of breaking results down.
pub struct Table {
    /// What its rows are.
    pub by: &'static str,
    /// The columns that are counted.
    pub counts: &'static [&'static str],
    /// Each is a name, and the count to divide by another.
    pub ratios: &'static [(&'static str, &'static str, &'static str)],
}

/// Numbers come before words, in their own order.
type RowKey = (Result<u64, ()>, String);

/// Counts by table, row and column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ledger(BTreeMap<&'static str, BTreeMap<RowKey, BTreeMap<&'static str, i64>>>);

impl Ledger {
    /// A bot's game of at most `ticks`.
    pub(crate) fn of_game<A: Analysis>(
        header: Header,
        bot: &str,
        ticks: Tick,
    ) -> Result<Self, DriveError> {
        let (mut driver, mut ledger) = (bot_driver::<A::Game>(header, bot)?, Self::default());
        while driver.simulation().tick() < ticks && driver.advance()?.is_some() {
            let events: Vec<_> = driver.drain_events().collect();
            events
                .iter()
                .for_each(|event| A::account(driver.simulation().state(), event, &mut ledger));
        }

        let outcome = driver.simulation().state().summary().outcome;
        ledger.add(&BY_BOT, bot, "games", 1);
        ledger.add(&BY_BOT, bot, "won", outcome == Outcome::Won);
        ledger.add(&BY_BOT, bot, "lost", outcome == Outcome::Lost);
        ledger.add(&BY_BOT, bot, "ticks", driver.simulation().tick().0);
        Ok(ledger)
    }

    /// Adds to one of a table's counts, in a row that is made if need be.
    pub fn add(
        &mut self,
        table: &Table,
        row: impl ToString,
        column: &'static str,
        amount: impl Into<i64>,
    ) {
        debug_assert!(table.counts.contains(&column), "{column}");
        let row = row.to_string();
        let counts = self
            .0
            .entry(table.by)
            .or_default()
            .entry((row.parse().map_err(drop), row))
            .or_default();
        let count = counts.entry(column).or_default();
        *count = count.saturating_add(amount.into());
    }

    /// Adds in a row that [`Ledger::rows`] gave; `None` if it is not one of these tables'.
    pub fn add_row(&mut self, tables: &[&Table], row: &Value) -> Option<()> {
        let table = tables.iter().find(|table| row["by"] == table.by)?;
        for column in table.counts {
            self.add(
                table,
                row[table.by].as_str()?,
                column,
                row[column].as_i64()?,
            );
        }
        Some(())
    }

    /// A table's rows. Each has `by`, and then the [`Table::columns`].
    pub fn rows(&self, table: &Table) -> Vec<Value> {
        let row = |((_, name), counts): (&RowKey, &BTreeMap<_, i64>)| {
            let count = |column| counts.get(column).copied().unwrap_or(0);
            let mut row = Map::from_iter([
                ("by".into(), table.by.into()),
                (table.by.into(), name.as_str().into()),
            ]);
            row.extend(
                table
                    .counts
                    .iter()
                    .map(|column| ((*column).into(), count(column).into())),
            );
            for (name, part, whole) in table.ratios {
                // With nothing to divide by this is not a number, which JSON has as null.
                let thousandths = (count(part) as f64 * 1000.0 / count(whole) as f64).round();
                row.insert((*name).into(), (thousandths / 1000.0).into());
            }
            row.into()
        };
        self.0
            .get(table.by)
            .into_iter()
            .flatten()
            .map(row)
            .collect()
    }
}

impl Table {
    /// The row's name, the counts, and the ratios.
    pub fn columns(&self) -> impl Iterator<Item = &'static str> + Clone {
        let ratios = self.ratios.iter().map(|(name, ..)| *name);
        [self.by]
            .into_iter()
            .chain(self.counts.iter().copied())
            .chain(ratios)
    }
}
