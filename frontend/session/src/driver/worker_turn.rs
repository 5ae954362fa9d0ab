//! A generator's or a bot's turn, taken by a worker that shares no memory with the game.
//!
//! Neither a state nor a bot can be sent. So the worker is sent the recording, and plays its own copy
//! of the game, which it keeps for the next turn.

use std::any::Any;
use std::cell::Cell;
use std::error::Error;
use std::marker::PhantomData;

use sameseed_kernel::replay::Replay;
use sameseed_kernel::{Meter, Step};
use serde::{Deserialize, Serialize};

use super::continuation::{Owner, continued};
use super::{Driven, Driver};
use crate::errands::{self, Errand};

thread_local! {
    static LAST_GAME: Cell<Option<Box<dyn Any>>> = const { Cell::new(None) };
}

/// Asks for the step that follows a recording.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub(super) struct WorkerTurn<G> {
    /// Tells the session from any other that this program has opened.
    pub session: u64,
    #[serde(with = "errands::replay")]
    pub replay: Replay,
    pub game: PhantomData<G>,
}

/// A worker's copy of a session's game.
struct Mirror<G: Driven> {
    session: u64,
    driver: Driver<G, ()>,
    /// The last step that it gave, which its bot knows of already.
    answer: Option<Step<G>>,
}

impl<G: Driven> Errand for WorkerTurn<G> {
    /// The encoded step, or why there is none.
    type Report = Result<Vec<u8>, String>;

    fn run(self, report: &mut dyn FnMut(Self::Report) -> bool) {
        report(self.answer().map_err(|error| error.to_string()));
    }
}

impl<G: Driven> WorkerTurn<G> {
    fn answer(self) -> Result<Vec<u8>, Box<dyn Error>> {
        let kept = LAST_GAME
            .take()
            .and_then(|game| game.downcast::<Mirror<G>>().ok());
        let mut mirror = match kept.filter(|mirror| mirror.session == self.session) {
            Some(mut mirror) => mirror.catch_up(&self.replay).map(|()| mirror)?,
            None => {
                let end = self.replay.ticks();
                Box::new(Mirror {
                    session: self.session,
                    driver: continued(self.replay, end, Owner::Same)?,
                    answer: None,
                })
            }
        };

        let step = mirror.driver.next_step(&Meter::unlimited())?;
        let bytes = step.as_ref().ok_or("the game awaits no work")?.to_bytes();
        mirror.answer = step;
        LAST_GAME.set(Some(mirror));
        Ok(bytes)
    }
}

impl<G: Driven> Mirror<G> {
    fn catch_up(&mut self, replay: &Replay) -> Result<(), Box<dyn Error>> {
        for step in replay.steps_after::<G>(self.driver.simulation().tick()) {
            let step = step?;
            let is_own = self.answer.take_if(|answer| *answer == step).is_some();
            if !is_own && let Step::Command(side, command) = &step {
                self.driver.remind(*side, command);
            }
            self.driver.record_own(&step)?;
            self.driver.drain_events();
        }
        Ok(())
    }
}
