//! Breach: two squads plan in secret, commit, and watch five seconds play out at once.
//!
//! A [`Field`] knows nothing of the match around it and has no randomness, so a clone of one shows
//! exactly what two plans would come to. Previews and the AI both rest on that.

mod board;
mod campaign;
mod conduct;
mod crates;
mod description;
mod duel;
mod ending;
mod event;
mod extents;
mod field;
mod firefight;
mod flow;
mod level;
mod muster;
mod objective;
mod operations;
mod plan;
mod puzzle;
mod routes;
pub mod rules;
mod series;
mod shell;
mod sight;
mod soldier;
mod space;
mod terms;
mod terrain;
#[cfg(test)]
mod tests;
mod view;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use campaign::Mission;
pub use crates::Crates;
pub use duel::{Lock, Millis, Readiness, TimeToKill};
pub use ending::{Ending, Reason};
pub use event::{Cause, Event, Kill};
pub use field::{Field, Plans};
pub use level::{Door, Level, Request, Room, Sites};
pub use muster::{Muster, Trooper};
pub use objective::Objective;
pub use plan::{Command, Order, Plan, Refusal};
pub use puzzle::{Pawn, Puzzle, Task};
pub use routes::Routes;
pub use rules::Rules;
pub use series::{Report, Series};
pub use shell::Shell;
pub use soldier::{Soldier, Stance, UnitId, Weapon};
pub use space::{Area, Spot};
pub use terms::{Format, Goal, Terms};
pub use terrain::{Block, BlockKind, Gloom, Hint, Sightline, Terrain};
pub use view::{Sighting, View};

use crate::flaw::require;
use crate::replay::Seat;
use crate::{
    Awaits, BrokenInvariant, Game, OptionError, Options, Outcome, Parts, Seed, Setup, Side, Sides,
    Summary,
};

/// Both sides.
pub const SIDES: [Side; 2] = [Side(0), Side(1)];

/// A side's enemy.
pub const fn other(side: Side) -> Side {
    Side(side.0 ^ 1)
}

/// The state of a match, or of a series of them.
#[derive(Clone)]
pub struct Breach {
    seed: Seed,
    terms: Terms,
    standing: Standing,
    level: Option<Arc<Level>>,
    /// Empty until there is a level.
    field: Field,
    /// Each side's plan for this turn, once it has committed.
    plans: [Option<Arc<Plan>>; 2],
    /// The orders that each side's units did not get to in the last turn.
    leftovers: [Arc<Plan>; 2],
    /// In the dark, one for each unit.
    sightings: Vec<Sighting>,
    /// What each side drafts from.
    musters: [Muster; 2],
    /// Whom each side has drafted for this match, once it has.
    recruits: [Option<Vec<Weapon>>; 2],
    series: Option<Series>,
    /// How many levels there have been.
    mission: u32,
    /// The state as the latest turn began to play. No rule reads it, so it is not hashed.
    opening: Option<Arc<Self>>,
}

/// How far a match has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Standing {
    /// The turn being planned or played, from 1; 0 in the draft; once it is over, the last.
    pub turn: u32,
    /// How the whole game ended, once it has.
    pub ending: Option<Ending>,
}

/// A turn, told from those of a series' other matches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Round {
    /// The match, from 1.
    pub mission: u32,
    /// The turn, from 1; 0 in the draft.
    pub turn: u32,
}

#[cfg_attr(not(clippy), doc(hidden))]
impl Breach {
    /// The rules in force.
    pub fn rules(&self) -> &Arc<Rules> {
        self.field.rules()
    }

    /// The terms of the match.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// How far it has come.
    pub fn standing(&self) -> &Standing {
        &self.standing
    }

    /// The level as it was generated, once it has been.
    pub fn level(&self) -> Option<&Level> {
        self.level.as_deref()
    }

    /// Everything on the map, hidden or not. [`Game::view`] has what a side knows.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// A side's plan for this turn, once it has committed.
    pub fn plan(&self, side: Side) -> Option<&Plan> {
        self.plans.get(usize::from(side.0))?.as_deref()
    }

    /// The orders that a side's units did not get to in the last turn, for it to give again. A unit
    /// ends a turn on a whole spot, so its first leg may now need routing around a corner.
    pub fn leftovers(&self, side: Side) -> &Plan {
        self.leftovers
            .get(usize::from(side.0))
            .map_or(Plan::STILL, |plan| plan)
    }

    /// The state as the latest turn began to play, with both plans committed. Ticking a clone of it
    /// plays that turn again.
    pub fn opening(&self) -> Option<&Arc<Self>> {
        self.opening.as_ref()
    }

    /// The match on another field, with the second side committed to some plan and the first yet to.
    #[must_use]
    pub fn guess(&self, field: Field, enemy_plan: Plan) -> Self {
        Self {
            field,
            plans: [None, Some(Arc::new(enemy_plan))],
            ..self.clone()
        }
    }

    /// A puzzle with its own solution as the first side's plan.
    pub fn solved(&self) -> Option<Self> {
        let mut solved = self.clone();
        solved.plans[0] = Some(Arc::new(self.level()?.puzzle()?.solution.clone()));
        Some(solved)
    }

    /// What each side has toward the goal. See [`Field::scores`].
    pub fn scores(&self) -> [u32; 2] {
        self.field.scores(self.terms.goal)
    }

    /// The turn that is being planned or played.
    pub fn round(&self) -> Round {
        let (mission, turn) = (self.mission, self.standing.turn);
        Round { mission, turn }
    }

    /// The [`opening`](Breach::opening), unless it is of an earlier match.
    pub fn last_turn(&self) -> Option<&Arc<Self>> {
        self.opening()
            .filter(|opening| opening.mission == self.mission)
    }

    /// The matches of a campaign or of a set of puzzles.
    pub fn series(&self) -> Option<&Series> {
        self.series.as_ref()
    }

    /// Whether the squads are being drafted.
    pub fn is_drafting(&self) -> bool {
        self.standing.turn == 0 && self.standing.ending.is_none() && self.request().is_none()
    }

    /// What a side drafts from, or drafted from for this match.
    pub fn muster(&self, side: Side) -> &Muster {
        &self.musters[usize::from(side != Side::FIRST)]
    }

    /// Whom a side has drafted for this match, once it has.
    pub fn recruits(&self, side: Side) -> Option<&[Weapon]> {
        self.recruits.get(usize::from(side.0))?.as_deref()
    }

    /// Whether a side has given its draft or its plan, whichever is due.
    pub fn is_ready(&self, side: Side) -> bool {
        match self.is_drafting() {
            true => self.recruits(side).is_some(),
            false => self.plan(side).is_some(),
        }
    }
}

impl Game for Breach {
    const NAME: &'static str = "breach";
    const SIDES: u8 = 2;

    type Rules = Rules;
    type Request = Request;
    type Content = Level;
    type Command = Command;
    type Refusal = Refusal;
    type Event = Event;
    type View<'a> = View;

    fn seats(options: &Options) -> Vec<Seat> {
        Terms::seats(options)
    }

    fn new(setup: &Setup<Rules>) -> Result<Self, OptionError> {
        let nowhere = Terrain::new(Area::new([0, 0], [0, 0]), Vec::new(), 0);
        let (rules, terms) = (&*setup.rules, Terms::new(&setup.rules, &setup.options)?);
        Ok(Self {
            seed: setup.seed.clone(),
            terms,
            musters: SIDES.map(|side| Muster::new(rules, terms.goal.budget(rules, side))),
            recruits: [None, None],
            series: Series::new(rules, &setup.seed, terms.format),
            mission: 0,
            standing: Standing {
                turn: 0,
                ending: None,
            },
            level: None,
            field: Field::staged(setup.rules.clone(), nowhere, Vec::new()),
            plans: [None, None],
            leftovers: Default::default(),
            sightings: Vec::new(),
            opening: None,
        })
    }

    fn awaits(&self) -> Awaits<Request> {
        let planning = SIDES.into_iter().filter(|side| !self.is_ready(*side));
        match (self.request(), planning.fold(Sides::NONE, Sides::with)) {
            _ if self.standing.ending.is_some() => Awaits::Nothing,
            (Some(request), _) => Awaits::Content(request),
            (None, Sides::NONE) => Awaits::Clock(Sides::NONE),
            (None, planning) => Awaits::Sides(planning),
        }
    }

    fn check_content(&self, level: &Level) -> Result<(), Refusal> {
        let wants_puzzle = matches!(self.terms.goal, Goal::Puzzle(_));
        require(
            level.puzzle().is_some() == wants_puzzle,
            "it is for another mode",
        )
        .and_then(|()| level.check(self.rules()))
        .map_err(Refusal::BadLevel)
    }

    fn install(&mut self, level: &Level, events: &mut Vec<Event>) {
        self.enter(level, events);
    }

    fn check(&self, side: Side, command: &Command) -> Result<(), Refusal> {
        match (command, self.is_drafting()) {
            (Command::Commit(plan), false) => self.field.check(side, plan),
            (Command::Commit(_), true) => Err(Refusal::NotDrafted),
            (Command::Draft(recruits), true) => self.muster(side).check(self.rules(), recruits),
            (Command::Draft(_), false) => Err(Refusal::NoDraft),
            (Command::Concede, _) => Ok(()),
        }
    }

    fn apply(&mut self, side: Side, command: &Command, events: &mut Vec<Event>) {
        match command {
            Command::Commit(plan) => self.commit(side, plan, events),
            Command::Concede => self.concede(side, events),
            Command::Draft(recruits) => self.draft(side, recruits, events),
        }
    }

    fn tick(&mut self, events: &mut Vec<Event>) {
        let earlier = events.len();
        let plans = self
            .plans
            .each_ref()
            .map(|plan| plan.as_deref().unwrap_or(Plan::STILL));
        self.field.step(plans, events);
        for sighting in &mut self.sightings {
            sighting.renew(&self.field, &events[earlier..]);
        }

        if self.field.is_turn_over() {
            self.end_turn(events);
        }
    }

    fn is_milestone(event: &Event) -> bool {
        matches!(
            event,
            Event::TurnBegan(_) | Event::MissionEnded(_) | Event::Ended
        )
    }

    fn parts(&self, parts: &mut impl Parts) {
        #[derive(Serialize)]
        struct Match<'a> {
            terms: &'a Terms,
            standing: &'a Standing,
            tick: u32,
            #[serde(skip_serializing_if = "Option::is_none")]
            operation: Option<Operation<'a>>,
        }

        /// A series' missions follow from the seed, so only its reports are here.
        #[derive(Serialize)]
        struct Operation<'a> {
            mission: u32,
            musters: &'a [Muster; 2],
            recruits: &'a [Option<Vec<Weapon>>; 2],
            objective: Option<&'a Objective>,
            reports: &'a [Report],
        }

        let operation = self.rules().operations.as_ref().map(|_| Operation {
            mission: self.mission,
            musters: &self.musters,
            recruits: &self.recruits,
            objective: self.field.objective(),
            reports: self.series().map_or(&[], |series| &series.reports),
        });
        let state = Match {
            terms: &self.terms,
            standing: &self.standing,
            tick: self.field.tick,
            operation,
        };
        parts.part("match", &state);
        parts.part("plans", &self.plans);
        parts.part("units", &self.field.soldiers);
        parts.part("shells", &self.field.shells);
        parts.part("crates", &self.field.crates);
        parts.part("blocks", &self.field.terrain.blocks());
        parts.part("sightings", &self.sightings);
    }

    fn view(&self, side: Side) -> View {
        self.view_of(side)
    }

    fn summary(&self) -> Summary {
        let alive = |side| self.field.squad(side).count() as i64;
        let delivered = self.field.crates.delivered;
        let won = self
            .series()
            .map(|series| ("victories", series.victories().into()));
        let figures = [
            ("survivors", alive(SIDES[0])),
            ("enemies", alive(SIDES[1])),
            ("turn", self.standing.turn.into()),
            ("crates", delivered[0].into()),
            ("enemy_crates", delivered[1].into()),
        ];
        Summary {
            outcome: match self.standing.ending.map(|ending| ending.winner) {
                None => Outcome::Unfinished,
                Some(None) => Outcome::Drawn,
                Some(Some(Side::FIRST)) => Outcome::Won,
                Some(Some(_)) => Outcome::Lost,
            },
            figures: won.into_iter().chain(figures).collect(),
        }
    }

    fn board(&self) -> String {
        self.level
            .as_ref()
            .map(|_| self.field.chart())
            .unwrap_or_default()
    }

    fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        let Crates { lying, delivered } = &self.field.crates;
        let carried = self
            .field
            .soldiers
            .iter()
            .filter(|soldier| soldier.has_crate);
        let crates = (lying.len() + carried.count()) as u32 + delivered[0] + delivered[1];
        BrokenInvariant::unless(
            crates == 0 || crates == self.rules().disputed.crates.count(),
            "no crate is made or lost",
        )?;
        self.field.check_invariants()
    }
}
