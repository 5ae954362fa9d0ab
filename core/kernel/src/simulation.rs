//! A state and its tick count, stepped only by what it awaits. Recording and playback both stand on
//! this, so they cannot disagree about what is allowed.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::game::{Awaits, Game, Setup, Side, Step};
use crate::hash::Hash;
use crate::options::OptionError;
use crate::replay::Header;
use crate::rules::RulesError;
use crate::work::{Debt, Work, WorkLimit};

/// A place in a log: the number of steps taken so far.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
pub struct Tick(pub u32);

impl Tick {
    /// How many clock steps make a second.
    pub const PER_SECOND: u32 = 20;

    /// The tick after this one.
    #[must_use]
    pub const fn next(self) -> Self {
        Self(self.0.saturating_add(1))
    }
}

impl fmt::Display for Tick {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// Why a header does not make a game.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SetupError {
    /// The header is for another game.
    #[error("this is a recording of {found:?}, not of {expected}")]
    OtherGame {
        /// The game in the header.
        found: String,
        /// The game asked for.
        expected: &'static str,
    },
    /// A field of the header is outside its limit.
    #[error("{field} must be from {least} to {most}")]
    Limit {
        /// The field, in words.
        field: &'static str,
        /// Its smallest value.
        least: usize,
        /// Its largest value.
        most: usize,
    },
    /// The rules are unknown or invalid.
    #[error(transparent)]
    Rules(#[from] RulesError),
    /// The game does not take the options.
    #[error(transparent)]
    Options(#[from] OptionError),
}

/// Why a step may not be taken.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refused<Refusal> {
    /// The game awaits something else, which the text names.
    #[error("the game awaits {0}")]
    NotAwaited(&'static str),
    /// The game's rules forbid it.
    #[error(transparent)]
    Illegal(Refusal),
}

/// A game at some tick.
#[derive(Clone)]
pub struct Simulation<G: Game> {
    setup: Arc<Setup<G::Rules>>,
    state: G,
    tick: Tick,
    debt: Debt,
}

impl<G: Game> Simulation<G> {
    /// The game that a header describes, at tick 0.
    ///
    /// # Errors
    /// If the header is for another game, is past a limit, or has bad rules or options.
    pub fn new(header: &Header) -> Result<Self, SetupError> {
        header.check::<G>()?;

        let setup = Setup {
            rules: Arc::new(header.rules.load()?),
            seed: header.seed.clone(),
            options: header.options.clone(),
        };
        Ok(Self {
            state: G::new(&setup)?,
            setup: Arc::new(setup),
            tick: Tick(0),
            debt: Debt::default(),
        })
    }

    /// The rules, seed and options.
    pub fn setup(&self) -> &Arc<Setup<G::Rules>> {
        &self.setup
    }

    /// The state after [`Simulation::tick`] ticks.
    pub fn state(&self) -> &G {
        &self.state
    }

    /// How many steps have been taken.
    pub fn tick(&self) -> Tick {
        self.tick
    }

    /// The work of playing that later ticks have yet to pay off.
    pub fn owed(&self) -> Work {
        self.debt.owed()
    }

    /// The full hash of the state.
    pub fn hash(&self) -> Hash {
        Hash::of_state(&self.state)
    }

    /// Whether `side` may give this command now.
    ///
    /// # Errors
    /// Says why not.
    pub fn check(&self, side: Side, command: &G::Command) -> Result<(), Refused<G::Refusal>> {
        self.check_step(&Step::Command(side, command.clone()))
    }

    /// Checks and takes a step that is not to be logged, as when looking ahead on a clone. Says
    /// whether it was allowed.
    #[doc(hidden)]
    pub fn try_step(&mut self, step: &Step<G>) -> bool {
        let is_allowed = self.check_work().is_ok() && self.check_step(step).is_ok();
        if is_allowed {
            self.take_step(step, &mut Vec::new());
        }
        is_allowed
    }

    /// Whether the steps so far leave room for another.
    pub(crate) fn check_work(&self) -> Result<(), WorkLimit> {
        self.debt.check()
    }

    pub(crate) fn check_step(&self, step: &Step<G>) -> Result<(), Refused<G::Refusal>> {
        let verdict = match (step, self.state.awaits()) {
            (Step::Clock, Awaits::Clock(_)) => Ok(()),
            (Step::Content(content), Awaits::Content(_)) => self.state.check_content(content),
            (Step::Command(side, command), awaits) if awaits.sides().contains(*side) => {
                self.state.check(*side, command)
            }
            (_, Awaits::Content(_)) => return Err(Refused::NotAwaited("generated content")),
            (_, Awaits::Clock(_)) => return Err(Refused::NotAwaited("the clock")),
            (Step::Command(..), Awaits::Sides(_)) => {
                return Err(Refused::NotAwaited("another side"));
            }
            (_, Awaits::Sides(_)) => return Err(Refused::NotAwaited("a command")),
            (_, Awaits::Nothing) => return Err(Refused::NotAwaited("nothing, for it is over")),
        };
        verdict.map_err(Refused::Illegal)
    }

    /// Takes a step that passed [`Simulation::check_step`].
    pub(crate) fn take_step(&mut self, step: &Step<G>, events: &mut Vec<G::Event>) {
        match step {
            Step::Content(content) => self.state.install(content, events),
            Step::Command(side, command) => self.state.apply(*side, command, events),
            Step::Clock => self.state.tick(events),
        }
        self.debt.add_tick(self.state.take_work());
        self.tick = self.tick.next();
    }
}
