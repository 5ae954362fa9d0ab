//! The pause menu of a game in play, and what it leads to: notes, and saving elsewhere.

use egui::Ui;
use sameseed_session::printable;
use sameseed_session::storage::{Problem, names};
use sameseed_ui::button::Button;
use sameseed_ui::keymap::general;
use sameseed_ui::{panels, theme};

use super::Play;
use crate::app::Exit;
use crate::shell::Shell;
use crate::{notes, pause, results};

impl Play {
    /// Shows the menu, and gives where it leads.
    pub(super) fn menu(&mut self, ui: &mut Ui, shell: &mut Shell) -> Option<Exit> {
        // The other machine does not wait.
        let title = self.other_side.as_ref().map_or("Paused", |_| "Menu");

        panels::dialog(ui, title, pause::WIDTH, |ui| {
            let header = self.header();
            if !header.name.is_empty() {
                panels::fact(
                    ui,
                    "World",
                    printable::text(names::title(header)),
                    theme::TEXT,
                );
            }
            pause::seed(ui, shell, &header.seed);
            if self.stage.is_solo() {
                ui.scope(|ui| {
                    ui.spacing_mut().item_spacing.y = 0.0;
                    results::explain(ui, &self.stage.score());
                });
            }
            let is_left = (self.other_side.as_mut()).is_some_and(|other| other.add_details(ui));

            self.paused = !pause::resume(ui) && !is_left;
            if self.takes_notes() && Button::new("Mark a bug here", general::NOTE).show_wide(ui) {
                self.ask_for_note();
            }
            let exit = pause::ways_out(ui, shell);

            match (&mut self.unsaved, &self.other_side) {
                (Some(unsaved), _) if shell.page.is_some() => {
                    if unsaved.offer_file(ui) {
                        shell.save_file(self.stage.game().replay());
                    }
                }
                (Some(unsaved), _) => unsaved.offer(ui),
                (None, Some(other)) => {
                    _ = other.assurance().map(|words| ui.label(theme::note(words)))
                }
                (None, None) => _ = ui.label(theme::note("Every move so far is saved.")),
            }
            exit
        })
    }

    pub(super) fn takes_notes(&mut self) -> bool {
        self.stage.game().own_save().is_some()
    }

    pub(super) fn ask_for_note(&mut self) {
        self.note = Some(notes::prompt(self.stage.game().recorder().tick()));
    }

    pub(super) fn annotate(&mut self, shell: &mut Shell, text: &str) {
        let save = self.stage.game().own_save();
        if save.is_some_and(|save| save.annotate(notes::or_usual(text))) {
            shell.notify("the note is in the recording", theme::GOOD);
        } else {
            shell.refuse(Problem::TooManyNotes);
        }
    }

    pub(super) fn save_elsewhere(&mut self, ui: &mut Ui, shell: &mut Shell) -> Option<()> {
        let folder = self.unsaved.as_mut()?.ask(ui)?;
        match self.stage.game().own_save()?.relocate(&folder) {
            Ok(path) => {
                self.unsaved = None;
                shell.announce_saved(&path);
            }
            Err(error) => shell.refuse(error),
        }
        Some(())
    }
}
