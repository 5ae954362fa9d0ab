//! What the run asks of a battle, and the generator's answer.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt::Display;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::field::Field;
use super::quantities::{Level, Percent};
use super::rules::{Ascension, Flood, Grade, Rules, TutorialRules};
use super::wave::Wave;
use super::world::{Edge, World};
use crate::flaw::{Flaw, require};
use crate::math::Fixed;
use crate::rules::Key;
use crate::{Rng, Seed};

const LEAST_STRENGTH: i32 = 10;
const MOST_STRENGTH: i32 = 1000;
const MOST_TOUGHNESS: i32 = 100_000;

/// All that sets one battle's theme and difficulty.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Mission {
    /// How far into the run it is. It sets the strength of the waves.
    pub level: Level,
    /// Which of its level's battles it is.
    pub variant: Variant,
    /// How strong its waves are, beside those that the level usually has.
    pub strength: Percent,
    /// The attacker that bends a rule in it, and comes with its last wave.
    pub boss: Option<Key>,
    /// The world's terrain type.
    pub terrain: Key,
    /// For each start, its steps to the Hub.
    pub path_lengths: Vec<u8>,
    /// The most side branches.
    pub branches: u32,
    /// The kinds that waves are made of.
    pub attackers: Vec<Key>,
    /// The fuel that wins.
    pub fuel_goal: i32,
    /// How many waves it takes the Hub alone to make that.
    pub waves: u32,
}

/// The battles that a row of the map may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Variant {
    /// The one that every level has.
    Usual,
    /// One on another world, which is longer and gentler, or shorter and fiercer.
    Other,
    /// One with stronger waves and better rewards.
    Hard,
}

impl Mission {
    /// The usual mission of a level, up to [`Level::HIGHEST`], with no ascension.
    pub fn new(rules: &Rules, seed: &Seed, level: Level) -> Self {
        Self::on_map(rules, seed, level, Variant::Usual, &Ascension::default())
    }

    /// Any mission. It depends on nothing that a player does.
    pub fn on_map(
        rules: &Rules,
        seed: &Seed,
        level: Level,
        variant: Variant,
        handicap: &Ascension,
    ) -> Self {
        let level = level.clamp(Level(1), Level::HIGHEST);
        let (run, stage) = (&rules.run, rules.run.stage(level));
        let mut rng = seed.stream(format_args!("{}/mission", label(level, variant)));

        let paths = rng.range(stage.paths[0].get()..=stage.paths[1].get());
        let path_lengths = (0..paths)
            .map(|_| path_length(rules, level, &mut rng))
            .collect();
        let attackers = roster(rules, level, stage.attackers.count(), &mut rng);
        let longer = if variant == Variant::Other {
            2 * rng.range(0..=1) - 1
        } else {
            0
        };
        let boss = (stage.boss.as_ref()).and_then(|named| {
            let mut rng = seed.stream(format_args!("{}/boss", label(level, variant)));
            rng.pick(rules.bosses_like(named)).copied()
        });
        let extra_fuel = rules
            .campaign
            .as_ref()
            .map_or(0, |campaign| match (boss, variant) {
                (Some(_), _) => campaign.boss_fuel.get(),
                (_, Variant::Hard) => campaign.hard_fuel.get(),
                _ => 0,
            });
        let fuel_goal = rules.economy.fuel_goal_at(level)
            + extra_fuel
            + longer * run.fuel_spread.get()
            + handicap.fuel_goal.get();

        let mut mission = Self {
            level,
            variant,
            strength: Percent::WHOLE,
            boss,
            terrain: terrain(rules, seed, level, variant),
            path_lengths,
            branches: stage.branches.count(),
            attackers,
            fuel_goal: fuel_goal.max(1),
            waves: rules.waves_to_make(fuel_goal.max(1)),
        };
        let harder = handicap.strength.get()
            + i32::from(variant == Variant::Hard) * handicap.hard_strength.get();
        let strength =
            mission.grade(rules).strength.get() + harder - longer * run.strength_spread.get();
        let strength = strength + mission.flood(rules).map_or(0, |flood| flood.strength.get());
        mission.strength = Percent(strength.clamp(LEAST_STRENGTH, MOST_STRENGTH));
        mission
    }

    /// The same, made gentle for the tutorial of `defense-2`.
    pub(super) fn eased(self, tutorial: &TutorialRules) -> Self {
        let strength = self.strength.0 * tutorial.strength.get() / 100;
        Self {
            strength: Percent(strength.max(LEAST_STRENGTH)),
            terrain: if self.level == Level(1) {
                tutorial.terrain
            } else {
                self.terrain
            },
            ..self
        }
    }

    /// What sets it apart, if it is the last battle of a full run of `defense-2`.
    pub fn flood<'a>(&self, rules: &'a Rules) -> Option<&'a Flood> {
        let campaign = rules.campaign.as_ref()?;
        (self.level.0 as usize == rules.run.battles.len()).then_some(&campaign.flood)
    }

    /// The materials that it starts with, beyond the ship's own.
    pub fn materials(&self, rules: &Rules) -> i32 {
        let each = rules
            .campaign
            .as_ref()
            .map_or(0, |it| it.materials_per_level.get());
        each * (self.level.0.cast_signed() - 1)
            + self.flood(rules).map_or(0, |flood| flood.materials.get())
    }

    /// The health of the attackers of its first wave, as a share of that in the rules. A boss has its own.
    pub fn toughness(&self, rules: &Rules) -> Percent {
        let each = rules
            .campaign
            .as_ref()
            .map_or(0, |it| it.health_per_level.get());
        let grown = |so_far: i32, _| (so_far * (100 + each) / 100).min(MOST_TOUGHNESS);
        Percent((1..self.level.0).fold(Percent::WHOLE.0, grown))
    }

    /// How many relics winning it offers a choice of.
    pub fn relics(&self, rules: &Rules) -> u32 {
        rules
            .campaign
            .as_ref()
            .map_or(0, |campaign| match (self.boss, self.variant) {
                (Some(_), _) => campaign.boss_relics.count(),
                (_, Variant::Hard) => campaign.hard_relics.count(),
                _ => 0,
            })
    }

    /// A world with no waves of its own, on any terrain type.
    pub(crate) fn for_world(terrain: Key, path_lengths: Vec<u8>, branches: u32) -> Self {
        Self {
            level: Level(1),
            variant: Variant::Usual,
            strength: Percent::WHOLE,
            boss: None,
            terrain,
            path_lengths,
            branches,
            attackers: Vec::new(),
            fuel_goal: 0,
            waves: 0,
        }
    }

    /// How hard its sort of battle is, and what it pays.
    pub fn grade<'a>(&self, rules: &'a Rules) -> &'a Grade {
        match (self.boss, self.variant) {
            (Some(_), _) => &rules.run.boss,
            (_, Variant::Hard) => &rules.run.hard,
            _ => &rules.run.plain,
        }
    }

    /// The money that winning it pays.
    pub fn money(&self, rules: &Rules, handicap: &Ascension) -> i32 {
        let money = rules.run.money.get()
            + rules.run.money_per_level.get() * self.level.0.cast_signed()
            + self.grade(rules).money.get();
        Percent::changed_by(handicap.money.get())
            .of(money.into())
            .round()
    }

    /// What its random streams are named after.
    pub fn label(&self) -> impl Display + use<> {
        label(self.level, self.variant)
    }
}

fn label(level: Level, variant: Variant) -> String {
    match variant {
        Variant::Usual => format!("level/{}", level.0),
        Variant::Other => format!("level/{}/other", level.0),
        Variant::Hard => format!("level/{}/hard", level.0),
    }
}

/// A terrain type that the level allows. If there is a choice, a usual battle's is not that of the
/// usual one before, and any other's is not that of the usual one beside it.
fn terrain(rules: &Rules, seed: &Seed, level: Level, variant: Variant) -> Key {
    let next = |before: Option<Key>, level, rng: &mut Rng| {
        let allowed = rules
            .terrains
            .iter()
            .filter(|(_, kind)| kind.from_level.count() <= level);
        let others = allowed.filter(|(key, _)| Some(**key) != before);
        rng.weighted(others.map(|(key, kind)| (*key, kind.weight.count())))
            .or(before)
    };

    let mut rng = seed.stream("terrains");
    let mut terrain = (1..=level.0).fold(None, |before, level| next(before, level, &mut rng));
    if variant != Variant::Usual {
        terrain = next(
            terrain,
            level.0,
            &mut seed.stream(format_args!("{}/terrain_type", label(level, variant))),
        );
    }
    terrain.expect("valid rules have a terrain type for the first level")
}

fn path_length(rules: &Rules, level: Level, rng: &mut Rng) -> u8 {
    let paths = &rules.paths;
    let extra = Fixed::ratio(paths.extra_length.get(), 2 + level.0.cast_signed()).round();
    let spread = paths.length_spread.get();
    let length = paths.least_length.get() + extra + rng.range(-spread..=spread);
    length.max(paths.least_length.get()) as u8
}

/// The staple, one of the heavier kinds for the late waves, and any others that the level allows.
/// A kind that is new to the level is likelier.
fn roster(rules: &Rules, level: Level, count: u32, rng: &mut Rng) -> Vec<Key> {
    let allowed = rules
        .attackers
        .iter()
        .filter(|(_, kind)| kind.from_level.count() <= level.0 && kind.weight.get() > 0);
    let heaviest = allowed
        .clone()
        .map(|(_, kind)| kind.worth())
        .max()
        .unwrap_or(0);

    let mut roster = vec![rules.waves.staple];
    for nth in 1..count {
        let least_worth = if nth == 1 { heaviest * 2 / 3 } else { 0 };
        let others = allowed
            .clone()
            .filter(|(key, kind)| !roster.contains(key) && kind.worth() >= least_worth);
        let weighted = others.map(|(key, kind)| {
            let novelty = if kind.from_level.count() == level.0 {
                3
            } else {
                1
            };
            (*key, novelty * kind.weight.count())
        });
        let next = rng.weighted(weighted);
        roster.extend(next);
    }
    roster
}

/// A battle as it is generated and logged.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "LoggedPlan", into = "LoggedPlan")]
pub struct Plan {
    /// Where it is fought.
    pub world: World,
    /// Its waves, in order.
    pub waves: Vec<Wave>,
}

/// A plan with its edges last, where `defense-1` has nothing.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Plan")]
struct LoggedPlan {
    world: World,
    waves: Vec<Wave>,
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "sameseed_kernel::later_field"
    )]
    edges: Option<Vec<[Edge; 2]>>,
}

impl From<Plan> for LoggedPlan {
    fn from(Plan { mut world, waves }: Plan) -> Self {
        let edges = Some(core::mem::take(&mut world.edges)).filter(|edges| !edges.is_empty());
        Self {
            world,
            waves,
            edges,
        }
    }
}

impl From<LoggedPlan> for Plan {
    fn from(
        LoggedPlan {
            mut world,
            waves,
            edges,
        }: LoggedPlan,
    ) -> Self {
        world.edges = edges.unwrap_or_default();
        Self { world, waves }
    }
}

impl Plan {
    pub(crate) fn check(&self, rules: &Rules, mission: &Mission) -> Result<(), Flaw> {
        let (world, starts) = (&self.world, mission.path_lengths.len());
        require(
            world.terrain == mission.terrain,
            "its terrain type is not the mission's",
        )?;
        require(
            world.starts.len() == starts,
            "it has the wrong number of starts",
        )?;
        require(
            self.waves.len() == mission.waves as usize,
            "it has the wrong number of waves",
        )?;
        Field::survey(rules, world)?;
        self.waves
            .iter()
            .try_for_each(|wave| wave.check(&rules.waves, mission))
    }
}
