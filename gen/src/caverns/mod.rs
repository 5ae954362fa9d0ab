//! Caverns' regions. Each depends only on the seed, the rules and its coordinates.

mod road;
mod site;
mod stock;
mod terrain;
mod tunnels;
mod vaults;

use alloc::vec::Vec;

use sameseed_core::Setup;
use sameseed_core::caverns::{Caverns, RegionId, RegionPlan, Rules};

use self::site::Site;
use crate::{Generate, GenerateError};

impl Generate for Caverns {
    fn generate(setup: &Setup<Rules>, id: &RegionId) -> Result<RegionPlan, GenerateError> {
        let furthest = RegionId::FURTHEST.unsigned_abs();
        if id.0.x.unsigned_abs().max(id.0.y.unsigned_abs()) > furthest {
            return Err(GenerateError("a region so far from the start"));
        }

        let (seed, rules) = (&setup.seed, &*setup.rules);
        let mut site = Site::new(RegionPlan {
            id: *id,
            rock: terrain::rock(seed, rules, *id),
            chests: Vec::new(),
            camp: None,
            monsters: Vec::new(),
            ground: None,
        });
        if rules.descent.is_some() {
            vaults::build(&mut site, seed, rules);
            site.furnish(seed, rules);
        }
        stock::stock(&mut site, seed, rules);

        let ground = rules.descent.as_ref().map(|_| site.ground);
        Ok(RegionPlan {
            ground,
            ..site.plan
        })
    }
}
