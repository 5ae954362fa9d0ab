//! Defense's battles: a world, and the waves that cross it.

mod decoration;
mod waves;
pub mod world;

use alloc::sync::Arc;

use sameseed_core::defense::{Defense, Mission, Plan, Rules};
use sameseed_core::{Meter, Setup};

pub use self::decoration::{Decoration, decorate};

use crate::{Generate, GenerateError};

impl Generate for Defense {
    fn generate(setup: &Setup<Rules>, mission: &Arc<Mission>) -> Result<Plan, GenerateError> {
        Self::generate_within(setup, mission, &Meter::unlimited())
    }

    fn generate_within(
        setup: &Setup<Rules>,
        mission: &Arc<Mission>,
        meter: &Meter,
    ) -> Result<Plan, GenerateError> {
        Ok(Plan {
            world: world::generate(&setup.rules, &setup.seed, mission, meter)?.world,
            waves: waves::generate(&setup.rules, &setup.seed, mission),
        })
    }
}
