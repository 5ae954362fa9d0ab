//! Materials, energy, fuel and hull.

use schemars::JsonSchema;
use serde::Serialize;

use super::Battle;
use crate::defense::command::Refusal;
use crate::defense::quantities::Stock;
use crate::defense::rules::{Blueprint, EconomyRules, Resource};
use crate::defense::run::Ship;

/// What the player has, and needs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Economy {
    /// What is in hand.
    pub stock: Stock,
    /// Energy beyond this is lost.
    pub energy_limit: i32,
    /// The fuel that wins.
    pub fuel_goal: i32,
    /// The hull that is left.
    pub hull: i32,
}

impl Economy {
    pub(in crate::defense) fn new(rules: &EconomyRules, fuel_goal: i32, ship: &Ship) -> Self {
        Self {
            stock: Stock {
                materials: ship.materials,
                energy: rules.energy.min(rules.energy_limit).get(),
                fuel: ship.fuel,
            },
            energy_limit: rules.energy_limit.get(),
            fuel_goal,
            hull: ship.hull,
        }
    }

    /// What a blueprint would take now, with materials making up for energy that is lacking.
    ///
    /// # Errors
    /// If that is more than there is.
    pub fn price(&self, blueprint: &Blueprint) -> Result<Stock, Refusal> {
        let energy = blueprint.energy.get().min(self.stock.energy);
        let materials = blueprint.materials.get() + blueprint.energy.get() - energy;
        match materials - self.stock.materials {
            ..=0 => Ok(Stock {
                materials,
                energy,
                fuel: 0,
            }),
            lack if blueprint.materials.get() > 0 => Err(Refusal::TooFewMaterials(lack)),
            lack => Err(Refusal::TooLittleEnergy(lack)),
        }
    }

    /// Adds or takes as much of an amount as can be, and says how much that was.
    pub(super) fn gain(&mut self, resource: Resource, amount: i32) -> i32 {
        let held = self.stock.of(resource);
        let limit = match resource {
            Resource::Energy => self.energy_limit,
            Resource::Materials | Resource::Fuel => i32::MAX,
        };
        let change = held.saturating_add(amount).clamp(0, limit) - held;
        self.stock.add(resource, change);
        change
    }
}

impl Battle {
    /// What the buildings will produce at the end of a wave, as they stand.
    pub fn income(&self) -> Stock {
        let mut income = Stock::default();
        for condition in self.devices.iter().map(|device| device.condition()) {
            for (resource, amount) in condition.powers().iter().filter_map(|power| power.income()) {
                income.add(resource, condition.yield_of(amount));
            }
        }
        income
    }

    /// How many more waves must end at that rate, the one under way among them.
    pub fn waves_left(&self) -> u32 {
        let lacking = (self.economy.fuel_goal - self.economy.stock.fuel).max(0);
        let needed = lacking
            .unsigned_abs()
            .div_ceil(self.income().fuel.max(1).unsigned_abs());
        let at_least = u32::from(!self.is_won());
        needed.max(at_least).min(self.waves_ahead().len() as u32)
    }
}
