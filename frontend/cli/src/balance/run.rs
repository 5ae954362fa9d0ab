//! What some games come to, and adding up the runs that shards have printed.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use anyhow::{bail, ensure};
use sameseed_kernel::rules::RulesRef;
use sameseed_native::files;
use sameseed_tools::ledger::Table;
use sameseed_tools::totals::Totals;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::console::Console;
use crate::recording::named;

const RESULTS_BYTES: usize = 16 << 20;

/// The totals of some games, and all that is needed to tell whether others can be added to them.
#[derive(Default)]
pub struct Run {
    pub totals: Totals,
    /// The hash of their rules, and of any that those are compared with.
    rules: Value,
    /// Whatever else they have in common, by the flag that sets it.
    setup: Value,
    pub games: BTreeSet<GameId>,
}

/// What tells one game of a run from another.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(untagged)]
pub enum GameId {
    Seed(u64),
    /// A hash of its setup and its log.
    Recording(String),
}

impl Run {
    pub fn under(rules: &RulesRef, other: Option<&RulesRef>, setup: Value) -> Self {
        let both = [Some(rules), other].into_iter().flatten();
        Self {
            rules: both.map(|rules| rules.hash.to_string()).collect(),
            setup,
            ..Self::default()
        }
    }

    pub fn is_comparison(&self) -> bool {
        !self.rules[1].is_null()
    }

    /// Adds to a row what a merge needs. Only the first that is printed lists the games.
    pub fn label(&self, row: &mut Value, is_first: bool) {
        (row["rules"], row["setup"]) = (self.rules.clone(), self.setup.clone());
        if is_first {
            row["counted"] = json!(self.games);
        }
    }

    /// The sum of what some runs of a game printed as JSON.
    pub fn merged(
        paths: &[PathBuf],
        game: &str,
        tables: &[&Table],
        console: &Console,
    ) -> anyhow::Result<Self> {
        let (mut run, mut first, mut counters) = (Self::default(), None, BTreeMap::new());
        for path in paths {
            let (text, name) = (files::read_text(path, RESULTS_BYTES)?, named(path));
            if text.trim().is_empty() {
                console.warn(format_args!(
                    "{name} is empty, so its shard may have failed"
                ));
            }
            for (number, line) in (1..)
                .zip(text.lines())
                .filter(|(_, line)| !line.trim().is_empty())
            {
                let row: Value = serde_json::from_str(line).unwrap_or_default();
                let counted = Option::<Vec<GameId>>::deserialize(&row["counted"]).ok();
                let is_ours = row["setup"].is_object() && run.totals.merge(tables, &row).is_some();
                let Some(counted) = counted.filter(|_| is_ours) else {
                    bail!(
                        "{name}: line {number} is not from `balance {game} --json` of this version"
                    );
                };

                let earlier = first.get_or_insert_with(|| {
                    (run.rules, run.setup) = (row["rules"].clone(), row["setup"].clone());
                    name.clone()
                });
                if let Some(difference) = run.difference(&row) {
                    bail!("{earlier} and {name} were played {difference}, so they do not add up");
                }
                for game in counted.into_iter().flatten() {
                    let twin = counters.insert(game, name.clone());
                    ensure!(
                        twin.is_none(),
                        "{} and {name} have a game in common, which would be counted twice",
                        twin.unwrap_or_default()
                    );
                }
            }
        }

        run.games = counters.into_keys().collect();
        if let Some(seed) = run.first_gap() {
            console.warn(format_args!(
                "no file has seed {seed}, so a shard may be missing"
            ));
        }
        Ok(run)
    }

    fn difference(&self, row: &Value) -> Option<String> {
        if row["rules"] != self.rules {
            return Some("under different rules".into());
        }
        let mut flags = [&self.setup, &row["setup"]]
            .into_iter()
            .flat_map(Value::as_object)
            .flatten();
        let (flag, _) = flags.find(|(flag, _)| row["setup"][flag] != self.setup[flag])?;
        Some(format!("with a different --{flag}"))
    }

    fn first_gap(&self) -> Option<u64> {
        self.games
            .iter()
            .zip(self.games.iter().skip(1))
            .find_map(|pair| match pair {
                (GameId::Seed(seed), GameId::Seed(next)) => {
                    Some(seed + 1).filter(|after| after != next)
                }
                _ => None,
            })
    }
}
