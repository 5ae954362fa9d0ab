//! Who played a recording, on which day, and at which attempt.

use alloc::string::String;

use serde::{Deserialize, Serialize};

/// What a recording says of its player. Like its name, it is a claim that nothing proves.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Byline {
    /// The name that the player goes by; may be empty.
    pub player: String,
    /// When it was begun, or last taken over. A bot's recording has no day.
    pub day: Option<Day>,
    /// Which of its player's attempts at this game it is, from 1.
    pub attempt: Option<u32>,
}

/// A day in UTC, counted from 1 January 1970.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Day(pub u16);

impl Day {
    /// The day before, unless this is the first.
    pub fn previous(self) -> Option<Self> {
        self.0.checked_sub(1).map(Self)
    }
}
