//! Putting audited entries in order: a table for each game, seed and set of options.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use sameseed_kernel::replay::{Challenge, Day};
use sameseed_screens::registry::GameEntry;
use sameseed_session::provenance;

use super::entry::Entry;

/// How the reason for leaving out a copy starts. The name of the original follows.
pub const COPY: &str = "a copy of";

/// Every entry, in its place.
pub struct Board {
    /// The latest days first.
    pub tables: Vec<Table>,
    pub left_out: Vec<Row>,
}

/// The attempts at one game.
pub struct Table {
    pub game: &'static GameEntry,
    /// Its seed and its options, or its day.
    pub subject: String,
    /// The best first.
    pub rows: Vec<Row>,
}

pub struct Row {
    pub entry: Entry,
    /// From 1. Equal scores share one.
    pub rank: Option<usize>,
}

impl Board {
    /// Of copies, the one with the earliest date counts, or else the first that was given.
    pub fn new(mut entries: Vec<Entry>) -> Self {
        entries.sort_by_key(|entry| {
            entry
                .header()
                .and_then(|header| header.byline.day)
                .unwrap_or(Day(u16::MAX))
        });
        let (mut tables, mut firsts, mut left_out) = (BTreeMap::new(), BTreeMap::new(), Vec::new());

        for mut entry in entries {
            let Some(((game, header), scored)) =
                entry.game.as_ref().zip(entry.result.as_ref().ok())
            else {
                left_out.push(Row { entry, rank: None });
                continue;
            };
            let challenge = Challenge::of(header).id();
            if let Some(first) = firsts.get(&(challenge, scored.end)) {
                entry.result = Err(format!("{COPY} {first}"));
                left_out.push(Row { entry, rank: None });
                continue;
            }
            firsts.insert((challenge, scored.end), entry.file.clone());

            let place = (
                Reverse(game.tools.day_of(header)),
                game.name(),
                header.seed.to_string(),
                challenge,
            );
            let table = tables.entry(place).or_insert_with(|| Table {
                game,
                subject: game.describe(header),
                rows: Vec::new(),
            });
            table.rows.push(Row { entry, rank: None });
        }
        Self {
            tables: tables.into_values().map(Table::ranked).collect(),
            left_out,
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.tables
            .iter()
            .flat_map(|table| &table.rows)
            .chain(&self.left_out)
    }
}

impl Table {
    fn ranked(mut self) -> Self {
        self.rows.sort_by_key(|row| Reverse(row.entry.score()));
        let scores = Vec::from_iter(self.rows.iter().map(|row| row.entry.score()));
        for row in &mut self.rows {
            row.rank = Some(1 + scores.partition_point(|score| *score > row.entry.score()));
        }
        self
    }
}

impl Row {
    /// Why it is left out, or else which attempt it is and whether it is unfinished.
    pub fn remark(&self) -> String {
        let scored = match &self.entry.result {
            Ok(scored) => scored,
            Err(reason) => return reason.clone(),
        };
        let attempt = self
            .entry
            .header()
            .and_then(|header| header.byline.attempt)
            .map(provenance::attempt);
        Vec::from_iter(
            attempt
                .into_iter()
                .chain((!scored.is_over).then(|| "unfinished".into())),
        )
        .join(", ")
    }
}
