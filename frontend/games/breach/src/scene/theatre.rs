//! Breach for someone who can only look: from either side or in full, with both plans and with what
//! the AI considered.

use std::sync::Arc;

use egui::{Id, Rect, RichText, Sense, Ui, vec2};
use sameseed_ai::breach::{Deliberation, KILL, Method};
use sameseed_core::breach::{Breach, Round, SIDES, other};
use sameseed_core::{Awaits, Game, Side};
use sameseed_ui::sound::Effect;
use sameseed_ui::tool::{self, Tool};
use sameseed_ui::{button, caps, keys, panels, pocket, theme};

use super::board::Board;
use super::picture::effects::LIFE_TICKS;
use super::picture::pen::Pen;
use super::picture::{Moment, trails, viewers_sight};
use super::seating::is_running;
use super::sidebar::{self, LINE_HEIGHT, TIGHT};
use super::take::{Eye, Take};
use super::trail::Trail;
use super::{dock, measure, notices, palette, thoughts, wording};
use crate::shortcuts;

const PLAN_STRENGTH: f32 = 0.6;
const FEARED_STRENGTH: f32 = 0.45;
/// How many of the AI's plans are listed.
const PLANS_LISTED: usize = 5;

/// What the viewer has asked to see. It is kept with the window, to outlast a seek.
#[derive(Clone, Copy, Default)]
struct Wishes {
    eye: Eye,
    hides_plans: bool,
    shows_views: bool,
    shows_thoughts: bool,
    /// The rank of the AI's plan on show.
    plan: usize,
}

/// The latest turn of a recording, as far as the recording has come.
pub struct Theatre {
    /// The take, with the eye and the turn that it was made for, and whether that turn had begun to play.
    take: Option<((Eye, Round, bool), Take)>,
    /// How long it is since the clock last stepped.
    idle_ticks: f32,
    /// The time up to which sounds have been played.
    heard: Option<f32>,
    pub clock_progress: f32,
    /// The only side whose view may be shown, if there is one.
    pub confined: Option<Side>,
    /// Whose view was last shown.
    pub eye: Eye,
}

/// What the AI made of the turn on show.
struct Thinker {
    side: Side,
    thoughts: Option<Arc<Deliberation>>,
}

impl Theatre {
    /// One in which the last turn's effects have faded.
    pub fn new() -> Self {
        Self {
            take: None,
            idle_ticks: 2.0 * LIFE_TICKS,
            heard: None,
            clock_progress: 1.0,
            confined: None,
            eye: None,
        }
    }

    /// Fills the stage, and says how the time that has passed sounds.
    pub fn show(&mut self, ui: &mut Ui, state: &Breach, seconds: f32) -> Vec<Effect> {
        if state.level().is_none() {
            notices::interlude(ui, state);
            return Vec::new();
        }
        let id = Id::unique("breach wishes");
        let mut wishes: Wishes = ui.data(|data| data.get_temp(id)).unwrap_or_default();
        wishes.eye = self.confined.or(wishes.eye);
        self.eye = wishes.eye;
        let opening = state.last_turn().map_or(state, |opening| opening);
        let key = (wishes.eye, opening.round(), state.last_turn().is_some());
        self.take.take_if(|(made_for, _)| *made_for != key);
        let (_, take) = (self.take).get_or_insert_with(|| (key, Take::of(opening, wishes.eye)));

        let (start, time) = if is_running(state) {
            self.idle_ticks = 0.0;
            (
                opening,
                state.field().tick() as f32 - 1.0 + self.clock_progress,
            )
        } else {
            self.idle_ticks += measure::ticks(seconds);
            (state, take.end() - 1.0 + self.idle_ticks)
        };
        let moment = Moment::new(take, time.max(0.0));
        let mind = (wishes.shows_thoughts && !state.is_drafting())
            .then(|| Thinker::of(ui, start, wishes.eye));
        let scene = Sight {
            state,
            start,
            moment,
            mind,
            is_confined: self.confined.is_some(),
        };

        let (frame, side) = sidebar::split(ui.max_rect());
        if pocket::is_on(ui) {
            scene.map(ui, ui.max_rect(), wishes);
        } else {
            scene.map(ui, frame, wishes);
            scene.panel(&mut sidebar::panel(ui, "sidebar", side), &mut wishes);
        }
        ui.data_mut(|data| data.insert_temp(id, wishes));
        take.sounds(self.heard.replace(time).unwrap_or(time), time)
    }
}

impl Thinker {
    /// That of the side whose view is shown, or else of the second.
    fn of(ui: &Ui, start: &Breach, eye: Eye) -> Self {
        let side = eye.unwrap_or(SIDES[1]);
        let method = Method::of(start.rules());
        let mind = (method.of_bot(start.terms().opponent)).filter(|_| side == SIDES[1]);
        let is_over = !matches!(start.awaits(), Awaits::Sides(_) | Awaits::Clock(_));
        let mind = mind.unwrap_or(method.normal());
        let recall = || thoughts::recall(ui.ctx(), &start.view(side), start.round(), mind);
        let thoughts = if is_over { None } else { recall() };
        Self { side, thoughts }
    }
}

/// Everything that one pass shows.
struct Sight<'a> {
    state: &'a Breach,
    /// The state at the start of the turn that is being planned or played.
    start: &'a Breach,
    moment: Moment<'a>,
    mind: Option<Thinker>,
    is_confined: bool,
}

impl Sight<'_> {
    fn map(&self, ui: &mut Ui, frame: Rect, wishes: Wishes) {
        let Some(level) = self.state.level() else {
            return;
        };
        let (board, terms) = (Board::new(ui, frame, level, false), self.state.terms());
        let sight = viewers_sight(terms, wishes.eye, wishes.shows_views);

        let mut pen = board.pen();
        self.moment.ground(&mut pen, level, terms, sight);
        if let Some(Thinker {
            side,
            thoughts: Some(thoughts),
        }) = &self.mind
        {
            let pointed = board
                .hovered()
                .and_then(|at| self.moment.figure_at(board.camera, at));
            let unit = pointed
                .map(|figure| figure.soldier.id)
                .filter(|id| id.side == *side);
            let (snapshot, _) = thoughts::snapshot(self.state.field().tick());
            thoughts::paint(&mut pen, thoughts, snapshot, unit.map(|unit| unit.number));
            self.imagined(&mut pen, *side, thoughts, wishes.plan);
        } else if !wishes.hides_plans {
            self.plans(&mut pen, wishes.eye);
        }
        self.moment.action(&mut pen);
        pen.finish();
        board.paint_title(self.state);
        if let Some(at) = board.hovered() {
            self.moment.explain(ui, &board, at, false);
        }
    }

    fn plans(&self, pen: &mut Pen, eye: Eye) {
        let field = self.start.field();
        for side in SIDES
            .into_iter()
            .filter(|side| eye.is_none_or(|eye| eye == *side))
        {
            let plan = self.start.plan(side);
            for trail in plan
                .iter()
                .flat_map(|plan| Trail::of_plan(field, side, plan))
            {
                trails::paint(pen, field, &trail, PLAN_STRENGTH);
            }
        }
    }

    /// In the dark the AI imagines hidden units anywhere, so what it feared may fit no known place.
    fn imagined(&self, pen: &mut Pen, side: Side, thoughts: &Deliberation, rank: usize) {
        let field = self.start.view(side).field;
        let own = thoughts.plans.get(rank).map(|(plan, _)| (side, plan, 1.0));
        let feared = (other(side), &thoughts.feared, FEARED_STRENGTH);
        for (side, plan, strength) in own.into_iter().chain([feared]) {
            for trail in Trail::of_plan(&field, side, plan) {
                let alone = [(trail.soldier.id.number, trail.orders.clone())];
                if field.check(side, &alone.into_iter().collect()).is_ok() {
                    trails::paint(pen, &field, &trail, strength);
                }
            }
        }
    }

    fn panel(&self, ui: &mut Ui, wishes: &mut Wishes) {
        let (standing, moment) = (self.state.standing(), &self.moment);
        sidebar::status(ui, self.state.terms(), standing.turn, moment);
        if let Some(ending) = standing.ending {
            let words = format!("{}. {}", wording::result(ending), wording::reason(ending));
            let ink = ending.winner.map_or(theme::TEXT, palette::of);
            ui.label(RichText::new(words).color(ink));
        }
        for side in SIDES {
            sidebar::squad(ui, moment, side, None);
        }
        match self.is_confined {
            true => {
                _ = ui.label(theme::note(
                    "Only your own side's view, until the match ends.",
                ))
            }
            false => eyes(ui, &mut wishes.eye),
        }
        switches(ui, wishes);

        ui.add_space(TIGHT);
        if let Some(mind) = self.mind.as_ref().filter(|_| standing.ending.is_none()) {
            self.thoughts(ui, mind, &mut wishes.plan);
        }
        let title = format!("Turn {}", moment.take.turn);
        sidebar::kills(ui, &title, moment.take, moment.time);
    }

    fn thoughts(&self, ui: &mut Ui, mind: &Thinker, rank: &mut usize) {
        let name = wording::side(mind.side);
        panels::row(ui, LINE_HEIGHT, |ui| {
            caps::cap(ui, caps::name(ui, shortcuts::NEXT_UNIT));
            ui.add_space(TIGHT);
            panels::section(ui, &format!("{name}'s best"));
        });
        let Some(thoughts) = &mind.thoughts else {
            ui.label(theme::note("Working them out again..."));
            return;
        };

        let listed = thoughts.plans.len().clamp(1, PLANS_LISTED);
        *rank = (*rank + usize::from(keys::pressed(ui, shortcuts::NEXT_UNIT))) % listed;
        for (index, (plan, score)) in thoughts.plans.iter().take(listed).enumerate() {
            let is_played = self.start.plan(mind.side) == Some(plan);
            let note = if is_played { ", played" } else { "" };
            if entry(
                ui,
                &format!("Plan {}{note}", index + 1),
                *score,
                index == *rank,
            ) {
                *rank = index;
            }
        }

        let (_, tick) = thoughts::snapshot(self.state.field().tick());
        let (time, rival) = (wording::time(tick as f32), wording::side(other(mind.side)));
        ui.label(theme::note(format!(
            "Places at {time}, against the plan that it feared from {rival}:"
        )));
        panels::row(ui, LINE_HEIGHT, |ui| {
            ui.spacing_mut().item_spacing.x = theme::PADDING;
            for (_, name, ink, _) in thoughts::LEGEND {
                ui.label(theme::note(name).color(ink));
            }
        });
    }
}

/// Shows one of the AI's plans in a list, and says whether it was clicked.
fn entry(ui: &mut Ui, name: &str, score: i32, is_chosen: bool) -> bool {
    let response = ui.allocate_response(vec2(ui.available_width(), LINE_HEIGHT), Sense::CLICK);
    button::paint_choice(ui, &response, is_chosen);
    let inside = response.rect.shrink2(vec2(theme::GAP, 0.0));
    for (anchor, text) in [
        (egui::Align2::LEFT_CENTER, name),
        (
            egui::Align2::RIGHT_CENTER,
            &format!("{:+.2} kills", score as f32 / KILL as f32),
        ),
    ] {
        let font = egui::FontId::proportional(theme::SMALL_TEXT);
        panels::line(ui.painter(), inside, anchor, text, font, theme::TEXT);
    }
    let meaning = "What the plan gained on average, against all that the AI imagined for its enemy. A kill counts \
                   as 1, a loss as -1, and ground that is won as a part of one.";
    panels::explain(ui, &response, "Score", meaning);
    button::used(ui, &response, None)
}

fn eyes(ui: &mut Ui, chosen: &mut Eye) {
    let width = sidebar::third(ui);
    let eyes = [
        (
            Some(SIDES[0]),
            "Green",
            "Show only what Green knew, and its plan.",
        ),
        (
            Some(SIDES[1]),
            "Red",
            "Show only what Red knew, and its plan.",
        ),
        (None, "All", "Show everything."),
    ];
    panels::row(ui, tool::HEIGHT, |ui| {
        for ((eye, label, meaning), key) in eyes.into_iter().zip(keys::DIGITS) {
            let tool = Tool::new(label, key, meaning).width(width);
            if tool.lit(*chosen == eye).show(ui) {
                *chosen = eye;
            }
        }
    });
}

fn switches(ui: &mut Ui, wishes: &mut Wishes) {
    let width = sidebar::third(ui);
    panels::row(ui, tool::HEIGHT, |ui| {
        let plans = Tool::new(
            "Plans",
            shortcuts::PLANS,
            "Show the plans that were committed.",
        );
        wishes.hides_plans ^= plans.width(width).lit(!wishes.hides_plans).show(ui);
        let meaning = "Show how the AI rates the places in reach, and its best plans. It takes \
                       Green's part in Green's view, and otherwise Red's.";
        let thoughts = Tool::new("AI", shortcuts::THOUGHTS, meaning).width(width);
        wishes.shows_thoughts ^= thoughts.lit(wishes.shows_thoughts).show(ui);
        let views = dock::views_tool(wishes.shows_views);
        wishes.shows_views ^= views.width(width).show(ui);
    });
}
