//! An animation that is ready to be saved.

use sameseed_core::Tick;

/// A finished GIF.
pub struct Gif {
    pub bytes: Vec<u8>,
    pub frames: u32,
    /// How many times faster than the game it runs.
    pub speed: f32,
    /// The tick that it ends on, which is early if the next cannot be played.
    pub last: Tick,
}
