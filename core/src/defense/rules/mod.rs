//! The shape of Defense's rules. The TOML files beside this one explain each value.

#![expect(missing_docs, reason = "the rules file documents each field")]

mod attacker;
mod augment;
mod bare;
mod blueprint;
mod campaign;
mod encounter;
mod power;
mod relic;
mod run;
mod scenery;
mod terrain;
mod values;

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::sync::Arc;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use attacker::{AttackerKind, Bend, Boss, Size};
pub use augment::{Augment, Change};
pub use blueprint::{
    Aims, Blueprint, Delivery, Family, Kind, Prey, Priority, Rarity, Shape, Site, Weapon,
};
pub use campaign::{BossPhase, Campaign, Flood, ShipKind, TowerPlan, TutorialRules, Upgrade};
pub use encounter::{Boon, Choice, Encounter, Risk};
pub use power::{Effect, Power, Resource, Stat, Status, Trigger, Whom};
pub use relic::{Exception, Gift, Relic};
pub use run::{Act, Ascension, Grade, Odds, RarityOdds, RunRules, ShopRules, Stage, Story};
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
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Rules {
    pub run: RunRules,
    pub economy: EconomyRules,
    pub combat: CombatRules,
    pub waves: WaveRules,
    pub blueprints: BTreeMap<Key, Arc<Blueprint>>,
    pub attackers: BTreeMap<Key, Arc<AttackerKind>>,
    pub augments: BTreeMap<Key, Augment>,
    pub events: BTreeMap<Key, Encounter>,
    pub paths: PathRules,
    pub terrains: BTreeMap<Key, TerrainType>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub campaign: Option<Campaign>,
}

/// What a battle starts with, and what wins it.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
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
    pub(crate) fn fuel_goal_at(&self, level: Level) -> i32 {
        self.fuel_goal.get() + self.fuel_goal_per_level.get() * level.0.cast_signed()
    }
}

/// Sizes, armour and status effects.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CombatRules {
    pub(crate) muzzle_height: Decimal<0, 2>,
    pub small: SizeRules,
    pub large: SizeRules,
    pub least_through_armour: Whole<0, 100>,
    pub(crate) least_speed: Whole<5, 100>,
    pub(crate) most_pushed: Decimal<0, 30>,
    pub burning_damage: Decimal<0, 1000>,
    pub freezing_slows: Whole<0, 100>,
    pub overclocking_hastens: Whole<0, 900>,
    pub electrified_damage: Decimal<0, 1000>,
    pub poison_takes: Decimal<0, 100>,
    pub most_stunned: Seconds,
    pub critical_damage: Whole<100, 1000>,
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
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SizeRules {
    pub(crate) target_height: Decimal<0, 2>,
    pub hull: Amount,
}

/// The limits on a wave, and the model of the defence that it is made to test.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WaveRules {
    pub(crate) staple: Key,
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
    /// The second edition has the first's content as it is, but for what is in `first.toml`.
    const EDITIONS: &'static [Edition] = &[
        Edition {
            id: "defense-1",
            toml: concat!(
                include_str!("run.toml"),
                include_str!("blueprints.toml"),
                include_str!("attackers.toml"),
                include_str!("first.toml"),
                include_str!("augments.toml"),
                include_str!("events.toml"),
                include_str!("paths.toml"),
                include_str!("terrains.toml"),
                include_str!("scenery.toml"),
            ),
        },
        Edition {
            id: "defense-2",
            toml: concat!(
                include_str!("second/run.toml"),
                include_str!("second/ships.toml"),
                include_str!("blueprints.toml"),
                include_str!("second/blueprints.toml"),
                include_str!("second/upgrades.toml"),
                include_str!("attackers.toml"),
                include_str!("second/bosses.toml"),
                include_str!("augments.toml"),
                include_str!("events.toml"),
                include_str!("terrains.toml"),
                include_str!("scenery.toml"),
                include_str!("second/worlds.toml"),
            ),
        },
    ];
    const CHOICES: &'static [&'static str] = &["bend", "change", "delivery", "do", "when"];

    fn validate(&self) -> Result<(), RulesError> {
        rules::check_count("blueprints", self.blueprints.len(), MOST_KINDS)?;
        rules::check_count("attackers", self.attackers.len(), MOST_KINDS)?;
        rules::check_count("augments", self.augments.len(), MOST_KINDS)?;
        rules::check_count("events", self.events.len(), MOST_KINDS)?;
        rules::check_count("waves.spacings_ticks", self.waves.spacings_ticks.len(), 16)?;
        rules::check_key("waves.staple", self.waves.staple, &self.attackers)?;

        for (key, blueprint) in &self.blueprints {
            blueprint.validate(&format!("blueprints.{key}"), self)?;
        }
        for (key, kind) in &self.attackers {
            kind.validate(&format!("attackers.{key}"), self)?;
        }
        (self.campaign.iter()).try_for_each(|campaign| campaign.validate(self))?;
        attacker::check_spawning_ends(self)?;
        self.validate_hub()?;
        for (key, augment) in &self.augments {
            (augment.change).validate(&format!("augments.{key}.change"), self)?;
        }
        for (key, event) in &self.events {
            event.validate(&format!("events.{key}"), self)?;
        }
        self.run.validate(self)?;
        self.validate_worlds()
    }
}

impl Rules {
    /// How many sets of blueprints there are to unlock.
    pub fn unlocks(&self) -> u32 {
        let sets = self
            .blueprints
            .values()
            .map(|blueprint| blueprint.unlock.count());
        sets.max().unwrap_or(0)
    }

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
}
