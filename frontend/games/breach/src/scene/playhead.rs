//! The time on show in a take, and the timeline that sets it.

use egui::{Align2, Color32, CursorIcon, FontId, Pos2, Rect, Sense, Ui, pos2, vec2};
use sameseed_core::Tick;
use sameseed_core::breach::Field;
use sameseed_ui::camera::Camera;
use sameseed_ui::panels;
use sameseed_ui::sound::Effect;
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::tool::{self, Icon, Stroke, Tool};

use super::picture::effects::LIFE_TICKS;
use super::picture::pen::Pen;
use super::take::Take;
use super::{measure, palette, wording};
use crate::shortcuts;

const TURN: f32 = Field::TURN_TICKS as f32;
const STEP_TICKS: f32 = 2.0;
const READOUT_WIDTH: f32 = 40.0;
const RAIL_HEIGHT: f32 = 6.0;

/// A time in ticks, which may be running.
#[derive(Default)]
pub struct Playhead {
    pub time: f32,
    pub is_playing: bool,
}

/// What is marked along a timeline.
pub struct Notches {
    /// Deaths after this time are kept secret.
    pub known_until: f32,
    /// When a unit reaches each of its waypoints.
    pub arrivals: Vec<(f32, Color32)>,
}

impl Playhead {
    /// Runs on by `seconds` until the last effects have faded, and says how that sounds.
    pub fn advance(&mut self, take: &Take, seconds: f32) -> Vec<Effect> {
        if !self.is_playing {
            return Vec::new();
        }
        let (before, rest) = (self.time, take.end() + LIFE_TICKS);
        self.time = (before + measure::ticks(seconds)).min(rest);
        self.is_playing = self.time < rest;
        take.sounds(before, self.time)
    }

    /// Stops at a time.
    pub fn stop_at(&mut self, time: f32) {
        (self.time, self.is_playing) = (time.clamp(0.0, TURN), false);
    }

    /// Shows the timeline as a row.
    pub fn show(&mut self, ui: &mut Ui, take: &Take, notches: &Notches) {
        panels::row(ui, tool::HEIGHT, |ui| {
            self.transport(ui, take);
            let size = vec2(ui.available_width() - READOUT_WIDTH - GAP, tool::HEIGHT);
            let (place, response) = ui.allocate_exact_size(size, Sense::CLICK | Sense::DRAG);
            let rail = place.shrink2(vec2(GAP, 0.0));
            let response = response.on_hover_cursor(CursorIcon::PointingHand);
            if let Some(pointer) = response.interact_pointer_pos() {
                self.stop_at(egui::remap(pointer.x, rail.x_range(), 0.0..=TURN));
            }
            self.paint(ui, rail, take, notches);
            panels::from_right(ui, |ui| ui.label(wording::time(self.time.min(TURN))));
        });
    }

    fn transport(&mut self, ui: &mut Ui, take: &Take) {
        let (label, icon): (_, Icon) = match self.is_playing {
            true => ("Pause", &[Stroke::Bar, Stroke::Bar]),
            false => ("Play", &[Stroke::Forward]),
        };
        let meaning = "Run the five seconds, or stop them. Drag along the timeline to scrub.";
        if Tool::new(label, shortcuts::PREVIEW, meaning)
            .icon(icon)
            .show(ui)
        {
            self.is_playing ^= true;
            if self.is_playing && self.time >= take.end() {
                self.time = 0.0;
            }
        }

        let moves: [(_, _, Icon, _); 3] = [
            (
                "To the start",
                shortcuts::START,
                &[Stroke::Bar, Stroke::Back],
                -TURN,
            ),
            ("Back", shortcuts::STEP_BACK, &[Stroke::Back], -STEP_TICKS),
            ("On", shortcuts::STEP_ON, &[Stroke::Forward], STEP_TICKS),
        ];
        for (label, key, icon, ticks) in moves {
            let tool = Tool::new(label, key, "Move through the five seconds.");
            if tool.icon(icon).repeating().show(ui) {
                self.stop_at(self.time.min(TURN).round() + ticks);
            }
        }
    }

    fn paint(&self, ui: &Ui, rail: Rect, take: &Take, notches: &Notches) {
        let level = rail.center().y - RAIL_HEIGHT;
        let at = |time: f32| pos2(egui::remap_clamp(time, 0.0..=TURN, rail.x_range()), level);
        let mut pen = Pen::new(ui.painter(), Camera::overhead(Pos2::ZERO, Pos2::ZERO, 1.0));
        pen.line(&[at(0.0), at(TURN)], RAIL_HEIGHT, theme::EDGE);
        pen.line(&[at(0.0), at(self.time)], RAIL_HEIGHT, palette::WALL);

        for second in 0..=Field::TURN_TICKS / Tick::PER_SECOND {
            let top = at(measure::ticks(second as f32)) + vec2(0.0, GAP);
            let font = FontId::proportional(theme::SMALL_TEXT - 2.0);
            (ui.painter()).text(top, Align2::CENTER_TOP, second, font, theme::FAINT);
        }
        for (time, ink) in notches.arrivals.iter().filter(|(time, _)| *time <= TURN) {
            pen.disc(at(*time), 3.5, [*ink; 2]);
        }
        for (time, kill) in take
            .kills()
            .filter(|(time, _)| *time <= notches.known_until)
        {
            pen.disc(at(time), GAP, [theme::WELL; 2]);
            pen.cross(at(time), 4.5, 2.2, palette::of(kill.victim.side));
        }
        let arm = vec2(0.0, GAP + 1.0);
        pen.glow(
            &[at(self.time) - arm, at(self.time) + arm],
            3.0,
            theme::ACCENT,
        );
        pen.finish();
    }
}
