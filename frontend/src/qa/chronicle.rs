//! What happened in a recording and when, gathered as it is indexed.

use sameseed_core::{Observer, Simulation, Tick};

use crate::games::{Landmark, Studied};

/// The graph has about this many points, however long the recording.
const SAMPLES: u32 = 400;

/// A recording's landmarks, and its main figures over time.
#[derive(Debug)]
pub struct Chronicle {
    pub landmarks: Vec<(Tick, Landmark)>,
    /// The names of the figures.
    pub figures: Vec<&'static str>,
    /// Their values, in that order.
    pub samples: Vec<(Tick, Vec<i64>)>,
    end: Tick,
}

impl Chronicle {
    /// An empty one, for a recording of some length.
    pub fn new(end: Tick) -> Self {
        Self {
            landmarks: Vec::new(),
            figures: Vec::new(),
            samples: Vec::new(),
            end,
        }
    }
}

impl<G: Studied> Observer<G> for Chronicle {
    fn observe(&mut self, simulation: &Simulation<G>, events: &[G::Event]) {
        let (tick, state) = (simulation.tick(), simulation.state());
        let landmarks = events.iter().filter_map(|event| state.landmark(event));
        self.landmarks
            .extend(landmarks.map(|landmark| (tick, landmark)));

        if tick.0.is_multiple_of(self.end.0 / SAMPLES + 1) || tick == self.end {
            let values;
            (self.figures, values) = state.summary().figures.into_iter().unzip();
            self.samples.push((tick, values));
        }
    }
}
