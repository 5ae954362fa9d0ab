//! The screens around a match between two machines. The `lobby` sets one up, or `reconnect` takes one
//! up again. The `waiting_room` shows until the machines meet. Then the usual play screen takes over,
//! with a `connection` whose `notices` say who is waiting for whom.

mod connection;
mod lobby;
mod notices;
mod reconnect;
mod waiting_room;

use sameseed_session::net::{MatchSetup, Start};

use crate::app::Exit;
use crate::shell::Shell;

pub(crate) use self::connection::Connection;
pub use self::lobby::Lobby;
pub(crate) use self::reconnect::Reconnect;
pub use self::waiting_room::WaitingRoom;

fn open(shell: &mut Shell, setup: MatchSetup, start: Start) {
    shell.start("Setting up", |environment| {
        let open = environment.network.open(setup, start)?;
        Ok(Box::new(|shell| {
            Some(Exit::To(Box::new(WaitingRoom::new(shell, open))))
        }))
    });
}
