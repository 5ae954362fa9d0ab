//! A game whose moves no longer reach its file: the warning, and the offer to save it elsewhere.

use std::env;
use std::path::{Path, PathBuf};

use egui::{Align2, Key, RichText, Ui, vec2};
use sameseed_session::printable;
use sameseed_session::storage::StorageError;
use sameseed_ui::button::Button;
use sameseed_ui::prompt::Prompt;
use sameseed_ui::{panels, theme};

use crate::pause;

pub const PATH_BYTES: usize = 4096;

/// Why saving stopped, and whether the player is being asked for another folder.
pub struct Unsaved {
    cause: String,
    prompt: Option<Prompt>,
}

impl Unsaved {
    pub fn new(error: &StorageError) -> Self {
        Self {
            cause: printable::text(error),
            prompt: None,
        }
    }

    pub fn is_asking(&self) -> bool {
        self.prompt.is_some()
    }

    /// Shows the warning over the game.
    pub fn warn(&self, ui: &mut Ui) {
        let at = ui.max_rect().center_bottom() - vec2(0.0, ui.max_rect().height() / 5.0);
        let float = panels::Float {
            edge: theme::BAD,
            ..panels::Float::new(at, Align2::CENTER_BOTTOM, pause::WIDTH)
        };
        float.show(ui, "unsaved", |ui| {
            self.explain(ui);
            ui.label(theme::note(
                "Open the menu, with Esc, to save the game elsewhere.",
            ));
        });
    }

    /// Adds the warning to the pause menu, with the button that asks for a folder.
    pub fn offer(&mut self, ui: &mut Ui) {
        self.explain(ui);
        if Button::new("Save elsewhere", Key::Enter).show_wide(ui) {
            let detail = "The whole game is saved in this folder, and each move from now on.";
            let prompt = Prompt::new("Save elsewhere", detail.into(), "A folder", PATH_BYTES);
            let home = env::home_dir().unwrap_or_default();
            self.prompt = Some(prompt.suggesting(&home.to_string_lossy()));
        }
    }

    /// Like [`Unsaved::offer`], where there are no folders. Says whether the file is asked for.
    pub fn offer_file(&self, ui: &mut Ui) -> bool {
        self.explain(ui);
        Button::new("Download the game", Key::Enter).show_wide(ui)
    }

    /// Shows the question if it is open, and gives the folder once one is named.
    pub fn ask(&mut self, ui: &mut Ui) -> Option<PathBuf> {
        let answer = Prompt::ask(&mut self.prompt, ui).filter(|answer| !answer.is_empty())?;
        Some(typed_path(&answer))
    }

    fn explain(&self, ui: &mut Ui) {
        ui.label(RichText::new("Your moves are no longer being saved").color(theme::BAD));
        ui.label(theme::note(&self.cause));
    }
}

/// A file manager copies a path in quotes, and no shell is here to expand a tilde.
pub fn typed_path(answer: &str) -> PathBuf {
    let path = Path::new(answer.trim_matches('"'));
    match (path.strip_prefix("~"), env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}
