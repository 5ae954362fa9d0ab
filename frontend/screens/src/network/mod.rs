//! The screens around a match between two machines. The `lobby` sets one up, or `reconnect` takes one
//! up again. The `waiting_room` shows until the machines meet. Then the usual play screen takes over,
//! with a `connection` whose `notices` say who is waiting for whom. A match `by_link` needs no connection,
//! and goes straight from the lobby to play.

mod by_link;
mod connection;
mod lobby;
mod notices;
mod reconnect;
mod waiting_room;

use std::path::PathBuf;

use egui::{Rect, Ui};
use sameseed_kernel::replay::Header;
use sameseed_session::net::{MatchSetup, Start};

use crate::app::Exit;
use crate::shell::Shell;

pub use self::by_link::Seated;
use self::connection::Connection;
pub use self::lobby::Lobby;
pub(crate) use self::reconnect::Reconnect;
pub use self::waiting_room::WaitingRoom;

/// Whoever plays at another machine, as the play screen needs to know them.
pub(crate) trait OtherSide {
    /// Takes in what has happened since the last frame. The game `has_ended` once its last turn is shown.
    fn attend(&mut self, ui: &Ui, shell: &mut Shell, seconds: f32, has_ended: bool);

    /// The heading of a dialog that holds the game up, if there is one.
    fn interruption(&self) -> Option<&'static str>;

    /// Shows that dialog, and gives where it leads.
    fn interrupt(&mut self, ui: &mut Ui, shell: &mut Shell) -> Option<Exit>;

    /// Draws the strip along the top, and gives the room under it.
    fn show_strip(&self, ui: &Ui) -> Rect;

    /// Adds its part of the menu, and says whether that has closed the menu.
    fn add_details(&mut self, ui: &mut Ui) -> bool;

    /// Why it is safe to leave, if it is.
    fn assurance(&self) -> Option<&'static str>;

    /// The recording, if opening that leads straight back here.
    fn file(&self) -> Option<PathBuf> {
        None
    }

    /// How to offer another match, if that needs nothing more than its header.
    fn rematch(&self) -> Option<fn(&mut Shell, Header)> {
        None
    }
}

fn open(shell: &mut Shell, setup: MatchSetup, start: Start) {
    shell.start("Setting up", |environment| {
        let open = environment.network.open(setup, start)?;
        Ok(Box::new(|shell| {
            Some(Exit::To(Box::new(WaitingRoom::new(shell, open))))
        }))
    });
}
