//! A set of modules, one bit each.

use core::ops::{BitAnd, BitOr};
use core::{array, iter};

pub(super) const WORDS: usize = 8;
pub(super) const WORD_BITS: usize = u64::BITS as usize;

/// Some of the modules of a [`Tileset`](super::Tileset).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(16))]
pub struct ModuleSet(pub(super) [u64; WORDS]);

impl ModuleSet {
    /// The most modules that a set can hold.
    pub const CAPACITY: usize = WORDS * WORD_BITS;

    pub(super) fn only(module: usize) -> Self {
        let mut set = Self::default();
        set.insert(module);
        set
    }

    pub(super) fn insert(&mut self, module: usize) {
        self.0[module / WORD_BITS] |= 1 << (module % WORD_BITS);
    }

    pub(super) fn without(mut self, module: usize) -> Self {
        self.0[module / WORD_BITS] &= !(1 << (module % WORD_BITS));
        self
    }

    #[inline]
    pub(super) fn count(&self) -> u16 {
        self.0.iter().map(|word| word.count_ones()).sum::<u32>() as u16
    }

    #[inline]
    pub(super) fn is_within(&self, other: &Self) -> bool {
        let strays = iter::zip(self.0, other.0).map(|(ours, theirs)| ours & !theirs);
        strays.fold(0, BitOr::bitor) == 0
    }

    /// Each module, in order.
    #[inline]
    pub(super) fn iter(&self) -> impl Iterator<Item = usize> + Clone {
        let (mut word, mut bits) = (0, self.0[0]);
        iter::from_fn(move || {
            while bits == 0 {
                word += 1;
                bits = *self.0.get(word)?;
            }
            let module = word * WORD_BITS + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(module)
        })
    }
}

impl BitAnd for ModuleSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl BitOr for ModuleSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(array::from_fn(|word| self.0[word] | other.0[word]))
    }
}
