//! The floors of `tactics-2`.
//!
//! The `itinerary` says what each floor is about. `search` breeds its `land` and its `muster` until they
//! have few `faults`, and `sites` then adds a chest and a village.

mod faults;
mod itinerary;
mod land;
mod muster;
mod plot;
mod search;
mod sites;

use alloc::sync::Arc;
use alloc::vec::Vec;

use sameseed_core::tactics::rules::TowerRules;
use sameseed_core::tactics::{Briefing, Floor, Rules};
use sameseed_core::{Meter, Seed};

pub use self::faults::Faults;
pub use self::itinerary::Chapter;
pub use self::search::{Method, Search};

/// One seed's tower.
#[derive(Clone, Copy)]
pub struct Tower<'a> {
    rules: &'a Rules,
    own: &'a TowerRules,
    seed: &'a Seed,
    meter: &'a Meter,
}

impl<'a> Tower<'a> {
    /// `None` under rules that have no tower.
    pub fn new(rules: &'a Rules, seed: &'a Seed, meter: &'a Meter) -> Option<Self> {
        let own = rules.tower.as_ref()?;
        Some(Self {
            rules,
            own,
            seed,
            meter,
        })
    }

    /// Looks for a floor by some method. Any earlier floors that the briefing lacks are bred first.
    pub fn search(self, briefing: &Briefing, method: Method) -> Search {
        let earlier = match method {
            Method::Wild(_) => Vec::new(),
            Method::Breeding | Method::Chance(_) => self.floors_before(briefing),
        };
        search::run(self, briefing, &earlier, method)
    }

    /// The floors that one is to be unlike. The first above a summit begins afresh, so that no floor
    /// needs more than one climb's worth of breeding.
    fn floors_before(self, briefing: &Briefing) -> Vec<Arc<Floor>> {
        let below = briefing.floor.saturating_sub(1) % self.own.summit();
        let wanted = Briefing::EARLIER_FLOORS.min(below as usize);
        let mut floors = briefing.earlier.clone();
        if floors.len() < wanted {
            floors.clear();
            for floor in briefing.floor - below..briefing.floor {
                let briefing = Briefing {
                    earlier: floors.clone(),
                    ..Briefing::typical(self.rules, self.seed, floor)
                };
                floors.push(Arc::new(self.search(&briefing, Method::Breeding).floor));
            }
        }
        floors.split_off(floors.len() - wanted)
    }
}
