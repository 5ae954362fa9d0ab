//! The theatre on a phone: the world alone, and a panel of large controls under it or beside it.

use egui::{Id, Key, Label, Rect, RichText, Sense, Ui, vec2};
use sameseed_ui::pocket::CONTROL_HEIGHT;
use sameseed_ui::theme::{self, GAP, PADDING};
use sameseed_ui::tool::Tool;
use sameseed_ui::{keymap, panels};

use super::{Theatre, scrubber, transport};

const SIDE_WIDTH: f32 = 320.0;
/// Two lines of figures, and one for the last event.
const STORY_HEIGHT: f32 = 60.0;
const HEIGHT: f32 =
    STORY_HEIGHT + scrubber::HEIGHT + 3.0 * CONTROL_HEIGHT + 4.0 * GAP + 2.0 * PADDING;
const FIGURES_SHOWN: usize = 6;

impl Theatre {
    /// Gives the stage's place, and whether the viewer is leaving.
    pub(super) fn show_handset(&mut self, ui: &mut Ui, seconds: f32) -> (Rect, bool) {
        let screen = ui.max_rect();
        let (stage, panel) = match screen.width() < screen.height() {
            true => screen.split_top_bottom_at_y(screen.bottom() - HEIGHT),
            false => {
                screen.split_left_right_at_x(screen.right() - SIDE_WIDTH.min(screen.width() / 2.0))
            }
        };
        let mut scene = panels::region(ui, "stage", stage);
        scene.set_clip_rect(stage);
        self.reel.show(&mut scene, seconds);
        self.banner(ui, stage);

        ui.interact(panel, Id::unique("dock"), Sense::CLICK | Sense::DRAG);
        panels::plate(ui.painter(), panel, theme::PANEL, theme::EDGE);
        let ui = &mut panels::region(ui, "handset", panel.shrink(PADDING));
        let mut next = |height| ui.allocate_space(vec2(ui.available_width(), height)).1;
        let spare = (panel.height() - HEIGHT).max(0.0);
        let [readouts, story, timeline] =
            [CONTROL_HEIGHT, STORY_HEIGHT + spare, scrubber::HEIGHT].map(&mut next);

        let (counter, verdict) = readouts.split_left_right_at_fraction(0.5);
        transport::counter(ui, counter, &self.reel);
        self.badge.show(ui, verdict, &self.reel);
        self.story(&mut panels::region(ui, "story", story));
        self.scrub(ui, timeline);
        transport::show_for_fingers(ui, &mut self.reel, &self.markers);
        (stage, self.ways_on(ui))
    }

    /// The figures and the last event, in place of the game's own panels.
    fn story(&self, ui: &mut Ui) {
        ui.set_clip_rect(ui.max_rect());
        ui.spacing_mut().item_spacing.y = GAP / 4.0;
        let last = self.markers.previous(self.reel.tick().next());
        let label = last.map_or(self.game.info.title, |marker| &marker.label);
        ui.add(Label::new(RichText::new(label).color(theme::ACCENT)).truncate());

        let figures = self
            .reel
            .footage
            .summary()
            .figures
            .into_iter()
            .take(FIGURES_SHOWN);
        let figures =
            figures.map(|(name, value)| format!("{name} {value}").replace([' ', '_'], "\u{a0}"));
        ui.label(Vec::from_iter(figures).join(",  "));
    }

    fn ways_on(&mut self, ui: &mut Ui) -> bool {
        let width = panels::share(ui, 3);
        let [leave, play, share] = panels::row(ui, CONTROL_HEIGHT, |ui| {
            [
                ("Leave", Key::Escape.into()),
                ("Race it", keymap::race::RACE),
                ("Share", keymap::theatre::SHARE),
            ]
            .map(|(label, key)| Tool::new(label, key, "").width(width).show(ui))
        });
        self.wants_race |= play;
        self.is_sending |= share;
        leave
    }
}
