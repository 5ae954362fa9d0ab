//! Picking a level of difficulty, of those that the profile has opened.

use egui::{Key, Ui};
use sameseed_ui::lettering::Size;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{button, caps, keys, panels};

use crate::picks;
use crate::profile::Ladder;

/// Shows every level. The `key` picks the next open one.
pub fn row(ui: &mut Ui, ladder: &Ladder, key: Key, pick: &mut usize) {
    panels::row(ui, 2.0 * GAP, |ui| {
        caps::cap(ui, caps::name(ui, key));
        panels::section(ui, ladder.title);
    });
    *pick = (*pick + usize::from(keys::pressed(ui, key))) % (ladder.open + 1);

    let width = panels::share(ui, ladder.meanings.len());
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        for level in 0..ladder.meanings.len() {
            if level > ladder.open {
                locked(ui, ladder, level, width);
            } else if button::choice(ui, &level.to_string(), width, *pick == level) {
                *pick = level;
            }
        }
    });
    for text in ladder
        .meanings
        .get(*pick)
        .into_iter()
        .chain([&ladder.standing])
    {
        ui.label(theme::note(text));
    }
}

fn locked(ui: &mut Ui, ladder: &Ladder, level: usize, width: f32) {
    let response = picks::closed(ui, (&level.to_string(), Size::Label), width);
    let title = format!("{} {level} is locked", ladder.title);
    let meaning = format!(
        "A win at {} opens it. {}",
        level - 1,
        ladder.meanings[level]
    );
    panels::explain(ui, &response, &title, &meaning);
}
