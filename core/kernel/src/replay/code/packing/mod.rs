//! The compression in a code: an arithmetic coder, driven by a [`model`] of a game's moves.
//!
//! DEFLATE leaves a run of Defense too long for a chat message. Every detail here is part of version 2
//! of the format, and `golden/short-codes.snap` pins it.

mod model;
mod odds;

use alloc::vec::Vec;

pub(super) use self::model::Field;
use self::model::Model;
use self::odds::Chance;

/// The longest string. A few bytes can stand for any length, and unpacking is slow.
const MOST_BYTES: usize = 32 << 10;

/// Packs byte strings, each of which is a [`Field`].
pub(super) struct Packer {
    model: Model,
    range: Range,
    packed: Vec<u8>,
}

impl Packer {
    pub fn new() -> Self {
        Self {
            model: Model::primed(),
            range: Range::WHOLE,
            packed: Vec::new(),
        }
    }

    /// Adds a string, unless it is too long.
    pub fn add(&mut self, field: Field, bytes: &[u8]) -> Option<()> {
        (bytes.len() <= MOST_BYTES).then_some(())?;
        self.model.pass(field, bytes, |chance, bit| {
            self.range.narrow(chance, bit);
            while let Some(byte) = self.range.shift() {
                self.packed.push(byte);
            }
        });
        Some(())
    }

    /// See [`Model::learn_names`]. The reader must do the same at this point.
    pub fn learn_names(&mut self, encoded: &[u8]) {
        self.model.learn_names(encoded);
    }

    /// A reader takes zeros past the end, so one more byte is enough to land within the range.
    pub fn finish(mut self) -> Vec<u8> {
        self.packed.push(self.range.high.to_be_bytes()[0]);
        self.packed
    }
}

/// Unpacks what a [`Packer`] made. Any bytes at all give something, for as long as they are asked.
pub(super) struct Unpacker<'a> {
    model: Model,
    range: Range,
    /// The four bytes in hand.
    point: u32,
    rest: &'a [u8],
}

impl<'a> Unpacker<'a> {
    pub fn new(mut packed: &'a [u8]) -> Self {
        let start = [(); 4].map(|()| next_byte(&mut packed));
        Self {
            model: Model::primed(),
            range: Range::WHOLE,
            point: u32::from_be_bytes(start),
            rest: packed,
        }
    }

    /// See [`Packer::learn_names`].
    pub fn learn_names(&mut self, encoded: &[u8]) {
        self.model.learn_names(encoded);
    }

    /// The next string, which must be the field that was packed next. `None` if it is past the limit.
    pub fn take(&mut self, field: Field) -> Option<&[u8]> {
        self.model.read(field, MOST_BYTES, |chance| {
            let bit = self.point <= self.range.middle(chance);
            self.range.narrow(chance, bit);
            while self.range.shift().is_some() {
                self.point = self.point << 8 | u32::from(next_byte(&mut self.rest));
            }
            bit
        })
    }
}

fn next_byte(bytes: &mut &[u8]) -> u8 {
    bytes.split_off_first().copied().unwrap_or(0)
}

/// The numbers that the next four bytes may still make, with both ends included.
struct Range {
    low: u32,
    high: u32,
}

impl Range {
    const WHOLE: Self = Self {
        low: 0,
        high: u32::MAX,
    };

    /// The last number that stands for a 1.
    fn middle(&self, chance: Chance) -> u32 {
        self.low + chance.of(self.high - self.low)
    }

    fn narrow(&mut self, chance: Chance, bit: bool) {
        match bit {
            true => self.high = self.middle(chance),
            false => self.low = self.middle(chance) + 1,
        }
    }

    /// Takes the first byte, if it is settled.
    fn shift(&mut self) -> Option<u8> {
        let [first, last] = [self.low, self.high].map(|end| end.to_be_bytes()[0]);
        (first == last).then(|| {
            (self.low, self.high) = (self.low << 8, self.high << 8 | 0xff);
            first
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    const FIELDS: [Field; 3] = [Field::Setup, Field::Timing, Field::Command];

    proptest! {
        #![proptest_config(crate::seeded_cases(200))]

        #[test]
        fn what_is_packed_is_unpacked(
            strings in vec((0..3_usize, vec(prop_oneof![0..3_u8, any::<u8>()], 0..9)), 0..60)
        ) {
            let mut packer = Packer::new();
            for (field, bytes) in &strings {
                packer.add(FIELDS[*field], bytes).unwrap();
            }

            let packed = packer.finish();
            let mut unpacker = Unpacker::new(&packed);
            for (field, bytes) in &strings {
                prop_assert_eq!(unpacker.take(FIELDS[*field]), Some(&bytes[..]));
            }
        }
    }

    #[test]
    fn a_habit_costs_next_to_nothing() {
        let mut packer = Packer::new();
        for step in 0..10_000 {
            packer.add(Field::Command, &[0, step as u8 % 4]).unwrap();
        }

        assert!(packer.finish().len() < 40);
    }
}
