//! Tactics' floors: maps, armies, the estimate of how hard the two are, and breeding them to a target.

mod army;
mod breeding;
mod estimate;
mod map;
mod placement;
mod river;

use sameseed_core::tactics::{Briefing, Floor, Rules, Tactics};
use sameseed_core::{Meter, Seed, Setup};

pub use self::army::typical_briefing;
pub use self::estimate::{choke_points, difficulty};

use self::breeding::Nursery;
use crate::{Generate, GenerateError};

impl Generate for Tactics {
    fn generate(setup: &Setup<Rules>, briefing: &Briefing) -> Result<Floor, GenerateError> {
        Self::generate_within(setup, briefing, &Meter::unlimited())
    }

    fn generate_within(
        setup: &Setup<Rules>,
        briefing: &Briefing,
        meter: &Meter,
    ) -> Result<Floor, GenerateError> {
        Ok(Nursery::new(&setup.rules, &setup.seed, briefing, meter).breed())
    }
}

/// A floor that is aimed at nothing: its army may be of any strength from feeble to overwhelming.
pub fn unbred(rules: &Rules, seed: &Seed, briefing: &Briefing) -> Floor {
    Nursery::new(rules, seed, briefing, &Meter::unlimited()).wild()
}
