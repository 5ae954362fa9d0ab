//! The shape of a run: its battles, its rewards and shops, and the ascensions that make it harder.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Amount, Rarity, Rules, Weight};
use crate::defense::quantities::Level;
use crate::rules::{self, Decimal, Key, RulesError, Whole};

const MOST_ASCENSIONS: usize = 20;

type Change = Whole<-1000, 1000>;

/// The battles of a run, and what comes between them.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct RunRules {
    pub starters: Vec<Key>,
    pub hand: Whole<1, 9>,
    pub offer: Whole<0, 4>,
    pub augments: Whole<0, 2>,
    pub(crate) augmented_chance: Decimal<0, 1>,
    pub odds: RarityOdds,
    pub battles: Vec<Stage>,
    pub money: Amount,
    pub(crate) money_per_level: Amount,
    pub(crate) fuel_spread: Whole<0, 100>,
    pub(crate) strength_spread: Whole<0, 50>,
    pub plain: Grade,
    pub hard: Grade,
    pub boss: Grade,
    pub dock: Key,
    pub shop: ShopRules,
    pub ascensions: Vec<Ascension>,
    #[serde(skip_serializing)]
    pub story: Story,
}

/// How likely each rarity is in an offer.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct RarityOdds {
    pub common: Odds,
    pub rare: Odds,
    pub legendary: Odds,
}

/// A weight that changes through a run.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Odds {
    pub weight: Weight,
    pub per_level: Whole<-10_000, 10_000>,
}

/// What the battles of one level may be like.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Stage {
    pub paths: [Whole<1, 4>; 2],
    pub branches: Whole<0, 8>,
    pub attackers: Whole<1, 16>,
    pub boss: Option<Key>,
}

/// How hard a sort of battle is, and what it pays.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Grade {
    pub strength: Whole<10, 1000>,
    pub money: Amount,
    pub repair: Amount,
    pub luck: Whole<0, 50>,
    pub legendaries: Whole<0, 4>,
    pub augment_chance: Decimal<0, 1>,
}

/// What a shop has, and its prices.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ShopRules {
    pub blueprints: Whole<0, 4>,
    pub augments: Whole<0, 4>,
    pub(crate) blueprint_prices: [Amount; 3],
    pub(crate) augment_prices: [Amount; 3],
    pub repair: Amount,
    pub(crate) repair_price: Amount,
}

/// What one ascension adds to those below it, or what several come to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Ascension {
    pub strength: Change,
    pub hard_strength: Change,
    pub boss_health: Change,
    pub fuel_goal: Change,
    pub hull: Change,
    pub materials: Change,
    pub hand: Change,
    pub money: Change,
    pub prices: Change,
    pub repairs: Change,
}

/// The words that frame a run.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Story {
    pub acts: Vec<Act>,
    pub won: String,
    pub lost: String,
}

/// The words that open an act.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Act {
    pub name: String,
    pub text: String,
}

impl RarityOdds {
    /// The weight of each rarity that is offered, at a level.
    pub fn at(&self, level: u32) -> [(Rarity, u32); 3] {
        let weight = |odds: &Odds| {
            let later = odds.per_level.get() * (level.cast_signed() - 1);
            odds.weight.count().saturating_add_signed(later)
        };
        [
            (Rarity::Common, weight(&self.common)),
            (Rarity::Rare, weight(&self.rare)),
            (Rarity::Legendary, weight(&self.legendary)),
        ]
    }
}

impl RunRules {
    /// What the ascensions up to one come to.
    pub fn handicap(&self, ascension: u32) -> Ascension {
        let taken = self.ascensions.iter().take(ascension as usize);
        let sum = |field: fn(&Ascension) -> Change| {
            Change::clamped(taken.clone().map(|one| field(one).get()).sum())
        };
        Ascension {
            strength: sum(|one| one.strength),
            hard_strength: sum(|one| one.hard_strength),
            boss_health: sum(|one| one.boss_health),
            fuel_goal: sum(|one| one.fuel_goal),
            hull: sum(|one| one.hull),
            materials: sum(|one| one.materials),
            hand: sum(|one| one.hand),
            money: sum(|one| one.money),
            prices: sum(|one| one.prices),
            repairs: sum(|one| one.repairs),
        }
    }

    /// What a level's battles may be like. Levels past the run's end are like its last.
    pub fn stage(&self, level: Level) -> &Stage {
        &self.battles[(level.0 as usize).clamp(1, self.battles.len()) - 1]
    }

    /// The act that a level is in, from 1. Each boss ends one.
    pub fn act(&self, level: Level) -> u32 {
        let before = self
            .battles
            .iter()
            .take((level.0 as usize).saturating_sub(1));
        1 + before.filter(|stage| stage.boss.is_some()).count() as u32
    }

    pub(super) fn validate(&self, rules: &Rules) -> Result<(), RulesError> {
        rules::check_count("run.battles", self.battles.len(), Level::HIGHEST.0 as usize)?;
        rules.check_starters("run.starters", &self.starters)?;
        rules::check_count(
            "run.ascensions",
            self.ascensions.len().max(1),
            MOST_ASCENSIONS,
        )?;
        rules::check_key("run.dock", self.dock, &rules.events)?;

        let mut stages = self.battles.iter().enumerate();
        stages
            .try_for_each(|(index, stage)| stage.validate(&format!("run.battles[{index}]"), rules))
    }
}

impl Stage {
    fn validate(&self, place: &str, rules: &Rules) -> Result<(), RulesError> {
        rules::check_order(&format!("{place}.paths"), &self.paths)?;
        (self.boss.iter()).try_for_each(|boss| rules.check_boss(&format!("{place}.boss"), *boss))
    }
}

impl Rules {
    pub(super) fn check_boss(&self, place: &str, boss: Key) -> Result<(), RulesError> {
        rules::check_key(place, boss, &self.attackers)?;
        match self.attackers[&boss].boss {
            Some(_) => Ok(()),
            None => Err(RulesError::invalid(
                place,
                format!("{boss} has no `boss` table"),
            )),
        }
    }

    pub(super) fn check_starters(&self, place: &str, starters: &[Key]) -> Result<(), RulesError> {
        rules::check_count(place, starters.len(), self.run.hand.count() as usize)?;
        for (index, starter) in starters.iter().enumerate() {
            let place = format!("{place}[{index}]");
            rules::check_key(&place, *starter, &self.blueprints)?;
            if starters[..index].contains(starter) {
                return Err(RulesError::invalid(
                    place,
                    format!("{starter} is listed twice"),
                ));
            }
        }
        Ok(())
    }
}
