//! What gives one game's music its character. The seed chooses within it.

use std::ops::RangeInclusive;

use super::Instrument;

/// The semitones of some scales, from their first note.
pub mod mode {
    /// Minor.
    pub const AEOLIAN: [i32; 7] = [0, 2, 3, 5, 7, 8, 10];
    /// Minor, with a bright sixth.
    pub const DORIAN: [i32; 7] = [0, 2, 3, 5, 7, 9, 10];
    /// Minor, with a dark second.
    pub const PHRYGIAN: [i32; 7] = [0, 1, 3, 5, 7, 8, 10];
    /// Major, with a raised fourth.
    pub const LYDIAN: [i32; 7] = [0, 2, 4, 6, 7, 9, 11];
    /// Major, with a flat seventh.
    pub const MIXOLYDIAN: [i32; 7] = [0, 2, 4, 5, 7, 9, 10];
}

/// The character of a game's music.
pub struct Style {
    /// Its scale, such as one of [`mode`].
    pub scale: [i32; 7],
    /// Its slowest and fastest tempo. A beat is four steps.
    pub beats_per_minute: RangeInclusive<u32>,
    /// The steps in a bar, and so the length of each pattern.
    pub bar_steps: u32,
    /// Rounds of four chords, a bar each. A chord is its root's place in the scale, from 0.
    pub progressions: &'static [[i32; 4]],
    /// How much the room answers, from 0 to 1.
    pub echo: f32,
    /// Its layers.
    pub parts: &'static [Part],
}

/// One layer of a style.
pub struct Part {
    /// What plays it.
    pub instrument: Instrument,
    /// How its pitches are chosen.
    pub role: Role,
    /// How loud it is, from 0 to 1.
    pub strength: f32,
    /// The danger at which it is heard in full. It fades away just outside that.
    pub danger: RangeInclusive<f32>,
    /// Bars to choose from, a character a step. `x` is a note, `o` a soft one, `-` holds it, and `.`
    /// is a rest. A digit is a note of the chord: 0, 1 and 2 are its root, third and fifth, and 3 the
    /// root an octave up.
    pub patterns: &'static [&'static str],
}

/// How a part's pitches are chosen. Octaves count from the piece's key, which is at 110 to 165 Hz.
#[derive(Clone, Copy)]
pub enum Role {
    /// The notes of the chord that its patterns name, in an octave.
    Figure(i32),
    /// The whole chord, in an octave.
    Chord(i32),
    /// A tune from the seed, in an octave.
    Melody(i32),
    /// One pitch, in hertz.
    Drum(f32),
}

impl Part {
    /// How far outside its range of danger it can still be heard.
    const FADE: f32 = 0.12;

    /// Its strength at some danger.
    pub(super) fn strength_at(&self, danger: f32) -> f32 {
        let outside = (self.danger.start() - danger).max(danger - self.danger.end());
        self.strength * (1.0 - outside / Self::FADE).clamp(0.0, 1.0)
    }
}
