//! The events of the run map, and the choices in them.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Rarity, Rules};
use crate::rules::{self, Key, RulesError, Whole};

const MOST_CHOICES: usize = 4;
const MOST_BOONS: usize = 4;

type Amount = Whole<-1000, 1000>;

/// One event. Flying on is always a choice too.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Encounter {
    #[serde(skip_serializing)]
    pub name: String,
    #[serde(skip_serializing)]
    pub text: String,
    pub choices: Vec<Choice>,
}

/// One thing to do in an event.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Choice {
    #[serde(skip_serializing)]
    pub label: String,
    #[serde(skip_serializing)]
    pub result: String,
    pub gives: Vec<Boon>,
    pub risk: Option<Risk>,
}

/// What may come of a choice in place of what it gives.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Risk {
    pub percent: Whole<0, 100>,
    #[serde(skip_serializing)]
    pub result: String,
    pub gives: Vec<Boon>,
}

/// Something gained or, if its number is negative, lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Boon {
    Money(Amount),
    Hull(Amount),
    /// The most hull that there can be. A gain is also a repair.
    FullHull(Amount),
    /// At the start of each later battle.
    Materials(Amount),
    /// At the start of each later battle.
    Fuel(Amount),
    /// An offer of this blueprint.
    Blueprint(Key),
    /// An offer of blueprints of this rarity.
    Blueprints(Rarity),
    /// An offer of augments of this rarity.
    Augments(Rarity),
    /// An offer of relics of this rarity.
    Relics(Rarity),
}

impl Encounter {
    pub(super) fn validate(&self, place: &str, rules: &Rules) -> Result<(), RulesError> {
        rules::check_count(
            &format!("{place}.choices"),
            self.choices.len(),
            MOST_CHOICES,
        )?;
        for (index, choice) in self.choices.iter().enumerate() {
            let place = format!("{place}.choices[{index}]");
            for boons in [&choice.gives]
                .into_iter()
                .chain(choice.risk.iter().map(|risk| &risk.gives))
            {
                rules::check_count(&place, boons.len().max(1), MOST_BOONS)?;
                boons.iter().try_for_each(|boon| match boon {
                    Boon::Blueprint(key) => rules::check_key(&place, *key, &rules.blueprints),
                    Boon::Relics(_) if rules.campaign.is_none() => {
                        Err(RulesError::invalid(&place, "relics need defense-2"))
                    }
                    _ => Ok(()),
                })?;
            }
        }
        Ok(())
    }
}
