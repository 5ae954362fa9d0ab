//! What a recording says about itself before its first tick.

use alloc::string::String;
use alloc::vec::Vec;

use serde::{Deserialize, Serialize};

use crate::game::Game;
use crate::limits;
use crate::options::Options;
use crate::rules::RulesRef;
use crate::seed::Seed;
use crate::simulation::Tick;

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
        }
    }

    /// Sets an option of a new game of `G`, and fills the seats as its options now ask.
    pub fn choose<G: Game>(&mut self, name: &str, value: &str) {
        self.options.set(name, value);
        self.seats = G::seats(&self.options);
    }

    /// Adds a note, and says whether there was room for it.
    pub fn annotate(&mut self, note: Note) -> bool {
        let has_room = self.notes.len() < limits::NOTES;
        if has_room {
            let place = self.notes.partition_point(|other| other.tick <= note.tick);
            self.notes.insert(place, note);
        }
        has_room
    }
}
