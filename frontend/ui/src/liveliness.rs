//! What keeps a picture from looking mechanical: easing, breathing, and variety that never flickers.

use sameseed_kernel::grid::Tile;

/// The share of what is left that something easing at `rate` covers in `seconds`.
pub fn easing(rate: f32, seconds: f32) -> f32 {
    1.0 - (-rate * seconds).exp()
}

/// Twenty bits that are always the same for a tile, and unlike its neighbours'.
pub fn fingerprint(tile: Tile) -> usize {
    let mixed =
        (tile.x as u32).wrapping_mul(0x9e37_79b1) ^ (tile.y as u32).wrapping_mul(0x85eb_ca77);
    ((mixed ^ (mixed >> 15)).wrapping_mul(0x2c1b_3c6d) >> 12) as usize
}

/// A tile's [`fingerprint`] as a number from 0 to 1.
pub fn scatter(tile: Tile) -> f32 {
    fingerprint(tile) as f32 / (1 << 20) as f32
}

/// How many dots a creature on a tile is raised by its breath. Neighbours are out of step.
pub fn breath(tile: Tile, seconds: f32) -> f32 {
    (seconds + scatter(tile)).fract().round()
}
