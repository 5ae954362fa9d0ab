//! Picking a game's modes. One choice fits in the form; several are summed up there, and open in a
//! dialog.

use egui::{Key, Ui};
use sameseed_ui::button::Button;
use sameseed_ui::keymap::title;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{keys, panels};

use super::ladder;
use crate::info::{GameInfo, Mode};
use crate::picks::Picks;
use crate::profile::Ladder;
use crate::registry::GameEntry;

const DIALOG_WIDTH: f32 = 800.0;

/// What is picked for one game.
pub struct Modes {
    info: &'static GameInfo,
    picks: Picks,
    /// The levels of difficulty, if the game has them, and the one that is picked.
    ladder: Option<(Ladder, usize)>,
    is_open: bool,
}

impl Modes {
    /// The usual mode of each choice, and the highest open level of any `ladder`.
    pub fn new(game: &'static GameEntry, ladder: Option<Ladder>) -> Self {
        Self {
            info: game.info,
            picks: Picks::new(game, &[]),
            ladder: ladder.map(|ladder| {
                let open = ladder.open;
                (ladder, open)
            }),
            is_open: false,
        }
    }

    /// One mode of each choice.
    pub fn picked(&self) -> Vec<&'static Mode> {
        self.picks.picked().map(|(_, mode)| mode).collect()
    }

    /// The option of the ladder, and the level that is picked on it.
    pub fn level(&self) -> Option<(&'static str, usize)> {
        (self.ladder.as_ref()).map(|(ladder, level)| (ladder.option, *level))
    }

    /// Whether the dialog is open.
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// Shows its part of the form, and gives the game's lesson if that is started.
    pub fn show(&mut self, ui: &mut Ui) -> Option<&'static Mode> {
        let lesson = self.info.lesson.as_ref();
        if let ([], None, None) = (self.info.choices, lesson, &self.ladder) {
            return None;
        }
        if let ([_], None, None) = (self.info.choices, lesson, &self.ladder) {
            self.picks.show(ui, [title::OPTIONS]);
            return None;
        }

        panels::section(ui, "How to play");
        let is_learning = panels::row(ui, CONTROL_HEIGHT, |ui| {
            let offer = |lesson: &Mode| {
                Button::new(lesson.label, title::TUTORIAL)
                    .primary()
                    .show(ui)
            };
            let is_learning = lesson.is_some_and(offer);
            self.is_open |= Button::new("Options", title::OPTIONS).show_wide(ui);
            is_learning
        });
        let choices = self.picks.picked();
        let level =
            (self.ladder.iter()).map(|(ladder, level)| format!("{}: {level}", ladder.title));
        let summary: Vec<_> = choices
            .map(|(choice, mode)| format!("{}: {}", choice.title, mode.label.to_lowercase()))
            .chain(level)
            .collect();
        ui.label(theme::note(summary.join(". ") + "."));
        lesson.filter(|_| is_learning)
    }

    /// Shows every choice, and says whether the game is started.
    pub fn dialog(&mut self, ui: &mut Ui) -> bool {
        panels::dialog(ui, self.info.title, DIALOG_WIDTH, |ui| {
            self.picks.show(ui, keys::DIGITS);
            if let Some(((levels, pick), key)) =
                (self.ladder.as_mut()).zip(keys::DIGITS.get(self.picks.count()))
            {
                ladder::row(ui, levels, *key, pick);
            }

            ui.add_space(GAP);
            let width = panels::share(ui, 2);
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                self.is_open = !Button::new("Back", Key::Escape).width(width).show(ui);
                Button::new("New game", Key::Enter).primary().show_wide(ui)
            })
        })
    }
}
