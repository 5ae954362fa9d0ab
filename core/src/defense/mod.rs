//! Defense: a run across a branching map of tower-defence battles, each on a new world.
//!
//! The map sets each battle's [`Mission`], and a generator answers with its [`Plan`]. A [`Battle`]
//! knows nothing of the run. Building waits for the player; a wave runs on the clock.

mod battle;
mod board;
mod command;
mod description;
mod event;
mod field;
mod mission;
mod quantities;
pub mod rules;
mod run;
mod sight;
mod space;
#[cfg(test)]
mod tests;
mod wave;
mod world;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec;

use schemars::JsonSchema;
use serde::Serialize;

pub use battle::{
    Attacker, Battle, Condition, Device, Economy, Idleness, Influence, Projectile, Reach, Record,
    Tier, UpgradeOffer,
};
pub use command::{Command, Place, Refusal};
pub(crate) use description::BattleSight;
pub use event::Event;
pub use field::Field;
pub use mission::{Mission, Plan, Variant};
pub use quantities::{AttackerId, DeviceId, Hp, Level, Percent, Stock};
pub use rules::Rules;
pub use run::{Card, Charter, Decision, Destination, Good, Node, RunMap, Ship, Stop, Terms, Ware};
pub use space::{Point, Spot, centre, tile_at};
pub use wave::{Batch, Paths, Wave};
pub use world::{Edge, Exits, Obstacle, Plot, Start, World};

use self::battle::{Outfit, Siege};
use self::event::Events;
use self::rules::Blueprint;
use self::run::Voyage;
use crate::rules::Key;
use crate::{
    Awaits, BrokenInvariant, Game, OptionError, Outcome, Parts, Setup, Side, Sides, Summary, Work,
};

/// The state of a run.
#[derive(Clone)]
pub struct Defense {
    rules: Arc<Rules>,
    voyage: Voyage,
    /// The battle being fought, or else the last one.
    battle: Option<Battle>,
    course: Course,
    /// What the battles before `battle` came to.
    earlier: Tally,
}

/// Which part of a run takes the player's commands.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
enum Course {
    Landing,
    Fighting,
    Travelling,
}

/// Where a run stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Phase {
    /// The next world is being generated.
    Landing,
    /// Between waves.
    Building,
    /// Attackers are coming.
    Wave,
    /// One of some blueprints or augments may be taken.
    Reward,
    /// The next place on the map is to be chosen.
    Map,
    /// Things are for sale.
    Shop,
    /// An event, or a dock, awaits a choice.
    Event,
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

#[cfg_attr(not(clippy), doc(hidden))]
impl Defense {
    /// The rules in force.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// Where the run stands.
    #[inline]
    pub fn phase(&self) -> Phase {
        match (self.course, &self.battle, self.voyage.stops.first()) {
            (Course::Fighting, Some(battle), _) if battle.is_lost() => Phase::Lost,
            (Course::Fighting, Some(battle), _) if battle.is_under_attack() => Phase::Wave,
            (Course::Fighting, Some(battle), _) if battle.is_won() => Phase::Won,
            (Course::Fighting, ..) => Phase::Building,
            (Course::Landing, ..) => Phase::Landing,
            (.., Some(Stop::Reward(_))) => Phase::Reward,
            (.., Some(Stop::Shop(_))) => Phase::Shop,
            (.., Some(Stop::Event(_))) => Phase::Event,
            (.., None) => Phase::Map,
        }
    }

    /// The terms of the run.
    pub fn terms(&self) -> &Terms {
        &self.voyage.terms
    }

    /// Where the run can go.
    pub fn map(&self) -> &RunMap {
        &self.voyage.map
    }

    /// The lane that it has taken in each row of the map, the present one last.
    pub fn route(&self) -> &[u8] {
        &self.voyage.route
    }

    /// Its present place on the map.
    pub fn here(&self) -> &Node {
        self.voyage.here()
    }

    /// What the present battle is to be, or else what the last one was.
    pub fn mission(&self) -> &Mission {
        &self.voyage.mission
    }

    /// The ship, with its hull as it is now.
    pub fn ship(&self) -> Ship {
        let mut ship = self.voyage.ship;
        ship.hull = self
            .fighting()
            .map_or(ship.hull, |battle| battle.economy().hull);
        ship
    }

    /// The battle being fought, or else the last one. There is none before the first landing.
    pub fn battle(&self) -> Option<&Battle> {
        self.battle.as_ref()
    }

    /// The blueprints held, in the order in which they came, each as it would be used now.
    pub fn hand(&self) -> impl Iterator<Item = (Key, &Blueprint)> + Clone {
        self.cards().iter().map(|card| {
            let in_battle = self
                .fighting()
                .and_then(|battle| battle.blueprint(card.key));
            (card.key, in_battle.unwrap_or(&card.blueprint))
        })
    }

    /// The same blueprints, with their augments.
    pub fn cards(&self) -> &[Card] {
        self.voyage.hand.cards()
    }

    /// The kind of ship, and its relics.
    pub fn charter(&self) -> &Charter {
        &self.voyage.charter
    }

    /// The most blueprints that the hand holds.
    pub fn hand_limit(&self) -> usize {
        self.voyage.hand.limit()
    }

    /// What waits for the player before the ship can fly on, the next one first.
    pub fn stops(&self) -> &[Stop] {
        &self.voyage.stops
    }

    /// What is on offer, in [`Phase::Reward`] and [`Phase::Shop`].
    pub fn wares(&self) -> &[Ware] {
        self.voyage.wares()
    }

    /// The choice that was made in the event at the present place, if one was.
    pub fn decision(&self) -> Option<Decision> {
        self.voyage.decision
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
        let is_won = self.course == Course::Travelling && self.battle.is_some()
            || self.phase() == Phase::Won;
        self.mission().level.0 - u32::from(!is_won)
    }

    fn fighting(&self) -> Option<&Battle> {
        self.battle().filter(|_| self.course == Course::Fighting)
    }

    /// Goes on to the reward for a battle that is won, unless it was the last.
    fn leave_if_won(&mut self, events: &mut Events) {
        if self.phase() == Phase::Won
            && self.mission().level < self.terms().last_level
            && let Some(battle) = &self.battle
        {
            self.voyage.collect(battle.economy(), events);
            self.course = Course::Travelling;
        }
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
        let terms = Terms::new(&setup.rules, &setup.options)?;
        let voyage = Voyage::new(&setup.rules, &setup.seed, terms);
        Ok(Self {
            rules: setup.rules.clone(),
            course: if voyage.stops.is_empty() {
                Course::Landing
            } else {
                Course::Travelling
            },
            voyage,
            battle: None,
            earlier: Tally::default(),
        })
    }

    #[inline]
    fn awaits(&self) -> Awaits<Arc<Mission>> {
        let player = Sides::only(Side::FIRST);
        match self.phase() {
            Phase::Landing => Awaits::Content(self.voyage.mission.clone()),
            Phase::Building | Phase::Reward | Phase::Map | Phase::Shop | Phase::Event => {
                Awaits::Sides(player)
            }
            Phase::Wave => Awaits::Clock(player),
            Phase::Won | Phase::Lost => Awaits::Nothing,
        }
    }

    fn check_content(&self, plan: &Plan) -> Result<(), Refusal> {
        plan.check(&self.rules, self.mission())
            .map_err(Refusal::BadPlan)
    }

    fn install(&mut self, plan: &Plan, events: &mut Events) {
        let (mission, health) = (
            self.mission(),
            Percent::changed_by(self.terms().handicap.boss_health.get()),
        );
        let mut economy = Economy::new(&self.rules.economy, mission.fuel_goal, &self.voyage.ship);
        economy.stock.materials += mission.materials(&self.rules) + self.charter().stowed;
        let mut outfit = Outfit {
            exceptions: self.charter().exceptions(&self.rules),
            siege: mission.boss.map(|boss| Siege::new(boss, health)),
            toughness: mission.toughness(&self.rules),
            ..Outfit::plain(&self.rules)
        };
        (outfit.blueprints).extend(
            self.cards()
                .iter()
                .map(|card| (card.key, card.blueprint.clone())),
        );
        (self.charter()).outfit(&mut outfit.blueprints, mission.level, &self.rules);

        events.push(Event::Landed);
        self.earlier = self.tally();
        self.battle = Some(Battle::new(
            self.rules.clone(),
            plan,
            economy,
            outfit,
            events,
        ));
        self.course = Course::Fighting;
    }

    fn check(&self, _side: Side, command: &Command) -> Result<(), Refusal> {
        let Some(battle) = self.fighting() else {
            return self.voyage.check(command);
        };
        if let Command::Use { blueprint, .. } = command {
            self.voyage.hand.card(*blueprint)?;
        }
        battle.check(command)
    }

    fn apply(&mut self, _side: Side, command: &Command, events: &mut Events) {
        match &mut self.battle {
            Some(battle) if command.is_for_battle() => {
                battle.apply(command, events);
                // A building may fill the tank as it comes or goes.
                events.extend(battle.is_won().then_some(Event::Won));
                self.leave_if_won(events);
            }
            _ => self.voyage.apply(command, events),
        }
        let is_outfitted = self.battle.is_none() && self.stops().is_empty();
        if is_outfitted
            || matches!(
                (command, &self.here().destination),
                (Command::Travel(_), Destination::Battle(_))
            )
        {
            self.course = Course::Landing;
        }
    }

    fn tick(&mut self, events: &mut Events) {
        if let Some(battle) = &mut self.battle {
            battle.tick(events);
        }
        self.leave_if_won(events);
    }

    #[inline]
    fn take_work(&mut self) -> Work {
        self.battle
            .as_mut()
            .map(Battle::take_work)
            .unwrap_or_default()
    }

    fn is_milestone(event: &Event) -> bool {
        matches!(event, Event::WaveEnded | Event::Lost | Event::Travelled)
    }

    fn parts(&self, parts: &mut impl Parts) {
        #[derive(Serialize)]
        struct Run<'a> {
            course: Course,
            voyage: &'a Voyage,
            earlier: Tally,
        }

        let (course, voyage, earlier) = (self.course, &self.voyage, self.earlier);
        parts.part(
            "run",
            &Run {
                course,
                voyage,
                earlier,
            },
        );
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
                ("hull", self.ship().hull.into()),
                ("waves", tally.waves.into()),
                ("kills", tally.kills.into()),
                ("fuel", stock.fuel.into()),
                ("materials", stock.materials.into()),
                ("money", self.ship().money.into()),
            ],
        }
    }

    fn board(&self) -> String {
        self.battle().map(board::of_battle).unwrap_or_default()
    }

    fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        let (require, ship) = (BrokenInvariant::unless, self.ship());
        let mut augments = self.cards().iter().map(|card| card.augments.len());

        require(
            self.cards().len() <= self.hand_limit(),
            "the hand is within its limit",
        )?;
        require(
            augments.all(|count| count <= self.rules.run.augments.count() as usize),
            "no blueprint has too many augments",
        )?;
        require(
            (0..=ship.full_hull).contains(&ship.hull),
            "the hull is within its limit",
        )?;
        require(ship.money >= 0, "no money is owed")?;
        require(
            self.stops().is_empty() || self.course == Course::Travelling,
            "nothing is offered during a battle",
        )?;
        self.battle().map_or(Ok(()), Battle::check_invariants)
    }
}
