//! Picking a game's modes. One choice fits in the form; several are summed up there, and open in a
//! dialog.

use egui::{Key, Ui};
use sameseed_ui::button::{self, Button};
use sameseed_ui::keymap::{Shortcut, title};
use sameseed_ui::lettering::{Lettering, Size};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{caps, keys, panels};

use super::ladder;
use crate::info::{Choice, GameInfo, Mode};
use crate::profile::Ladder;

const DIALOG_WIDTH: f32 = 640.0;

/// What is picked for one game.
pub struct Modes {
    info: &'static GameInfo,
    /// For each choice, the place of its mode.
    picks: Vec<usize>,
    /// The levels of difficulty, if the game has them, and the one that is picked.
    ladder: Option<(Ladder, usize)>,
    is_open: bool,
}

impl Modes {
    /// The usual mode of each choice, and the highest open level of any `ladder`.
    pub fn new(info: &'static GameInfo, ladder: Option<Ladder>) -> Self {
        Self {
            info,
            picks: vec![0; info.choices.len()],
            ladder: ladder.map(|ladder| {
                let open = ladder.open;
                (ladder, open)
            }),
            is_open: false,
        }
    }

    /// One mode of each choice.
    pub fn picked(&self) -> Vec<&'static Mode> {
        let choices = self.info.choices.iter().zip(&self.picks);
        choices.map(|(choice, pick)| &choice.modes[*pick]).collect()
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
        if let ([only], None, None) = (self.info.choices, lesson, &self.ladder) {
            row(ui, only, title::OPTIONS, &mut self.picks[0]);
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
        let choices = self.info.choices.iter().zip(self.picked());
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
            let choices = self.info.choices.iter().zip(keys::DIGITS);
            for ((choice, key), pick) in choices.zip(&mut self.picks) {
                row(ui, choice, key, pick);
            }
            if let Some(((levels, pick), key)) =
                (self.ladder.as_mut()).zip(keys::DIGITS.get(self.picks.len()))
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

/// Shows one choice, whose `key` picks the next mode.
pub fn row(
    ui: &mut Ui,
    Choice { title, modes }: &Choice,
    key: impl Into<Shortcut>,
    pick: &mut usize,
) {
    let key = key.into();
    panels::row(ui, 2.0 * GAP, |ui| {
        caps::cap(ui, caps::name(ui, key));
        panels::section(ui, title);
    });
    *pick = (*pick + usize::from(keys::pressed(ui, key))) % modes.len();

    panels::row(ui, CONTROL_HEIGHT, |ui| {
        let labels: f32 = modes.iter().map(|mode| label_width(ui, mode)).sum();
        let spare = panels::share(ui, modes.len()) - labels / modes.len() as f32;
        for (index, mode) in modes.iter().enumerate() {
            let width = label_width(ui, mode) + spare;
            if button::choice(ui, mode.label, width, *pick == index) {
                *pick = index;
            }
        }
    });
    ui.label(theme::note(modes[*pick].meaning));
}

fn label_width(ui: &Ui, mode: &Mode) -> f32 {
    Lettering::new(ui.ctx(), mode.label, Size::Label).size().x
}
