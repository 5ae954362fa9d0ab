//! The short list of saved games, for getting straight back to one.

use egui::{Key, Rect, Ui};
use sameseed_ui::button::Button;
use sameseed_ui::theme::{CONTROL_HEIGHT, GAP};
use sameseed_ui::{caps, panels};

use crate::launch;
use crate::library::SaveList;
use crate::shell::Shell;

/// Shows the list, if there is anything in it.
pub fn show(ui: &mut Ui, place: Rect, list: &mut SaveList, shell: &mut Shell) {
    if list.chosen().is_none() {
        return;
    }
    let ui = &mut panels::panel(ui, "saves", place);
    panels::row(ui, 2.0 * GAP, |ui| {
        ["^", "_"].into_iter().for_each(|cap| caps::cap(ui, cap));
        panels::section(ui, "Saved games");
    });
    let is_opened = list.show(ui, shell, ui.available_height() - CONTROL_HEIGHT - GAP);

    let is_playable = list.is_playable();
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        let resume = Button::new("Continue", Key::C).primary();
        if resume.enabled(is_playable).show(ui) || is_opened {
            list.resume(shell);
        }
        if Button::new("Watch", Key::W).enabled(is_playable).show(ui)
            && let Some(entry) = list.chosen()
        {
            launch::watch_saved(shell, entry.path.clone());
        }
    });
}
