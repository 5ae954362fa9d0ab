//! A bot in this machine's seat. It thinks in the background, so that the connection stays alive.

use sameseed_kernel::Side;

use super::protocol::{Round, Rounds};
use crate::driver::DriveError;
use crate::jobs::{Job, Jobs};

/// A bot's name, and the round that it is thinking about.
pub struct BotSeat {
    name: String,
    thought: Option<(Round, Job<Option<Vec<u8>>>)>,
    /// A round in which it has chosen to be idle, and so waits for the other side to move.
    idle_in: Option<Round>,
}

impl BotSeat {
    /// Seats the bot of this name.
    pub fn new(name: String) -> Self {
        Self {
            name,
            thought: None,
            idle_in: None,
        }
    }

    /// Its encoded command for the present round, once it has one.
    pub fn poll(
        &mut self,
        rounds: &dyn Rounds,
        side: Side,
        jobs: &dyn Jobs,
    ) -> Result<Option<Vec<u8>>, DriveError> {
        let round = rounds.round();
        if self.idle_in == Some(round) {
            return Ok(None);
        }
        let mut job = match self.thought.take() {
            Some((about, job)) if about == round => job,
            _ => rounds.think(&self.name, side, jobs)?,
        };

        if let Some(command) = job.take() {
            let command = Some(command.ok_or(DriveError::Idle(side))?);
            self.idle_in = (command == rounds.idle()).then_some(round);
            return Ok(command.filter(|_| self.idle_in.is_none()));
        }
        self.thought = Some((round, job));
        Ok(None)
    }
}
