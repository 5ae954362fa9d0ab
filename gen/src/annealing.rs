//! Simulated annealing: improving a state by small random changes, and taking fewer and fewer of
//! those that make it worse.

use sameseed_core::Rng;
use sameseed_core::math::Fixed;

/// A state that can be annealed.
pub trait Anneal {
    /// A small change to it.
    type Change;

    /// A random change, if one can be found.
    fn propose(&self, rng: &mut Rng) -> Option<Self::Change>;

    /// How much a change would lower the cost.
    fn improvement(&self, change: &Self::Change) -> Fixed;

    /// Makes a change.
    fn apply(&mut self, change: Self::Change);
}

/// A temperature that falls linearly. A change is taken with a probability of its improvement plus
/// the temperature.
#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    /// The temperature at the first step.
    pub hottest: Fixed,
    /// The temperature at the last.
    pub coldest: Fixed,
    /// How many changes are proposed.
    pub steps: i32,
}

impl Schedule {
    /// Anneals a state.
    pub fn run(self, state: &mut impl Anneal, rng: &mut Rng) {
        let cooling = (self.hottest - self.coldest) / (self.steps - 1).max(1);

        for step in 0..self.steps {
            let temperature = self.hottest - cooling * step;
            if let Some(change) = state.propose(rng)
                && rng.chance(state.improvement(&change) + temperature)
            {
                state.apply(change);
            }
        }
    }
}
