//! What the ship carries from one battle to the next, besides its blueprints.

use schemars::JsonSchema;
use serde::Serialize;

use crate::defense::command::Refusal;
use crate::defense::quantities::Percent;
use crate::defense::rules::{Ascension, Boon, Rules};
use crate::rules::Whole;

/// The ship, between battles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Ship {
    /// The hull that is left.
    pub hull: i32,
    /// The most that repairs can bring it to.
    pub full_hull: i32,
    /// What there is to spend in shops and events.
    pub money: i32,
    /// The materials that each battle starts with.
    pub materials: i32,
    /// The fuel that each battle starts with.
    pub fuel: i32,
}

impl Ship {
    pub(super) fn new(rules: &Rules, handicap: &Ascension) -> Self {
        let hull = (rules.economy.hull.get() + handicap.hull.get()).max(1);
        Self {
            hull,
            full_hull: hull,
            money: 0,
            materials: (rules.economy.materials.get() + handicap.materials.get()).max(0),
            fuel: 0,
        }
    }

    /// Whether it can pay what a boon takes.
    pub(super) fn check(&self, boon: Boon) -> Result<(), Refusal> {
        match boon {
            Boon::Money(change) => self.check_price(-change.get()),
            Boon::Hull(change) if self.hull + change.get() <= 0 => Err(Refusal::TooLittleHull),
            Boon::FullHull(change) if self.full_hull + change.get() <= 0 => {
                Err(Refusal::TooLittleHull)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn check_price(&self, price: i32) -> Result<(), Refusal> {
        match price - self.money {
            ..=0 => Ok(()),
            lack => Err(Refusal::TooLittleMoney(lack)),
        }
    }

    /// Nothing but a battle takes the last of the hull.
    pub(super) fn change_hull(&mut self, change: i32) {
        self.hull = (self.hull + change).clamp(1, self.full_hull);
    }

    pub(super) fn receive(&mut self, boon: Boon) {
        let add = |held: &mut i32, change: i32| *held = (*held + change).max(0);
        match boon {
            Boon::Money(change) => add(&mut self.money, change.get()),
            Boon::Materials(change) => add(&mut self.materials, change.get()),
            Boon::Fuel(change) => add(&mut self.fuel, change.get()),
            Boon::Hull(change) => self.change_hull(change.get()),
            Boon::FullHull(change) => {
                self.full_hull = (self.full_hull + change.get()).max(1);
                self.change_hull(change.get().max(0));
            }
            Boon::Blueprint(_) | Boon::Blueprints(_) | Boon::Augments(_) | Boon::Relics(_) => {}
        }
    }
}

impl Ascension {
    /// What a repair of some hull comes to.
    pub fn repair(&self, hull: i32) -> i32 {
        Percent::changed_by(self.repairs.get())
            .of(hull.into())
            .round()
    }

    /// What a boon comes to.
    pub fn boon(&self, boon: Boon) -> Boon {
        match boon {
            Boon::Hull(hull) if hull.get() > 0 => {
                Boon::Hull(Whole::clamped(self.repair(hull.get())))
            }
            boon => boon,
        }
    }
}
