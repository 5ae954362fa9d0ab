//! Playing a wave against a defence that has been set aside, and how fit that shows it to be.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use serde::{Deserialize, Serialize};

use super::design::{Design, Origin, Serial};
use super::genome::TowerGenome;
use super::herd::Herd;
use super::rules::{Method, Rules};
use super::{Evolution, site};
use crate::defense::{self, Attacker, Battle, Command, Event, Field, Place, World};
use crate::grid::{Direction, Tile};
use crate::math::Fixed;
use crate::{Meter, Work};

/// Five minutes. A trial that outlasts this is judged by how it has gone so far.
const MOST_TICKS: u32 = 6000;
/// Threads share a meter, so a trial goes to it only with this much.
const UNMETERED: Work = Work(100_000);

/// The creeps that reach the Hub or, if none does, the share of the way that the furthest gets. It
/// is in thousandths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Fitness(pub u16);

impl Fitness {
    /// One creep gets through.
    pub const ONE: Self = Self(1000);

    /// How many creeps get through.
    pub fn creeps(self) -> u16 {
        self.0 / Self::ONE.0
    }

    /// Whether any does.
    pub fn breaks_through(self) -> bool {
        self >= Self::ONE
    }
}

/// As `0.734`.
impl fmt::Display for Fitness {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}.{:03}", self.creeps(), self.0 % Self::ONE.0)
    }
}

/// A defence that waves are tried against.
#[derive(Clone)]
pub struct ProvingGround {
    rules: Arc<Rules>,
    battle: Battle,
    method: Method,
}

impl fmt::Debug for ProvingGround {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "the defence before wave {}", self.wave())
    }
}

impl ProvingGround {
    /// A world with no towers, for the rules' own method.
    ///
    /// # Errors
    /// If the world is not valid.
    pub fn new(rules: &Arc<Rules>, world: &World) -> Result<Self, defense::Refusal> {
        Field::survey(&rules.for_battles(), world).map_err(defense::Refusal::BadPlan)?;
        let battle = site::land(rules, world, &mut Vec::new());
        Ok(Self::of(rules, &battle, rules.breeding.method))
    }

    /// A game's defence as it stands, between waves.
    pub fn of_game(game: &Evolution) -> Option<Self> {
        let battle = game.battle().filter(|battle| !battle.is_under_attack())?;
        Some(Self::of(&game.rules, battle, game.terms.method))
    }

    fn of(rules: &Arc<Rules>, battle: &Battle, method: Method) -> Self {
        let mut battle = battle.clone();
        battle.set_hull(i32::MAX);
        Self {
            rules: rules.clone(),
            battle,
            method,
        }
    }

    /// Adds a tower, for nothing.
    ///
    /// # Errors
    /// If none can stand there.
    pub fn build(&mut self, genome: TowerGenome, tile: Tile) -> Result<(), defense::Refusal> {
        let taken = self
            .battle
            .rules()
            .blueprints
            .keys()
            .copied()
            .filter_map(Serial::of_key);
        let serial = Serial(taken.max().map_or(1, |last| last.0 + 1));
        let design = Design::new(&self.rules, serial, genome, Origin::Wild);
        let (blueprint, place) = (serial.key(), Place::Tile(tile, Direction::South));
        self.battle.check_place(&design.blueprint, place)?;

        self.battle.credit(design.price());
        self.battle.learn(blueprint, design.blueprint);
        self.battle
            .attempt(&Command::Use { blueprint, place }, &mut Vec::new())
    }

    /// The rules in force.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// How a wave is to be bred against it.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The number of that wave, from 1.
    pub fn wave(&self) -> u32 {
        self.battle.tally().waves + 1
    }

    /// The defence at rest.
    pub fn battle(&self) -> &Battle {
        &self.battle
    }

    /// The battle as a wave begins, to be played on.
    pub fn stage(&self, herd: Herd) -> Battle {
        let mut battle = self.battle.clone();
        herd.announce(&self.rules, &mut battle);
        battle.apply(&Command::StartWave, &mut Vec::new());
        battle
    }

    /// Plays a wave through.
    pub fn fitness(&self, herd: Herd) -> Fitness {
        self.fitness_within(herd, &Meter::unlimited())
    }

    /// Like [`ProvingGround::fitness`], but gives up once the meter is spent.
    pub fn fitness_within(&self, herd: Herd, meter: &Meter) -> Fitness {
        let (mut battle, mut events) = (self.stage(herd), Vec::new());
        let starts = battle.field().world().starts.iter();
        let way = Fixed::from(
            starts
                .map(|start| i32::from(start.length) + 1)
                .max()
                .unwrap_or(1),
        );
        let (mut nearest, mut through) = (way, 0);

        let mut work = battle.take_work();
        while battle.clock().is_some_and(|clock| clock < MOST_TICKS) {
            battle.tick(&mut events);
            work += battle.take_work();
            if work > UNMETERED && !meter.spend(core::mem::take(&mut work)) {
                break;
            }
            through += events
                .drain(..)
                .filter(|event| matches!(event, Event::Breached { .. }))
                .count() as u16;
            nearest = battle
                .attackers()
                .iter()
                .map(Attacker::tiles_left)
                .fold(nearest, Fixed::min);
        }
        meter.spend(work);
        match through {
            0 => Fitness(
                (((way - nearest) / way).scale(Fitness::ONE.0.into()) as u16)
                    .min(Fitness::ONE.0 - 1),
            ),
            _ => Fitness(through * Fitness::ONE.0),
        }
    }
}
