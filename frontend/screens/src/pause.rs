//! The pause menu, which is the same in every game, and the button that opens it.

use egui::{Key, Label, RichText, Ui};
use sameseed_kernel::Seed;
use sameseed_session::printable;
use sameseed_ui::button::Button;
use sameseed_ui::keymap::general;
use sameseed_ui::panels;
use sameseed_ui::theme::{self, CONTROL_HEIGHT};
use sameseed_ui::tool::Tool;

use crate::app::Exit;
use crate::shell::{Overlay, Shell};

/// The menu's width.
pub const WIDTH: f32 = 440.0;

/// The button that opens the menu.
pub fn tool() -> Tool<'static> {
    Tool::new("Menu", Key::Escape, "Pause, get help, or leave.")
}

/// Adds the seed, and a button that copies it.
pub fn seed(ui: &mut Ui, shell: &mut Shell, seed: &Seed) {
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        ui.label(RichText::new("Seed").color(theme::MUTED));
        panels::from_right(ui, |ui| {
            if Button::new("Copy", general::COPY_SEED).show(ui) {
                shell.copy("the seed", seed.as_str());
            }
            ui.add(Label::new(printable::text(seed)).truncate());
        });
    });
}

/// Adds the button that closes the menu, and says whether it was used.
pub fn resume(ui: &mut Ui) -> bool {
    ui.add_space(theme::GAP);
    Button::new("Resume", Key::Escape).primary().show_wide(ui)
}

/// Adds the ways to help, to the settings and out, and gives where the player is going.
pub fn ways_out(ui: &mut Ui, shell: &mut Shell) -> Option<Exit> {
    for overlay in Overlay::ALL {
        if overlay.button().show_wide(ui) {
            shell.overlay = Some(overlay);
        }
    }
    let leave = Button::new("Leave to the title", general::LEAVE).show_wide(ui);
    let quit = shell.page.is_none() && Button::new("Quit", general::QUIT).show_wide(ui);
    (leave.then_some(Exit::Title)).or(quit.then_some(Exit::Quit))
}
