//! What a wave is made of, and when each of its attackers arrives.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::mission::Mission;
use super::rules::WaveRules;
use crate::flaw::{Flaw, require};
use crate::rules::{Key, Whole};

/// One wave.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Wave {
    /// Whether its batches come at once, each by paths of its own, or one after another.
    pub parallel: bool,
    /// Its batches.
    pub batches: Vec<Batch>,
}

/// Attackers of one kind, evenly spaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Batch {
    /// Their kind.
    pub attacker: Key,
    /// How many there are.
    pub count: u16,
    /// The ticks from one to the next.
    pub spacing_ticks: u8,
    /// The starts that they take in turn.
    pub paths: Paths,
}

/// A set of a world's starts, by their places in its list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Paths(u8);

impl Paths {
    /// The most starts that a world may have.
    pub const MOST: usize = 4;

    /// One start alone.
    pub const fn only(start: usize) -> Self {
        Self(1 << (start % Self::MOST))
    }

    /// The first `count` starts.
    pub fn all(count: usize) -> Self {
        Self((1 << count.min(Self::MOST)) - 1)
    }

    /// Each start.
    pub fn iter(self) -> impl Iterator<Item = usize> + Clone {
        (0..u8::BITS as usize).filter(move |start| self.0 >> start & 1 == 1)
    }
}

/// One attacker's entrance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Arrival {
    pub tick: u32,
    pub attacker: Key,
    pub start: usize,
}

impl Wave {
    /// The most batches that come one after another.
    pub const MOST_IN_SEQUENCE: usize = 3;

    /// How many attackers it sends.
    pub fn count(&self) -> u32 {
        self.batches
            .iter()
            .map(|batch| u32::from(batch.count))
            .sum()
    }

    /// Every entrance, the earliest first.
    pub(super) fn arrivals(&self, rules: &WaveRules) -> Vec<Arrival> {
        let mut arrivals = Vec::new();
        let mut first = 0;
        for batch in &self.batches {
            let ticks =
                (0..batch.count).map(|nth| first + u32::from(nth) * u32::from(batch.spacing_ticks));
            let entrances = ticks.zip(batch.paths.iter().cycle());
            arrivals.extend(entrances.map(|(tick, start)| Arrival {
                tick,
                attacker: batch.attacker,
                start,
            }));
            if let Some(last) = arrivals.last().filter(|_| !self.parallel) {
                first = last.tick + rules.batch_gap_ticks.count();
            }
        }
        arrivals.sort_by_key(|arrival| arrival.tick);
        arrivals
    }

    pub(super) fn check(&self, rules: &WaveRules, mission: &Mission) -> Result<(), Flaw> {
        let starts = mission.path_lengths.len();
        let most = if self.parallel {
            starts
        } else {
            Self::MOST_IN_SEQUENCE
        };
        require(
            (1..=most).contains(&self.batches.len()),
            "a wave has no batches or too many",
        )?;
        require(
            self.count() <= rules.most_attackers.count(),
            "a wave has too many attackers",
        )?;

        for batch in &self.batches {
            let is_spaced =
                |spacing: &Whole<1, 200>| spacing.get() == i32::from(batch.spacing_ticks);
            let has_paths = batch.paths.iter().last().is_some_and(|last| last < starts);
            require(batch.count > 0, "a batch is empty")?;
            require(has_paths, "a batch takes a path that is not there")?;
            require(
                rules.spacings_ticks.iter().any(is_spaced),
                "a batch's spacing is not in the rules",
            )?;
            require(
                mission.attackers.contains(&batch.attacker),
                "an attacker is not in the mission",
            )?;
        }

        let last = self.arrivals(rules).pop().map_or(0, |arrival| arrival.tick);
        require(
            last <= rules.most_ticks.count(),
            "a wave takes too long to arrive",
        )
    }
}
