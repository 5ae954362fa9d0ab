//! Tactics: a party climbs an endless tower, one turn-based battle to a floor, until its Lord falls.
//!
//! The player is the first side and the enemy the second. Each floor is bred for the party that
//! reaches it. A [`Battle`] knows nothing of the climb; between two there is a camp.

mod battle;
mod board;
mod camp;
mod climb;
mod combat;
mod command;
mod description;
mod event;
mod floor;
mod forecast;
mod map;
mod movement;
pub mod rules;
#[cfg(test)]
mod tests;
mod tile_set;
mod unit;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

pub use battle::{Battle, Ending, Piece};
pub use camp::Camp;
pub use command::{Command, Deed, Refusal, Swap};
pub use event::{Event, Impact};
pub use floor::{Briefing, Floor, Mind, Nature};
pub use forecast::{Blows, Forecast, Stance};
pub use map::{Map, Terrain};
pub use movement::{Ground, Range};
pub use rules::Rules;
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
}

/// How far a climb has come.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Progress {
    /// Where it stands.
    pub phase: Phase,
    /// The floor being fought on or awaited; in camp, the one just cleared.
    pub floor: u32,
    /// The floor that ends the climb, if one does.
    pub last_floor: Option<u32>,
    /// What there is to spend in camp.
    pub gold: u32,
    /// The rewinds left on this floor.
    pub rewinds: u32,
    /// Enemies slain on the floors that are cleared.
    pub kills: u32,
    /// Companions lost on them.
    pub losses: u32,
    /// In the adaptive mode, how well the player has done, where 1 is as expected.
    pub skill: Option<Fixed>,
    next_id: u16,
}

/// Where a climb stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Phase {
    /// The next floor is being bred.
    Climbing,
    /// One side or the other is to move.
    Battle,
    /// The battle is lost, but there is a rewind left.
    Fallen,
    /// Between floors.
    Camp,
    /// The last floor is cleared.
    Won,
    /// The battle is lost for good.
    Lost,
}

#[cfg_attr(not(clippy), doc(hidden))]
impl Tactics {
    /// The option that ends a climb after this many floors.
    pub const FLOORS_OPTION: &'static str = "floors";
    /// The option that, if it is 1, fits each floor to how the player did on those before.
    pub const ADAPTIVE_OPTION: &'static str = "adaptive";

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
        self.progress.floor - u32::from(!matches!(self.progress.phase, Phase::Camp | Phase::Won))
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
        let options = &setup.options;
        options.only(&[Self::FLOORS_OPTION, Self::ADAPTIVE_OPTION])?;
        let party = Unit::starting_party(&setup.rules, &setup.seed);
        let is_adaptive = options.number(Self::ADAPTIVE_OPTION, 0..=1)? == Some(1);

        Ok(Self {
            rules: setup.rules.clone(),
            seed: setup.seed.clone(),
            progress: Progress {
                phase: Phase::Climbing,
                floor: 1,
                last_floor: options.number(Self::FLOORS_OPTION, 1..=Briefing::HIGHEST_FLOOR)?,
                gold: setup.rules.camp.gold.count(),
                rewinds: 0,
                kills: 0,
                losses: 0,
                skill: is_adaptive.then_some(Fixed::ONE),
                next_id: party.len() as u16,
            },
            party,
            camp: Camp::default(),
            battle: None,
            earlier: Vec::new(),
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
        self.arrive(floor, events);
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
            _ => Err(Refusal::BattleOver),
        }
    }

    fn apply(&mut self, _side: Side, command: &Command, events: &mut Events) {
        match (self.progress.phase, command) {
            (Phase::Camp, _) => self.apply_in_camp(command, events),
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
            } | Event::Cleared { .. }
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
        let (progress, is_between) = (
            &self.progress,
            matches!(
                self.progress.phase,
                Phase::Climbing | Phase::Camp | Phase::Won
            ),
        );
        let battle = self.battle().filter(|_| !is_between);
        let count = |side| battle.map(|battle| battle.army(side).count() as i64);
        Summary {
            outcome: match progress.phase {
                Phase::Won => Outcome::Won,
                Phase::Lost => Outcome::Lost,
                _ => Outcome::Unfinished,
            },
            figures: vec![
                ("floors", self.floors_cleared().into()),
                (
                    "party",
                    count(Side::FIRST).unwrap_or(self.party.len() as i64),
                ),
                ("enemies", count(ENEMY).unwrap_or(0)),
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
