//! From what the player asks for to commands, one turn at a time.
//!
//! Each press waits in a queue until the game takes commands again, so none is lost to a slow
//! frame or a fight. Held keys and errands add turns at a walking pace, only when none waits.

use std::collections::VecDeque;

use egui::{Key, Ui};
use sameseed_core::caverns::{Command, Event, View, Who};
use sameseed_core::grid::{Direction, Tile};
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::keys;

use super::motion::STEP_SECONDS;
use crate::errand::{Errand, Halt};
use crate::narration::attributed;
use crate::shortcuts;

const WALKING_KEYS: [(Shortcut, Direction); 4] = [
    (shortcuts::NORTH, Direction::North),
    (shortcuts::EAST, Direction::East),
    (shortcuts::SOUTH, Direction::South),
    (shortcuts::WEST, Direction::West),
];
/// How long a key is down before it counts as held. Animation speed does not change it.
const HOLD_SECONDS: f64 = 0.2;
const FIGHT_TURN_SECONDS: f32 = 0.2;
const REST_TURN_SECONDS: f32 = 0.02;
/// How much faster a fight runs while a press waits for it.
const HURRY: f32 = 3.0;

/// Something that the player has asked for.
#[derive(Clone, Copy, PartialEq)]
pub enum Wish {
    Do(Command),
    WalkTo(Tile),
    Explore,
    Rest,
    Fight,
    /// To walk to the other hero.
    Join,
}

/// A walking key that is down.
#[derive(Clone, Copy)]
struct Hold {
    key: Key,
    way: Direction,
    since_seconds: f64,
}

/// All that the player has asked for and the game has yet to do.
#[derive(Default)]
pub struct Controls {
    wishes: VecDeque<Wish>,
    errand: Option<(Wish, Errand)>,
    /// The last pressed comes last.
    holds: Vec<Hold>,
    held_way: Option<Direction>,
    /// How long until a held key or an errand may take a turn.
    pause_seconds: f32,
    skipping: bool,
}

/// The walking keys that went down in this pass, each with its way.
pub fn ways_pressed(ui: &Ui) -> Vec<(Key, Direction)> {
    let bound = WALKING_KEYS.map(|(shortcut, way)| (keys::key(ui, shortcut), way));
    let all = bound.into_iter().chain(keys::COMPASS);
    all.filter(|(key, _)| keys::pressed(ui, *key)).collect()
}

impl Controls {
    /// Hears the walking keys, and moves on by `seconds`.
    pub fn listen(&mut self, ui: &Ui, seconds: f32) {
        let now = ui.input(|input| input.time);
        self.pause_seconds = (self.pause_seconds - seconds).max(-seconds);

        for (key, way) in ways_pressed(ui) {
            self.wish(Wish::Do(Command::Step(way)));
            self.holds.retain(|hold| hold.key != key);
            self.holds.push(Hold {
                key,
                way,
                since_seconds: now,
            });
        }
        self.holds.retain(|hold| keys::held(ui, hold.key));
        let is_held = self
            .holds
            .first()
            .is_some_and(|hold| now - hold.since_seconds >= HOLD_SECONDS);
        self.held_way = self.holds.last().filter(|_| is_held).map(|hold| hold.way);
    }

    /// Adds to the queue, in place of any errand.
    pub fn wish(&mut self, wish: Wish) {
        self.halt();
        self.wishes.push_back(wish);
    }

    /// Ends any errand.
    pub fn halt(&mut self) {
        self.errand = None;
    }

    /// Whether an errand is being run.
    pub fn is_on_errand(&self) -> bool {
        self.errand.is_some()
    }

    /// The tile being walked to.
    pub fn goal(&self) -> Option<Tile> {
        match self.errand {
            Some((Wish::WalkTo(goal), _)) => Some(goal),
            _ => None,
        }
    }

    /// Has the fight in progress end at once.
    pub fn skip_fight(&mut self) {
        self.skipping = true;
    }

    /// How many times faster than usual a fight should run.
    pub fn fight_speed(&self) -> f32 {
        match (self.skipping, self.wishes.is_empty()) {
            (true, _) => f32::INFINITY,
            (false, false) => HURRY,
            (false, true) => 1.0,
        }
    }

    /// Takes note of what has happened. A held key does not carry the hero on from a fight,
    /// and what was pressed in a lost one is not done on waking somewhere else.
    pub fn observe(&mut self, view: &View, events: &[Event]) {
        if let Some((_, errand)) = &mut self.errand {
            attributed(events).for_each(|(side, event)| errand.notice(view, side, event));
        }
        if events
            .iter()
            .any(|event| matches!(event, Event::Died { .. } | Event::Perished { .. }))
        {
            self.wishes.clear();
        }
        let hero = Who::Hero(view.side());
        let is_alarming = |event: &Event| match event {
            Event::Swung { who, .. } | Event::Afflicted { who, .. } => *who == hero,
            Event::Hit(hit) => hit.who == hero,
            Event::Noticed(_) => view.has_rounds(),
            _ => false,
        };
        if view.fight().is_some() || events.iter().any(is_alarming) {
            self.holds.clear();
            self.held_way = None;
        } else {
            self.skipping = false;
        }
    }

    /// The next command, if one is due.
    ///
    /// # Errors
    /// Why an errand has ended.
    pub fn command(&mut self, view: &View) -> Result<Option<Command>, Halt> {
        if let Some(wish) = self.wishes.pop_front() {
            self.pause_seconds = 0.0;
            let errand = match wish {
                Wish::Do(command) => {
                    (self.errand, self.pause_seconds) = (None, STEP_SECONDS);
                    return Ok(Some(command));
                }
                Wish::WalkTo(tile) => Errand::walk_to(view, tile),
                Wish::Explore => Errand::explore(view),
                Wish::Rest => Errand::rest(view),
                Wish::Fight => Errand::fight(view),
                Wish::Join => Errand::join(view),
            };
            self.errand = Some((wish, errand));
        }
        if self.pause_seconds > 0.0 || !view.may_act() {
            Ok(None)
        } else {
            self.carry_on(view)
        }
    }

    fn carry_on(&mut self, view: &View) -> Result<Option<Command>, Halt> {
        let command = match &mut self.errand {
            Some((_, errand)) => Some(errand.next(view).inspect_err(|_| self.errand = None)?),
            None => self
                .held_way
                .filter(|way| !view.is_hazard(view.hero().tile.step(*way)))
                .map(Command::Step)
                .filter(|step| view.check(*step).is_ok()),
        };
        self.pause_seconds += match command {
            None => 0.0,
            Some(_) if matches!(self.errand, Some((Wish::Fight, _))) => FIGHT_TURN_SECONDS,
            Some(Command::Wait) => REST_TURN_SECONDS,
            Some(_) => STEP_SECONDS,
        };
        Ok(command)
    }
}
