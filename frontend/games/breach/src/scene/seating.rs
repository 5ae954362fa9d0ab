//! Who is at the screen, and what they should be shown next. Two players at one machine take turns
//! at it, and neither may see the other's plan or, in the dark, the other's view.

use sameseed_core::breach::{Breach, Round};
use sameseed_core::{Awaits, Game, Side, Sides};

use super::take::Eye;

/// What the screen should show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    /// Nothing, while the level is built or the clock runs.
    Wait,
    /// The latest turn.
    Watch(Eye),
    /// A curtain, until this side's player is at the screen.
    HandOver(Side),
    /// How the latest match of a series went.
    Debrief,
    /// This side's draft or plan, whether or not it has been committed.
    Plan(Side),
    /// The result.
    Ending,
}

/// The players at this machine.
pub struct Seating {
    players: Sides,
    at_screen: Option<Side>,
    /// The last turn that each side has watched.
    watched: [Round; 2],
    /// How many reports of a series have been read.
    debriefed: usize,
}

impl Seating {
    /// Players who have watched every turn that is over.
    pub fn new(state: &Breach, players: Sides) -> Self {
        let mut watched = latest_turn(state);
        watched.turn -= u32::from(is_running(state));
        Self {
            players,
            at_screen: None,
            watched: [watched; 2],
            debriefed: reports(state),
        }
    }

    /// Says which sides are played here.
    pub fn seat(&mut self, players: Sides) {
        self.players = players;
    }

    /// The side that is played here, unless both are.
    pub fn sole_player(&self) -> Option<Side> {
        let mut players = self.players.iter();
        players.next().filter(|_| players.next().is_none())
    }

    /// The side that a command would be given for.
    pub fn commander(&self, state: &Breach) -> Option<Side> {
        let awaited = state.awaits().sides();
        self.players.iter().find(|side| awaited.contains(*side))
    }

    /// What is due.
    pub fn next(&self, state: &Breach) -> Next {
        let (sole, is_over) = (self.sole_player(), state.standing().ending.is_some());
        let side = self.commander(state).or(sole).unwrap_or(Side::FIRST);
        let is_behind = self.watched[usize::from(side.0)] < latest_turn(state);
        let watch_together = sole.is_none() && (is_over || !state.terms().is_dark);

        if is_behind && (sole.is_some() || watch_together) {
            Next::Watch(sole)
        } else if self.debriefed < reports(state) {
            Next::Debrief
        } else if matches!(state.awaits(), Awaits::Content(_) | Awaits::Clock(_)) {
            Next::Wait
        } else if is_over {
            Next::Ending
        } else if sole.is_none() && self.at_screen != Some(side) {
            Next::HandOver(side)
        } else if is_behind {
            Next::Watch(Some(side))
        } else {
            Next::Plan(side)
        }
    }

    /// Notes that a side's player has taken the screen.
    pub fn hand_to(&mut self, side: Side) {
        self.at_screen = Some(side);
    }

    /// Notes that every report has been read.
    pub fn mark_debriefed(&mut self, state: &Breach) {
        self.debriefed = reports(state);
    }

    /// Notes that the latest turn has been watched, by one side or by both.
    pub fn mark_watched(&mut self, state: &Breach, eye: Eye) {
        for (side, watched) in (0..).map(Side).zip(&mut self.watched) {
            if eye.is_none_or(|eye| eye == side) {
                *watched = latest_turn(state);
            }
        }
    }
}

/// Whether a turn is being played out.
pub fn is_running(state: &Breach) -> bool {
    matches!(state.awaits(), Awaits::Clock(_))
}

fn latest_turn(state: &Breach) -> Round {
    state
        .opening()
        .map(|opening| opening.round())
        .unwrap_or_default()
}

fn reports(state: &Breach) -> usize {
    state.series().map_or(0, |series| series.reports.len())
}
