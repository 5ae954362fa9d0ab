//! What happened in a recording and when, gathered as it is indexed.

use sameseed_core::{Observer, Simulation, Tick};

use crate::games::{Landmark, Studied};

/// The graph has about this many points, however long the recording.
const SAMPLES: u32 = 400;

/// A recording's landmarks, and its main figures over time.
#[derive(Debug)]
pub struct Chronicle {
    pub landmarks: Vec<(Tick, Landmark)>,
    /// The figures of a summary, in its order.
    samples: Vec<(Tick, Vec<i64>)>,
    end: Tick,
}

impl Chronicle {
    /// An empty one, for a recording of some length.
    pub fn new(end: Tick) -> Self {
        Self {
            landmarks: Vec::new(),
            samples: Vec::new(),
            end,
        }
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

impl<G: Studied> Observer<G> for Chronicle {
    fn observe(&mut self, simulation: &Simulation<G>, events: &[G::Event]) {
        let (tick, state) = (simulation.tick(), simulation.state());
        let landmarks = events.iter().filter_map(|event| state.landmark(event));
        self.landmarks
            .extend(landmarks.map(|landmark| (tick, landmark)));

        if tick.0.is_multiple_of(self.end.0 / SAMPLES + 1) || tick == self.end {
            let figures = state.summary().figures;
            let values = figures.into_iter().map(|(_, value)| value).collect();
            self.samples.push((tick, values));
        }
    }
}
