//! The host's offer of a match, and the guest's check of it.

use sameseed_kernel::replay::Header;

use super::message::Offer;
use super::rounds::{LockstepGames, Rounds};
use crate::driver::DriveError;
use crate::net::{Disagreement, Halt};
use crate::printable;

const BUILD: &str = env!("CARGO_PKG_VERSION");

impl Offer {
    /// The offer of a game, without the notes that its player has made.
    pub fn of(rounds: &dyn Rounds) -> Self {
        let mut header = rounds.recorder().header().clone();
        header.notes.clear();
        Self {
            header,
            world: rounds.world(),
            build: BUILD.into(),
        }
    }

    /// Starts the game afresh from the header alone, and checks that it is the one on offer.
    pub(in crate::net) fn accept(&self, games: &LockstepGames) -> Result<Box<dyn Rounds>, Halt> {
        let unknown = || Disagreement::Game(super::quoted(&self.header.game));
        let game = games.of(&self.header).ok_or_else(unknown)?;
        let mut header = self.header.clone();
        header.take_overs.clear();
        let rounds = game.start(header).map_err(|error| match error {
            DriveError::Setup(error) => Disagreement::Setup(error).into(),
            other => Halt::from(other),
        })?;
        self.check(&*rounds)?;
        Ok(rounds)
    }

    /// Checks that the guest's game is the one on offer.
    pub(super) fn check(&self, rounds: &dyn Rounds) -> Result<(), Disagreement> {
        let pairs = terms(&self.header)
            .into_iter()
            .zip(terms(rounds.recorder().header()));
        for ((field, host), (_, guest)) in pairs {
            if host != guest {
                return Err(Disagreement::Header { field, host, guest });
            }
        }

        if rounds.world() == self.world {
            return Ok(());
        }
        Err(Disagreement::World {
            host: super::quoted(&self.build),
            guest: BUILD,
        })
    }
}

/// Everything in a header that can change a log, in words.
pub fn terms(header: &Header) -> [(&'static str, String); 5] {
    let options: Vec<_> = (header.options.iter())
        .map(|(name, value)| format!("{name}={value}"))
        .collect();
    let rules = format!("{} ({:.16})", header.rules.id, header.rules.hash);
    [
        ("game", header.game.clone()),
        ("edition of the rules", rules),
        ("seed", header.seed.to_string()),
        ("choice of options", options.join(" ")),
        ("checkpoint gap", header.check_every_ticks.to_string()),
    ]
    .map(|(field, value)| (field, format!("\"{}\"", printable::text(value))))
}
