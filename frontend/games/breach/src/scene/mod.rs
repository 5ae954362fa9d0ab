//! The scene of Breach.
//!
//! Whatever is seen is a `take` of one turn, real or previewed, drawn by `picture` on the `board`.
//! A player buys a squad in the `armoury`, and goes from the `planner`, which edits a `draft`, to a
//! `review` of the turn and in a series to a `debrief`, as `seating` directs. Someone who can only look gets the `theatre`.

mod armoury;
mod board;
mod briefing;
mod cards;
mod debrief;
mod dock;
mod draft;
mod info;
mod measure;
mod music;
mod notices;
mod palette;
mod picture;
mod planner;
mod playhead;
mod poster;
mod review;
mod seating;
mod sidebar;
mod take;
#[cfg(test)]
mod tests;
mod theatre;
mod thoughts;
mod trail;
mod tutorial;
mod wording;

use std::mem;

use egui::{Key, Ui};
use sameseed_core::breach::{Breach, Command, Event, Plan};
use sameseed_core::{Side, Sides, Step};
use sameseed_screens::game_ui::GameUi;
use sameseed_screens::info::GameInfo;
use sameseed_screens::scene::{Epilogue, STEP_SECONDS, Scene, SceneRequest};
use sameseed_ui::keys;
use sameseed_ui::sound::Effect;

use self::armoury::Armoury;
use self::debrief::Wish;
use self::planner::{Outbox, Planner};
use self::review::Review;
use self::seating::{Next, Seating};
use self::theatre::Theatre;
use self::tutorial::{Deed, Tutorial};
use crate::BreachFrontend;

/// How long a recording dwells on a level, and on each plan.
const DWELL_SECONDS: f32 = 1.0;

impl GameUi for BreachFrontend {
    const INFO: &'static GameInfo = &info::INFO;
    type Scene = MatchScene;

    fn has_secrets(state: &Breach) -> bool {
        state.terms().is_dark
    }

    /// The scene shows only that a side has committed, so any draft or an empty plan will do.
    fn stand_in(state: &Breach, side: Side) -> Option<Command> {
        match state.is_drafting() {
            true => (state.muster(side).full_drafts(state.rules()).pop()).map(Command::Draft),
            false => Some(Command::Commit(Plan::default())),
        }
    }
}

/// The picture and the controls of a match of Breach.
pub struct MatchScene {
    seating: Seating,
    armoury: Option<Armoury>,
    planner: Option<Planner>,
    /// The turn being watched, which stands in front of everything else.
    review: Option<Review>,
    tutorial: Tutorial,
    theatre: Theatre,
    sounds: Vec<Effect>,
    has_sounded_ending: bool,
}

impl Scene<Breach> for MatchScene {
    fn new(state: &Breach) -> Self {
        Self {
            seating: Seating::new(state, Sides::only(Side::FIRST)),
            armoury: None,
            planner: None,
            review: None,
            tutorial: Tutorial::new(state),
            theatre: Theatre::new(),
            sounds: Vec::new(),
            has_sounded_ending: false,
        }
    }

    fn seat(&mut self, players: Sides) {
        self.seating.seat(players);
    }

    fn retry(&mut self, state: &Breach, command: &Command) {
        match (self.seating.commander(state), command) {
            (Some(side), Command::Commit(plan)) => {
                self.planner = Some(Planner::retrying(state, side, plan))
            }
            (Some(side), Command::Draft(recruits)) => {
                self.armoury = Some(Armoury::starting_from(state, side, recruits))
            }
            _ => {}
        }
    }

    fn confine(&mut self, side: Side) {
        self.theatre.confined = Some(side);
    }

    /// Events are taken from a take instead, which leaves out those that its viewer must not know.
    fn observe(&mut self, _state: &Breach, _events: &[Event]) -> Vec<Effect> {
        Vec::new()
    }

    fn take_sounds(&mut self) -> Vec<Effect> {
        mem::take(&mut self.sounds)
    }

    fn caption(&self, state: &Breach) -> Option<String> {
        let turn = state.standing().turn;
        Some(match (&self.review, self.seating.next(state)) {
            (Some(review), _) => format!("watching turn {}", review.turn()),
            (None, Next::Plan(side)) if state.is_drafting() => match state.is_ready(side) {
                true => "the squad is drafted".into(),
                false => "draft a squad".into(),
            },
            (None, Next::Debrief) => "debriefing".into(),
            (None, Next::Plan(side)) if state.plan(side).is_none() => format!("plan turn {turn}"),
            (None, Next::Plan(_)) => format!("turn {turn} is committed"),
            (None, Next::Ending) => "the match is over".into(),
            (None, Next::Wait | Next::Watch(_) | Next::HandOver(_)) => return None,
        })
    }

    fn epilogue(&self, state: &Breach) -> Option<Epilogue> {
        let is_due = self.review.is_none() && matches!(self.seating.next(state), Next::Ending);
        let ending = state.standing().ending.filter(|_| is_due)?;
        Some(Epilogue {
            encore: state
                .opening()
                .map(|_| ("Last turn", crate::shortcuts::LAST_TURN)),
            ..notices::epilogue(state, ending)
        })
    }

    fn encore(&mut self, state: &Breach) {
        self.review = Review::new(state, None);
    }

    fn side_on_view(&self) -> Option<Side> {
        self.theatre.eye
    }

    fn danger(&self, game: &Breach) -> f32 {
        music::danger(game)
    }

    fn seconds_to_show(step: &Step<Breach>) -> f32 {
        match step {
            Step::Clock => STEP_SECONDS,
            Step::Content(_) | Step::Command(..) => DWELL_SECONDS,
        }
    }

    fn set_clock_progress(&mut self, share: f32) {
        self.theatre.clock_progress = share;
    }

    fn watch(&mut self, ui: &mut Ui, state: &Breach, seconds: f32) {
        self.sounds = self.theatre.show(ui, state, seconds);
    }

    fn play(&mut self, ui: &mut Ui, state: &Breach, seconds: f32) -> Option<SceneRequest> {
        let next = self.seating.next(state);
        if let Next::Watch(eye) = next {
            self.seating.mark_watched(state, eye);
            self.review = Review::new(state, eye);
        }
        if self.review.is_some() {
            return self.review(ui, seconds);
        }

        match next {
            Next::Plan(side) if state.is_drafting() => return self.draft(ui, state, side),
            Next::Debrief => match debrief::show(ui, state) {
                Some(Wish::GoOn) => self.seating.mark_debriefed(state),
                Some(Wish::LastTurn) => self.review = Review::new(state, None),
                Some(Wish::Solution) => self.review = Review::of_solution(state),
                None => {}
            },
            Next::Plan(side) => return self.plan(ui, state, side, seconds),
            Next::Ending => return self.end(ui, state),
            Next::HandOver(side) if notices::hand_over(ui, state, side) => {
                self.seating.hand_to(side)
            }
            Next::HandOver(_) => {}
            Next::Wait | Next::Watch(_) => notices::interlude(ui, state),
        }
        keys::pressed(ui, Key::Escape).then_some(SceneRequest::Menu)
    }

    fn command(&mut self, state: &Breach) -> Result<Option<Command>, String> {
        let (subject, outbox) = match (&mut self.armoury, &mut self.planner, state.is_drafting()) {
            (Some(armoury), _, true) => (armoury.subject(), &mut armoury.outbox),
            (_, Some(planner), false) => (planner.subject(), &mut planner.outbox),
            _ => return Ok(None),
        };
        let is_due = self
            .seating
            .commander(state)
            .map(|side| (side, state.round()))
            == Some(subject);
        let command = outbox.command.take().transpose()?;
        Ok(command.filter(|_| is_due))
    }

    /// A turn is played out at once, and then shown at the pace of whoever watches it.
    fn clock_speed(&self) -> f32 {
        f32::INFINITY
    }
}

impl MatchScene {
    fn review(&mut self, ui: &mut Ui, seconds: f32) -> Option<SceneRequest> {
        let (place, side) = sidebar::split(ui.max_rect());
        let place = self.tutorial.show(ui, place);
        let review = self.review.as_mut()?;
        self.sounds.extend(review.advance(seconds));
        let cue = review.show(ui, place, side);

        if self.review.take_if(|review| review.is_done).is_some() {
            self.tutorial.note(Deed::Watched);
        }
        cue
    }

    fn draft(&mut self, ui: &mut Ui, state: &Breach, side: Side) -> Option<SceneRequest> {
        self.armoury
            .take_if(|armoury| armoury.subject() != (side, state.round()));
        let armoury = self
            .armoury
            .get_or_insert_with(|| Armoury::new(state, side));
        let (place, beside) = sidebar::split(ui.max_rect());
        let place = self.tutorial.show(ui, place);
        let cue = armoury.show(ui, state, [place, beside]);
        deliver(&mut armoury.outbox, &mut self.tutorial, &mut self.sounds);
        cue
    }

    fn plan(
        &mut self,
        ui: &mut Ui,
        state: &Breach,
        side: Side,
        seconds: f32,
    ) -> Option<SceneRequest> {
        let subject = (side, state.round());
        self.planner.take_if(|planner| planner.subject() != subject);
        let planner = self
            .planner
            .get_or_insert_with(|| Planner::new(state, side));
        let (place, beside) = sidebar::split(ui.max_rect());
        let place = self.tutorial.show(ui, place);
        let cue = planner.show(ui, state, [place, beside], seconds);

        deliver(&mut planner.outbox, &mut self.tutorial, &mut self.sounds);
        if mem::take(&mut planner.outbox.wants_rewatch) {
            self.review = Review::new(state, Some(side));
        }
        cue
    }

    fn end(&mut self, ui: &mut Ui, state: &Breach) -> Option<SceneRequest> {
        if !mem::replace(&mut self.has_sounded_ending, true) {
            let winner = state.standing().ending?.winner;
            self.sounds
                .push(match (winner, self.seating.sole_player()) {
                    (None, _) => Effect::Alarm,
                    (Some(winner), Some(player)) if winner != player => Effect::Defeat,
                    (Some(_), _) => Effect::Fanfare,
                });
        }
        notices::backdrop(ui, state);
        None
    }
}

/// Passes on the deeds and the sounds that a screen has for its scene.
fn deliver(outbox: &mut Outbox, tutorial: &mut Tutorial, sounds: &mut Vec<Effect>) {
    sounds.append(&mut outbox.sounds);
    for deed in outbox.deeds.drain(..) {
        sounds.extend(tutorial.note(deed).then_some(Effect::Coins));
    }
}
