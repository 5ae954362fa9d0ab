//! What came of breeding a wave. It is logged, so playback never breeds.

use alloc::sync::Arc;
use alloc::vec::Vec;

use serde::{Deserialize, Serialize};

use super::genome::WaveGenome;
use super::herd::{Herd, Rung};
use super::rules::Rules;
use super::trial::{Fitness, ProvingGround};
use crate::flaw::{Flaw, require};

/// A genome that has been tested.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Candidate {
    /// Its genes.
    pub genome: WaveGenome,
    /// The rung at which it got through, or else the one at which it was given up.
    pub rung: Rung,
    /// How it did there.
    pub fitness: Fitness,
}

impl Candidate {
    /// Its wave at that rung.
    pub fn herd(self, rules: &Rules) -> Herd {
        Herd {
            genome: self.genome,
            points: self.rung.points(rules),
        }
    }
}

/// Every candidate for one wave.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Brood {
    /// The new candidates of each generation. The first are random.
    pub generations: Vec<Vec<Candidate>>,
    /// The one whose genes are sent.
    pub chosen: Candidate,
    /// How many waves were played to find it.
    pub simulations: u32,
}

impl Brood {
    /// Any candidate may be played again, so each is checked. Only an audit shows that it did as it says.
    pub(super) fn check(&self, rules: &Rules) -> Result<(), Flaw> {
        let breeding = &rules.breeding;
        let widths = 1..=breeding.population.max(breeding.children).count() as usize;
        let most = breeding.simulations.count() as usize + 1;
        require(
            (1..=most).contains(&self.generations.len()),
            "it has no generations or too many",
        )?;
        let is_sized = |generation: &Vec<_>| widths.contains(&generation.len());
        require(
            self.generations.iter().all(is_sized),
            "a generation is empty or too large",
        )?;

        let mut candidates = self.generations.iter().flatten();
        for candidate in candidates.clone() {
            require(
                candidate.rung <= Rung::top(rules),
                "a candidate has too many points",
            )?;
            let count = candidate.herd(rules).count();
            require(
                i32::from(candidate.fitness.creeps()) <= count,
                "a candidate is fitter than it can be",
            )?;
        }
        require(
            candidates.any(|candidate| *candidate == self.chosen),
            "the chosen one is no candidate",
        )
    }
}

/// The breeding of one wave, as the laboratory shows it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Experiment {
    /// The defence that it was bred against.
    pub ground: Arc<ProvingGround>,
    /// What came of it.
    pub brood: Brood,
    /// The wave that was then sent.
    pub sent: Herd,
}
