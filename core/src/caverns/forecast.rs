//! How a fight would go if nobody were stunned. It draws on no random stream.

use schemars::JsonSchema;
use serde::Serialize;

use super::combat::{Duel, Fighter};
use super::quantities::Health;
use crate::math::Fixed;

/// A fight longer than this is forecast only so far, and counted as deadly.
pub(super) const MOST_BLOWS: u32 = 2000;

/// How much of the hero's present health a fight should cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Risk {
    /// Under a quarter.
    Easy,
    /// Under two thirds.
    Fair,
    /// Nearly all: a few stuns could turn it.
    Risky,
    /// All of it.
    Deadly,
}

/// The likely course of a fight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Forecast {
    /// The blows that the hero strikes.
    pub blows: u32,
    /// The health that the hero loses.
    pub loss: Health,
    /// That loss in a word.
    pub risk: Risk,
}

impl Forecast {
    pub(super) fn of(mut duel: Duel, absorption: Fixed) -> Self {
        let mut blows = 0;
        while duel.winner().is_none() && blows < MOST_BLOWS {
            blows += u32::from(duel.strike(absorption, false).striker == Fighter::Hero);
        }

        let (before, after) = (duel.hero.start.health, duel.hero.health);
        match duel.winner() {
            Some(Fighter::Hero) => Self::won(blows, before, after),
            _ => Self::lost(blows, before - after),
        }
    }

    /// That of a fight that the hero wins, from its health before and after.
    pub(super) fn won(blows: u32, before: Health, after: Health) -> Self {
        let loss = before - after;
        let risk = match loss {
            _ if loss < before.times(Fixed::ratio(1, 4)) => Risk::Easy,
            _ if loss < before.times(Fixed::ratio(2, 3)) => Risk::Fair,
            _ => Risk::Risky,
        };
        Self { blows, loss, risk }
    }

    pub(super) fn lost(blows: u32, loss: Health) -> Self {
        let risk = Risk::Deadly;
        Self { blows, loss, risk }
    }
}
