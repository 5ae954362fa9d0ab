//! Relics: what bends a rule for the rest of a run.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::power::Owner;
use super::{Change, Kind, Power, Rarity, Rules};
use crate::rules::{self, Decimal, RulesError, Whole};

const MOST_GIFTS: usize = 3;

/// One relic.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Relic {
    #[serde(skip_serializing)]
    pub name: String,
    pub rarity: Rarity,
    pub gives: Vec<Gift>,
}

/// One thing that a relic does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Gift {
    /// The Hub has this power.
    Hub(Power),
    /// Every blueprint of a kind has this change.
    Fit { to: Kind, change: Change },
    /// A rule is different.
    Rule(Exception),
}

/// A way in which a rule is different. Two of one kind do not add up: the first holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Exception {
    /// After each wave, one material for `each` so many in hand, up to `most`.
    Interest {
        each: Whole<1, 100>,
        most: Whole<1, 100>,
    },
    /// So many breaches in each battle cost nothing. A boss's is not one.
    Bulkhead(Whole<1, 20>),
    /// So many towers in each battle are built with their first upgrade.
    Veterans(Whole<1, 20>),
    /// The price of so many towers in each battle is paid back.
    Samples(Whole<1, 20>),
    /// The first ability of each wave is paid back.
    Echo,
    /// What a killing hit does beyond the kill goes to the next attacker within so many tiles.
    Overkill(Decimal<0, 5>),
    /// An attacker that dies burning sets alight those within so many tiles.
    Wildfire(Decimal<0, 5>),
    /// Freezing attackers take this many percent more physical damage.
    Brittle(Whole<1, 400>),
    /// Energy beyond the limit becomes materials, one for two.
    Overflow,
    /// Towers have this many percent more range for each height that they stand at.
    HighGround(Whole<1, 100>),
    /// Towers with no other tower beside them deal this many percent more damage.
    Solitude(Whole<1, 400>),
    /// Towers fire this many percent faster for each tower beside them.
    Huddle(Whole<1, 100>),
    /// Buildings can stand on liquid and on small obstacles.
    Stilts,
    /// Buildings and upgrades can be bought during a wave.
    FieldCrew,
    /// Deleting a building always pays back its price.
    Recycler,
    /// A battle with no hull lost mends this much.
    Flawless(Whole<1, 100>),
    /// Up to this many unspent materials go on to the next battle.
    Hold(Whole<1, 1000>),
    /// A battle's rewards have one more to choose from.
    Catalogue,
}

impl Relic {
    pub(super) fn validate(&self, place: &str, rules: &Rules) -> Result<(), RulesError> {
        let place = format!("{place}.gives");
        rules::check_count(&place, self.gives.len(), MOST_GIFTS)?;
        self.gives.iter().try_for_each(|gift| match gift {
            Gift::Hub(power) => power.validate(&place, Owner::Device, rules),
            Gift::Fit { change, .. } => change.validate(&place, rules),
            Gift::Rule(_) => Ok(()),
        })
    }
}
