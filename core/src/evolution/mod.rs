//! Evolution: an endless tower defence in which towers and waves are bred against each other.
//!
//! It is fought in one of Defense's [`Battle`]s. Towers are bred here, from the seed, as they are
//! sold and discarded. Waves are bred by a generator, which tries candidates on a [`ProvingGround`]
//! and answers with a [`Brood`].

mod brood;
mod command;
mod description;
mod design;
mod genome;
mod grid;
mod herd;
mod looks;
mod orders;
pub mod rules;
mod site;
#[cfg(test)]
mod tests;
mod trial;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use alloc::{format, vec};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use brood::{Brood, Candidate, Experiment};
pub use command::{Command, Event, Refusal};
pub use design::{Design, Origin, Phenotype, Serial};
pub use genome::{Gene, Locus, TowerGenome, WaveGenome};
pub use grid::Grid;
pub use herd::{Herd, Points, Rung};
pub use looks::Looks;
pub use rules::Rules;
pub use site::{Site, Terms};
pub use trial::{Fitness, ProvingGround};

use crate::defense::{self, Battle, Percent, Plan, World};
use crate::rules::Whole;
use crate::{
    Awaits, BrokenInvariant, Game, Hash, OptionError, Outcome, Parts, Seed, Setup, Side, Sides,
    Summary, Work,
};

/// The state of a game.
#[derive(Clone)]
pub struct Evolution {
    rules: Arc<Rules>,
    seed: Seed,
    terms: Terms,
    site: Arc<Site>,
    grid: Grid,
    /// Designs that have left the grid, but of which towers stand.
    retired: Vec<Design>,
    battle: Option<Battle>,
    /// The defence that the next wave is being bred against.
    proving: Option<Arc<ProvingGround>>,
    experiments: Vec<Arc<Experiment>>,
    standing: Standing,
}

/// How the player is doing.
#[derive(Clone, Copy, Serialize)]
struct Standing {
    pressure: Percent,
    /// The points of all the creeps that have been destroyed.
    points_destroyed: i64,
    /// Whether the wave under way has cost a life.
    is_breached: bool,
    /// A hash of every brood so far.
    broods: Hash,
}

/// Where a game stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Phase {
    /// The world is being generated.
    Landing,
    /// The next wave is being bred.
    Breeding,
    /// Between waves.
    Building,
    /// Creeps are coming.
    Wave,
    /// The last wave has been survived.
    Won,
    /// No life is left.
    Lost,
}

/// What a generator is asked for.
#[derive(Clone, Debug)]
pub enum Request {
    /// The world.
    World(Arc<Site>),
    /// A wave to try against a defence.
    Brood(Arc<ProvingGround>),
}

/// What it answers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Content {
    /// The world.
    World(World),
    /// The candidates for a wave.
    Brood(Brood),
}

#[cfg_attr(not(clippy), doc(hidden))]
impl Evolution {
    /// The rules in force.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The terms of the game.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// Where the game stands.
    #[inline]
    pub fn phase(&self) -> Phase {
        match &self.battle {
            None => Phase::Landing,
            Some(battle) if battle.is_lost() => Phase::Lost,
            Some(battle) if battle.is_under_attack() => Phase::Wave,
            Some(battle) if battle.tally().waves >= self.terms.last_wave => Phase::Won,
            Some(_) if self.proving.is_some() => Phase::Breeding,
            Some(_) => Phase::Building,
        }
    }

    /// The battle, once there is a world. Its hull is the player's lives.
    pub fn battle(&self) -> Option<&Battle> {
        self.battle.as_ref()
    }

    /// The designs that can be built.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// A design that is in the grid, or of which a tower stands.
    pub fn design(&self, serial: Serial) -> Option<&Design> {
        self.grid
            .designs()
            .iter()
            .chain(&self.retired)
            .find(|design| design.serial == serial)
    }

    /// The breeding of each wave so far, in order.
    pub fn experiments(&self) -> &[Arc<Experiment>] {
        &self.experiments
    }

    /// The wave that is coming or under way. There is none while one is being bred.
    pub fn herd(&self) -> Option<Herd> {
        let latest = self.experiments.last().filter(|_| self.proving.is_none());
        latest.map(|experiment| experiment.sent)
    }

    /// The share of the curve's points that the next wave to be bred will have.
    pub fn pressure(&self) -> Percent {
        self.standing.pressure
    }

    /// The score, which counts the points of the creeps that have been destroyed.
    pub fn score(&self) -> i64 {
        self.standing.points_destroyed / i64::from(self.rules.waves.points_to_a_score.get())
    }

    fn field(&mut self) -> &mut Battle {
        self.battle.as_mut().expect("the world has been installed")
    }

    /// Does something to the battle, and takes in what comes of it.
    fn on_field(
        &mut self,
        events: &mut Vec<Event>,
        deed: impl FnOnce(&mut Battle, &mut Vec<defense::Event>),
    ) {
        let mut happened = Vec::new();
        deed(self.field(), &mut happened);
        for event in happened {
            events.push(Event::Battle(event));
            match (event, self.herd()) {
                (defense::Event::Slain { .. }, Some(herd)) => {
                    self.standing.points_destroyed +=
                        i64::from(herd.points.0.round() / herd.count());
                }
                (defense::Event::Breached { .. }, _) => self.standing.is_breached = true,
                (defense::Event::WaveEnded, _) => self.end_wave(events),
                _ => {}
            }
        }
    }

    fn end_wave(&mut self, events: &mut Vec<Event>) {
        let (waves, standing) = (&self.rules.waves, &mut self.standing);
        let [least, most] = waves.pressure.map(Whole::get);
        let change = match core::mem::take(&mut standing.is_breached) {
            true => -waves.eased.get(),
            false => waves.sharpened.get(),
        };
        standing.pressure = Percent((standing.pressure.0 + change).clamp(least, most));

        match self.phase() {
            Phase::Won => events.push(Event::Won),
            _ => self.ask_for_brood(),
        }
    }

    fn ask_for_brood(&mut self) {
        self.proving = ProvingGround::of_game(self).map(Arc::new);
    }

    fn land(&mut self, world: &World, events: &mut Vec<Event>) {
        let mut happened = vec![defense::Event::Landed];
        let mut battle = site::land(&self.rules, world, &mut happened);
        for design in self.grid.designs() {
            battle.learn(design.serial.key(), design.blueprint.clone());
        }
        events.extend(happened.into_iter().map(Event::Battle));
        self.battle = Some(battle);
        self.ask_for_brood();
    }

    fn hatch(&mut self, brood: &Brood, events: &mut Vec<Event>) {
        let ground = self.proving.take().expect("a brood was asked for");
        let sent = Herd {
            genome: brood.chosen.genome,
            points: Points::on_curve(&self.rules, ground.wave(), self.standing.pressure),
        };
        sent.announce(ground.rules(), self.field());
        self.standing.broods = Hash::of(&(self.standing.broods, brood));
        self.experiments.push(Arc::new(Experiment {
            ground,
            brood: brood.clone(),
            sent,
        }));
        events.push(Event::Bred);
    }
}

impl Game for Evolution {
    const NAME: &'static str = "evolution";
    const SIDES: u8 = 1;

    type Rules = Rules;
    type Request = Request;
    type Content = Content;
    type Command = Command;
    type Refusal = Refusal;
    type Event = Event;
    /// Nothing is hidden.
    type View<'a> = &'a Self;

    fn new(setup: &Setup<Rules>) -> Result<Self, OptionError> {
        let Setup {
            rules,
            seed,
            options,
        } = setup;
        let terms = Terms::new(rules, options)?;
        Ok(Self {
            rules: rules.clone(),
            seed: seed.clone(),
            terms,
            site: Arc::new(Site::new(rules, seed, &terms)),
            grid: Grid::new(rules, seed, terms.favours_use),
            retired: Vec::new(),
            battle: None,
            proving: None,
            experiments: Vec::new(),
            standing: Standing {
                pressure: Percent::WHOLE,
                points_destroyed: 0,
                is_breached: false,
                broods: Hash::of(&()),
            },
        })
    }

    #[inline]
    fn awaits(&self) -> Awaits<Request> {
        let player = Sides::only(Side::FIRST);
        match (self.phase(), &self.proving) {
            (_, Some(ground)) => Awaits::Content(Request::Brood(ground.clone())),
            (Phase::Landing, _) => Awaits::Content(Request::World(self.site.clone())),
            (Phase::Wave, _) => Awaits::Clock(player),
            (Phase::Won | Phase::Lost, _) => Awaits::Nothing,
            (Phase::Building | Phase::Breeding, _) => Awaits::Sides(player),
        }
    }

    fn check_content(&self, content: &Content) -> Result<(), Refusal> {
        let checked = match (content, self.phase()) {
            (Content::World(world), Phase::Landing) => {
                let plan = Plan {
                    world: world.clone(),
                    waves: Vec::new(),
                };
                plan.check(&self.rules.for_battles(), &self.site.mission)
            }
            (Content::Brood(brood), Phase::Breeding) => brood.check(&self.rules),
            _ => Err("it is not what was asked for"),
        };
        checked.map_err(Refusal::BadContent)
    }

    fn install(&mut self, content: &Content, events: &mut Vec<Event>) {
        match content {
            Content::World(world) => self.land(world, events),
            Content::Brood(brood) => self.hatch(brood, events),
        }
    }

    fn check(&self, _side: Side, command: &Command) -> Result<(), Refusal> {
        self.check_order(*command)
    }

    fn apply(&mut self, _side: Side, command: &Command, events: &mut Vec<Event>) {
        self.carry_out(*command, events);
    }

    fn tick(&mut self, events: &mut Vec<Event>) {
        self.on_field(events, Battle::tick);
    }

    #[inline]
    fn take_work(&mut self) -> Work {
        self.battle
            .as_mut()
            .map(Battle::take_work)
            .unwrap_or_default()
    }

    fn is_milestone(event: &Event) -> bool {
        matches!(
            event,
            Event::Battle(defense::Event::WaveEnded | defense::Event::Lost)
        )
    }

    fn parts(&self, parts: &mut impl Parts) {
        parts.part("standing", &self.standing);
        parts.part("wave", &self.herd());
        parts.part("grid", &self.grid);
        parts.part("retired", &self.retired);
        Battle::parts(self.battle(), parts);
    }

    fn view(&self, _side: Side) -> &Self {
        self
    }

    fn summary(&self) -> Summary {
        let game = &self.rules.game;
        let economy = self.battle().map(Battle::economy);
        let tally = self.battle().map(Battle::tally).unwrap_or_default();
        Summary {
            outcome: match self.phase() {
                Phase::Won => Outcome::Won,
                Phase::Lost => Outcome::Lost,
                _ => Outcome::Unfinished,
            },
            figures: vec![
                ("score", self.score()),
                ("waves", tally.waves.into()),
                (
                    "lives",
                    economy
                        .map_or(game.lives.get(), |economy| economy.hull)
                        .into(),
                ),
                (
                    "towers",
                    self.battle()
                        .map_or(0, |battle| battle.devices().len() as i64 - 1),
                ),
                ("births", self.grid.births().into()),
                (
                    "materials",
                    economy
                        .map_or(game.materials.get(), |economy| economy.stock.materials)
                        .into(),
                ),
            ],
        }
    }

    fn board(&self) -> String {
        let wave = self.herd().map(|herd| {
            format!(
                "wave {}: creeps {}, points {}\n",
                self.experiments.len(),
                herd.count(),
                herd.points.0.round()
            )
        });
        let chart = self
            .battle()
            .map(|battle| battle.chart() + "T tower, * creeps\n");
        chart.into_iter().chain(wave).collect()
    }

    fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        let (Some(battle), require) = (self.battle(), BrokenInvariant::unless) else {
            return Ok(());
        };
        let mut towers = battle.devices().iter().filter(|device| !device.is_hub());
        require(
            towers.all(|tower| self.design_of(tower).is_some()),
            "every tower has a design",
        )?;
        let known = Grid::SIZE + self.retired.len() + 1;
        require(
            battle.rules().blueprints.len() == known,
            "the battle knows only the Hub and living designs",
        )?;
        let is_due = matches!(self.phase(), Phase::Building | Phase::Wave | Phase::Lost);
        require(
            battle.waves_ahead().len() == usize::from(is_due),
            "a wave is announced just when one is due",
        )?;
        battle.check_invariants()
    }
}
