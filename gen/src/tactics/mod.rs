//! Tactics' floors: maps, the estimate of how hard a floor is, and each edition's breeding.

mod estimate;
mod first;
mod genes;
mod map;
mod river;
mod tower;

use sameseed_core::tactics::{Briefing, Floor, Rules, Tactics};
use sameseed_core::{Meter, Setup};

pub use self::estimate::{choke_points, difficulty};
pub use self::tower::{Chapter, Faults, Method, Search, Tower};

use self::first::Nursery;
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
        Ok(match Tower::new(&setup.rules, &setup.seed, meter) {
            Some(tower) => tower.search(briefing, Method::Breeding).floor,
            None => Nursery::new(&setup.rules, &setup.seed, briefing, meter).breed(),
        })
    }
}
