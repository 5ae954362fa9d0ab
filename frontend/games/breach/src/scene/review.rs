//! Watching a turn that has been played, for the first time or again.

use std::sync::Arc;

use egui::{Key, Rect, Ui};
use sameseed_core::breach::{Breach, SIDES};
use sameseed_screens::scene::SceneRequest;
use sameseed_ui::button::Button;
use sameseed_ui::sound::Effect;
use sameseed_ui::{panels, tool};

use super::board::Board;
use super::picture::{Moment, trails, viewers_sight};
use super::playhead::{Notches, Playhead};
use super::take::{Eye, Take};
use super::trail::Trail;
use super::{dock, palette, sidebar};

/// How strongly the viewer's own paths are drawn under the action.
const PATH_STRENGTH: f32 = 0.3;

/// One turn, as one side saw it or in full.
pub struct Review {
    opening: Arc<Breach>,
    eye: Eye,
    take: Take,
    trails: Vec<Trail>,
    playhead: Playhead,
    /// The latest time that has been shown. Nothing after it is given away.
    furthest: f32,
    shows_views: bool,
    pub is_done: bool,
}

impl Review {
    /// Starts to play the latest turn, if there has been one.
    pub fn new(state: &Breach, eye: Eye) -> Option<Self> {
        Some(Self::of(Arc::clone(state.opening()?), eye))
    }

    /// Starts to play the solution of the latest puzzle, if there has been one.
    pub fn of_solution(state: &Breach) -> Option<Self> {
        Some(Self::of(
            Arc::new(state.opening()?.solved()?),
            Some(SIDES[0]),
        ))
    }

    fn of(opening: Arc<Breach>, eye: Eye) -> Self {
        let own = eye.and_then(|side| Some((side, opening.plan(side)?)));
        let trails = own.map(|(side, plan)| Trail::of_plan(opening.field(), side, plan));
        Self {
            take: Take::of(&opening, eye),
            trails: trails.unwrap_or_default(),
            playhead: Playhead {
                time: 0.0,
                is_playing: true,
            },
            furthest: 0.0,
            shows_views: false,
            is_done: false,
            opening,
            eye,
        }
    }

    /// Which turn it is.
    pub fn turn(&self) -> u32 {
        self.take.turn
    }

    /// Runs on by `seconds`, and says how that sounds.
    pub fn advance(&mut self, seconds: f32) -> Vec<Effect> {
        self.furthest = self.furthest.max(self.playhead.time);
        self.playhead.advance(&self.take, seconds)
    }

    /// Fills `place` and the `side` panel.
    pub fn show(&mut self, ui: &mut Ui, place: Rect, side: Rect) -> Option<SceneRequest> {
        let (frame, below) = dock::split(place);
        let moment = Moment::new(&self.take, self.playhead.time);
        self.map(ui, frame, &moment);

        let mut panel = sidebar::panel(ui, "sidebar", side);
        sidebar::status(&mut panel, self.opening.terms(), self.take.turn, &moment);
        for side in SIDES {
            sidebar::squad(&mut panel, &moment, side, None);
        }
        let (mut body, mut foot) = sidebar::with_foot(&mut panel);
        sidebar::kills(&mut body, "This turn", &self.take, self.furthest);
        let button = match self.furthest >= self.take.end() {
            true => Button::new("Go on", Key::Enter).primary(),
            false => Button::new("Skip", Key::Enter),
        };
        self.is_done = button.show_wide(&mut foot);

        let mut dock = dock::open(ui, below, &dock::CAMERA_HINTS);
        let notches = Notches {
            known_until: self.furthest,
            arrivals: Vec::new(),
        };
        self.playhead.show(&mut dock, &self.take, &notches);
        panels::row(&mut dock, tool::HEIGHT, |ui| {
            self.shows_views ^= dock::views_tool(self.shows_views).show(ui);
            panels::from_right(ui, dock::menu)
        })
    }

    fn map(&self, ui: &mut Ui, frame: Rect, moment: &Moment) {
        let Some(level) = self.opening.level() else {
            return;
        };
        let (board, terms) = (Board::new(ui, frame, level, false), self.opening.terms());
        let sight = viewers_sight(terms, self.eye, self.shows_views);

        let mut pen = board.pen();
        moment.ground(&mut pen, level, terms, sight);
        for trail in &self.trails {
            let ink = palette::of(trail.soldier.id.side).gamma_multiply(PATH_STRENGTH);
            trails::path(&mut pen, trail, ink);
        }
        moment.action(&mut pen);
        pen.finish();
        board.paint_title(&self.opening);
        if let Some(at) = board.hovered() {
            moment.explain(ui, &board, at, false);
        }
    }
}
