//! The planning screen's sidebar and dock.

use egui::{Key, Rect, Ui};
use sameseed_core::Side;
use sameseed_core::breach::{Breach, Format, Plan, Terms, other};
use sameseed_screens::scene::SceneRequest;
use sameseed_ui::button::Button;
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::tool::{self, Tool};
use sameseed_ui::{caps, keys, panels, theme};

use super::hands::Grip;
use super::{Planner, Question};
use crate::scene::dock::{self, Hint};
use crate::scene::draft::{Draft, Edit};
use crate::scene::picture::Moment;
use crate::scene::playhead::Notches;
use crate::scene::sidebar::{self, LINE_HEIGHT};
use crate::scene::{palette, wording};
use crate::shortcuts;

const CURSOR: Hint = ("< > ^ _", "cursor");

impl Planner {
    /// Fills the panel beside the map.
    pub(super) fn sidebar(&mut self, ui: &mut Ui, place: Rect) {
        let ui = &mut sidebar::panel(ui, "sidebar", place);
        let (side, rival) = (self.view.side, other(self.view.side));
        let start = Moment::new(&self.preview, 0.0);
        sidebar::status(ui, &self.view.terms, self.view.turn, &start);

        self.squad(ui, side, shortcuts::NEXT_UNIT, "Your orders");
        match self.is_solved() {
            Some(_) => _ = sidebar::squad(ui, &Moment::new(&self.preview, 0.0), rival, None),
            None => self.squad(ui, rival, shortcuts::NEXT_ENEMY, "Your guesses"),
        }
        self.orders(ui);

        let (mut rest, mut foot) = sidebar::with_foot(ui);
        panels::row(&mut rest, tool::HEIGHT, |ui| match self.is_solved() {
            Some(true) => _ = ui.colored_label(theme::GOOD, "This plan does the task."),
            Some(false) => _ = ui.colored_label(theme::MUTED, "This plan does not do it yet."),
            None => self.study_tools(ui),
        });
        let below = rest.available_rect_before_wrap();
        let mut body = panels::region(&mut rest, "outlook", below);
        let is_quiet = self.preview.kills().next().is_none();
        match self
            .last_turn
            .as_ref()
            .filter(|last| is_quiet && last.kills().next().is_some())
        {
            _ if self.testing.is_on => self.test_results(&mut body),
            Some(last) => sidebar::kills(&mut body, "Last turn", last, last.end()),
            None => sidebar::kills(&mut body, "Preview", &self.preview, self.preview.end()),
        }
        self.commit_button(&mut foot);
    }

    /// Shows a side's units under the `key` that goes through them.
    fn squad(&mut self, ui: &mut Ui, side: Side, key: Shortcut, title: &str) {
        panels::row(ui, LINE_HEIGHT, |ui| {
            caps::cap(ui, caps::name(ui, key));
            ui.add_space(sidebar::TIGHT);
            panels::section(ui, title);
        });
        let chosen = self.selection.map(|chosen| chosen.unit);
        if let Some(unit) = sidebar::squad(ui, &Moment::new(&self.preview, 0.0), side, chosen) {
            self.select(unit, usize::MAX);
        }

        let units: Vec<_> = self
            .view
            .field
            .squad(side)
            .map(|soldier| soldier.id)
            .collect();
        let after = units.iter().position(|unit| Some(*unit) == chosen);
        let next = units.iter().cycle().nth(after.map_or(0, |place| place + 1));
        if let Some(next) = next.filter(|_| keys::pressed(ui, key)) {
            self.held = None;
            self.go_to(*next, usize::MAX);
        }
    }

    fn commit_button(&mut self, ui: &mut Ui) {
        if self.is_committed {
            let label = format!("Awaiting {}", wording::side(other(self.view.side)));
            Button::new(&label, Key::Enter).enabled(false).show_wide(ui);
        } else if Button::new("Commit", Key::Enter).primary().show_wide(ui) {
            match self.draft.plan(self.view.side) == *Plan::STILL {
                _ if self.is_solved() == Some(false) => self.question = Some(Question::Unsolved),
                true => self.question = Some(Question::StandStill),
                false => self.commit(),
            }
        }
    }

    /// Fills the panel under the map.
    pub(super) fn dock(
        &mut self,
        ui: &mut Ui,
        state: &Breach,
        place: Rect,
    ) -> Option<SceneRequest> {
        let ui = &mut dock::open(ui, place, self.hints());
        let notches = Notches {
            known_until: self.preview.end(),
            arrivals: self.arrivals().unwrap_or_default(),
        };
        self.playhead.show(ui, &self.preview, &notches);

        panels::row(ui, tool::HEIGHT, |ui| {
            self.history_tools(ui);
            self.shows_views ^= dock::views_tool(self.shows_views).show(ui);
            let rewatch = Tool::new(
                "Last turn",
                shortcuts::LAST_TURN,
                "Watch the last turn again.",
            );
            match (
                rewatch.dim(self.last_turn.is_none()).show(ui),
                &self.last_turn,
            ) {
                (true, None) => self.refuse("no turn has been played yet"),
                (used, _) => self.outbox.wants_rewatch = used,
            }

            panels::from_right(ui, |ui| {
                let cue = dock::menu(ui);
                let concede = match self.view.terms.format {
                    Format::Campaign => Tool::new(
                        "Withdraw",
                        shortcuts::CONCEDE,
                        "Give up this mission, and save whoever is alive.",
                    ),
                    _ => Tool::new("Concede", shortcuts::CONCEDE, "Give up the game."),
                };
                if concede.dim(self.is_committed).show(ui) && self.is_open() {
                    self.question = Some(Question::Concede);
                }
                self.rival(ui, state);
                cue
            })
        })
    }

    fn study_tools(&mut self, ui: &mut Ui) {
        let meaning = "Hatch the ground where the enemy's grenades and rockets can kill in this turn, even if \
                       they walk first. A hidden enemy counts as where it was last seen.";
        let (field, width) = (&self.view.field, sidebar::third(ui));
        let is_armed = (field.squad(other(self.view.side)))
            .any(|enemy| field.rules().launcher(enemy.weapon).is_some());
        let blasts = Tool::new("Blasts", shortcuts::BLASTS, meaning)
            .width(width)
            .dim(!is_armed);
        self.blasts.is_on ^= blasts.lit(self.blasts.is_on).show(ui);

        let meaning = "Test my plan: play it against the replies that the AI would think best for the enemy, \
                       and show how each unit fares. It does not know their real plan.";
        self.testing.is_on ^= Tool::new("Test", shortcuts::TEST, meaning)
            .width(width)
            .lit(self.testing.is_on)
            .show(ui);
        self.worst_reply(ui, width);
    }

    fn history_tools(&mut self, ui: &mut Ui) {
        let undo = Tool::new(
            "Undo",
            shortcuts::UNDO,
            "Take back the last change. Ctrl+Z does too.",
        );
        if undo.dim(self.draft.steps() == 0).show(ui) || is_shortcut(ui, Key::Z) {
            self.retrace(Draft::undo, "there is nothing to undo");
        }
        let redo = Tool::new(
            "Redo",
            shortcuts::REDO,
            "Make that change again. Ctrl+Y does too.",
        );
        if redo.dim(!self.draft.can_redo()).show(ui) || is_shortcut(ui, Key::Y) {
            self.retrace(Draft::redo, "there is nothing to redo");
        }
        let clear = Tool::new(
            "Clear",
            shortcuts::CLEAR,
            "Remove all of the chosen unit's orders.",
        );
        if clear.dim(self.selection.is_none()).show(ui) {
            (self.tool, self.held) = (None, None);
            self.edit(Edit::Clear);
        }
    }

    fn retrace(&mut self, step: fn(&mut Draft) -> bool, otherwise: &str) {
        (self.tool, self.held) = (None, None);
        match self.is_open().then(|| step(&mut self.draft)) {
            Some(true) => self.rehearse(),
            Some(false) => self.refuse(otherwise),
            None => {}
        }
    }

    /// Says how far the other side has come, and nothing of its plan.
    fn rival(&self, ui: &mut Ui, state: &Breach) {
        let rival = other(self.view.side);
        let doing = match state.plan(rival) {
            Some(_) if self.view.known_plan.is_some() => "moves as shown",
            Some(_) => "is ready",
            None if self.view.terms.opponent == Terms::HUMAN => "is not ready",
            None => "is thinking...",
        };
        let words = theme::note(format!("{} {doing}", wording::side(rival)));
        ui.add_space(theme::GAP);
        ui.add(egui::Label::new(words.color(palette::of(rival))).truncate());
    }

    fn arrivals(&self) -> Option<Vec<(f32, egui::Color32)>> {
        let (course, trail) = (self.course()?, self.trail()?);
        let arrival = |stop| {
            let tick = trail.stations.get(course.orders_at(stop)[0])?.tick?;
            Some((tick as f32, palette::of(trail.soldier.id.side)))
        };
        Some((1..course.stops().len()).filter_map(arrival).collect())
    }

    fn hints(&self) -> &'static [Hint] {
        const CANCEL: Hint = ("Esc", "cancel");
        const ZOOM: Hint = ("Wheel", "zoom");
        const CHOOSE: Hint = ("Click {breach.next_unit}", "choose a unit");
        const PAN: [Hint; 2] = dock::CAMERA_HINTS;
        match (self.tool, self.selection) {
            _ if self.is_committed => &PAN,
            (Some(Grip::Aim(..)), _) => {
                &[("Click {breach.select}", "aim that way"), CURSOR, CANCEL]
            }
            (Some(Grip::Fire(..)), _) => &[("Click {breach.select}", "fire there"), CURSOR, CANCEL],
            (Some(Grip::Stop(_)), _) => &[
                ("Click {breach.select}", "put the waypoint there"),
                CURSOR,
                CANCEL,
            ],
            (None, None) => &[CHOOSE, PAN[0], PAN[1]],
            (None, Some(chosen)) if chosen.unit.side != self.view.side => &[
                (
                    "Click {breach.select}",
                    "guess where it goes: this changes only your preview",
                ),
                CURSOR,
            ],
            (None, Some(_)) => &[
                (
                    "Click {breach.select}",
                    "add a waypoint, on the ground or the path",
                ),
                ("Drag", "move one"),
                CURSOR,
                ZOOM,
            ],
        }
    }
}

/// Whether a key went down with Ctrl, or with Cmd on a Mac.
fn is_shortcut(ui: &Ui, key: Key) -> bool {
    ui.is_enabled() && ui.input_mut(|input| input.consume_key(egui::Modifiers::COMMAND, key))
}
