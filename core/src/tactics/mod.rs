//! Tactics: a party climbs a tower, one turn-based battle to a floor.
//!
//! The player is the first side and the enemy the second. A [`Battle`] knows nothing of the climb;
//! between two there is a camp. Rules with a `tower` are those of `tactics-2`, whose floors follow from
//! the seed alone and have missions. Under `tactics-1` each is bred for the party that reaches it.

mod adaptive;
mod battle;
mod board;
mod camp;
mod check;
mod chronicle;
mod climb;
mod combat;
mod command;
mod description;
mod event;
mod floor;
mod forecast;
mod map;
mod mission;
mod movement;
mod party;
mod peril;
mod progress;
pub mod rules;
mod scenario;
mod skills;
#[cfg(test)]
mod tests;
mod tile_set;
mod unit;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use serde::Serialize;

pub use adaptive::Signs;
pub use battle::{Battle, Piece};
pub use camp::Camp;
pub use chronicle::Chronicle;
pub use command::{Command, Deed, Refusal, Swap};
pub use event::{Event, Impact};
pub use floor::{Briefing, Floor, Mind, Nature};
pub use forecast::{Blows, Edge, Forecast, Stance};
pub use map::{Map, Terrain};
pub use mission::{Claim, Ending};
pub use movement::{Ground, Range};
pub use peril::{Peril, Perils};
pub use progress::{Ascent, Phase, Progress};
pub use rules::Rules;
pub use scenario::{Arrival, Decree, Feature, Goal, Mission, Prize, Role, Scenario, Site};
pub use tile_set::TileSet;
pub use unit::{Item, Slot, Stats, Unit, UnitId};

use self::event::Events;
use crate::math::Fixed;
use crate::replay::Seat;
use crate::{
    Awaits, BrokenInvariant, Game, OptionError, Options, Outcome, Parts, Seed, Setup, Side, Sides,
    Summary,
};

/// The side that the tower's armies are on.
pub const ENEMY: Side = Side(1);

/// The state of a climb.
#[derive(Clone)]
pub struct Tactics {
    rules: Arc<Rules>,
    seed: Seed,
    progress: Progress,
    /// The party as it stood in camp. During a battle, the battle has the living one.
    party: Vec<Unit>,
    camp: Camp,
    /// The battle being fought, or else the last one, and the floor that it is on.
    battle: Option<(Battle, Arc<Floor>)>,
    /// The battle at the start of each of the player's latest turns, the latest last.
    earlier: Vec<Arc<Battle>>,
    /// The latest floors that were bred, the latest last.
    floors: Vec<Arc<Floor>>,
    chronicle: Chronicle,
    is_guided: bool,
}

#[cfg_attr(not(clippy), doc(hidden))]
impl Tactics {
    /// The option that ends a climb after this many floors.
    pub const FLOORS_OPTION: &'static str = "floors";
    /// The option that, if it is 1, fits each floor to how the player did on those before.
    pub const ADAPTIVE_OPTION: &'static str = "adaptive";
    /// The option that begins a climb on a higher floor, with a typical party.
    pub const FROM_OPTION: &'static str = "from";
    /// The option that, if it is 1, asks for lessons.
    pub const GUIDED_OPTION: &'static str = "guided";

    /// The seed, for the tower's lore. No bot may look at it.
    pub fn seed(&self) -> &Seed {
        &self.seed
    }

    /// Whether lessons were asked for.
    pub fn is_guided(&self) -> bool {
        self.is_guided
    }

    /// Whether the party is being placed, before a battle.
    pub fn is_deploying(&self) -> bool {
        self.progress.phase == Phase::Deploying
    }

    /// What is remembered of the floors that are cleared.
    pub fn chronicle(&self) -> &Chronicle {
        &self.chronicle
    }

    /// In camp, the floor above, if it is known.
    pub fn next_floor(&self) -> Option<&Floor> {
        let is_known = self.rules.tower.is_some() && self.progress.phase == Phase::Camp;
        self.floors
            .last()
            .filter(|_| is_known)
            .map(|floor| &**floor)
    }

    /// Whether the climb is won. One that has passed the summit is, whatever comes after.
    pub fn has_won(&self) -> bool {
        let progress = &self.progress;
        let tower = self
            .rules
            .tower
            .as_ref()
            .filter(|_| progress.last_floor.is_none());
        progress.phase == Phase::Won
            || tower.is_some_and(|tower| progress.highest_cleared() >= tower.summit())
    }

    /// The rules in force.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// How far the climb has come.
    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    /// The party as it stood when it was last in camp, its Lord first.
    pub fn party(&self) -> &[Unit] {
        &self.party
    }

    /// What is on offer in camp.
    pub fn camp(&self) -> &Camp {
        &self.camp
    }

    /// The battle being fought, or else the last one.
    pub fn battle(&self) -> Option<&Battle> {
        self.battle.as_ref().map(|(battle, _)| battle)
    }

    /// The floor of that battle, as it was bred.
    pub fn floor(&self) -> Option<&Floor> {
        self.battle.as_ref().map(|(_, floor)| &**floor)
    }

    /// The same battle with the dice of another seed.
    #[must_use]
    pub fn guess(&self, luck: Seed) -> Self {
        let mut guess = self.clone();
        if let Some((battle, _)) = &mut guess.battle {
            Arc::make_mut(&mut battle.setting).seed = luck.clone();
        }
        guess.seed = luck;
        guess
    }

    /// How many floors have been cleared.
    pub fn floors_cleared(&self) -> u32 {
        self.progress.highest_cleared() + 1 - self.progress.first_floor()
    }
}

impl Game for Tactics {
    const NAME: &'static str = "tactics";
    const SIDES: u8 = 2;

    type Rules = Rules;
    type Request = Briefing;
    type Content = Floor;
    type Command = Command;
    type Refusal = Refusal;
    type Event = Event;
    /// Only the dice are hidden, and nothing shows those.
    type View<'a> = &'a Self;

    fn seats(_options: &Options) -> Vec<Seat> {
        vec![Seat::Player, Seat::Bot("tower".into())]
    }

    fn new(setup: &Setup<Rules>) -> Result<Self, OptionError> {
        let mut progress = Progress::new(&setup.rules, &setup.options)?;
        let party = Unit::typical_party(&setup.rules, &setup.seed, progress.floor);
        progress.next_id = party.len() as u16;

        Ok(Self {
            rules: setup.rules.clone(),
            seed: setup.seed.clone(),
            progress,
            party,
            camp: Camp::default(),
            battle: None,
            earlier: Vec::new(),
            floors: Vec::new(),
            chronicle: Chronicle::default(),
            is_guided: setup.options.number(Self::GUIDED_OPTION, 0..=1)? == Some(1),
        })
    }

    fn awaits(&self) -> Awaits<Briefing> {
        match (self.progress.phase, self.battle()) {
            (Phase::Climbing, _) => Awaits::Content(self.briefing()),
            (Phase::Battle, Some(battle)) => Awaits::Sides(Sides::only(battle.side())),
            (Phase::Won | Phase::Lost, _) => Awaits::Nothing,
            _ => Awaits::Sides(Sides::only(Side::FIRST)),
        }
    }

    fn check_content(&self, floor: &Floor) -> Result<(), Refusal> {
        floor
            .check(&self.rules, self.party.len())
            .map_err(Refusal::BadFloor)
    }

    fn install(&mut self, floor: &Floor, events: &mut Events) {
        self.receive(floor, events);
    }

    fn check(&self, side: Side, command: &Command) -> Result<(), Refusal> {
        match (self.progress.phase, command, self.battle()) {
            (Phase::Battle | Phase::Fallen, Command::Rewind | Command::Concede, _)
                if side != Side::FIRST =>
            {
                Err(Refusal::NotYours)
            }
            (Phase::Battle | Phase::Fallen, Command::Rewind, _) => self.check_rewind(),
            (Phase::Battle | Phase::Fallen, Command::Concede, _) => Ok(()),
            (Phase::Battle, _, Some(battle)) => battle.check(command),
            (Phase::Camp, ..) => self.check_in_camp(command),
            (Phase::Deploying, ..) => self.check_deployment(command),
            (Phase::Summit, Command::Climb | Command::Retire, _) => Ok(()),
            (Phase::Summit, ..) => Err(Refusal::AtTheSummit),
            _ => Err(Refusal::BattleOver),
        }
    }

    fn apply(&mut self, _side: Side, command: &Command, events: &mut Events) {
        match (self.progress.phase, command) {
            (_, Command::Retire) => self.end_climb(Phase::Won, events),
            (Phase::Camp | Phase::Summit, _) => self.apply_in_camp(command, events),
            (Phase::Deploying, Command::EndTurn) => self.begin_battle(events),
            (_, &Command::Deploy { unit, to }) => self.deploy(unit, to, events),
            (_, Command::Rewind) => self.rewind(events),
            (_, Command::Concede) => self.end_climb(Phase::Lost, events),
            _ => self.fight(command, events),
        }
    }

    /// Nothing here runs on the clock.
    fn tick(&mut self, _events: &mut Events) {}

    fn is_milestone(event: &Event) -> bool {
        matches!(
            event,
            Event::PhaseBegan {
                side: Side::FIRST,
                ..
            } | Event::Arrived
                | Event::Scouted
                | Event::Cleared { .. }
                | Event::Ended
        )
    }

    fn parts(&self, parts: &mut impl Parts) {
        #[derive(Serialize)]
        struct Terms {
            mind: Mind,
            difficulty: Fixed,
            /// The turns that a rewind can go back to. Each was hashed as it began.
            earlier_turns: Vec<u32>,
        }

        let terms = self.floor().map(|floor| Terms {
            mind: floor.mind,
            difficulty: floor.difficulty,
            earlier_turns: self.earlier.iter().map(|battle| battle.turn()).collect(),
        });
        parts.part("progress", &self.progress);
        parts.part("party", &self.party);
        parts.part("camp", &self.camp);
        parts.part("floor", &terms);
        parts.part("battle", &self.battle().map(Battle::standing));
        parts.part("units", &self.battle().map(Battle::pieces));
    }

    fn view(&self, _side: Side) -> &Self {
        self
    }

    fn summary(&self) -> Summary {
        let progress = &self.progress;
        let battle = self.battle().filter(|_| !progress.is_between_battles());
        let party = battle.map_or(self.party.len(), |battle| battle.party().count());
        Summary {
            outcome: match progress.phase {
                Phase::Won | Phase::Lost if self.has_won() => Outcome::Won,
                Phase::Lost => Outcome::Lost,
                _ => Outcome::Unfinished,
            },
            figures: vec![
                ("floors", self.floors_cleared().into()),
                ("party", party as i64),
                (
                    "enemies",
                    battle.map_or(0, |battle| battle.army(ENEMY).count() as i64),
                ),
                (
                    "kills",
                    (progress.kills + battle.map_or(0, |battle| battle.fallen(ENEMY))).into(),
                ),
                (
                    "losses",
                    (progress.losses + battle.map_or(0, |battle| battle.fallen(Side::FIRST)))
                        .into(),
                ),
                ("gold", progress.gold.into()),
            ],
        }
    }

    fn board(&self) -> String {
        self.battle().map(board::of_battle).unwrap_or_default()
    }

    fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        let require = BrokenInvariant::unless;
        require(
            self.party.first().is_some_and(|lord| lord.is_leader),
            "the Lord leads the party",
        )?;
        require(
            self.party.len() <= self.rules.party.most.count() as usize,
            "the party is within its limit",
        )?;
        require(
            self.party
                .iter()
                .all(|unit| unit.check(&self.rules).is_ok()),
            "each of the party is within the limits",
        )?;
        self.battle().map_or(Ok(()), Battle::check_invariants)
    }
}
