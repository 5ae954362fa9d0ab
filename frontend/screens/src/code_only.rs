//! What holds the window open for a game that no folder would take, until its code has been kept.

use std::io::{self, Write};

use egui::Ui;
use sameseed_session::printable;
use sameseed_session::storage::{Fallback, Problem, StorageError};
use sameseed_ui::button::Button;
use sameseed_ui::keymap;
use sameseed_ui::panels;
use sameseed_ui::phrasing::sentence;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};

use crate::app::{Exit, Screen};
use crate::info::GameInfo;
use crate::shell::Shell;

const WIDTH: f32 = 620.0;

/// The dialog that offers the code.
pub struct CodeOnly {
    cause: String,
    code: String,
    info: &'static GameInfo,
    /// Where the player was going.
    onward: Option<Exit>,
}

impl CodeOnly {
    /// The screen for an error of closing, if that leaves the game only as a code. The code also
    /// goes to standard error, where it outlasts the window.
    pub fn after(error: &StorageError, info: &'static GameInfo) -> Option<Self> {
        let Problem::Unsaved(cause, Fallback::Code(code)) = &error.problem else {
            return None;
        };
        // If standard error cannot be written to, the dialog still has it.
        let _ = writeln!(io::stderr(), "error: {}", printable::text(error));
        Some(Self {
            cause: printable::text(cause),
            code: code.clone(),
            info,
            onward: None,
        })
    }

    /// The same, on the way to somewhere.
    pub fn before(self, onward: Exit) -> Box<Self> {
        let onward = Some(onward);
        Box::new(Self { onward, ..self })
    }
}

impl Screen for CodeOnly {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, _: f32) -> Option<Exit> {
        let leaves = panels::dialog(ui, "The game is not saved", WIDTH, |ui| {
            ui.label(sentence(&format!(
                "no folder would take it: {}",
                self.cause
            )));
            ui.label(theme::note(
                "Its code holds every move. Paste it somewhere safe before you leave, and on the \
                 title screen to have the game back.",
            ));
            ui.add_space(GAP);
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                if Button::new("Copy the code", keymap::dialog::COPY)
                    .primary()
                    .show(ui)
                {
                    shell.copy("the code", &self.code);
                }
                // No key that leads here, which the player may be pressing still.
                panels::from_right(ui, |ui| {
                    Button::new("Leave", keymap::dialog::LEAVE).show(ui)
                })
            })
        });
        self.onward.take_if(|_| leaves)
    }

    fn info(&self) -> &'static GameInfo {
        self.info
    }

    fn gives_way(&self) -> bool {
        false
    }

    fn close(self: Box<Self>) -> Result<(), StorageError> {
        match self.onward {
            Some(Exit::To(screen)) => screen.close(),
            _ => Ok(()),
        }
    }
}
