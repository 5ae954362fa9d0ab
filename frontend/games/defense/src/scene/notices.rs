//! What is said over a battle: the name of its world, and the words that open the run.

use egui::{Align2, Rect, Ui, pos2};
use sameseed_core::defense::{Battle, Defense, Level};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels::{self, Float};
use sameseed_ui::theme::{self, GAP};

use super::hud;
use super::picture::entrance_signs;

const BANNER_WIDTH: f32 = 408.0;
/// Its place is chosen for this height, so that it does not jump as its words change.
const TALLEST_BANNER: f32 = 150.0;
/// What the row of blueprints takes of the foot of the screen.
const MENU_HEIGHT: f32 = 112.0;
const GOAL: &str = "Hold out until the green fuel bar is full.";
const ARRIVAL_SECONDS: f32 = 5.0;
const FADE_SECONDS: f32 = 0.4;

/// Names the world for a while after a landing that was `seconds` ago. On the first, the story
/// stays until something is built.
pub fn arrival(ui: &mut Ui, run: &Defense, battle: &Battle, seconds: f32) {
    let (level, is_untouched) = (run.mission().level, battle.devices().len() == 1);
    let opening = run.rules().run.story.acts.first();
    if battle.waves_begun() > 0 {
        return;
    }

    if let Some(act) = opening.filter(|_| level == Level(1) && is_untouched) {
        banner(ui, 1.0, |ui| {
            lettering::label(ui, &act.name, Size::Heading, theme::ACCENT);
            ui.label(&act.text);
            ui.label(theme::note(GOAL).color(theme::GOOD));
        });
    } else if seconds < ARRIVAL_SECONDS {
        let terrain = battle.field().terrain();
        let title = format!("Battle {} of {}", level.0, run.terms().last_level.0);
        banner(ui, (ARRIVAL_SECONDS - seconds) / FADE_SECONDS, |ui| {
            lettering::label(ui, &title, Size::Heading, theme::ACCENT);
            ui.label([terrain.name.as_str(), &terrain.about].join(". "));
        });
    }
}

/// The top of the room between the panels of a battle, with no height.
fn headroom(frame: Rect) -> Rect {
    let middle = frame.center().x + (hud::LEFT_WIDTH - hud::RIGHT_WIDTH) / 2.0;
    Rect::from_center_size(pos2(middle, frame.top()), egui::vec2(BANNER_WIDTH, 0.0))
        .intersect(frame.with_min_x(frame.left() + hud::LEFT_WIDTH + GAP / 2.0))
}

/// Shows a panel between those of the battle: at the top, unless it hides fewer entrances at the foot.
pub fn banner(ui: &mut Ui, opacity: f32, contents: impl FnOnce(&mut Ui)) {
    let frame = panels::inset(ui);
    let (room, signs) = (headroom(frame), entrance_signs(ui.ctx()));
    let foot = pos2(room.center().x, frame.bottom() - MENU_HEIGHT);
    let places = [
        Float::new(room.center_top(), Align2::CENTER_TOP, room.width()),
        Float::new(foot, Align2::CENTER_BOTTOM, room.width()),
    ];
    let float = Float {
        edge: theme::ACCENT,
        padding: GAP,
        ..hud::panel::sparing(&signs, places, egui::vec2(room.width(), TALLEST_BANNER))
    };
    let ui = &mut panels::layer(ui, "banner", true);
    ui.set_opacity(opacity);
    float.show(ui, "banner", |ui| ui.vertical_centered(contents));
}
