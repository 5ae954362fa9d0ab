//! A random stream, and the few ways to sample from it.
//!
//! The sampling is ours because `rand`'s changes between versions. Nothing here draws a `usize`,
//! so 32-bit and 64-bit machines agree.

use core::ops::RangeInclusive;

use rand_pcg::Pcg32;
use rand_pcg::rand_core::Rng as _;
use serde::{Serialize, Serializer};

use crate::math::Fixed;

/// A PCG stream. Get one from [`Seed::stream`](crate::Seed::stream).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rng(Pcg32);

impl Rng {
    pub(crate) fn from_key(key: [u8; 32]) -> Self {
        let (words, _) = key.as_chunks();
        Self(Pcg32::new(
            u64::from_le_bytes(words[0]),
            u64::from_le_bytes(words[1]),
        ))
    }

    /// 32 random bits.
    #[inline]
    pub fn next_u32(&mut self) -> u32 {
        self.0.next_u32()
    }

    /// A number from 0 up to but not including `bound`; 0 if `bound` is 0.
    ///
    /// Scaling 64 bits leaves a bias under 2^-32, and needs no rejection loop.
    pub fn below(&mut self, bound: u32) -> u32 {
        let bits = u64::from(self.next_u32()) << 32 | u64::from(self.next_u32());
        ((u128::from(bits) * u128::from(bound)) >> 64) as u32
    }

    /// A number in `range`; its start if it is empty.
    pub fn range(&mut self, range: RangeInclusive<i32>) -> i32 {
        let (low, high) = range.into_inner();
        match high.max(low).abs_diff(low).checked_add(1) {
            Some(count) => low.wrapping_add_unsigned(self.below(count)),
            None => self.next_u32().cast_signed(),
        }
    }

    /// A fraction from 0 up to but not including 1.
    #[inline]
    pub fn fraction(&mut self) -> Fixed {
        Fixed::from_bits(self.next_u32().into())
    }

    /// True with the given probability.
    #[inline]
    pub fn chance(&mut self, probability: Fixed) -> bool {
        self.fraction() < probability
    }

    /// One of `items`, each as likely as another.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.index_below(items.len()))
    }

    /// One of `choices`, as likely as its weight. `None` if the weights add up to 0.
    pub fn weighted<T>(&mut self, choices: impl Iterator<Item = (T, u32)> + Clone) -> Option<T> {
        let weights = choices.clone().map(|(_, weight)| weight);
        let mut remaining = self.below(weights.fold(0, u32::saturating_add));

        for (choice, weight) in choices {
            match remaining.checked_sub(weight) {
                Some(rest) => remaining = rest,
                None => return Some(choice),
            }
        }
        None
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.index_below(last + 1));
        }
    }

    fn index_below(&mut self, length: usize) -> usize {
        self.below(u32::try_from(length).unwrap_or(u32::MAX)) as usize
    }
}

/// A stream is hashed by what it would yield next.
impl Serialize for Rng {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut ahead = self.clone();
        [ahead.next_u32(), ahead.next_u32()].serialize(serializer)
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::Seed;

    fn stream() -> Rng {
        Seed::from(1).stream("test")
    }

    #[test]
    fn sampling_is_pinned() {
        let mut rng = stream();
        let mut order = [1, 2, 3, 4, 5, 6];
        rng.shuffle(&mut order);

        let draws = (order, rng.next_u32(), rng.below(1000), rng.range(-50..=50));
        insta::assert_compact_debug_snapshot!(draws, @"([6, 4, 2, 1, 3, 5], 3159131620, 379, 7)");
    }

    #[test]
    fn a_range_includes_both_ends_and_nothing_else() {
        let mut rng = stream();
        let mut drawn: Vec<_> = (0..200).map(|_| rng.range(-2..=2)).collect();
        drawn.sort_unstable();
        drawn.dedup();

        assert_eq!(drawn, [-2, -1, 0, 1, 2]);
        assert_eq!(rng.range(i32::MAX..=i32::MAX), i32::MAX);
    }

    #[test]
    fn weights_set_the_odds() {
        let mut rng = stream();
        let mut counts = [0; 3];
        for _ in 0..10_000 {
            counts[rng.weighted([(0, 1), (1, 0), (2, 3)].into_iter()).unwrap()] += 1;
        }

        assert!((2350..2650).contains(&counts[0]), "{counts:?}");
        assert_eq!(counts[1], 0);
        assert_eq!(rng.weighted([('a', 0)].into_iter()), None);
    }

    #[test]
    fn certain_chances_are_certain() {
        let mut rng = stream();

        assert!((0..1000).all(|_| rng.chance(Fixed::ONE) && !rng.chance(Fixed::ZERO)));
    }
}
