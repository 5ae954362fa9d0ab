//! The shape of Defense's rules. The TOML files beside this one explain each value.

#![expect(missing_docs, reason = "the rules file documents each field")]

mod attacker;
mod blueprint;
mod power;
mod scenery;
mod terrain;
mod values;

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;

use serde::{Deserialize, Serialize};

pub use attacker::{AttackerKind, Size};
pub use blueprint::{Blueprint, Delivery, Kind, Priority, Rarity, Shape, Site, Weapon};
pub use power::{Effect, Power, Resource, Stat, Status, Trigger, Whom};
pub use scenery::*;
pub use terrain::*;
pub use values::{Colour, DamageType, DamageTypes, Seconds};

use super::quantities::Level;
use crate::rules::{self, Decimal, Edition, Key, RulesError, Whole};

const MOST_KINDS: usize = 128;
const MOST_WAVES: u32 = 100;

type Weight = Whole<0, 10_000>;
type Amount = Whole<0, 10_000>;
type LevelNumber = Whole<1, 50>;

/// All of Defense's numbers and content.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Rules {
    pub run: RunRules,
    pub economy: EconomyRules,
    pub combat: CombatRules,
    pub waves: WaveRules,
    pub blueprints: BTreeMap<Key, Arc<Blueprint>>,
    pub attackers: BTreeMap<Key, Arc<AttackerKind>>,
    pub paths: PathRules,
    pub terrains: BTreeMap<Key, TerrainType>,
}

/// The row of battles, and the rewards between them.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct RunRules {
    pub starters: Vec<Key>,
    pub hand: Whole<1, 9>,
    pub offer: Whole<0, 4>,
    pub odds: RarityOdds,
    pub battles: Vec<Stage>,
}

/// How likely each blueprint of a rarity is to be offered.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct RarityOdds {
    pub common: Odds,
    pub rare: Odds,
    pub legendary: Odds,
}

/// A weight that changes through a run.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Odds {
    pub weight: Weight,
    pub per_level: Whole<-10_000, 10_000>,
}

/// What one battle of the row may be like.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Stage {
    pub paths: [Whole<1, 4>; 2],
    pub branches: Whole<0, 8>,
    pub attackers: Whole<1, 16>,
}

/// What a battle starts with, and what wins it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct EconomyRules {
    pub hub: Key,
    pub hull: Whole<1, 10_000>,
    pub materials: Amount,
    pub energy: Amount,
    pub energy_limit: Amount,
    pub fuel_goal: Whole<1, 10_000>,
    pub fuel_goal_per_level: Whole<0, 1000>,
}

impl EconomyRules {
    /// The fuel that wins a level.
    pub fn fuel_goal_at(&self, level: Level) -> i32 {
        self.fuel_goal.get() + self.fuel_goal_per_level.get() * level.0.cast_signed()
    }
}

/// Sizes, armour and status effects.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CombatRules {
    pub muzzle_height: Decimal<0, 2>,
    pub small: SizeRules,
    pub large: SizeRules,
    pub least_through_armour: Whole<0, 100>,
    pub least_speed: Whole<5, 100>,
    pub most_pushed: Decimal<0, 30>,
    pub burning_damage: Decimal<0, 1000>,
    pub freezing_slows: Whole<0, 100>,
    pub overclocking_hastens: Whole<0, 900>,
    pub electrified_damage: Decimal<0, 1000>,
}

impl CombatRules {
    /// What a size means.
    #[inline]
    pub fn size(&self, size: Size) -> &SizeRules {
        match size {
            Size::Small => &self.small,
            Size::Large => &self.large,
        }
    }
}

/// What follows from an attacker's size.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SizeRules {
    pub target_height: Decimal<0, 2>,
    pub hull: Amount,
}

/// The limits on a wave, and the model of the defence that it is made to test.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WaveRules {
    pub staple: Key,
    pub most_attackers: Whole<1, 1200>,
    pub most_ticks: Whole<0, 5000>,
    pub spacings_ticks: Vec<Whole<1, 200>>,
    pub batch_gap_ticks: Whole<1, 200>,
    pub parallel_chance: Decimal<0, 1>,
    pub one_path_chance: Decimal<0, 1>,
    pub rate: Decimal<0, 100>,
    pub rate_per_level: Decimal<0, 10>,
    pub rate_per_path: Decimal<-10, 10>,
    pub capacity: Decimal<0, 1>,
    pub capacity_levels: Whole<0, 100>,
    pub capacity_tiles: Whole<0, 100>,
    pub growth: [Decimal<0, 10>; 4],
    pub splash_tiles: Decimal<0, 10>,
    pub splash_discount: Decimal<0, 1>,
}

impl rules::Rules for Rules {
    const EDITIONS: &'static [Edition] = &[Edition {
        id: "defense-1",
        toml: concat!(
            include_str!("run.toml"),
            include_str!("blueprints.toml"),
            include_str!("attackers.toml"),
            include_str!("terrains.toml"),
            include_str!("scenery.toml"),
        ),
    }];

    fn validate(&self) -> Result<(), RulesError> {
        rules::check_count("blueprints", self.blueprints.len(), MOST_KINDS)?;
        rules::check_count("attackers", self.attackers.len(), MOST_KINDS)?;
        rules::check_count("waves.spacings_ticks", self.waves.spacings_ticks.len(), 16)?;
        rules::check_key("waves.staple", self.waves.staple, &self.attackers)?;

        for (key, blueprint) in &self.blueprints {
            blueprint.validate(&format!("blueprints.{key}"), self)?;
        }
        for (key, kind) in &self.attackers {
            kind.validate(&format!("attackers.{key}"), self)?;
        }
        attacker::check_spawning_ends(self)?;
        self.validate_hub()?;
        self.validate_run()?;
        terrain::validate(self)
    }
}

impl Rules {
    /// How many waves it takes the Hub alone to make some fuel.
    pub(super) fn waves_to_make(&self, fuel: i32) -> u32 {
        let each = self.hub_fuel().unsigned_abs();
        fuel.unsigned_abs().div_ceil(each).min(MOST_WAVES)
    }

    fn hub_fuel(&self) -> i32 {
        let powers = self.blueprints[&self.economy.hub].powers.iter();
        let fuel = powers
            .filter_map(Power::income)
            .filter(|(resource, _)| *resource == Resource::Fuel);
        fuel.map(|(_, amount)| amount).sum()
    }

    fn validate_hub(&self) -> Result<(), RulesError> {
        let hub = self.economy.hub;
        rules::check_key("economy.hub", hub, &self.blueprints)?;
        if self.blueprints[&hub].kind == Kind::Ability || self.hub_fuel() <= 0 {
            let problem = "the Hub must be a building that makes fuel at the end of each wave";
            return Err(RulesError::invalid(format!("blueprints.{hub}"), problem));
        }

        let last = Level(self.run.battles.len().min(Level::HIGHEST.0 as usize) as u32);
        if self.economy.fuel_goal_at(last) > self.hub_fuel() * MOST_WAVES.cast_signed() {
            let problem = format!("the Hub must meet the last goal within {MOST_WAVES} waves");
            return Err(RulesError::invalid("economy.fuel_goal", problem));
        }
        Ok(())
    }

    fn validate_run(&self) -> Result<(), RulesError> {
        let run = &self.run;
        rules::check_count("run.battles", run.battles.len(), Level::HIGHEST.0 as usize)?;
        rules::check_count(
            "run.starters",
            run.starters.len(),
            run.hand.count() as usize,
        )?;
        for (index, starter) in run.starters.iter().enumerate() {
            let place = format!("run.starters[{index}]");
            rules::check_key(&place, *starter, &self.blueprints)?;
            if run.starters[..index].contains(starter) {
                return Err(RulesError::invalid(
                    place,
                    format!("{starter} is listed twice"),
                ));
            }
        }

        match run
            .battles
            .iter()
            .position(|stage| stage.paths[0] > stage.paths[1])
        {
            Some(index) => Err(RulesError::invalid(
                format!("run.battles[{index}].paths"),
                "the fewest must not be more than the most",
            )),
            None => Ok(()),
        }
    }
}
