//! Counts of what happens in one game, in tables.

use std::collections::BTreeMap;

use sameseed_kernel::replay::{Header, Replay, Seat};
use sameseed_kernel::{Game, Outcome, Playback, Simulation, Tick};
use sameseed_session::driver::{DriveError, bot_driver};

use crate::analysis::Analysis;
use crate::{PlayError, moments};

/// The table that every game has.
pub const BY_BOT: Table = Table {
    by: "bot",
    counts: &["games", "won", "lost", "ticks"],
    ratios: &[
        ("win_rate", "won", "games"),
        ("mean_ticks", "ticks", "games"),
        ("mean_score", "score", "games"),
    ],
};

/// One way of breaking results down.
pub struct Table {
    /// What its rows are.
    pub by: &'static str,
    /// The columns that are counted.
    pub counts: &'static [&'static str],
    /// Each is a name, and the count to divide by another. Those two need not be columns. A name that
    /// ends in `_rate` is of a share, from 0 to 1.
    pub ratios: &'static [(&'static str, &'static str, &'static str)],
}

/// One row's counts, by name.
pub(crate) type Counts = BTreeMap<&'static str, i64>;

/// Counts by table, row and column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ledger(BTreeMap<&'static str, BTreeMap<String, Counts>>);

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

        Ok(ledger.closed::<A>(bot, driver.simulation()))
    }

    /// A recording's game, under the name of whoever began it on the first side.
    pub(crate) fn of_replay<A: Analysis>(replay: Replay) -> Result<Self, PlayError> {
        let player = match replay.header().seats.first() {
            Some(Seat::Bot(name)) => name.clone(),
            _ => Seat::Player.to_string(),
        };
        let (mut playback, mut ledger) = (Playback::new(replay)?, Self::default());
        moments::visit(&mut playback, &mut |moment| {
            (moment.events.iter()).for_each(|event| A::account(moment.state, event, &mut ledger));
            true
        })?;
        Ok(ledger.closed::<A>(&player, playback.simulation()))
    }

    fn closed<A: Analysis>(mut self, player: &str, end: &Simulation<A::Game>) -> Self {
        let outcome = end.state().summary().outcome;
        self.add(&BY_BOT, player, "games", 1);
        self.add(&BY_BOT, player, "won", outcome == Outcome::Won);
        self.add(&BY_BOT, player, "lost", outcome == Outcome::Lost);
        self.add(&BY_BOT, player, "ticks", end.tick().0);
        self.add(&BY_BOT, player, "score", A::score(end.state()).total());
        self
    }

    /// Adds to one of a table's counts, in a row that is made if need be.
    pub fn add(
        &mut self,
        table: &Table,
        row: impl ToString,
        column: &'static str,
        amount: impl Into<i64>,
    ) {
        let is_its = |(_, part, whole): &(_, &str, &str)| [*part, *whole].contains(&column);
        debug_assert!(
            table.counts.contains(&column) || table.ratios.iter().any(is_its),
            "{column}"
        );
        let counts = self
            .0
            .entry(table.by)
            .or_default()
            .entry(row.to_string())
            .or_default();
        let count = counts.entry(column).or_default();
        *count = count.saturating_add(amount.into());
    }

    /// A table's rows, by name.
    pub(crate) fn rows(&self, table: &Table) -> impl Iterator<Item = (&String, &Counts)> {
        self.0.get(table.by).into_iter().flatten()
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
