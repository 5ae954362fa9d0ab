//! What takes the place of a link or a code that cannot be opened.

use egui::{Key, Ui, Vec2};
use sameseed_session::printable;
use sameseed_ui::button::Button;
use sameseed_ui::panels;
use sameseed_ui::phrasing::sentence;
use sameseed_ui::theme::GAP;

use crate::app::{Exit, Screen};
use crate::info::GameInfo;
use crate::settings::POCKET_SCREEN;
use crate::shell::Shell;

const WIDTH: f32 = 520.0;

/// The dialog that says why.
pub struct Unopened {
    cause: String,
    info: &'static GameInfo,
}

impl Unopened {
    /// The way to it.
    pub fn because(shell: &Shell, cause: impl ToString) -> Exit {
        Exit::To(Box::new(Self {
            cause: sentence(&printable::text(cause.to_string())),
            info: shell.environment.games.first().info,
        }))
    }
}

impl Screen for Unopened {
    fn show(&mut self, ui: &mut Ui, _: &mut Shell, _: f32) -> Option<Exit> {
        panels::dialog(ui, "Cannot open", WIDTH, |ui| {
            ui.label(&self.cause);
            ui.add_space(GAP);
            let leave = Button::new("To the title", Key::Escape).primary();
            leave.show_wide(ui).then_some(Exit::Title)
        })
    }

    fn info(&self) -> &'static GameInfo {
        self.info
    }

    fn caption(&self) -> Option<String> {
        Some(self.cause.clone())
    }

    fn pocket_size(&self, _: Vec2) -> Option<Vec2> {
        Some(POCKET_SCREEN)
    }
}
