//! Caverns' regions. Each depends only on the seed, the rules and its coordinates.

mod stock;
mod terrain;
mod tunnels;

use sameseed_core::Setup;
use sameseed_core::caverns::{Caverns, RegionId, RegionPlan, Rules};

use crate::{Generate, GenerateError};

impl Generate for Caverns {
    fn generate(setup: &Setup<Rules>, id: &RegionId) -> Result<RegionPlan, GenerateError> {
        let furthest = RegionId::FURTHEST.unsigned_abs();
        if id.0.x.unsigned_abs().max(id.0.y.unsigned_abs()) > furthest {
            return Err(GenerateError("a region so far from the start"));
        }

        let rock = terrain::rock(&setup.seed, &setup.rules.cave, *id);
        Ok(stock::stocked(&setup.seed, &setup.rules, *id, rock))
    }
}
