//! Breach between two machines. The `lobby` sets a match up, or a `reunion` takes one up again. A
//! `courier` runs it on another thread, and `versus` shows it, with the `notices` that say who is
//! waiting for whom.

mod courier;
mod lobby;
mod notices;
mod reunion;
mod versus;

use std::path::Path;

use sameseed_core::breach::Breach;

pub(super) use self::lobby::Lobby;
use self::reunion::Reunion;
pub(super) use self::versus::Versus;
use super::app::Exit;
use super::task::Sequel;
use crate::files;
use crate::net::{Arrangement, Meeting, Start, Ticket};

/// Goes on with a saved game over the network, if that is how it was being played.
pub(super) fn resume(path: &Path) -> anyhow::Result<Option<Sequel>> {
    let ticket = Ticket::find(path, files::read_replay(path)?.header())?;
    Ok(ticket.map(|ticket| -> Sequel {
        let reunion = Reunion::new(path.into(), ticket.arrangement);
        Box::new(|_| Some(Exit::To(Box::new(reunion))))
    }))
}

fn open(arrangement: Arrangement, start: Start) -> anyhow::Result<Sequel> {
    let meeting = Meeting::<Breach>::open(arrangement, start)?;
    Ok(Box::new(|_| Some(Exit::To(Box::new(Versus::new(meeting))))))
}
