//! What happened in a recording and when, gathered as it is indexed.

use std::marker::PhantomData;

use sameseed_kernel::{Game, Observer, Simulation, Tick};

use crate::analysis::{Analysis, Landmark};

/// The graph has about this many points, however long the recording.
const SAMPLES: u32 = 400;

/// A recording's landmarks, and its main figures over time.
#[derive(Debug)]
pub struct History {
    /// In order of tick.
    pub landmarks: Vec<(Tick, Landmark)>,
    /// The figures of a summary, in its order.
    samples: Vec<(Tick, Vec<i64>)>,
    end: Tick,
}

impl History {
    /// One figure over time, by its place in a summary.
    pub fn series(&self, figure: usize) -> impl Iterator<Item = (Tick, i64)> {
        let samples = self.samples.iter();
        samples.filter_map(move |(tick, values)| Some((*tick, *values.get(figure)?)))
    }

    /// The least and the most of a figure among the samples.
    pub fn extremes(&self, figure: usize) -> (i64, i64) {
        let values = || self.series(figure).map(|(_, value)| value);
        (values().min().unwrap_or(0), values().max().unwrap_or(0))
    }
}

/// Gathers the [`History`] of a recording of `A`'s game, as a timeline indexes it.
pub struct Historian<A>(pub History, PhantomData<fn() -> A>);

impl<A> Historian<A> {
    /// For a recording of some length.
    pub fn new(end: Tick) -> Self {
        let history = History {
            landmarks: Vec::new(),
            samples: Vec::new(),
            end,
        };
        Self(history, PhantomData)
    }
}

impl<A: Analysis> Observer<A::Game> for Historian<A> {
    fn observe(&mut self, simulation: &Simulation<A::Game>, events: &[<A::Game as Game>::Event]) {
        let (history, tick, state) = (&mut self.0, simulation.tick(), simulation.state());
        let landmarks = events.iter().filter_map(|event| A::landmark(state, event));
        history
            .landmarks
            .extend(landmarks.map(|landmark| (tick, landmark)));

        if tick.0.is_multiple_of(history.end.0 / SAMPLES + 1) || tick == history.end {
            let figures = state.summary().figures;
            let values = figures.into_iter().map(|(_, value)| value).collect();
            history.samples.push((tick, values));
        }
    }
}
