//! Players of a match by link, each with a home of their own.

use std::sync::Arc;

use sameseed_core::games::{Breach, Tactics};
use sameseed_native::files::Disk;
use sameseed_session::net::by_link::{Letter, LinkMatch, Mailbox};
use sameseed_session::net::protocol::{LockstepGames, LockstepOf};
use tempfile::TempDir;

/// A home, which is removed when this is dropped.
pub struct Correspondent {
    /// It takes Breach, and Tactics as a game of alternating turns.
    pub mailbox: Mailbox,
    /// The folder.
    pub home: TempDir,
}

impl Default for Correspondent {
    fn default() -> Self {
        let home = TempDir::new().expect("a temporary folder can be made");
        let games = [LockstepOf::<Breach>::GAME, LockstepOf::<Tactics>::GAME];
        let mailbox = Mailbox {
            storage: Arc::new(Disk::at(home.path())),
            games: LockstepGames(games.into()),
        };
        Self { mailbox, home }
    }
}

impl Correspondent {
    /// Takes in a letter that must be good, and lets a bot answer it.
    pub fn answer(&self, letter: &Letter, bot: &str) -> LinkMatch {
        let (latest, _) = self.mailbox.receive(letter.clone(), "").unwrap();
        self.mailbox.let_bot_play(&latest, bot, "").unwrap()
    }
}

/// The letter that a side has to send, as it is read from its code.
pub fn sent(latest: &LinkMatch) -> Letter {
    let letter = latest.ticket.unanswered().expect("it has one");
    letter.to_string().parse().unwrap()
}
