//! Bots playing in memory, as fast as they can.

use sameseed_kernel::replay::{Header, Replay, Seat};
use sameseed_kernel::{Recorder, Tick};

use super::{AnyRecorder, DriveError, Driven, Driver};

/// Lets the bot named `bot` take each player's seat in `header`, and play until the game ends or
/// has run for `ticks`. Gives the closed recording.
///
/// # Errors
/// If the header does not make a game, the game has no such bot, or a bot or a generator fails.
pub fn bot_replay<G: Driven>(header: Header, bot: &str, ticks: Tick) -> Result<Replay, DriveError> {
    let mut driver = bot_driver::<G>(header, bot)?;
    driver.run_until(ticks)?;
    Ok(driver.recorder().closed_replay())
}

/// A new game in which the bot named `bot` takes each player's seat.
pub fn bot_driver<G: Driven>(mut header: Header, bot: &str) -> Result<Driver<G, ()>, DriveError> {
    for seat in &mut header.seats {
        if *seat == Seat::Player {
            *seat = Seat::Bot(bot.into());
        }
    }

    let seats = header.seats.clone();
    Driver::new(Recorder::new(header)?, &seats)
}

/// A game that bots play with nobody watching, whichever game it is.
pub trait BotGame {
    /// The recording so far.
    fn recorder(&self) -> &dyn AnyRecorder;

    /// Plays until the end of the game or a player's turn, for as long as the next tick is `wanted`.
    /// That is told how many have been played.
    fn run_while(&mut self, wanted: &mut dyn FnMut(Tick) -> bool) -> Result<(), DriveError>;

    /// Plays no further than tick `end`.
    fn run_until(&mut self, end: Tick) -> Result<(), DriveError> {
        self.run_while(&mut |tick| tick < end)
    }
}

impl<G: Driven> BotGame for Driver<G, ()> {
    fn recorder(&self) -> &dyn AnyRecorder {
        &self.recorder
    }

    fn run_while(&mut self, wanted: &mut dyn FnMut(Tick) -> bool) -> Result<(), DriveError> {
        while wanted(self.simulation().tick()) && self.advance()?.is_some() {
            self.drain_events();
        }
        Ok(())
    }
}
