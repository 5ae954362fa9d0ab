//! Variety that never flickers: numbers that look random, and are always the same for one seed.
//!
//! It is only for pictures and sounds. Nothing here may reach a game's state.

use std::hash::{Hash, Hasher};

use sameseed_kernel::grid::Tile;

/// Twenty bits that have nothing to do with those of nearby seeds.
pub fn bits(seed: impl Hash) -> usize {
    let mut mixer = Mixer(0);
    seed.hash(&mut mixer);
    (mixer.finish() >> 44) as usize
}

/// A number from 0 up to 1.
pub fn noise(seed: impl Hash) -> f32 {
    bits(seed) as f32 / (1 << 20) as f32
}

/// A number from -1 up to 1.
pub fn signed_noise(seed: impl Hash) -> f32 {
    2.0 * noise(seed) - 1.0
}

/// How many dots a creature on a tile is raised by its breath. Neighbours are out of step.
pub fn breath(tile: Tile, seconds: f32) -> f32 {
    (seconds + noise(tile)).fract().round()
}

/// The standard hasher is several times slower, and may change between releases of Rust.
struct Mixer(u64);

impl Hasher for Mixer {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            self.0 = Self(self.0 ^ u64::from_le_bytes(word)).finish();
        }
    }

    #[inline]
    fn finish(&self) -> u64 {
        let mixed = self.0.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (mixed ^ (mixed >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_even_and_neighbours_are_unrelated() {
        let mut quadrants = [[0; 2]; 2];
        for tile in Tile::ORIGIN.square(30) {
            let [here, beside] =
                [tile, tile + Tile::new(1, 0)].map(|tile| usize::from(noise(tile) < 0.5));
            quadrants[here][beside] += 1;
        }

        // Each should have a quarter of the 3,721 tiles.
        let is_even = |count: &i32| (850..=1010).contains(count);
        assert!(
            quadrants.as_flattened().iter().all(is_even),
            "{quadrants:?}"
        );
    }
}
