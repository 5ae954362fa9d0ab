//! The question before a saved match goes on: where its host now is.

use std::path::PathBuf;

use egui::{Key, Ui};
use sameseed_session::net::{MatchSetup, Role, Start};
use sameseed_ui::button::Button;
use sameseed_ui::field::Field;
use sameseed_ui::keymap;
use sameseed_ui::panels;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};

use super::notices;
use crate::app::{Exit, Screen};
use crate::info::GameInfo;
use crate::shell::Shell;

const TITLE: &str = "Continue the match";
const WIDTH: f32 = 600.0;
const MOST_CHARACTERS: usize = 300;

/// A saved match, and the address that has been typed for it.
pub struct Reconnect {
    game: &'static GameInfo,
    file: PathBuf,
    setup: MatchSetup,
    address: String,
    seconds: f32,
}

impl Reconnect {
    /// Offers the address that the match had.
    pub fn new(game: &'static GameInfo, file: PathBuf, setup: MatchSetup) -> Self {
        Self {
            game,
            file,
            address: setup.address.to_string(),
            setup,
            seconds: 0.0,
        }
    }

    fn form(&mut self, ui: &mut Ui, shell: &mut Shell) -> Option<Exit> {
        let is_host = self.setup.role == Role::Host;
        ui.label(theme::note(match is_host {
            true => "You are the host. If you change the address, tell the other player.",
            false => "If the host has moved, type the address that its screen now shows.",
        }));
        let field = Field {
            hint: "The host's address",
            key: keymap::network::ADDRESS,
            most_characters: MOST_CHARACTERS,
        };
        field.show(ui, &mut self.address);
        if is_host
            && Button::new("Host on the local network", keymap::network::HOST_LOCALLY).show_wide(ui)
        {
            match shell.environment.network.local_address() {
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
        let setup = MatchSetup {
            address,
            bot: None,
            ..self.setup.clone()
        };
        let start = Start::Saved(self.file.clone());
        super::open(shell, setup, start);
    }
}

impl Screen for Reconnect {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit> {
        self.seconds += seconds;
        notices::backdrop(ui, self.game, self.seconds);
        panels::dialog(ui, TITLE, WIDTH, |ui| self.form(ui, shell))
    }

    fn info(&self) -> &'static GameInfo {
        self.game
    }

    fn caption(&self) -> Option<String> {
        Some(TITLE.into())
    }
}
