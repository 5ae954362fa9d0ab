//! The large announcements: a welcome, a new depth and a death.

use egui::{Align2, Color32, Pos2, Ui};
use sameseed_core::caverns::{Bundle, Depth, Gold, Monster, View};
use sameseed_ui::caps;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels::{self, Float};
use sameseed_ui::theme;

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
    /// The first words of a new game.
    pub fn welcome() -> Self {
        let text = "Walk with {caverns.north} {caverns.west} {caverns.south} {caverns.east} or the arrows, or click where you want to go. Find a chest: you need a better sword.";
        Self {
            title: "The caverns".to_owned(),
            text: text.to_owned(),
            color: theme::ACCENT,
            seconds_left: 7.0,
        }
    }

    /// The hero is deeper than ever.
    pub fn depth(depth: Depth) -> Self {
        let text = "Monsters are stronger here, and their hoards richer.".to_owned();
        Self {
            title: format!("Depth {depth}"),
            text,
            color: theme::ACCENT,
            seconds_left: 3.0,
        }
    }

    /// The hero fell, and has woken elsewhere.
    pub fn death(view: &View, killer: &Monster, bundle: Option<Bundle>) -> Self {
        let item = bundle
            .and_then(|bundle| bundle.item)
            .map(|item| format!("your {}", item.name(view.rules())));
        let gold = bundle
            .filter(|bundle| bundle.gold > Gold(0))
            .map(|bundle| format!("{} gold", bundle.gold));
        let losses: Vec<_> = item.into_iter().chain(gold).collect();

        let mut text = format!(
            "The {} struck you down, and you wake some way off.",
            killer.rules(view.rules()).name
        );
        if !losses.is_empty() {
            text += &format!(" Go back for {}.", losses.join(" and "));
        }
        Self {
            title: "You fell".to_owned(),
            text,
            color: theme::BAD,
            seconds_left: 7.0,
        }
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
