//! The short list of saved games, for getting straight back to one.

use egui::{Key, Rect, Ui};

use crate::window::kit::button::Button;
use crate::window::kit::theme::{CONTROL_HEIGHT, GAP};
use crate::window::kit::{caps, panels};
use crate::window::library::Shelf;
use crate::window::programme;
use crate::window::shell::Shell;

/// Shows the list, if there is anything in it.
pub(super) fn show(ui: &mut Ui, place: Rect, shelf: &mut Shelf, shell: &mut Shell) {
    if shelf.chosen().is_none() {
        return;
    }
    let ui = &mut panels::panel(ui, "saves", place);
    panels::row(ui, 2.0 * GAP, |ui| {
        ["^", "_"].into_iter().for_each(|cap| caps::cap(ui, cap));
        panels::section(ui, "Saved games");
    });
    let is_opened = shelf.show(ui, ui.available_height() - CONTROL_HEIGHT - GAP);

    let is_playable = shelf.is_playable();
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        let resume = Button::new("Continue", Key::C).primary();
        if resume.enabled(is_playable).show(ui) || is_opened {
            shelf.resume(shell);
        }
        if Button::new("Watch", Key::W).enabled(is_playable).show(ui)
            && let Some(entry) = shelf.chosen()
        {
            programme::watch_saved(shell, entry.path.clone());
        }
    });
}
