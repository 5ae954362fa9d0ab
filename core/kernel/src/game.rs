//! The [`Game`] trait: all that the kernel, the driver and the tools know about any game.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::error::Error;
use core::fmt::{self, Debug};

use schemars::JsonSchema;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::options::{OptionError, Options};
use crate::replay::Seat;
use crate::rules::Rules;
use crate::seed::Seed;
use crate::work::Work;

/// A game's state, and the rules by which it changes.
///
/// It changes in three ways, each one tick of the log: a generator's content is installed, a side's
/// command is applied, or the clock steps. The kernel calls each only when [`Game::awaits`] asks
/// for it and its check has passed. A replay is untrusted, so whatever passes a check must be
/// safe: no panic, no overflow and no unbounded work.
///
/// Seek snapshots are clones, so fixed content belongs behind an [`Arc`].
pub trait Game: Clone + Send + Sync + 'static {
    /// The name in headers and on the command line, in lower case.
    const NAME: &'static str;
    /// The most sides that give commands.
    const SIDES: u8;

    /// The game's numbers and content.
    type Rules: Rules;
    /// Everything that a generator needs, besides the [`Setup`], to make a piece of content.
    type Request: Clone + Debug + Send + 'static;
    /// A generator's answer: a level, a cave region, a wave plan. It is logged, so it only grows.
    type Content: Clone + Debug + PartialEq + Serialize + DeserializeOwned + Send + 'static;
    /// What a side can do. It is logged, so new variants go last.
    type Command: Clone + Debug + PartialEq + Serialize + DeserializeOwned + Send + 'static;
    /// Why a command or a piece of content is not allowed, in words for the player.
    type Refusal: Error + Clone + PartialEq + Send + Sync + 'static;
    /// Something that happened, for views to show. Events are neither logged nor hashed.
    type Event: Clone + Debug + Send;
    /// As much of the state as one side may see.
    type View<'a>;

    /// Who takes each side in a new game with these options. A bot named here is the computer
    /// opponent: it is part of the edition, and an audit holds its side to its moves. Options may
    /// leave out the last sides.
    fn seats(_options: &Options) -> Vec<Seat> {
        vec![Seat::Player; Self::SIDES.into()]
    }

    /// The command of a side that does nothing in a simultaneous turn, if it is always allowed one. Over
    /// a network it is given for a player who has not moved when the other has, so that neither waits.
    fn idle() -> Option<Self::Command> {
        None
    }

    /// The state at tick 0.
    ///
    /// # Errors
    /// If the options are not ones that this game takes.
    fn new(setup: &Setup<Self::Rules>) -> Result<Self, OptionError>;

    /// What must come next.
    fn awaits(&self) -> Awaits<Self::Request>;

    /// Checks content as strictly as a move.
    ///
    /// # Errors
    /// If it is not a valid answer to the awaited request.
    fn check_content(&self, content: &Self::Content) -> Result<(), Self::Refusal>;

    /// Takes in content that passed [`Game::check_content`].
    fn install(&mut self, content: &Self::Content, events: &mut Vec<Self::Event>);

    /// The one legality check, shared by the interface, bots and playback.
    ///
    /// # Errors
    /// Says why `side` may not do this now.
    fn check(&self, side: Side, command: &Self::Command) -> Result<(), Self::Refusal>;

    /// Carries out a command that passed [`Game::check`].
    fn apply(&mut self, side: Side, command: &Self::Command, events: &mut Vec<Self::Event>);

    /// Moves on by one 50 ms clock step.
    fn tick(&mut self, events: &mut Vec<Self::Event>);

    /// Takes the count of the work done since this was last called. Only a game whose rules or
    /// content can make a step dear need count. A step that passes
    /// [`TICK_WORK`](crate::limits::TICK_WORK) may leave the rest undone, since none will follow it.
    fn take_work(&mut self) -> Work {
        Work(0)
    }

    /// Whether an event ends a turn, a wave or a fight. The recording then gets a checkpoint, and
    /// is synced to disk.
    fn is_milestone(event: &Self::Event) -> bool;

    /// Shows each top-level part of the state to `parts`, always in the same order, leaving out
    /// caches. The work must not grow with the length of the game.
    fn parts(&self, parts: &mut impl Parts);

    /// What `side` may see.
    fn view(&self, side: Side) -> Self::View<'_>;

    /// How the game stands.
    fn summary(&self) -> Summary;

    /// The board as lines of plain text.
    fn board(&self) -> String;

    /// Checks what must hold in every reachable state. `soak` calls this after each tick.
    ///
    /// # Errors
    /// Names the first thing that does not hold.
    fn check_invariants(&self) -> Result<(), BrokenInvariant>;
}

/// What a game starts from.
#[derive(Debug)]
pub struct Setup<R> {
    /// The rules, with any override applied.
    pub rules: Arc<R>,
    /// The source of all randomness.
    pub seed: Seed,
    /// The other choices made at the start.
    pub options: Options,
}

/// Receives the named top-level parts of a state, to hash or to show them.
pub trait Parts {
    /// Takes the next part.
    fn part(&mut self, name: &'static str, value: &impl Serialize);
}

/// One of the parties that give commands, counted from 0.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
pub struct Side(pub u8);

impl Side {
    /// The player's side in a game for one.
    pub const FIRST: Self = Self(0);
}

/// A set of sides, out of the first eight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sides(u8);

impl Sides {
    /// No side.
    pub const NONE: Self = Self(0);

    /// One side alone.
    pub const fn only(side: Side) -> Self {
        Self::NONE.with(side)
    }

    /// These sides and one more.
    #[must_use]
    pub const fn with(self, side: Side) -> Self {
        Self(self.0 | 1_u8.unbounded_shl(side.0 as u32))
    }

    /// Whether `side` is one of them.
    pub const fn contains(self, side: Side) -> bool {
        self.0 & Self::only(side).0 != 0
    }

    /// The sides, in order.
    pub fn iter(self) -> impl Iterator<Item = Side> {
        (0..8).map(Side).filter(move |side| self.contains(*side))
    }
}

/// What a state needs next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Awaits<Request> {
    /// Content from a generator.
    Content(Request),
    /// A command from any of these sides. With more than one, their turns are simultaneous.
    Sides(Sides),
    /// The clock. These sides may give commands between its steps.
    Clock(Sides),
    /// Nothing more: the game is over.
    Nothing,
}

impl<Request> Awaits<Request> {
    /// The sides that may give a command now.
    pub fn sides(&self) -> Sides {
        match self {
            Self::Sides(sides) | Self::Clock(sides) => *sides,
            Self::Content(_) | Self::Nothing => Sides::NONE,
        }
    }
}

/// One tick of the log.
#[derive(Clone)]
pub enum Step<G: Game> {
    /// A generator's answer.
    Content(G::Content),
    /// A player's or a bot's command.
    Command(Side, G::Command),
    /// One 50 ms step of the clock.
    Clock,
}

// Deriving these would ask the same of the game's state.
impl<G: Game> PartialEq for Step<G> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Content(ours), Self::Content(theirs)) => ours == theirs,
            (Self::Command(side, ours), Self::Command(other, theirs)) => {
                (side, ours) == (other, theirs)
            }
            (ours, theirs) => matches!((ours, theirs), (Self::Clock, Self::Clock)),
        }
    }
}

impl<G: Game> Debug for Step<G> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Content(content) => write!(formatter, "Content({content:?})"),
            Self::Command(side, command) => write!(formatter, "Command({side:?}, {command:?})"),
            Self::Clock => formatter.write_str("Clock"),
        }
    }
}

/// How a game stands, for lists, reports and golden files.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    /// Whether it has ended, and how.
    pub outcome: Outcome,
    /// Its main quantities by name, the most telling first. The names never vary under one setup.
    pub figures: Vec<(&'static str, i64)>,
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.outcome)?;
        self.figures
            .iter()
            .try_for_each(|(name, value)| write!(formatter, ", {name} {value}"))
    }
}

/// How a game ended, for the first side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Outcome {
    /// It can go on.
    Unfinished,
    /// It ended with a score, and no winner or loser.
    Finished,
    /// The first side won.
    Won,
    /// The first side lost.
    Lost,
    /// Neither side won.
    Drawn,
}

impl fmt::Display for Outcome {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Unfinished => "unfinished",
            Self::Finished => "finished",
            Self::Won => "won",
            Self::Lost => "lost",
            Self::Drawn => "drawn",
        })
    }
}

/// Something that must hold in every state, and does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("it no longer holds that {0}")]
pub struct BrokenInvariant(&'static str);

impl BrokenInvariant {
    /// Requires a `claim`, worded to follow "it holds that".
    ///
    /// # Errors
    /// If it does not hold.
    pub fn unless(holds: bool, claim: &'static str) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self(claim)) }
    }
}
