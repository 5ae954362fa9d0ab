//! What takes the place of a screen that has panicked.

use std::path::PathBuf;

use egui::{Key, Ui};

use super::app::{Exit, Screen};
use super::kit::button::Button;
use super::kit::panels;
use super::kit::theme::{self, CONTROL_HEIGHT, GAP};
use super::programme;
use super::shell::{Shell, sentence};
use super::stage::Billing;
use crate::printable;

const WIDTH: f32 = 720.0;

/// What there is to tell of a panic.
pub(super) struct Report {
    pub text: String,
    /// A recording that ends with it.
    pub reproducer: Option<PathBuf>,
}

/// The dialog that tells it.
pub(super) struct Crashed {
    report: Report,
    billing: &'static Billing,
}

impl Crashed {
    /// Also tells it on standard error, where it outlasts the window.
    pub fn new(report: Report, billing: &'static Billing) -> Self {
        use std::io::Write;
        // If standard error cannot be written to, the dialog still says it.
        let _ = writeln!(
            std::io::stderr(),
            "error: {}",
            printable::text(&report.text)
        );
        Self { report, billing }
    }
}

impl Screen for Crashed {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, _: f32) -> Option<Exit> {
        let Report { text, reproducer } = &self.report;
        panels::dialog(ui, "Something broke", WIDTH, |ui| {
            ui.label(sentence(&printable::text(text)));
            ui.label(theme::note("This is a bug in Sameseed, not in your play."));
            ui.add_space(GAP);
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                if Button::new("Copy this", Key::C).show(ui) {
                    shell.copy("the report", text);
                }
                // Not W, which the player may be pressing still, to walk or to pan.
                if let Some(path) = reproducer
                    && Button::new("Open the recording", Key::O).show(ui)
                {
                    programme::open_file(shell, path.clone());
                }
                let leave = Button::new("Leave", Key::Escape).primary();
                panels::from_right(ui, |ui| leave.show(ui)).then_some(Exit::Title)
            })
        })
    }

    fn billing(&self) -> &'static Billing {
        self.billing
    }
}
