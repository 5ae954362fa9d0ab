//! What the run asks of a battle, and the generator's answer.

use alloc::vec;
use alloc::vec::Vec;

use serde::{Deserialize, Serialize};

use super::field::{Field, Flaw, require};
use super::quantities::Level;
use super::rules::Rules;
use super::wave::Wave;
use super::world::World;
use crate::math::Fixed;
use crate::rules::Key;
use crate::{Rng, Seed};

/// All that sets one battle's theme and difficulty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mission {
    /// How far into the run it is. It sets the strength of the waves, and names the random streams.
    pub level: Level,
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

impl Mission {
    /// The mission of a level, up to [`Level::HIGHEST`]. It depends on nothing that a player does.
    pub fn new(rules: &Rules, seed: &Seed, level: Level) -> Self {
        let level = level.clamp(Level(1), Level::HIGHEST);
        let mut rng = seed.stream(format_args!("level/{}/mission", level.0));
        let battles = &rules.run.battles;
        let stage = &battles[(level.0 as usize).min(battles.len()) - 1];

        let paths = rng.range(stage.paths[0].get()..=stage.paths[1].get());
        let fuel_goal = rules.economy.fuel_goal_at(level);
        Self {
            level,
            terrain: terrain(rules, seed, level),
            path_lengths: (0..paths)
                .map(|_| path_length(rules, level, &mut rng))
                .collect(),
            branches: stage.branches.count(),
            attackers: roster(rules, level, stage.attackers.count(), &mut rng),
            fuel_goal,
            waves: rules.waves_to_make(fuel_goal),
        }
    }
}

/// A terrain type that the level allows and, if there is a choice, not that of the level before.
fn terrain(rules: &Rules, seed: &Seed, level: Level) -> Key {
    let mut rng = seed.stream("terrains");
    let next = |before: Option<Key>, level| {
        let allowed = rules
            .terrains
            .iter()
            .filter(|(_, kind)| kind.from_level.count() <= level);
        let others = allowed.filter(|(key, _)| Some(**key) != before);
        rng.weighted(others.map(|(key, kind)| (*key, kind.weight.count())))
            .or(before)
    };
    let terrain = (1..=level.0).fold(None, next);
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
pub struct Plan {
    /// Where it is fought.
    pub world: World,
    /// Its waves, in order.
    pub waves: Vec<Wave>,
}

impl Plan {
    pub(super) fn check(&self, rules: &Rules, mission: &Mission) -> Result<(), Flaw> {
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
