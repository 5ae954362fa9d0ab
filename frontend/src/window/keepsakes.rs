//! The ways to share a game that has ended.

use egui::{Label, Ui};

use super::keymap;
use super::kit::panels;
use super::kit::theme::{self, GAP};
use super::kit::tool::{self, Tool};
use super::stage::{Epilogue, Keepsake};

/// Adds a row for each, and gives the one that is asked for.
pub fn show(ui: &mut Ui, epilogue: &Epilogue) -> Option<Keepsake> {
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
        panels::row(ui, tool::HEIGHT + GAP / 2.0, |ui| {
            let is_asked = Tool::new(label, key, meaning).width(16.0 * GAP).show(ui);
            ui.add(Label::new(theme::note(text).color(theme::TEXT)).truncate());
            is_asked.then_some(keepsake)
        })
    });
    asked.into_iter().flatten().next()
}
