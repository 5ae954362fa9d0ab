//! Orders, plans, and why one may be refused.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::soldier::Weapon;
use super::space::Spot;
use crate::math::Angle;

/// What a side can do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Command {
    /// Commits to a plan for this turn.
    Commit(Plan),
    /// Gives up the match, or in a campaign one mission.
    Concede,
    /// Buys recruits for the squad, before the first turn.
    Draft(Vec<Weapon>),
}

/// One step of a unit's plan. Each is done when the one before it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Order {
    /// Goes straight to a waypoint.
    Move(Spot),
    /// Faces one way until told otherwise, and walks slowly. It lasts into later turns.
    Aim(Angle),
    /// Faces the way that it goes again.
    StopAiming,
    /// Gets down, which takes a moment, and stays down until told otherwise.
    Duck,
    /// Gets up, which takes a moment.
    Stand,
    /// Stays for this many ticks.
    Wait(u8),
    /// From here on, stops to shoot whomever it sees. Each turn starts so.
    Engage,
    /// From here on, holds its fire and goes on, until its orders run out.
    KeepGoing,
    /// Throws a grenade or fires a rocket toward a spot.
    Fire(Spot),
}

/// The orders for a side's units, by their numbers. A unit with none holds its ground.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Plan(Vec<Vec<Order>>);

impl Plan {
    /// The most orders for one unit in one turn.
    pub const MOST_ORDERS: usize = 100;

    /// Nobody moves.
    pub const STILL: &'static Self = &Self(Vec::new());

    /// The orders for the unit with a number.
    #[inline]
    pub fn orders(&self, number: u8) -> &[Order] {
        self.0.get(usize::from(number)).map_or(&[], Vec::as_slice)
    }

    /// Replaces the orders for the unit with a number.
    pub fn set(&mut self, number: u8, orders: Vec<Order>) {
        let place = usize::from(number);
        self.0.resize(self.0.len().max(place + 1), Vec::new());
        self.0[place] = orders;
        while self.0.pop_if(|orders| orders.is_empty()).is_some() {}
    }

    pub(super) fn units(&self) -> usize {
        self.0.len()
    }
}

impl FromIterator<(u8, Vec<Order>)> for Plan {
    fn from_iter<I: IntoIterator<Item = (u8, Vec<Order>)>>(units: I) -> Self {
        let mut plan = Self::default();
        (units.into_iter()).for_each(|(number, orders)| plan.set(number, orders));
        plan
    }
}

/// Why a command or a level is not allowed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says it")]
pub enum Refusal {
    #[error("the plan has orders for a unit that is not on the field")]
    NoSuchUnit,
    #[error("a unit takes at most {} orders in a turn", Plan::MOST_ORDERS)]
    TooManyOrders,
    #[error("there is no straight way from {0} to {1}")]
    Blocked(Spot, Spot),
    #[error("only grenades and rockets are aimed by hand")]
    NoLauncher,
    #[error("{0} is off the map")]
    OffTheMap(Spot),
    #[error("a wait lasts from 1 to 100 ticks")]
    BadWait,
    #[error("the level is not valid: {0}")]
    BadLevel(&'static str),
    #[error("the squads must be drafted first")]
    NotDrafted,
    #[error("there is no draft now")]
    NoDraft,
    #[error("a squad needs at least one unit")]
    NoSquad,
    #[error("a squad has at most {0} units")]
    SquadFull(u32),
    #[error("a recruit needs a weapon")]
    NotForHire,
    #[error("those recruits cost {cost} points, and there are only {funds}")]
    TooDear { cost: u32, funds: u32 },
}
