//! Who answers what a game awaits, and the work of getting each answer.

use std::sync::Arc;

use sameseed_ai::{Bot, BotKind};
use sameseed_kernel::replay::{Replay, Seat};
use sameseed_kernel::{
    Awaits, Journal, Meter, RecordError, Recorder, Setup, Side, Sides, Simulation, Step,
};

use super::{DriveError, Driven};

/// Whom a game is waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Waiting {
    /// A generator or a bot.
    Work,
    /// A player.
    Player,
    /// The clock, between whose steps a player may give commands.
    Clock,
    /// Nobody: the game is over.
    Over,
}

/// A game being recorded, with a bot in each seat that no player has.
pub struct Driver<G: Driven, J> {
    pub(super) recorder: Recorder<G>,
    pub(super) journal: J,
    /// By side. A bot is also away from its seat while it has a [`Task`].
    bots: Vec<Option<Box<dyn Bot<G>>>>,
    bot_sides: Sides,
    events: Vec<G::Event>,
}

/// A generator's or a bot's work, which can be done on any thread.
pub(super) enum Task<G: Driven> {
    Generate(Arc<Setup<G::Rules>>, G::Request),
    Think(Side, Box<dyn Bot<G>>),
}

/// A finished [`Task`].
pub(super) struct Answer<G: Driven> {
    step: Result<Step<G>, DriveError>,
    bot: Option<(Side, Box<dyn Bot<G>>)>,
}

impl<G: Driven> Task<G> {
    /// What it gives means nothing if the meter ends up spent.
    pub fn run(self, state: &G, meter: &Meter) -> Answer<G> {
        match self {
            Self::Generate(setup, request) => Answer {
                step: G::generate_within(&setup, &request, meter)
                    .map(Step::Content)
                    .map_err(DriveError::from),
                bot: None,
            },
            Self::Think(side, mut bot) => {
                let command = bot.act_within(&state.view(side), meter);
                let command = command.ok_or(DriveError::Idle(side));
                Answer {
                    step: command.map(|command| Step::Command(side, command)),
                    bot: Some((side, bot)),
                }
            }
        }
    }
}

impl<G: Driven> Driver<G, ()> {
    /// Drives a recording in memory, with a bot for each of `seats` that names one.
    pub fn new(recorder: Recorder<G>, seats: &[Seat]) -> Result<Self, DriveError> {
        let mut bots = Vec::new();
        let mut bot_sides = Sides::NONE;
        for (side, seat) in (0..G::SIDES).map(Side).zip(seats) {
            bots.push(match seat {
                Seat::Bot(name) => {
                    bot_sides = bot_sides.with(side);
                    Some(bot_named(name)?.seated(&recorder.header().seed, side))
                }
                _ => None,
            });
        }

        Ok(Self {
            recorder,
            journal: (),
            bots,
            bot_sides,
            events: Vec::new(),
        })
    }

    /// Puts a bot in the place of the one that has a side.
    pub(super) fn seat(&mut self, side: Side, bot: Box<dyn Bot<G>>) {
        self.bots[usize::from(side.0)] = Some(bot);
    }

    /// The same game, with each further record sent to `journal`.
    pub(super) fn with_journal<J>(self, journal: J) -> Driver<G, J> {
        Driver {
            recorder: self.recorder,
            journal,
            bots: self.bots,
            bot_sides: self.bot_sides,
            events: self.events,
        }
    }
}

impl<G: Driven, J: Journal> Driver<G, J> {
    /// The recording so far.
    pub fn recorder(&self) -> &Recorder<G> {
        &self.recorder
    }

    /// The sides that no bot has.
    pub(super) fn players(&self) -> Sides {
        let sides = (0..self.bots.len() as u8).map(Side);
        let players = sides.filter(|side| !self.bot_sides.contains(*side));
        players.fold(Sides::NONE, Sides::with)
    }

    /// Every step so far, with no final hash.
    pub(super) fn open_replay(&mut self) -> Replay {
        self.recorder.flush(&mut self.journal);
        self.recorder.open_replay()
    }

    /// The game as it stands.
    pub fn simulation(&self) -> &Simulation<G> {
        self.recorder.simulation()
    }

    /// Takes what has happened since this was last called.
    pub fn drain_events(&mut self) -> std::vec::Drain<'_, G::Event> {
        self.events.drain(..)
    }

    /// Whom the game is waiting for. In a simultaneous turn, bots go first.
    pub fn waiting(&self) -> Waiting {
        match self.simulation().state().awaits() {
            Awaits::Content(_) => Waiting::Work,
            Awaits::Sides(sides) if self.bot_among(sides).is_some() => Waiting::Work,
            Awaits::Sides(_) => Waiting::Player,
            Awaits::Clock(_) => Waiting::Clock,
            Awaits::Nothing => Waiting::Over,
        }
    }

    /// Takes one tick that needs no player, on this thread, and gives its step. `None` if the game
    /// is over or awaits a player.
    pub fn advance(&mut self) -> Result<Option<Step<G>>, DriveError> {
        let step = self.next_step(&Meter::unlimited())?;
        step.iter().try_for_each(|step| self.record_own(step))?;
        Ok(step)
    }

    /// The step that [`Driver::advance`] would take. Any bot goes on as if it is then taken.
    pub(super) fn next_step(&mut self, meter: &Meter) -> Result<Option<Step<G>>, DriveError> {
        if let Some(task) = self.next_task() {
            let answer = task.run(self.simulation().state(), meter);
            return self.receive(answer).map(Some);
        }
        Ok(match self.simulation().state().awaits() {
            Awaits::Clock(sides) => Some(self.interruption(sides, meter).unwrap_or(Step::Clock)),
            _ => None,
        })
    }

    /// Has a side's bot, if it has one, go on as if it had given a command.
    pub(super) fn remind(&mut self, side: Side, command: &G::Command) {
        if let Some(Some(bot)) = self.bots.get_mut(usize::from(side.0)) {
            bot.recall(
                &self.recorder.simulation().state().view(side),
                Some(command),
            );
        }
    }

    /// Checks, logs and takes a step.
    pub fn record(&mut self, step: &Step<G>) -> Result<(), RecordError<G::Refusal>> {
        self.recorder
            .record(step, &mut self.journal, &mut self.events)
    }

    /// Records a step that came from no player, so that a refusal is a fault.
    pub(super) fn record_own(&mut self, step: &Step<G>) -> Result<(), DriveError> {
        let tick = self.simulation().tick().next();
        self.record(step)
            .map_err(|error| DriveError::unrecorded(tick, &error))
    }

    /// The work that the game is waiting for, if any.
    pub(super) fn next_task(&mut self) -> Option<Task<G>> {
        match self.simulation().state().awaits() {
            Awaits::Content(request) => {
                let setup = Arc::clone(self.simulation().setup());
                Some(Task::Generate(setup, request))
            }
            Awaits::Sides(sides) => {
                let side = self.bot_among(sides)?;
                Some(Task::Think(side, self.bots[usize::from(side.0)].take()?))
            }
            Awaits::Clock(_) | Awaits::Nothing => None,
        }
    }

    /// Puts a task's bot back in its seat, and gives the step to record.
    pub(super) fn receive(&mut self, answer: Answer<G>) -> Result<Step<G>, DriveError> {
        if let Some((side, bot)) = answer.bot {
            self.bots[usize::from(side.0)] = Some(bot);
        }
        answer.step
    }

    fn bot_among(&self, sides: Sides) -> Option<Side> {
        sides.iter().find(|side| self.bot_sides.contains(*side))
    }

    /// A command that a bot of these sides wants to give before the clock steps.
    fn interruption(&mut self, sides: Sides, meter: &Meter) -> Option<Step<G>> {
        let state = self.recorder.simulation().state();
        sides.iter().find_map(|side| {
            let bot = self.bots.get_mut(usize::from(side.0))?.as_mut()?;
            Some(Step::Command(
                side,
                bot.act_within(&state.view(side), meter)?,
            ))
        })
    }
}

/// The game's bot of this name.
pub fn bot_named<G: Driven>(name: &str) -> Result<&'static BotKind<G>, DriveError> {
    let kind = G::BOTS.iter().find(|kind| kind.name == name);
    kind.ok_or_else(|| {
        let known: Vec<_> = G::BOTS.iter().map(|kind| kind.name).collect();
        DriveError::UnknownBot {
            name: name.into(),
            known: known.join(", "),
        }
    })
}
