//! A bot in this machine's seat. It thinks on another thread, so that the connection stays alive.

use std::panic;
use std::thread::{self, JoinHandle};

use sameseed_ai::BotKind;
use sameseed_core::Side;

use super::protocol::{Round, Rounds};
use crate::driver::{self, DriveError, Driven};

/// A bot, and the round that it is thinking about.
pub struct Understudy<G: Driven> {
    kind: &'static BotKind<G>,
    thought: Option<(Round, JoinHandle<Option<G::Command>>)>,
}

impl<G: Driven> Understudy<G> {
    pub fn named(name: &str) -> Result<Self, DriveError> {
        Ok(Self {
            kind: driver::bot_named(name)?,
            thought: None,
        })
    }

    /// Its command for the present round, once it has one. Each round has a new bot, so a match
    /// goes the same way however often it is interrupted.
    pub fn poll(
        &mut self,
        rounds: &Rounds<G>,
        side: Side,
    ) -> Result<Option<G::Command>, DriveError> {
        let round = rounds.round();
        self.thought.take_if(|(about, _)| *about != round);
        if let Some((_, thread)) = self.thought.take_if(|(_, thread)| thread.is_finished()) {
            let command = (thread.join()).unwrap_or_else(|panic| panic::resume_unwind(panic));
            return command.map(Some).ok_or(DriveError::Idle(side));
        }

        self.thought.get_or_insert_with(|| {
            let (simulation, label) = (rounds.simulation(), format!("bot/{}/{}", side.0, round.0));
            let mut bot = (self.kind.new)(simulation.setup().seed.stream(label));
            let state = simulation.state().clone();
            (round, thread::spawn(move || bot.act(&state.view(side))))
        });
        Ok(None)
    }
}
