//! The wait for the other machine, until there is a match to show.

use std::sync::Arc;

use egui::{Align2, Key, RichText, Ui};
use sameseed_kernel::replay::Replay;
use sameseed_session::net::{Awaited, Contact, OpenMatch, Role};
use sameseed_session::storage::StorageError;
use sameseed_ui::button::Button;
use sameseed_ui::keymap;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, PADDING};

use super::notices::{self, ROOM_WIDTH};
use super::{Connection, OtherSide};
use crate::app::{Exit, Screen};
use crate::info::GameInfo;
use crate::play::Play;
use crate::registry::GameEntry;
use crate::shell::Shell;

const CODE_TEXT: f32 = 30.0;

/// A match that has been opened. One that is under way goes straight on to its play screen.
pub struct WaitingRoom {
    /// It goes to the play screen.
    connection: Option<Connection>,
    /// The recording from before the machines met, so that a turn which that completes is shown.
    so_far: Option<Arc<Replay>>,
    /// A guest learns the game from the host. Until then it is the likeliest.
    game: &'static GameEntry,
}

impl WaitingRoom {
    /// Waits for the other machine of a match.
    pub fn new(shell: &Shell, open: OpenMatch) -> Self {
        let (games, so_far) = (&shell.environment.games, open.link.report().replay);
        let known = so_far
            .as_ref()
            .and_then(|replay| games.of(replay.header()).ok());
        let likeliest = games
            .hostable()
            .next()
            .map_or(games.first(), |(game, _)| game);
        Self {
            connection: Some(Connection::new(open)),
            so_far,
            game: known.unwrap_or(likeliest),
        }
    }

    /// The play screen, once the machines have met or if the match has begun.
    fn enter(&mut self, shell: &mut Shell) -> Option<Exit> {
        let Connection { open, progress, .. } = self.connection.as_ref()?;
        if progress.contact == Contact::NotYet && progress.round.0 == 0 {
            return None;
        }

        let so_far = self.so_far.take().or_else(|| open.link.report().replay)?;
        let game = shell.environment.games.of(so_far.header()).ok()?;
        let networked = game.networked.as_ref()?;
        Some(
            match (networked.follow)(Arc::clone(&open.link), open.setup.role, so_far) {
                Ok(stage) => {
                    let mut connection = self.connection.take()?;
                    connection.versus = Some(networked.versus);
                    connection.is_free_running = networked.lockstep.has_idle();
                    Exit::To(Box::new(Play::connected(stage, Box::new(connection))))
                }
                Err(error) => {
                    shell.refuse(error);
                    Exit::Title
                }
            },
        )
    }
}

impl Screen for WaitingRoom {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit> {
        let connection = self.connection.as_mut()?;
        connection.follow(shell, seconds);
        notices::backdrop(ui, self.game.info, connection.seconds);
        if let Some(exit) = self.enter(shell) {
            return Some(exit);
        }

        match self.connection.as_mut()? {
            connection if !connection.has_stopped() => show_wait(ui, shell, connection),
            connection => ui.is_enabled().then(|| connection.interrupt(ui, shell))?,
        }
    }

    fn info(&self) -> &'static GameInfo {
        self.game.info
    }

    fn caption(&self) -> Option<String> {
        self.connection.as_ref()?.interruption().map(Into::into)
    }

    fn close(self: Box<Self>) -> Result<(), StorageError> {
        self.connection
            .map_or(Ok(()), |connection| connection.open.link.close().map(drop))
    }
}

/// Shows the wait for the other machine, and gives where the player leaves it for.
fn show_wait(ui: &mut Ui, shell: &mut Shell, connection: &Connection) -> Option<Exit> {
    let setup = &connection.open.setup;
    let is_host = setup.role == Role::Host;
    let (title, doing) = match is_host {
        true => ("Hosting a match", "Waiting for the other player to join..."),
        false => ("Joining a match", "Calling the host..."),
    };

    let panel = panels::Float {
        padding: 2.0 * PADDING,
        ..panels::Float::new(
            notices::room(ui.max_rect()),
            Align2::LEFT_CENTER,
            ROOM_WIDTH,
        )
    };
    panel.show(ui, "waiting room", |ui| {
        lettering::label(ui, title, Size::Heading, theme::ACCENT);
        if is_host {
            ui.label("Give the other player these two. Anyone who has both can take the seat.");
        }
        for (name, value) in [
            ("Address", setup.address.to_string()),
            ("Join code", setup.code.to_string()),
        ] {
            ui.add_space(GAP);
            panels::section(ui, name);
            ui.label(RichText::new(value).monospace().size(CODE_TEXT));
        }
        if is_host && setup.address.is_loopback() {
            ui.label(theme::note(
                "Only this machine can join. For another, host on the local network.",
            ));
        }

        ui.add_space(GAP);
        ui.label(RichText::new(doing).color(theme::ACCENT.gamma_multiply(connection.pulse())));
        if let Some(trouble) = &connection.trouble {
            ui.label(theme::note(trouble).color(theme::BAD));
        }
        ui.add_space(GAP);
        panels::row(ui, CONTROL_HEIGHT, |ui| {
            if is_host
                && Button::new("Copy invitation", keymap::dialog::COPY)
                    .primary()
                    .show(ui)
            {
                shell.copy("the invitation", &setup.invitation());
            }
            let is_left = Button::new("Cancel", Key::Escape).show_wide(ui);
            is_left.then(|| match connection.progress.awaited {
                Awaited::Offer => notices::retry(&connection.open, shell),
                _ => Exit::Title,
            })
        })
    })
}
