//! What a recording says about itself before its first tick.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde::{Deserialize, Serialize};

use super::{Byline, preface};
use crate::game::{Game, Side};
use crate::options::Options;
use crate::rules::RulesRef;
use crate::seed::Seed;
use crate::simulation::{SetupError, Tick};
use crate::{encoding, limits};

/// The start of a recording. Only the game, rules, seed and options can affect a state.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Header {
    /// The game's [`Game::NAME`].
    pub game: String,
    /// The rules played under.
    pub rules: RulesRef,
    /// The seed.
    pub seed: Seed,
    /// The other choices made at the start.
    pub options: Options,
    /// The version of the program that started the recording.
    pub build: String,
    /// The most ticks between one checkpoint and the next.
    pub check_every_ticks: u32,
    /// Who took each side at the start.
    pub seats: Vec<Seat>,
    /// What the player called it; may be empty.
    pub name: String,
    /// Remarks on its ticks, in their order.
    pub notes: Vec<Note>,
    /// Each time that a side changed hands, in order.
    #[serde(default)]
    pub take_overs: Vec<TakeOver>,
    /// Who played it, and when.
    #[serde(default)]
    pub byline: Byline,
}

/// A side that changed hands, as when a player goes on from the middle of another's game.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TakeOver {
    /// How many ticks had been played before.
    pub tick: Tick,
    /// The side.
    pub side: Side,
    /// Who took it.
    pub seat: Seat,
}

/// A remark on one tick, such as that a bug shows there.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Note {
    /// The tick that it marks.
    pub tick: Tick,
    /// What it says.
    pub text: String,
}

impl Note {
    /// A note, cut short if it is past [`limits::NOTE_BYTES`].
    pub fn new(tick: Tick, text: &str) -> Self {
        let text = text.trim();
        let text = text[..text.floor_char_boundary(limits::NOTE_BYTES)].into();
        Self { tick, text }
    }
}

/// Who gives a side's commands.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Seat {
    /// A person.
    Player,
    /// The bot of this name.
    Bot(String),
}

/// As `player` or `bot hard`.
impl fmt::Display for Seat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Player => formatter.write_str("player"),
            Self::Bot(name) => write!(formatter, "bot {name}"),
        }
    }
}

impl Header {
    /// The usual gap between checkpoints.
    pub const CHECK_EVERY_TICKS: u32 = 100;

    /// A header for players of `G` under its newest built-in rules, with no options and no name.
    pub fn new<G: Game>(seed: Seed) -> Self {
        Self {
            game: G::NAME.into(),
            rules: RulesRef::built_in::<G::Rules>(),
            seed,
            options: Options::default(),
            build: env!("CARGO_PKG_VERSION").into(),
            check_every_ticks: Self::CHECK_EVERY_TICKS,
            seats: G::seats(&Options::default()),
            name: String::new(),
            notes: Vec::new(),
            take_overs: Vec::new(),
            byline: Byline::default(),
        }
    }

    /// Sets an option of a new game of `G`, and fills the seats as its options now ask.
    pub fn choose<G: Game>(&mut self, name: &str, value: &str) {
        self.options.set(name, value);
        self.seats = G::seats(&self.options);
    }

    /// Changes the name, cutting short one that is past the limit.
    pub fn rename(&mut self, name: &str) {
        self.name = name[..name.floor_char_boundary(limits::NAME_BYTES)].into();
    }

    /// Changes the byline, cutting short a player's name that is past the limit.
    pub fn sign(&mut self, mut byline: Byline) {
        let end = byline.player.floor_char_boundary(limits::PLAYER_BYTES);
        byline.player.truncate(end);
        self.byline = byline;
    }

    /// Adds a note, and says whether there was room for it.
    pub fn annotate(&mut self, note: Note) -> bool {
        let place = self.notes.partition_point(|other| other.tick <= note.tick);
        self.notes.insert(place, note);

        let has_room = self.notes.len() <= limits::NOTES && self.bytes() <= limits::RECORD_BYTES;
        if !has_room {
            self.notes.remove(place);
        }
        has_room
    }

    /// Records that a side is played by `seat` after so many ticks. After none, that is who it
    /// starts with, and no take-over.
    pub fn hand_over(&mut self, tick: Tick, side: Side, seat: Seat) {
        let take_overs = &mut self.take_overs;
        take_overs.retain(|other| other.side != side || other.tick < tick);
        if tick > Tick(0) {
            let place = take_overs.partition_point(|other| (other.tick, other.side) < (tick, side));
            take_overs.insert(place, TakeOver { tick, side, seat });
        } else if let Some(first) = self.seats.get_mut(usize::from(side.0)) {
            *first = seat;
        }
    }

    /// Who has each side once so many ticks have been played.
    pub fn seats_at(&self, tick: Tick) -> Vec<Seat> {
        let mut seats = self.seats.clone();
        for take_over in self.take_overs.iter().filter(|other| other.tick <= tick) {
            if let Some(seat) = seats.get_mut(usize::from(take_over.side.0)) {
                seat.clone_from(&take_over.seat);
            }
        }
        seats
    }

    /// The ticks at which any side was taken over, in order.
    pub fn taken_over_at(&self) -> Vec<Tick> {
        let mut ticks = Vec::from_iter(self.take_overs.iter().map(|take_over| take_over.tick));
        ticks.sort_unstable();
        ticks.dedup();
        ticks
    }

    /// Checks that it is one of `G`'s, and within every limit.
    pub(crate) fn check<G: Game>(&self) -> Result<(), SetupError> {
        if self.game != G::NAME {
            return Err(SetupError::OtherGame {
                found: self.game.clone(),
                expected: G::NAME,
            });
        }

        let within = |field, value, least, most| match (least..=most).contains(&value) {
            true => Ok(()),
            false => Err(SetupError::Limit { field, least, most }),
        };
        let at_most = |field, value, most| within(field, value, 0, most);
        let (sides, gap) = (
            G::seats(&self.options).len(),
            self.check_every_ticks as usize,
        );
        within("the number of seats", self.seats.len(), sides, sides)?;
        let most_gap = limits::CHECK_EVERY_TICKS as usize;
        within("the ticks between checkpoints", gap, 1, most_gap)?;

        at_most("the bytes in a name", self.name.len(), limits::NAME_BYTES)?;
        let player = self.byline.player.len();
        at_most("the bytes in a player's name", player, limits::PLAYER_BYTES)?;
        let build = self.build.len();
        at_most("the bytes in a build's version", build, limits::NAME_BYTES)?;
        at_most("the number of notes", self.notes.len(), limits::NOTES)?;
        for note in &self.notes {
            at_most("the bytes in a note", note.text.len(), limits::NOTE_BYTES)?;
        }
        let take_overs = self.take_overs.len();
        at_most("the number of take-overs", take_overs, limits::TAKE_OVERS)?;
        for TakeOver { side, .. } in &self.take_overs {
            at_most("the side that is taken over", side.0.into(), sides - 1)?;
        }
        at_most("the bytes in a header", self.bytes(), limits::RECORD_BYTES)
    }

    /// The size of its encoding, as the first format has it if it can.
    pub(super) fn bytes(&self) -> usize {
        match preface::fits_first_format(self) {
            true => preface::encode_in_first_format(self).1.len(),
            false => encoding::encode(self).len(),
        }
    }
}
