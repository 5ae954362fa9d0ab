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

#[cfg(test)]
mod tests {
    use sameseed_core::Seed;

    use super::*;

    /// Counts how often it is allowed a change that always has the same effect on its cost.
    struct Tally {
        improvement: Fixed,
        taken: u32,
    }

    impl Anneal for Tally {
        type Change = ();

        fn propose(&self, _: &mut Rng) -> Option<()> {
            Some(())
        }

        fn improvement(&self, (): &()) -> Fixed {
            self.improvement
        }

        fn apply(&mut self, (): ()) {
            self.taken += 1;
        }
    }

    fn taken(improvement: i32) -> u32 {
        let schedule = Schedule {
            hottest: 3.into(),
            coldest: 1.into(),
            steps: 4000,
        };
        let mut tally = Tally {
            improvement: improvement.into(),
            taken: 0,
        };
        schedule.run(&mut tally, &mut Seed::from(1).stream("test"));
        tally.taken
    }

    #[test]
    fn the_chance_of_a_change_is_its_improvement_plus_the_temperature() {
        assert_eq!(taken(0), 4000);
        assert!((2900..3100).contains(&taken(-1)));
        assert!((900..1100).contains(&taken(-2)));
        assert_eq!(taken(-3), 0);
    }
}
