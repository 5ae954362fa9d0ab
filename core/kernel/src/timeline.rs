//! Seeking in a recording, from snapshots taken as it is first played.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use crate::game::{Game, Step};
use crate::playback::{Fault, Playback};
use crate::replay::Replay;
use crate::simulation::{Simulation, Tick};

/// A long recording spreads its snapshots out, so that their number stays under this.
const MOST_SNAPSHOTS: u32 = 256;
const LEAST_INTERVAL_TICKS: u32 = 100;

/// Is shown each tick of a recording once, in order, as it is indexed. `()` looks at none.
pub trait Observer<G: Game> {
    /// Takes in a state, and the events that led to it.
    fn observe(&mut self, simulation: &Simulation<G>, events: &[G::Event]);
}

impl<G: Game> Observer<G> for () {
    fn observe(&mut self, _: &Simulation<G>, _: &[G::Event]) {}
}

/// A [`Playback`] that can go to any tick.
pub struct Timeline<G: Game, O = ()> {
    observer: O,
    current: Playback<G>,
    /// The furthest place played to, from which indexing goes on.
    frontier: Playback<G>,
    /// Snapshot `n` is at tick `n * interval_ticks`.
    snapshots: Vec<Playback<G>>,
    interval_ticks: u32,
    /// The fault that ends the playable part early.
    refusal: Option<Fault>,
}

impl<G: Game> Timeline<G> {
    /// Opens a recording at tick 0.
    pub fn new(playback: Playback<G>) -> Self {
        Self::observed(playback, ())
    }
}

impl<G: Game, O: Observer<G>> Timeline<G, O> {
    /// Opens a recording at tick 0, which is the first that `observer` is shown.
    pub fn observed(playback: Playback<G>, observer: O) -> Self {
        let length = playback.replay().ticks();
        Self::growing(playback, length, observer)
    }

    /// Like [`Timeline::observed`], for the start of a recording that will be
    /// [extended](Timeline::extend) to some length.
    #[doc(hidden)]
    pub fn growing(playback: Playback<G>, length: Tick, mut observer: O) -> Self {
        let start = playback.rewound();
        observer.observe(start.simulation(), &[]);
        let spread_ticks = length.0.div_ceil(MOST_SNAPSHOTS);

        Self {
            observer,
            current: start.clone(),
            frontier: start.clone(),
            snapshots: vec![start],
            interval_ticks: spread_ticks.max(LEAST_INTERVAL_TICKS),
            refusal: None,
        }
    }

    /// Takes up a recording whose log starts with all of the one so far.
    #[doc(hidden)]
    pub fn extend(&mut self, longer: &Arc<Replay>) {
        let places = [&mut self.current, &mut self.frontier].into_iter();
        for playback in places.chain(&mut self.snapshots) {
            playback.extend(longer);
        }
    }

    /// The observer, which has seen as far as is indexed.
    pub fn observer(&self) -> &O {
        &self.observer
    }

    /// Ends the recording where indexing has come to, because the next step panicked. The ticks
    /// before it can still be played.
    #[doc(hidden)]
    pub fn halt(&mut self, fault: Fault) {
        self.refusal = Some(fault);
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

        let mut events = Vec::new();
        while self.indexed() < goal.min(self.end()) {
            self.refusal = self.frontier.step(&mut events).err();
            if self.refusal.is_none() {
                self.observer.observe(self.frontier.simulation(), &events);
            }
            if self.indexed().0 == self.snapshots.len() as u32 * self.interval_ticks {
                self.snapshots.push(self.frontier.clone());
            }
            events.clear();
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
        // Indexing has met any fault first, and `fault` reports it.
        let has_ended = self.current.simulation().tick() == self.end();
        (!has_ended).then(|| self.current.step(events).ok().flatten())?
    }
}
