//! What every game offers once it has ended: the ways to share it, and the ways out.

use egui::{Key, Label, Ui};

use super::keymap;
use super::kit::button::Button;
use super::kit::panels;
use super::kit::theme::{self, CONTROL_HEIGHT, GAP};
use super::kit::tool::{self, Tool};
use super::stage::{Cue, Epilogue, Keepsake};

/// The width of a dialog that ends with [`show`].
pub const WIDTH: f32 = 520.0;

/// Adds the end of a game's last dialog. A match over a network has no `epilogue`.
pub fn show(ui: &mut Ui, epilogue: Option<&Epilogue>) -> Option<Cue> {
    let copied = epilogue.and_then(|epilogue| keepsakes(ui, epilogue));
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        let menu = Button::new("Menu", Key::Escape)
            .show(ui)
            .then_some(Cue::Menu);
        let leave = leave_button().show_wide(ui).then_some(Cue::Leave);
        copied.map(Cue::Copy).or(menu).or(leave)
    })
}

/// The button that leaves a game that has ended.
pub fn leave_button() -> Button<'static> {
    Button::new("Back to the title", Key::Enter).primary()
}

/// Adds a row for each thing that can be copied, and gives the one that is asked for.
pub fn keepsakes(ui: &mut Ui, epilogue: &Epilogue) -> Option<Keepsake> {
    panels::section(ui, "Share it");
    let rows = [
        (
            Keepsake::Seed,
            keymap::general::COPY_SEED,
            "Copy seed",
            &*epilogue.seed,
            "The same seed gives anyone the same start.",
        ),
        (
            Keepsake::Challenge,
            keymap::general::COPY_CHALLENGE,
            "Copy challenge",
            &*epilogue.challenge,
            "A short code that starts this very game, with the same options.",
        ),
        (
            Keepsake::Replay,
            keymap::general::COPY_CODE,
            "Copy code",
            "The recording, with every move",
            "Whoever pastes it on the title screen can watch the whole game.",
        ),
    ];
    let asked = rows.map(|(keepsake, key, label, text, meaning)| {
        panels::row(ui, tool::HEIGHT, |ui| {
            let is_asked = Tool::new(label, key, meaning).width(16.0 * GAP).show(ui);
            ui.add(Label::new(theme::note(text).color(theme::TEXT)).truncate());
            is_asked.then_some(keepsake)
        })
    });
    asked.into_iter().flatten().next()
}
