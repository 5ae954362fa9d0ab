//! What happened in a recording and when, gathered as it is indexed.

use std::marker::PhantomData;
use std::mem;

use sameseed_kernel::{Awaits, Game, Observer, Side, Simulation, Tick};

use crate::analysis::{Analysis, Landmark, Mark};
use crate::attempt::Stage;

/// The graph has about this many points, however long the recording.
const SAMPLES: u32 = 400;

/// A recording's landmarks, and its main figures over time.
#[derive(Debug)]
pub struct History {
    /// In order of tick.
    pub landmarks: Vec<(Tick, Landmark)>,
    /// The figures of a summary, in its order.
    samples: Vec<(Tick, Vec<i64>)>,
    /// Each tick at which a turn of the first side's began.
    turn_starts: Vec<Tick>,
    /// The stage of the turn that it is in the middle of, if it is.
    turn: Option<Option<Stage>>,
    end: Tick,
}

impl History {
    /// When the first side's latest turn began, by some tick.
    pub fn turn_start(&self, tick: Tick) -> Option<Tick> {
        let begun = self.turn_starts.partition_point(|start| *start <= tick);
        self.turn_starts[..begun].last().copied()
    }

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
            turn_starts: Vec::new(),
            turn: None,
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

        let is_to_move =
            matches!(state.awaits(), Awaits::Sides(sides) if sides.contains(Side::FIRST));
        let turn = is_to_move.then(|| A::stage(state));
        let mut latest = history
            .landmarks
            .iter()
            .rev()
            .take_while(|(at, _)| *at == tick);
        let opens_chapter = latest.any(|(_, landmark)| landmark.kind == Mark::Chapter);
        if (mem::replace(&mut history.turn, turn) != turn || opens_chapter) && is_to_move {
            history.turn_starts.push(tick);
        }

        if tick.0.is_multiple_of(history.end.0 / SAMPLES + 1) || tick == history.end {
            let figures = state.summary().figures;
            let values = figures.into_iter().map(|(_, value)| value).collect();
            history.samples.push((tick, values));
        }
    }
}
