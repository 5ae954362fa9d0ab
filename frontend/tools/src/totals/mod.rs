//! The ledgers of many games together. They only add up, so shards can be merged in any order.

mod sums;

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use self::sums::{Interval, Scale, Sums};
use crate::ledger::{Counts, Ledger, Table};

/// Numbers come before words, in their own order.
type RowKey = (Result<u64, ()>, String);

/// Totals by table and row.
#[derive(Clone, Default)]
pub struct Totals(BTreeMap<&'static str, BTreeMap<RowKey, Row>>);

#[derive(Clone)]
struct Row {
    /// In the order of the table's.
    counts: Vec<i64>,
    /// One for each of its ratios.
    sums: Vec<Sums>,
}

impl Totals {
    fn row(&mut self, table: &Table, name: &str) -> &mut Row {
        let rows = self.0.entry(table.by).or_default();
        rows.entry((name.parse().map_err(drop), name.into()))
            .or_insert_with(|| Row {
                counts: vec![0; table.counts.len()],
                sums: vec![Sums::default(); table.ratios.len()],
            })
    }

    /// Adds one game and, in a comparison, the game of the same seed under the other rules.
    pub fn add(&mut self, tables: &[&Table], game: &Ledger, other: Option<&Ledger>) {
        for table in tables {
            let mut pairs = BTreeMap::<&String, [Option<&Counts>; 2]>::new();
            for (arm, ledger) in [Some(game), other].into_iter().enumerate() {
                for (name, counts) in ledger.into_iter().flat_map(|ledger| ledger.rows(table)) {
                    pairs.entry(name).or_default()[arm] = Some(counts);
                }
            }

            for (name, pair) in pairs {
                let count = |arm: usize, column| {
                    pair[arm].and_then(|it| it.get(column)).map_or(0, |it| *it)
                };
                let row = self.row(table, name);
                for (total, column) in row.counts.iter_mut().zip(table.counts) {
                    *total = total.saturating_add(count(0, column));
                }
                for (sums, (_, part, whole)) in row.sums.iter_mut().zip(table.ratios) {
                    sums.add([0, 1].map(|arm| [count(arm, part), count(arm, whole)]));
                }
            }
        }
    }

    /// Adds in a row that [`Totals::rows`] gave; `None` if it is not one of these tables'.
    pub fn merge(&mut self, tables: &[&Table], json: &Value) -> Option<()> {
        let table = tables.iter().find(|table| json["by"] == table.by)?;
        let row = self.row(table, json[table.by].as_str()?);
        for (total, column) in row.counts.iter_mut().zip(table.counts) {
            *total = total.saturating_add(json[column].as_i64()?);
        }
        for (sums, (name, ..)) in row.sums.iter_mut().zip(table.ratios) {
            sums.merge(&json["sums"][name])?;
        }
        Some(())
    }

    /// A table's rows. Each has `by`, the [`Table::columns`], and objects with a value for each ratio:
    /// `intervals` and `sums`, and in a comparison `compared`, `difference`, `interval` and `noise`.
    pub fn rows(&self, table: &Table, is_comparison: bool) -> Vec<Value> {
        let json = |((_, name), row): (&RowKey, &Row)| {
            let by_ratio = |value: &dyn Fn(&Sums) -> Value| {
                let names = table.ratios.iter().map(|(name, ..)| (*name).to_owned());
                Map::from_iter(names.zip(row.sums.iter().map(value)))
            };
            let mut json = Map::from_iter([
                ("by".into(), table.by.into()),
                (table.by.into(), name.as_str().into()),
            ]);
            let counts = table.counts.iter().zip(&row.counts);
            json.extend(counts.map(|(column, count)| ((*column).into(), (*count).into())));
            json.extend(by_ratio(&|sums| rounded(sums.ratio(0))));

            let intervals = table.ratios.iter().zip(&row.sums);
            let intervals = intervals.map(|((name, part, _), sums)| {
                ((*name).into(), bounds(sums.interval(Scale::of(name, part))))
            });
            json.insert("intervals".into(), Map::from_iter(intervals).into());

            let mut add = |key: &str, value: &dyn Fn(&Sums) -> Value| {
                json.insert(key.into(), by_ratio(value).into());
            };
            if is_comparison {
                add("compared", &|sums| rounded(sums.ratio(1)));
                add("difference", &|sums| rounded(sums.ratio(1) - sums.ratio(0)));
                add("interval", &|sums| bounds(sums.interval_of_difference()));
                add("noise", &|sums| {
                    json!(sums.interval_of_difference().map(|it| it.contains(&0.0)))
                });
            }
            add("sums", &Sums::json);
            json.into()
        };
        self.0
            .get(table.by)
            .into_iter()
            .flatten()
            .map(json)
            .collect()
    }
}

/// With nothing to divide by, a ratio is not a number, which JSON has as null.
fn rounded(ratio: f64) -> Value {
    ((ratio * 1000.0).round() / 1000.0 + 0.0).into()
}

fn bounds(interval: Option<Interval>) -> Value {
    json!(interval.map(|interval| [*interval.start(), *interval.end()].map(rounded)))
}
