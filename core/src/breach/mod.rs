//! Breach: two squads plan in secret, commit, and watch five seconds play out at once.
//!
//! A [`Field`] knows nothing of the match around it and has no randomness, so a clone of one shows
//! exactly what two plans would come to. Previews and the AI both rest on that.

mod board;
mod conduct;
mod crates;
mod description;
mod duel;
mod event;
mod extents;
mod field;
mod firefight;
mod level;
mod plan;
mod routes;
pub mod rules;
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
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use schemars::JsonSchema;
use serde::Serialize;

pub use crates::Crates;
pub use duel::{Lock, Millis, Readiness, TimeToKill};
pub use event::{Cause, Event, Kill};
pub use field::{Field, Plans};
pub use level::{Door, Level, Room};
pub use plan::{Command, Order, Plan, Refusal};
pub use routes::Routes;
pub use rules::Rules;
pub use shell::Shell;
pub use soldier::{Soldier, Stance, UnitId, Weapon};
pub use space::{Area, Spot};
pub use terms::{Goal, Terms};
pub use terrain::{Block, BlockKind, Hint, Sightline, Terrain};
pub use view::{Sighting, View};

use crate::replay::Seat;
use crate::rules::Key;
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

/// The state of a match.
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
    /// The state as the latest turn began to play. No rule reads it, so it is not hashed.
    opening: Option<Arc<Self>>,
}

/// How far a match has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Standing {
    /// The turn being planned or played, from 1; once it is over, the last.
    pub turn: u32,
    /// How it ended, once it has.
    pub ending: Option<Ending>,
}

/// How a match ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Ending {
    /// `None` for a draw.
    pub winner: Option<Side>,
    /// What ended it.
    pub reason: Reason,
}

/// What ended a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reason {
    /// A side has no units left. In Disputed, the other is given every crate still on the map.
    WipedOut,
    /// A side has delivered over half of the crates, or none is left.
    Crates,
    /// The last turn was played.
    OutOfTurns,
    /// The loser gave up.
    Conceded,
}

#[cfg_attr(not(clippy), doc(hidden))]
impl Breach {
    /// The rules in force.
    pub fn rules(&self) -> &Rules {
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

    /// How a unit's enemies last saw it, if it is hidden from them now.
    pub(crate) fn last_seen(&self, unit: UnitId) -> Option<&Sighting> {
        let mut hidden = self
            .sightings
            .iter()
            .filter(|sighting| sighting.age_ticks > 0);
        hidden.find(|sighting| sighting.soldier.id == unit)
    }

    /// What each side has toward the goal: survivors, or crates.
    pub fn scores(&self) -> [u32; 2] {
        let alive = SIDES.map(|side| self.field.squad(side).count() as u32);
        let (delivered, all) = (
            self.field.crates.delivered,
            self.rules().disputed.crates.count(),
        );
        match (self.terms.goal, alive) {
            (Goal::Extermination, _) => alive,
            (Goal::Disputed, [(1..), 0]) => [all - delivered[1], delivered[1]],
            (Goal::Disputed, [0, (1..)]) => [delivered[0], all - delivered[0]],
            (Goal::Disputed, _) => delivered,
        }
    }

    fn begin_turn(&mut self, events: &mut Vec<Event>) {
        self.standing.turn += 1;
        events.push(Event::TurnBegan(self.standing.turn));

        if self.terms.goal == Goal::Disputed
            && self.standing.turn == self.terms.crates_turn(self.rules())
        {
            let spots = self.level.iter().flat_map(|level| &level.crates);
            spots.for_each(|spot| self.field.crates.put(*spot));
            events.push(Event::CratesAppeared);
        }
    }

    fn end_turn(&mut self, events: &mut Vec<Event>) {
        self.leftovers = SIDES.map(|side| Arc::new(self.unfinished(side)));
        self.plans = [None, None];
        self.field.end_turn();

        let Some(reason) = self.reason_to_end() else {
            return self.begin_turn(events);
        };
        let [first, second] = self.scores();
        let winner = match first.cmp(&second) {
            Ordering::Greater => Some(SIDES[0]),
            Ordering::Less => Some(SIDES[1]),
            Ordering::Equal => None,
        };
        self.end(Ending { winner, reason }, events);
    }

    fn unfinished(&self, side: Side) -> Plan {
        let plan = self.plan(side).unwrap_or(Plan::STILL);
        let rest = |soldier: &Soldier| {
            (
                soldier.id.number,
                soldier.unfinished(plan.orders(soldier.id.number)),
            )
        };
        self.field.squad(side).map(rest).collect()
    }

    fn reason_to_end(&self) -> Option<Reason> {
        let ([first, second], all) = (
            self.field.crates.delivered,
            self.rules().disputed.crates.count(),
        );
        if self.field.is_wipe_out() {
            Some(Reason::WipedOut)
        } else if 2 * first.max(second) > all || first + second == all {
            Some(Reason::Crates)
        } else {
            (self.standing.turn >= self.terms.turns).then_some(Reason::OutOfTurns)
        }
    }

    fn end(&mut self, ending: Ending, events: &mut Vec<Event>) {
        self.standing.ending = Some(ending);
        events.push(Event::Ended);
    }
}

impl Game for Breach {
    const NAME: &'static str = "breach";
    const SIDES: u8 = 2;

    type Rules = Rules;
    /// The style of the level.
    type Request = Key;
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
        Ok(Self {
            seed: setup.seed.clone(),
            terms: Terms::new(&setup.rules, &setup.options)?,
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

    fn awaits(&self) -> Awaits<Key> {
        let planning = SIDES.into_iter().filter(|side| self.plan(*side).is_none());
        match planning.fold(Sides::NONE, Sides::with) {
            _ if self.level.is_none() => Awaits::Content(self.terms.style),
            _ if self.standing.ending.is_some() => Awaits::Nothing,
            Sides::NONE => Awaits::Clock(Sides::NONE),
            planning => Awaits::Sides(planning),
        }
    }

    fn check_content(&self, level: &Level) -> Result<(), Refusal> {
        level.check(self.rules()).map_err(Refusal::BadLevel)
    }

    fn install(&mut self, level: &Level, events: &mut Vec<Event>) {
        self.field = Field::new(self.field.rules.clone(), level);
        self.level = Some(Arc::new(level.clone()));
        if self.terms.is_dark {
            let at_its_spawn = |soldier| Sighting::new(soldier, 1);
            self.sightings = self.field.soldiers.iter().map(at_its_spawn).collect();
        }
        self.begin_turn(events);
    }

    fn check(&self, side: Side, command: &Command) -> Result<(), Refusal> {
        match command {
            Command::Commit(plan) => self.field.check(side, plan),
            Command::Concede => Ok(()),
        }
    }

    fn apply(&mut self, side: Side, command: &Command, events: &mut Vec<Event>) {
        match command {
            Command::Commit(plan) => {
                self.plans[usize::from(side.0)] = Some(Arc::new(plan.clone()));
                events.push(Event::Committed(side));
                if self.plans.iter().all(Option::is_some) {
                    // Dropping the last one first keeps the history from growing into a chain.
                    self.opening = None;
                    self.opening = Some(Arc::new(self.clone()));
                }
            }
            Command::Concede => {
                let (winner, reason) = (Some(other(side)), Reason::Conceded);
                self.end(Ending { winner, reason }, events);
            }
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
        matches!(event, Event::TurnBegan(_) | Event::Ended)
    }

    fn parts(&self, parts: &mut impl Parts) {
        #[derive(Serialize)]
        struct Match<'a> {
            terms: &'a Terms,
            standing: &'a Standing,
            tick: u32,
        }

        let (terms, standing, tick) = (&self.terms, &self.standing, self.field.tick);
        parts.part(
            "match",
            &Match {
                terms,
                standing,
                tick,
            },
        );
        parts.part("plans", &self.plans);
        parts.part("units", &self.field.soldiers);
        parts.part("shells", &self.field.shells);
        parts.part("crates", &self.field.crates);
        parts.part("blocks", &self.field.terrain.blocks());
        parts.part("sightings", &self.sightings);
    }

    fn view(&self, side: Side) -> View {
        let last_seen = |unit: UnitId| self.last_seen(unit).filter(|_| unit.side != side);
        let known =
            |soldier: &Soldier| Some(last_seen(soldier.id).map_or(*soldier, |seen| seen.soldier));
        let hidden = self
            .field
            .soldiers
            .iter()
            .filter_map(|soldier| last_seen(soldier.id));

        let turn = self.standing.turn;
        View {
            side,
            terms: self.terms,
            turn,
            field: self.field.recast(known),
            hidden: hidden
                .map(|seen| (seen.soldier.id, seen.age_ticks))
                .collect(),
            whims: self.seed.stream(format_args!("whims/{}/{turn}", side.0)),
        }
    }

    fn summary(&self) -> Summary {
        let alive = |side| self.field.squad(side).count() as i64;
        let delivered = self.field.crates.delivered;
        Summary {
            outcome: match self.standing.ending.map(|ending| ending.winner) {
                None => Outcome::Unfinished,
                Some(None) => Outcome::Drawn,
                Some(Some(Side::FIRST)) => Outcome::Won,
                Some(Some(_)) => Outcome::Lost,
            },
            figures: vec![
                ("survivors", alive(SIDES[0])),
                ("enemies", alive(SIDES[1])),
                ("turn", self.standing.turn.into()),
                ("crates", delivered[0].into()),
                ("enemy_crates", delivered[1].into()),
            ],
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
