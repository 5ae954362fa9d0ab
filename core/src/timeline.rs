//! Seeking in a recording, from snapshots taken as it is first played.

use alloc::vec;
use alloc::vec::Vec;

use crate::game::{Game, Step};
use crate::playback::{Fault, Playback};
use crate::simulation::Tick;

/// A long recording spreads its snapshots out, so that their number stays under this.
const MOST_SNAPSHOTS: u32 = 256;
const LEAST_INTERVAL_TICKS: u32 = 100;

/// A [`Playback`] that can go to any tick.
pub struct Timeline<G: Game> {
    current: Playback<G>,
    /// The furthest place played to, from which indexing goes on.
    frontier: Playback<G>,
    /// Snapshot `n` is at tick `n * interval_ticks`.
    snapshots: Vec<Playback<G>>,
    interval_ticks: u32,
    /// The refused step that ends the playable part early.
    refusal: Option<Fault>,
}

impl<G: Game> Timeline<G> {
    /// Opens a recording at tick 0.
    pub fn new(playback: Playback<G>) -> Self {
        let start = playback.rewound();
        let spread_ticks = start.replay().ticks().0.div_ceil(MOST_SNAPSHOTS);

        Self {
            current: start.clone(),
            frontier: start.clone(),
            snapshots: vec![start],
            interval_ticks: spread_ticks.max(LEAST_INTERVAL_TICKS),
            refusal: None,
        }
    }

    /// The present place.
    pub fn playback(&self) -> &Playback<G> {
        &self.current
    }

    /// The last tick that can be reached, as far as is known.
    pub fn end(&self) -> Tick {
        match self.refusal {
            Some(_) => self.indexed(),
            None => self.frontier.replay().ticks(),
        }
    }

    /// How far the recording has been verified and indexed. A seek up to here is quick.
    pub fn indexed(&self) -> Tick {
        self.frontier.simulation().tick()
    }

    /// The first fault in the indexed part.
    pub fn fault(&self) -> Option<Fault> {
        let mismatch = self.frontier.mismatch().cloned().map(Fault::from);
        mismatch.or_else(|| self.refusal.clone())
    }

    /// Indexes up to `budget_ticks` more, and says whether the whole recording is now indexed.
    pub fn index(&mut self, budget_ticks: u32) -> bool {
        let goal = Tick(self.indexed().0.saturating_add(budget_ticks));

        while self.indexed() < goal.min(self.end()) {
            let next_snapshot = Tick(self.snapshots.len() as u32 * self.interval_ticks);
            self.refusal = self.frontier.play_to(goal.min(next_snapshot)).err();
            if self.indexed() == next_snapshot {
                self.snapshots.push(self.frontier.clone());
            }
        }
        self.indexed() == self.end()
    }

    /// Goes to `tick`, or to the end if that comes first, indexing as far as it must.
    pub fn seek(&mut self, tick: Tick) {
        self.index(tick.0.saturating_sub(self.indexed().0));
        let tick = tick.min(self.end());

        let snapshot = &self.snapshots[(tick.0 / self.interval_ticks) as usize];
        let quicker_from_here = snapshot.simulation().tick()..=tick;
        if !quicker_from_here.contains(&self.current.simulation().tick()) {
            self.current = snapshot.clone();
        }
        self.current
            .play_to(tick)
            .expect("indexing has played these ticks");
    }

    /// Plays one tick, adds what happens to `events`, and gives the step; `None` at the end.
    pub fn step(&mut self, events: &mut Vec<G::Event>) -> Option<Step<G>> {
        if self.current.simulation().tick() == self.indexed() {
            self.index(1);
        }
        // Indexing has met any refusal first, and `fault` reports it.
        self.current.step(events).ok().flatten()
    }
}
