//! Defense's battles: a world, and the waves that cross it.

mod decoration;
mod waves;
pub mod world;

use alloc::sync::Arc;

use sameseed_core::defense::{Defense, Mission, Plan, Rules, Terms};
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
        let terms = Terms::new(&setup.rules, &setup.options);
        let seed = &terms.map_or(setup.seed.clone(), |terms| {
            terms.seed(&setup.rules, &setup.seed)
        });
        Ok(Plan {
            world: world::generate(&setup.rules, seed, mission, meter)?.world,
            waves: waves::generate(&setup.rules, seed, mission),
        })
    }
}
