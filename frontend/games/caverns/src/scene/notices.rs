//! The large announcements: a welcome, a new depth, a seal and a death.

use egui::{Align2, Color32, Pos2, Ui};
use sameseed_core::caverns::{Bundle, Cause, Depth, Rules, View};
use sameseed_ui::caps;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels::{self, Float};
use sameseed_ui::theme;

use crate::{lore, narration};

const WIDTH: f32 = 432.0;
const FADE_SECONDS: f32 = 0.4;

/// An announcement that stays a while at the top of the cave, and stops nothing.
pub struct Notice {
    title: String,
    text: String,
    color: Color32,
    seconds_left: f32,
}

impl Notice {
    fn new(title: impl Into<String>, text: String, color: Color32, seconds_left: f32) -> Self {
        let title = title.into();
        Self {
            title,
            text,
            color,
            seconds_left,
        }
    }

    /// The first words of a new game.
    pub fn welcome(view: &View) -> Self {
        let aim = match view.has_rounds() {
            true => format!(
                "{{caverns.explore}} opens the chests near by, and heads down. Five bosses stand between you and {}.",
                lore::PRIZE
            ),
            false => "Find a chest: you need a better sword.".into(),
        };
        let walking = "Walk with {caverns.north} {caverns.west} {caverns.south} {caverns.east} or the arrows, or click where you want to go.";
        Self::new(
            "The caverns",
            format!("{walking} {aim}"),
            theme::ACCENT,
            7.0,
        )
    }

    /// The hero is deeper than ever.
    pub fn depth(depth: Depth, rules: &Rules) -> Self {
        Self::new(
            format!("Depth {depth}"),
            narration::depth_news(depth, rules),
            theme::ACCENT,
            6.0,
        )
    }

    /// A boss has been slain.
    pub fn seal(view: &View) -> Self {
        let next = lore::way_down(view).map_or(String::new(), |(name, place)| {
            format!(" Next: {name}, {place}.")
        });
        let text = format!("It mends some of your wounds, and opens the back of the lair.{next}");
        Self::new("A seal is won", text, theme::GOOD, 7.0)
    }

    /// The hero fell, and has woken elsewhere.
    pub fn death(cause: Cause, bundle: Option<Bundle>, rules: &Rules) -> Self {
        Self::new(
            "You fell",
            narration::death(cause, bundle, rules),
            theme::BAD,
            7.0,
        )
    }

    /// Ages it, and says whether it is still to be shown.
    pub fn advance(&mut self, seconds: f32) -> bool {
        self.seconds_left -= seconds;
        self.seconds_left > 0.0
    }

    /// Shows it hanging from `top`.
    pub fn show(&self, ui: &mut Ui, top: Pos2) {
        let ui = &mut panels::layer(ui, "notice", true);
        ui.set_opacity(self.seconds_left / FADE_SECONDS);
        Float {
            edge: self.color,
            ..Float::new(top, Align2::CENTER_TOP, WIDTH)
        }
        .show(ui, "notice", |ui| {
            ui.vertical_centered(|ui| {
                lettering::label(ui, &self.title, Size::Heading, self.color);
                ui.label(caps::spell(ui, &self.text));
            });
        });
    }
}
