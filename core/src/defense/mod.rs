//! Defense: a row of tower-defence battles, each on a new world, with a blueprint won after each.
//!
//! The run decides each battle's [`Mission`], and a generator answers with its [`Plan`]. A
//! [`Battle`] knows nothing of the run. Building waits for the player; a wave runs on the clock.

mod battle;
mod board;
mod command;
mod event;
mod field;
mod hand;
mod mission;
mod quantities;
pub mod rules;
mod sight;
mod space;
#[cfg(test)]
mod tests;
mod wave;
mod world;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec;

use serde::Serialize;

pub use battle::{
    Attacker, Battle, Condition, Device, Economy, Influence, Projectile, Reach, Record,
};
pub use command::{Command, Place, Refusal};
pub use event::Event;
pub use field::Field;
pub use mission::{Mission, Plan};
pub use quantities::{AttackerId, DeviceId, Hp, Level, Percent, Stock};
pub use rules::Rules;
pub use space::{Point, Spot, centre, tile_at};
pub use wave::{Batch, Paths, Wave};
pub use world::{Exits, Obstacle, Plot, Start, World};

use self::event::Events;
use self::hand::Hand;
use self::rules::Blueprint;
use crate::rules::Key;
use crate::{
    Awaits, BrokenInvariant, Game, OptionError, Outcome, Parts, Seed, Setup, Side, Sides, Summary,
};

/// The state of a run.
#[derive(Clone)]
pub struct Defense {
    rules: Arc<Rules>,
    seed: Seed,
    last_level: Level,
    /// The mission being fought, or the one whose plan is awaited.
    mission: Arc<Mission>,
    /// The battle being fought, or else the last one.
    battle: Option<Battle>,
    is_landing: bool,
    hand: Hand,
    /// What the battles before `battle` came to.
    earlier: Tally,
}

/// Where a run stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// The next world is being generated.
    Landing,
    /// Between waves.
    Building,
    /// Attackers are coming.
    Wave,
    /// A battle is won, and blueprints are on offer.
    Reward,
    /// The last battle is won.
    Won,
    /// The hull is gone.
    Lost,
}

/// What some battles came to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Tally {
    /// The waves survived.
    pub waves: u32,
    /// The attackers destroyed.
    pub kills: u32,
}

impl Defense {
    /// The option that ends a run after this many battles.
    pub const BATTLES_OPTION: &'static str = "battles";

    /// The rules in force.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// Where the run stands.
    pub fn phase(&self) -> Phase {
        match &self.battle {
            Some(battle) if !self.is_landing => match () {
                () if battle.is_lost() => Phase::Lost,
                () if battle.is_under_attack() => Phase::Wave,
                () if !battle.is_won() => Phase::Building,
                () if self.mission.level < self.last_level => Phase::Reward,
                () => Phase::Won,
            },
            _ => Phase::Landing,
        }
    }

    /// What the present battle is to be.
    pub fn mission(&self) -> &Mission {
        &self.mission
    }

    /// The level whose battle ends the run.
    pub fn last_level(&self) -> Level {
        self.last_level
    }

    /// The battle being fought, or else the last one. There is none before the first landing.
    pub fn battle(&self) -> Option<&Battle> {
        self.battle.as_ref()
    }

    /// The blueprints held, in the order in which they came.
    pub fn hand(&self) -> impl Iterator<Item = (Key, &Blueprint)> + Clone {
        self.described(self.hand.held())
    }

    /// The blueprints on offer, in [`Phase::Reward`].
    pub fn offer(&self) -> impl Iterator<Item = (Key, &Blueprint)> + Clone {
        self.described(self.hand.offer())
    }

    /// What the run has come to so far.
    pub fn tally(&self) -> Tally {
        let present = self.battle().map(Battle::tally).unwrap_or_default();
        Tally {
            waves: self.earlier.waves + present.waves,
            kills: self.earlier.kills.saturating_add(present.kills),
        }
    }

    /// How many battles have been won.
    pub fn battles_won(&self) -> u32 {
        let is_won = matches!(self.phase(), Phase::Reward | Phase::Won);
        self.mission.level.0 - u32::from(!is_won)
    }

    /// The hull that is left, which carries from battle to battle.
    pub fn hull(&self) -> i32 {
        let full = self.rules.economy.hull.get();
        self.battle().map_or(full, |battle| battle.economy().hull)
    }

    fn described<'a>(
        &'a self,
        keys: &'a [Key],
    ) -> impl Iterator<Item = (Key, &'a Blueprint)> + Clone {
        keys.iter().map(|key| (*key, &*self.rules.blueprints[key]))
    }

    fn fly_on(&mut self) {
        let level = Level(self.mission.level.0 + 1);
        self.mission = Arc::new(Mission::new(&self.rules, &self.seed, level));
        self.is_landing = true;
    }
}

impl Game for Defense {
    const NAME: &'static str = "defense";
    const SIDES: u8 = 1;

    type Rules = Rules;
    type Request = Arc<Mission>;
    type Content = Plan;
    type Command = Command;
    type Refusal = Refusal;
    type Event = Event;
    /// Nothing is hidden.
    type View<'a> = &'a Self;

    fn new(setup: &Setup<Rules>) -> Result<Self, OptionError> {
        let most = setup.rules.run.battles.len() as u32;
        setup.options.only(&[Self::BATTLES_OPTION])?;
        let battles = setup.options.number(Self::BATTLES_OPTION, 1..=most)?;

        Ok(Self {
            rules: setup.rules.clone(),
            seed: setup.seed.clone(),
            last_level: Level(battles.unwrap_or(most)),
            mission: Arc::new(Mission::new(&setup.rules, &setup.seed, Level(1))),
            battle: None,
            is_landing: true,
            hand: Hand::new(&setup.rules),
            earlier: Tally::default(),
        })
    }

    #[inline]
    fn awaits(&self) -> Awaits<Arc<Mission>> {
        let player = Sides::only(Side::FIRST);
        match self.phase() {
            Phase::Landing => Awaits::Content(self.mission.clone()),
            Phase::Building | Phase::Reward => Awaits::Sides(player),
            Phase::Wave => Awaits::Clock(player),
            Phase::Won | Phase::Lost => Awaits::Nothing,
        }
    }

    fn check_content(&self, plan: &Plan) -> Result<(), Refusal> {
        plan.check(&self.rules, &self.mission)
            .map_err(Refusal::BadPlan)
    }

    fn install(&mut self, plan: &Plan, events: &mut Events) {
        self.earlier = self.tally();
        let (goal, hull) = (self.mission.fuel_goal, self.hull());
        events.push(Event::Landed);
        self.battle = Some(Battle::new(self.rules.clone(), plan, goal, hull, events));
        self.is_landing = false;
    }

    fn check(&self, _side: Side, command: &Command) -> Result<(), Refusal> {
        match (self.phase(), *command, self.battle()) {
            (
                Phase::Reward,
                Command::Pick {
                    blueprint,
                    giving_up,
                },
                _,
            ) => self.hand.check_pick(&self.rules, blueprint, giving_up),
            (Phase::Reward, Command::Pass, _) => Ok(()),
            (_, Command::Pick { .. } | Command::Pass, _) => Err(Refusal::NoOffer),
            (_, Command::Use { blueprint, .. }, _) if !self.hand.held().contains(&blueprint) => {
                Err(Refusal::NotHeld(blueprint))
            }
            (Phase::Building | Phase::Wave, _, Some(battle)) => battle.check(command),
            _ => Err(Refusal::NoBattle),
        }
    }

    fn apply(&mut self, _side: Side, command: &Command, events: &mut Events) {
        match (*command, &mut self.battle) {
            (
                Command::Pick {
                    blueprint,
                    giving_up,
                },
                _,
            ) => {
                self.hand.pick(blueprint, giving_up);
                events.push(Event::Picked(blueprint));
                self.fly_on();
            }
            (Command::Pass, _) => {
                self.hand.pass();
                self.fly_on();
            }
            (_, Some(battle)) => battle.apply(command, events),
            (_, None) => {}
        }
    }

    fn tick(&mut self, events: &mut Events) {
        if let Some(battle) = &mut self.battle {
            battle.tick(events);
        }
        if self.phase() == Phase::Reward {
            self.hand
                .draw_offer(&self.rules, &self.seed, self.mission.level);
        }
    }

    fn is_milestone(event: &Event) -> bool {
        matches!(event, Event::WaveEnded | Event::Lost)
    }

    fn parts(&self, parts: &mut impl Parts) {
        #[derive(Serialize)]
        struct Run<'a> {
            level: Level,
            last_level: Level,
            is_landing: bool,
            hand: &'a Hand,
            earlier: Tally,
        }

        let run = Run {
            level: self.mission.level,
            last_level: self.last_level,
            is_landing: self.is_landing,
            hand: &self.hand,
            earlier: self.earlier,
        };
        parts.part("run", &run);
        Battle::parts(self.battle(), parts);
    }

    fn view(&self, _side: Side) -> &Self {
        self
    }

    fn summary(&self) -> Summary {
        let stock = self.battle().map(|battle| battle.economy().stock);
        let (stock, tally) = (stock.unwrap_or_default(), self.tally());
        Summary {
            outcome: match self.phase() {
                Phase::Won => Outcome::Won,
                Phase::Lost => Outcome::Lost,
                _ => Outcome::Unfinished,
            },
            figures: vec![
                ("victories", self.battles_won().into()),
                ("hull", self.hull().into()),
                ("waves", tally.waves.into()),
                ("kills", tally.kills.into()),
                ("fuel", stock.fuel.into()),
                ("materials", stock.materials.into()),
            ],
        }
    }

    fn board(&self) -> String {
        self.battle().map(board::of_battle).unwrap_or_default()
    }

    fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        let fits = self.hand.held().len() <= self.rules.run.hand.count() as usize;
        let offers = self.hand.offer().is_empty() || self.phase() == Phase::Reward;
        BrokenInvariant::unless(fits, "the hand is within its limit")?;
        BrokenInvariant::unless(offers, "blueprints are offered only after a victory")?;
        self.battle().map_or(Ok(()), Battle::check_invariants)
    }
}
