//! Making a valid recording of any list of intentions: content comes when it is awaited, the clock
//! runs when it must, and a command that is not allowed is dropped.

use std::collections::VecDeque;

use sameseed_gen::generate_limited;
use sameseed_kernel::{Awaits, Game, RecordError, Recorder, Side, Simulation, Step, Tick, limits};
use sameseed_session::crash;
use sameseed_session::driver::Driven;

use crate::stand_in::{StandIn, Style};

/// To make content while looking ahead counts as this many ticks of that.
const CONTENT_TICKS: u32 = 20_000;
/// A stand-in gives at most this many commands to bring a side its turn.
const MOST_BRIDGING_COMMANDS: u32 = 200;

/// One intention.
pub enum Cue<G: Game> {
    Command(Side, G::Command),
    /// Lets up to this many clock steps pass.
    Wait(u32),
    /// Lets the clock run for as long as it will.
    WaitOut,
    /// Takes in any content that is awaited.
    Content,
}

/// A game that is being recorded from cues.
pub struct Performer<'a, G: Driven> {
    pub recorder: Recorder<G>,
    /// Logged content, which is preferred to the generator's, since that may have changed.
    unused: VecDeque<&'a G::Content>,
    end: Tick,
    /// How many more ticks may be spent in looking for a time at which a command is allowed.
    foresight_ticks: u32,
    /// The steps of this run of the clock that were taken before their cue, for a command to wait.
    early_ticks: u32,
    /// Whether content was awaited that could not be had.
    is_stuck: bool,
    stand_in: Option<StandIn<G>>,
    /// How many commands the stand-in has given.
    pub commands_added: u32,
}

impl<'a, G: Driven> Performer<'a, G> {
    /// One that records no further than tick `end`, and drops a command that is refused.
    pub fn new(
        recorder: Recorder<G>,
        contents: impl IntoIterator<Item = &'a G::Content>,
        end: Tick,
    ) -> Self {
        Self {
            recorder,
            unused: contents.into_iter().collect(),
            end: end.min(Tick(limits::TICKS)),
            foresight_ticks: 0,
            early_ticks: 0,
            is_stuck: false,
            stand_in: None,
            commands_added: 0,
        }
    }

    /// The same, but a refused command waits if the clock would come to allow it.
    pub fn patient(self) -> Self {
        Self {
            foresight_ticks: limits::TICKS,
            ..self
        }
    }

    /// The same, but a stand-in finishes any turn that keeps a command from being given.
    pub fn helped(self, style: Style) -> Self {
        Self {
            stand_in: Some(StandIn::new(self.recorder.header(), style)),
            ..self
        }
    }

    /// Lets the stand-in play for as long as it can.
    pub fn play_on(&mut self) {
        while self.supply() || self.stand_in() || self.take(&Step::Clock) {}
    }

    /// Follows a cue, or says why it cannot.
    pub fn follow(&mut self, cue: &Cue<G>) -> Result<(), RecordError<G::Refusal>> {
        while self.supply() {}
        let mut followed = Ok(());
        match cue {
            Cue::Command(side, command) => followed = self.give(*side, command),
            Cue::Wait(ticks) => {
                let left = ticks.saturating_sub(self.early_ticks);
                self.early_ticks -= ticks - left;
                _ = (0..left).all(|_| self.take(&Step::Clock));
            }
            Cue::WaitOut => while self.take(&Step::Clock) {},
            Cue::Content => {}
        }
        if !matches!(self.awaits(), Awaits::Clock(_)) {
            self.early_ticks = 0;
        }
        followed
    }

    fn give(&mut self, side: Side, command: &G::Command) -> Result<(), RecordError<G::Refusal>> {
        while !self.awaits().sides().contains(side) && self.pass() {}
        let step = Step::Command(side, command.clone());
        if !self.awaits().sides().contains(side) && self.bridge(side, &step) {
            return Ok(());
        }
        let refusal = match self.attempt(&step) {
            Err(refusal @ RecordError::Refused(_)) => refusal,
            taken => return taken,
        };

        let ticks = self.ticks_until_allowed(side, command).ok_or(refusal)?;
        _ = (0..ticks).all(|_| self.pass());
        self.early_ticks = match self.awaits() {
            Awaits::Clock(_) => self.early_ticks + ticks,
            _ => 0,
        };
        self.attempt(&step)
    }

    /// Has the stand-in play until a side's turn, and takes that side's step. If the step is refused even
    /// then, all of that is taken back.
    fn bridge(&mut self, side: Side, step: &Step<G>) -> bool {
        if self.stand_in.is_none() || !matches!(self.awaits(), Awaits::Sides(_)) {
            return false;
        }
        let before = (
            self.recorder.clone(),
            self.unused.clone(),
            self.commands_added,
        );
        while !self.awaits().sides().contains(side)
            && self.commands_added - before.2 < MOST_BRIDGING_COMMANDS
            && (self.pass() || self.stand_in())
        {}

        let is_taken = self.take(step);
        if !is_taken {
            (self.recorder, self.unused, self.commands_added) = before;
        }
        is_taken
    }

    /// Takes a command of the stand-in's, and says whether there was one.
    fn stand_in(&mut self) -> bool {
        let simulation = self.recorder.simulation();
        let stand_in = self
            .stand_in
            .as_mut()
            .filter(|_| simulation.tick() < self.end);
        // A panic while it thinks would be in no recording.
        let step =
            stand_in.and_then(|stand_in| crash::catching(|| stand_in.step(simulation)).ok()?);
        let is_taken = step.is_some_and(|step| self.take(&step));
        self.commands_added += u32::from(is_taken);
        is_taken
    }

    /// Looks ahead on a copy, as far as the game goes on by itself, so that a command that would
    /// never be allowed leaves the clock where it is.
    fn ticks_until_allowed(&mut self, side: Side, command: &G::Command) -> Option<u32> {
        let is_running = self.foresight_ticks > 0 && matches!(self.awaits(), Awaits::Clock(_));
        let mut future = is_running.then(|| self.recorder.simulation().clone())?;
        let now = future.tick();

        while future.check(side, command).is_err() {
            let (step, cost) = match future.state().awaits() {
                Awaits::Clock(_) => (Step::Clock, 1),
                Awaits::Content(request) => match self.logged(&future) {
                    Some(place) => (Step::Content(self.unused[place].clone()), 1),
                    None => {
                        let content = generate_limited::<G>(future.setup(), &request).ok()?;
                        (Step::Content(content), CONTENT_TICKS)
                    }
                },
                Awaits::Sides(_) | Awaits::Nothing => return None,
            };
            let is_taken = future.try_step(&step);
            self.foresight_ticks = self.foresight_ticks.saturating_sub(cost) * u32::from(is_taken);
            if self.foresight_ticks == 0 {
                return None;
            }
        }
        Some(future.tick().0 - now.0)
    }

    /// Takes a step that needs nobody, and says whether there was one.
    fn pass(&mut self) -> bool {
        self.supply() || self.take(&Step::Clock)
    }

    /// Answers a request for content, and says whether there was one that could be.
    fn supply(&mut self) -> bool {
        let simulation = self.recorder.simulation();
        let (Awaits::Content(request), false) = (self.awaits(), self.is_stuck) else {
            return false;
        };
        let content = match self.logged(simulation) {
            Some(place) => self.unused.remove(place).cloned(),
            None => generate_limited::<G>(simulation.setup(), &request).ok(),
        };
        self.is_stuck = !content.is_some_and(|content| self.take(&Step::Content(content)));
        !self.is_stuck
    }

    /// The place of the first unused content that a game would take.
    fn logged(&self, simulation: &Simulation<G>) -> Option<usize> {
        let fits = |content: &&G::Content| simulation.state().check_content(content).is_ok();
        self.unused.iter().position(fits)
    }

    fn awaits(&self) -> Awaits<G::Request> {
        self.recorder.simulation().state().awaits()
    }

    fn take(&mut self, step: &Step<G>) -> bool {
        self.attempt(step).is_ok()
    }

    fn attempt(&mut self, step: &Step<G>) -> Result<(), RecordError<G::Refusal>> {
        if self.recorder.simulation().tick() >= self.end {
            return Err(RecordError::Full);
        }
        self.recorder.record(step, &mut (), &mut Vec::new())
    }
}

impl<G: Game> Cue<G> {
    /// The cue of a step that is taken some times. It `stopped` the clock if none could follow it.
    pub fn of(step: &Step<G>, ticks: u32, stopped: bool) -> Self {
        match step {
            Step::Command(side, command) => Self::Command(*side, command.clone()),
            Step::Clock if stopped => Self::WaitOut,
            Step::Clock => Self::Wait(ticks),
            Step::Content(_) => Self::Content,
        }
    }
}
