//! Music: a game's [`Style`] and a seed make a [`Piece`], which a [`Player`] synthesises without end.
//!
//! It is told how dangerous things are, and tells nothing back, so it cannot reach a game's state.

mod band;
mod hall;
mod instrument;
mod piece;
mod style;

pub use self::instrument::Instrument;
pub use self::piece::Piece;
pub use self::style::{Part, Role, Style, mode};

use self::band::Band;
use crate::sound::SAMPLES_PER_SECOND;

/// How long the gain takes to go from full to nothing, as one piece makes way for another.
const FADE_SECONDS: f32 = 0.8;

/// What should be heard now.
#[derive(Clone, Copy)]
pub struct Cue {
    /// The piece.
    pub piece: Piece,
    /// From 0, at peace, to 1. It decides which parts play.
    pub danger: f32,
    /// What samples are multiplied by, from 0 to 1. At 0 the piece waits where it is.
    pub gain: f32,
}

/// Follows cues, with no sudden change.
#[derive(Default)]
pub struct Player {
    /// The latest. With none, it falls silent.
    pub cue: Option<Cue>,
    band: Option<Band>,
    gain: f32,
}

impl Player {
    /// Whether it has nothing to add until its cue changes.
    pub fn is_silent(&self) -> bool {
        self.gain == 0.0 && self.cue.is_none_or(|cue| cue.gain == 0.0)
    }

    /// Adds the next samples, for one channel, to those in `output`.
    pub fn add_to(&mut self, output: &mut [f32]) {
        for sample in output {
            if self.is_silent() {
                return;
            }
            *sample += self.next_sample();
        }
    }

    fn next_sample(&mut self) -> f32 {
        let playing = self.band.as_ref().map(Band::piece);
        let cue = self.cue.filter(|cue| Some(cue.piece) == playing);
        if cue.is_none() && self.gain == 0.0 {
            self.band = self.cue.map(|cue| Band::new(cue.piece, cue.danger));
        }

        let step = 1.0 / (FADE_SECONDS * SAMPLES_PER_SECOND);
        self.gain = (cue.map_or(0.0, |cue| cue.gain)).clamp(self.gain - step, self.gain + step);
        let danger = cue.map_or(0.0, |cue| cue.danger);
        (self.band.as_mut()).map_or(0.0, |band| band.next_sample(danger)) * self.gain
    }
}
