//! A battle that cannot be won, whose blueprints and attackers are made as it goes on.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use super::{Battle, Economy, Outfit};
use crate::defense::event::Events;
use crate::defense::mission::Plan;
use crate::defense::quantities::Stock;
use crate::defense::rules::{AttackerKind, Blueprint, Resource, Rules};
use crate::defense::wave::{Batch, Wave};
use crate::defense::world::World;
use crate::rules::Key;

impl Battle {
    /// Lands on a world that has passed its check. No wave can start until one is announced.
    pub(crate) fn endless(
        rules: Rules,
        world: &World,
        materials: i32,
        hull: i32,
        events: &mut Events,
    ) -> Self {
        let plan = Plan {
            world: world.clone(),
            waves: Vec::new(),
        };
        let economy = Economy {
            stock: Stock {
                materials,
                ..Stock::default()
            },
            energy_limit: 0,
            fuel_goal: i32::MAX,
            hull,
        };
        let outfit = Outfit::plain(&rules);
        Self {
            is_endless: true,
            ..Self::new(Arc::new(rules), &plan, economy, outfit, events)
        }
    }

    /// Adds a blueprint.
    pub(crate) fn learn(&mut self, key: Key, blueprint: Arc<Blueprint>) {
        Arc::make_mut(&mut self.rules)
            .blueprints
            .insert(key, blueprint.clone());
        Arc::make_mut(&mut self.blueprints).insert(key, blueprint);
    }

    /// Takes away a blueprint of which nothing stands.
    pub(crate) fn forget(&mut self, key: Key) {
        Arc::make_mut(&mut self.rules).blueprints.remove(&key);
        Arc::make_mut(&mut self.blueprints).remove(&key);
    }

    /// Sets the next wave, between waves: one batch, and what its kind of attacker now is.
    pub(crate) fn announce(&mut self, batch: Batch, kind: AttackerKind) {
        Arc::make_mut(&mut self.rules)
            .attackers
            .insert(batch.attacker, Arc::new(kind));
        self.waves = Arc::new([Wave {
            parallel: false,
            batches: vec![batch],
        }]);
    }

    /// Adds materials, or takes them.
    pub(crate) fn credit(&mut self, materials: i32) {
        self.economy.gain(Resource::Materials, materials);
    }

    /// Sets the hull, so that a trial does not end with the first few that get through.
    pub(crate) fn set_hull(&mut self, hull: i32) {
        self.economy.hull = hull;
    }
}
