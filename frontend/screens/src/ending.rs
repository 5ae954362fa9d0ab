//! What every game offers once it has ended: the ways to share it, and the ways out.

use egui::{Key, Label, Ui};
use sameseed_ui::button::Button;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::tool::{self, Tool};
use sameseed_ui::{keymap, panels};

use crate::scene::{EndingInfo, SceneRequest, ShareKind};

/// The width of a dialog that ends with [`show`].
pub const WIDTH: f32 = 520.0;

/// Adds the end of a game's last dialog. A match over a network has no `ending_info`.
pub fn show(ui: &mut Ui, ending_info: Option<&EndingInfo>) -> Option<SceneRequest> {
    let copied = ending_info.and_then(|ending_info| share_rows(ui, ending_info));
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        let menu = Button::new("Menu", Key::Escape)
            .show(ui)
            .then_some(SceneRequest::Menu);
        let leave = leave_button().show_wide(ui).then_some(SceneRequest::Leave);
        copied.map(SceneRequest::Copy).or(menu).or(leave)
    })
}

/// The button that leaves a game that has ended.
pub fn leave_button() -> Button<'static> {
    Button::new("Back to the title", Key::Enter).primary()
}

/// Adds a row for each thing that can be copied, and gives the one that is asked for.
pub fn share_rows(ui: &mut Ui, ending_info: &EndingInfo) -> Option<ShareKind> {
    panels::section(ui, "Share it");
    let rows = [
        (
            ShareKind::Seed,
            keymap::general::COPY_SEED,
            "Copy seed",
            &*ending_info.seed,
            "The same seed gives anyone the same start.",
        ),
        (
            ShareKind::Challenge,
            keymap::general::COPY_CHALLENGE,
            "Copy challenge",
            &*ending_info.challenge,
            "It starts this very game, with the same options.",
        ),
        (
            ShareKind::Replay,
            keymap::general::COPY_CODE,
            "Copy game",
            "The recording, with every move",
            "Whoever opens it can watch the whole game, and take over at any moment.",
        ),
    ];
    let asked = rows.map(|(kind, key, label, text, meaning)| {
        panels::row(ui, tool::HEIGHT, |ui| {
            let is_asked = Tool::new(label, key, meaning).width(16.0 * GAP).show(ui);
            ui.add(Label::new(theme::note(text).color(theme::TEXT)).truncate());
            is_asked.then_some(kind)
        })
    });
    asked.into_iter().flatten().next()
}
