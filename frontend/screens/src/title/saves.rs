//! The short list of saved games, for getting straight back to one.

use egui::{Rect, Ui};
use sameseed_ui::button::Button;
use sameseed_ui::keymap::title;
use sameseed_ui::theme::{CONTROL_HEIGHT, GAP};
use sameseed_ui::{caps, panels};

use crate::launch;
use crate::library::SaveList;
use crate::shell::Shell;
use crate::theatre::Purpose;

/// Shows the list, if there is anything in it.
pub fn show(ui: &mut Ui, place: Rect, list: &mut SaveList, shell: &mut Shell) {
    if list.chosen().is_none() {
        return;
    }
    let ui = &mut panels::panel(ui, "saves", place);
    panels::row(ui, 2.0 * GAP, |ui| {
        caps::row(ui, "^ _");
        panels::section(ui, "Saved games");
    });
    let is_opened = list.show(ui, shell, ui.available_height() - CONTROL_HEIGHT - GAP);

    let is_playable = list.is_playable();
    let is_over = list
        .chosen()
        .is_some_and(|entry| shell.verdicts.is_over(entry));
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        let resume = Button::new("Continue", title::RESUME)
            .primary()
            .enabled(is_playable);
        if !is_over && (resume.show(ui) || is_opened) {
            list.resume(shell);
        }
        let watch = Button::new("Watch", title::WATCH).enabled(is_playable);
        if (watch.show(ui) || is_over && is_opened)
            && let Some(entry) = list.chosen()
        {
            launch::watch_saved(shell, entry.path.clone(), Purpose::Watching);
        }
    });
}
