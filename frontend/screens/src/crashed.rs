//! What takes the place of a screen that has panicked.

use std::path::PathBuf;

use egui::{Key, Ui};
use sameseed_session::{printable, program};
use sameseed_ui::button::Button;
use sameseed_ui::keymap;
use sameseed_ui::panels;
use sameseed_ui::phrasing::sentence;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};

use crate::app::{Exit, Screen};
use crate::info::GameInfo;
use crate::launch;
use crate::shell::Shell;

const WIDTH: f32 = 720.0;

/// What there is to tell of a panic.
pub struct Report {
    pub text: String,
    /// A recording that ends with it.
    pub reproducer: Option<PathBuf>,
}

/// The dialog that tells it.
pub struct Crashed {
    report: Report,
    info: &'static GameInfo,
}

impl Crashed {
    /// Also tells it on standard error, where it outlasts the window.
    pub fn new(report: Report, info: &'static GameInfo) -> Self {
        use std::io::Write;
        // If standard error cannot be written to, the dialog still says it.
        let _ = writeln!(
            std::io::stderr(),
            "error: {}",
            printable::text(&report.text)
        );
        Self { report, info }
    }
}

impl Screen for Crashed {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, _: f32) -> Option<Exit> {
        let Report { text, reproducer } = &self.report;
        panels::dialog(ui, "Something broke", WIDTH, |ui| {
            ui.label(sentence(&printable::text(text)));
            ui.label(theme::note(format!(
                "This is a bug in {}, not in your play.",
                program::name()
            )));
            ui.add_space(GAP);
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                if Button::new("Copy this", keymap::dialog::COPY).show(ui) {
                    shell.copy("the report", text);
                }
                // Not W, which the player may be pressing still, to walk or to pan.
                if let Some(path) = reproducer
                    && Button::new("Open the recording", keymap::dialog::OPEN).show(ui)
                {
                    launch::open_file(shell, path.clone());
                }
                let leave = Button::new("Leave", Key::Escape).primary();
                panels::from_right(ui, |ui| leave.show(ui)).then_some(Exit::Title)
            })
        })
    }

    fn info(&self) -> &'static GameInfo {
        self.info
    }
}
