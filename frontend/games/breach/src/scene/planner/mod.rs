//! The planning screen. `hands` takes what is done on the map, `marks` draws the plans on it, and
//! `panel` and `orders` have the buttons. Every edit plays the preview again, and any `testing`.

mod blasts;
mod hands;
mod marks;
mod orders;
mod panel;
mod testing;

use egui::{Key, Pos2, Rect, Ui};
use sameseed_core::breach::{
    Breach, Command, Format, Goal, Order, Plan, Round, SIDES, Soldier, UnitId, View, other,
};
use sameseed_core::{Game, Side};
use sameseed_screens::scene::SceneRequest;
use sameseed_ui::keymap;
use sameseed_ui::panels;
use sameseed_ui::sound::Effect;

use self::blasts::Blasts;
use self::hands::Grip;
use self::testing::Testing;
use super::board::Board;
use super::draft::{Course, Draft, Edit, Objection, Stop};
use super::measure::place;
use super::playhead::Playhead;
use super::take::Take;
use super::trail::Trail;
use super::tutorial::Deed;
use super::{dock, notices};

/// A waypoint of a unit, where the first is the unit itself.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Selection {
    unit: UnitId,
    stop: usize,
}

/// What the player is being asked to confirm.
#[derive(Clone, Copy)]
enum Question {
    StandStill,
    /// To commit a plan that fails a puzzle.
    Unsolved,
    Concede,
}

/// What the screen has for its scene.
#[derive(Default)]
pub struct Outbox {
    /// A command to give, or why something was refused.
    pub command: Option<Result<Command, String>>,
    pub deeds: Vec<Deed>,
    pub sounds: Vec<Effect>,
    pub wants_rewatch: bool,
}

/// One side's planning of one turn.
pub struct Planner {
    view: View,
    round: Round,
    draft: Draft,
    /// What the draft would come to.
    preview: Take,
    trails: Vec<Trail>,
    last_turn: Option<Take>,
    playhead: Playhead,
    selection: Option<Selection>,
    /// What the next click will place.
    tool: Option<Grip>,
    /// What is being dragged, and how many steps the draft had before.
    held: Option<(Grip, usize)>,
    /// The place that the keys have moved the cursor to, unless the pointer has moved since.
    key_cursor: Option<Pos2>,
    shows_views: bool,
    blasts: Blasts,
    testing: Testing,
    question: Option<Question>,
    is_committed: bool,
    pub outbox: Outbox,
}

impl Planner {
    /// Starts from the side's committed plan, or else from what is left of its last.
    pub fn new(state: &Breach, side: Side) -> Self {
        Self::starting_from(
            state,
            side,
            state.plan(side).unwrap_or(state.leftovers(side)),
        )
    }

    /// Starts from the plan of an earlier try. The enemy's real plan is the guess, unless some of them are hidden.
    pub fn retrying(state: &Breach, side: Side, plan: &Plan) -> Self {
        let mut planner = Self::starting_from(state, side, plan);
        if let Some(real) = state
            .plan(other(side))
            .filter(|_| planner.view.hidden.is_empty())
        {
            planner.draft.guess(other(side), real);
            planner.rehearse();
        }
        planner
    }

    fn starting_from(state: &Breach, side: Side, plan: &Plan) -> Self {
        let view = state.view(side);
        let mut planner = Self {
            draft: Draft::new(&view.field, side, plan),
            preview: Take::preview(&view, [Plan::STILL; 2]),
            trails: Vec::new(),
            last_turn: state
                .last_turn()
                .map(|opening| Take::of(opening, Some(side))),
            playhead: Playhead::default(),
            selection: None,
            tool: None,
            held: None,
            key_cursor: None,
            shows_views: false,
            blasts: Blasts::default(),
            testing: Testing::default(),
            question: None,
            is_committed: false,
            outbox: Outbox::default(),
            view,
            round: state.round(),
        };
        if let Some(known) = &planner.view.known_plan {
            planner.draft.follow(other(side), known);
        }
        planner.rehearse();
        planner
    }

    /// Whose planning it is, and of which turn.
    pub fn subject(&self) -> (Side, Round) {
        (self.view.side, self.round)
    }

    /// Moves on by `seconds`, and fills `place` and the `side` panel.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &Breach,
        [place, side]: [Rect; 2],
        seconds: f32,
    ) -> Option<SceneRequest> {
        self.is_committed = state.plan(self.view.side).is_some();
        let sounds = self.playhead.advance(&self.preview, seconds);
        self.outbox.sounds.extend(sounds);
        if self.playhead.time >= self.preview.end() / 2.0 {
            self.outbox.deeds.push(Deed::Previewed);
        }

        let question = self.question;
        let screen = &mut panels::layer(ui, "planner", question.is_none());
        let (level, (frame, below)) = (state.level()?, dock::split(place));
        let board = Board::new(screen, frame, level, self.held.is_some());
        let cursor = self.listen(screen, &board);
        (self.testing).follow(screen.ctx(), &self.view, &self.draft.plan(self.view.side));
        self.paint(screen, &board, level, cursor);
        board.paint_title(state);
        self.sidebar(screen, side);
        let cue = self.dock(screen, state, below);

        if let Some(question) = question.filter(|_| ui.is_enabled()) {
            self.ask(ui, question);
        }
        cue
    }

    fn ask(&mut self, ui: &mut Ui, question: Question) {
        let answer = match question {
            Question::StandStill => {
                let text = "Your units have no orders. They will hold their ground, and shoot \
                            whomever they see.";
                notices::confirm(ui, "Stand still?", text, ("Commit", Key::Enter.into()))
            }
            Question::Unsolved => {
                let text = "This plan does not do the task, and there is no second try. You can then see a solution.";
                notices::confirm(ui, "Give it up?", text, ("Commit", keymap::dialog::AGREE))
            }
            Question::Concede if self.view.terms.format == Format::Campaign => {
                let text = "The mission will count as failed, and whoever is alive will come home.";
                notices::confirm(ui, "Withdraw?", text, ("Withdraw", keymap::dialog::AGREE))
            }
            Question::Concede => {
                let text = "The game will end at once, and you will lose it.";
                notices::confirm(ui, "Concede?", text, ("Concede", keymap::dialog::AGREE))
            }
        };
        self.question.take_if(|_| answer.is_some());
        match (answer, question) {
            (Some(true), Question::StandStill | Question::Unsolved) => self.commit(),
            (Some(true), Question::Concede) => self.outbox.command = Some(Ok(Command::Concede)),
            _ => {}
        }
    }

    /// In a puzzle, whether the draft does the task.
    fn is_solved(&self) -> Option<bool> {
        match self.view.terms.goal {
            Goal::Puzzle(task) => Some(task.is_done(&self.preview.frame(self.preview.end()).field)),
            _ => None,
        }
    }

    fn commit(&mut self) {
        let plan = self.draft.plan(self.view.side);
        self.outbox.command = Some(Ok(Command::Commit(plan)));
        self.outbox.deeds.push(Deed::Committed);
        (self.tool, self.held) = (None, None);
    }

    fn refuse(&mut self, reason: impl ToString) {
        self.outbox.command = Some(Err(reason.to_string()));
    }

    /// Says whether the plan can still be changed, and if not, why.
    fn is_open(&mut self) -> bool {
        if self.is_committed {
            self.refuse("your plan is committed");
        }
        !self.is_committed
    }

    /// The selected waypoint. If there is none, the player is told so.
    fn require_selection(&mut self) -> Option<Selection> {
        if self.selection.is_none() {
            self.refuse("choose a unit first");
        }
        self.selection.filter(|_| self.is_open())
    }

    fn course(&self) -> Option<&Course> {
        self.draft.course(self.selection?.unit)
    }

    fn stop(&self) -> Option<&Stop> {
        self.course()?.stops().get(self.selection?.stop)
    }

    fn soldier(&self) -> Option<&Soldier> {
        self.view.field.soldier(self.selection?.unit)
    }

    fn trail(&self) -> Option<&Trail> {
        let unit = self.selection?.unit;
        self.trails.iter().find(|trail| trail.soldier.id == unit)
    }

    fn select(&mut self, unit: UnitId, stop: usize) {
        let Some(course) = self.draft.course(unit) else {
            return self.refuse("that unit is dead");
        };
        let stop = stop.min(course.stops().len() - 1);
        if unit.side != self.view.side && self.view.known_plan.is_some() {
            return self.refuse("in a puzzle the enemy's plan is fixed");
        }
        (self.selection, self.tool) = (Some(Selection { unit, stop }), None);
        if unit.side == self.view.side {
            self.outbox.deeds.push(Deed::Selected);
        }
    }

    /// Selects a waypoint, and brings the keys' cursor to it.
    fn go_to(&mut self, unit: UnitId, stop: usize) {
        self.select(unit, stop);
        self.key_cursor = self.stop().map(|stop| place(stop.spot));
    }

    /// Edits the selected unit's course as one step, or says why not. Says whether it did.
    fn edit(&mut self, edit: Edit) -> bool {
        if self.require_selection().is_none() {
            return false;
        }
        let made = self.try_edit(edit, self.draft.steps());
        made.map_err(|objection| self.refuse(objection)).is_ok()
    }

    fn try_edit(&mut self, edit: Edit, since: usize) -> Result<(), Objection> {
        let Some(Selection { unit, .. }) = self.selection else {
            return Ok(());
        };
        let stop = self.draft.edit(unit, edit, since)?;
        self.selection = Some(Selection { unit, stop });
        self.outbox.deeds.extend(match edit {
            _ if unit.side != self.view.side => Some(Deed::Guessed),
            Edit::Extend(_) => Some(Deed::AddedWaypoint),
            Edit::Move(..) => Some(Deed::MovedWaypoint),
            Edit::Give(_, Order::Aim(_)) => Some(Deed::Aimed),
            Edit::Give(_, Order::Duck) => Some(Deed::Ducked),
            _ => None,
        });
        self.rehearse();
        Ok(())
    }

    /// Plays the draft again. A preview that had run to its end goes back to the start.
    fn rehearse(&mut self) {
        if self.playhead.time > self.preview.end() {
            self.playhead.stop_at(0.0);
        }
        let (field, mut plans) = (&self.view.field, SIDES.map(|side| self.draft.plan(side)));
        if let Some(known) = self.view.known_plan.as_deref() {
            plans[1] = known.clone();
        }
        self.preview = Take::preview(&self.view, plans.each_ref());
        let trail = |(unit, course): (UnitId, &Course)| {
            Some(Trail::new(field, field.soldier(unit)?, &course.orders()))
        };
        self.trails = self.draft.courses().filter_map(trail).collect();

        let last = self.course().map(|course| course.stops().len() - 1);
        if let Some((selection, last)) = self.selection.as_mut().zip(last) {
            selection.stop = selection.stop.min(last);
        }
    }
}
