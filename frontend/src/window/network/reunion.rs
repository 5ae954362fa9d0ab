//! The question before a saved match goes on: where its host now is.

use std::path::PathBuf;

use egui::{Key, Ui};
use sameseed_core::breach::Breach;

use super::notices;
use crate::net::{Address, Arrangement, Role, Start};
use crate::window::app::{Exit, Screen};
use crate::window::kit::button::Button;
use crate::window::kit::field::Field;
use crate::window::kit::panels;
use crate::window::kit::theme::{self, CONTROL_HEIGHT, GAP};
use crate::window::shell::Shell;
use crate::window::stage::{Billing, Staged};

const TITLE: &str = "Continue the match";
const WIDTH: f32 = 600.0;
const MOST_CHARACTERS: usize = 300;

/// A saved match, and the address that has been typed for it.
pub(super) struct Reunion {
    file: PathBuf,
    arrangement: Arrangement,
    address: String,
    seconds: f32,
}

impl Reunion {
    /// Offers the address that the match had.
    pub fn new(file: PathBuf, arrangement: Arrangement) -> Self {
        Self {
            file,
            address: arrangement.address.to_string(),
            arrangement,
            seconds: 0.0,
        }
    }

    fn form(&mut self, ui: &mut Ui, shell: &mut Shell) -> Option<Exit> {
        let is_host = self.arrangement.role == Role::Host;
        ui.label(theme::note(match is_host {
            true => "You are the host. If you change the address, tell the other player.",
            false => "If the host has moved, type the address that its screen now shows.",
        }));
        let field = Field {
            hint: "The host's address",
            key: Key::A,
            most_characters: MOST_CHARACTERS,
        };
        field.show(ui, &mut self.address);
        if is_host && Button::new("Host on the local network", Key::L).show_wide(ui) {
            match Address::local_network() {
                Ok(address) => self.address = address.to_string(),
                Err(error) => shell.refuse(error),
            }
        }

        ui.add_space(GAP);
        let width = panels::share(ui, 2);
        panels::row(ui, CONTROL_HEIGHT, |ui| {
            let is_left = Button::new("Back", Key::Escape).width(width).show(ui);
            if Button::new("Continue", Key::Enter).primary().show_wide(ui) {
                self.go_on(shell);
            }
            is_left.then_some(Exit::Back)
        })
    }

    fn go_on(&self, shell: &mut Shell) {
        let address = match self.address.parse() {
            Ok(address) => address,
            Err(error) => return shell.refuse(error),
        };
        let arrangement = Arrangement {
            address,
            bot: None,
            ..self.arrangement.clone()
        };
        let start = Start::Saved(self.file.clone());
        shell.start("Setting up", |_| super::open(arrangement, start));
    }
}

impl Screen for Reunion {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit> {
        self.seconds += seconds;
        notices::backdrop(ui, self.seconds);
        panels::dialog(ui, TITLE, WIDTH, |ui| self.form(ui, shell))
    }

    fn billing(&self) -> &'static Billing {
        Breach::BILLING
    }

    fn caption(&self) -> Option<String> {
        Some(TITLE.into())
    }
}
