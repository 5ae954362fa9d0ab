//! Predicts each bit of a series of short byte strings from those before it.
//!
//! Each of several contexts, such as "the last two bytes" or "this command so far, after that one",
//! counts the bits that have followed it. What such counts have been worth is learnt, and the
//! predictions are then mixed, with weights that are learnt too. It knows no game: it only takes a
//! command's first byte to be its kind, and its second to be its subject, and it notices names.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;
use core::{array, mem};

use super::odds::Chance;

/// What a string is. Each is predicted mostly from others of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in super::super) enum Field {
    Setup,
    Timing,
    Command,
}

/// What is packed before anything else, and never sent, so that even one short name packs well.
const PRIMER: [&[u8]; 3] = [
    b"\x08examples\x0aexamples-1\x00\x10daily-2027-03-14\x00",
    b"the quick brown fox jumps over the lazy dog, and then every silver raven covers the \
      golden tower in stones from the river. Here is where the first version of the game went \
      wrong: this attack has no effect on the enemy, which stands in the open for a second turn",
    b"\x07section\x09section-2\x00\x0fmisty-otter-586\x02\x05level\x019\x08opponent\x07default\
      \x050.1.0\x64\x01\x00\x00\x00\x00\x01",
];

const CONTEXTS: usize = 17;
const TABLE_BITS: u32 = 18;
const MOST_COUNT: u8 = 15;
const TALLIES: usize = (MOST_COUNT as usize + 1).pow(2);
/// Weights are in 65,536ths.
const FIRST_WEIGHT: i32 = 10_000;
const MOST_WEIGHT: i32 = 1 << 20;
const LEARNING_RATE: i32 = 4;
/// Each has its own weights: the first three bytes, any later one, within a word, and after a name.
const PLACES: usize = 6;
const WORD_BYTES: usize = 24;
const MOST_NAMES: usize = 1000;

/// How often 0 and 1 have lately followed a context.
#[derive(Clone, Copy, Default)]
struct Tally {
    /// Tells the context from others with the same place in the table.
    check: u16,
    counts: [u8; 2],
}

/// How often a 1 has followed some counts, in about the last 255 times.
#[derive(Clone, Copy)]
struct Worth {
    chance: Chance,
    times: u8,
}

/// The strings of one field.
#[derive(Default)]
struct Past {
    /// The hashes of the last three, the latest first.
    hashes: [u32; 3],
    kinds: [u32; 2],
    /// What followed the last name.
    tail: Vec<u8>,
    /// The last that began with each first byte, and with each first two.
    by_start: BTreeMap<(u8, Option<u8>), Vec<u8>>,
}

pub(super) struct Model {
    tallies: Vec<Tally>,
    worths: Vec<[Worth; TALLIES]>,
    weights: Vec<[i32; CONTEXTS]>,
    pasts: [Past; 3],
    field: Field,
    /// The string in hand, and its hash.
    string: Vec<u8>,
    hash: u32,
    /// Where its last name ends: some letters, after a byte that counts them.
    name_end: Option<usize>,
    /// The first byte of the string before, whichever its field.
    lead: u32,
}

impl Model {
    pub fn primed() -> Self {
        let mut model = Self {
            tallies: vec![Tally::default(); 1 << TABLE_BITS],
            worths: vec![array::from_fn(Worth::at_first); CONTEXTS],
            weights: vec![[FIRST_WEIGHT; CONTEXTS]; 3 * 2 * PLACES],
            pasts: Default::default(),
            field: Field::Setup,
            string: Vec::new(),
            hash: 0,
            name_end: None,
            lead: 0,
        };
        for text in PRIMER {
            model.pass(Field::Setup, text, |_, _| {});
        }
        model
    }

    /// Learns each name that is in some encoded values, so that its first use costs little.
    pub fn learn_names(&mut self, encoded: &[u8]) {
        let name_at = |at: usize| {
            let name = encoded.get(at..=at + usize::from(encoded[at]))?;
            let is_name = (3..=WORD_BYTES + 1).contains(&name.len());
            (is_name && name[1..].iter().copied().all(is_letter)).then_some(name)
        };
        let names = BTreeSet::from_iter((0..encoded.len()).filter_map(name_at));
        for name in names.into_iter().take(MOST_NAMES) {
            self.pass(Field::Setup, name, |_, _| {});
        }
    }

    /// Learns a string, and tells `write` of each of its bits with the chance that it was given.
    pub fn pass(&mut self, field: Field, bytes: &[u8], mut write: impl FnMut(Chance, bool)) {
        let with_flag = |byte: &u8| {
            let flagged = 0x100 | u16::from(*byte);
            (0..9).rev().map(move |place| flagged >> place & 1 == 1)
        };
        let mut bits = bytes.iter().flat_map(with_flag);
        self.read(field, bytes.len(), |chance| {
            let bit = bits.next().unwrap_or(false);
            write(chance, bit);
            bit
        });
    }

    /// Learns a string from its bits: a 1 before each byte, and a 0 at the end.
    pub fn read(
        &mut self,
        field: Field,
        most_bytes: usize,
        mut bit: impl FnMut(Chance) -> bool,
    ) -> Option<&[u8]> {
        self.begin(field);
        loop {
            let (contexts, precedents) = (self.contexts(), self.precedents());
            let mut so_far = 0;
            for left in (0..9).rev() {
                let hints = precedents.map(|precedent| hint(precedent, so_far, left));
                so_far = so_far << 1 | u32::from(self.decide(contexts, so_far, hints, &mut bit));
                if so_far == 0 {
                    return Some(&self.string);
                }
            }
            if self.string.len() == most_bytes {
                return None;
            }
            self.string.push(so_far as u8);
            self.hash = mix(self.hash, so_far);
            let letters = self.word_bytes();
            if letters > 1 && self.string.iter().nth_back(letters) == Some(&(letters as u8)) {
                self.name_end = Some(self.string.len());
            }
        }
    }

    /// Adds the last string to the past.
    fn begin(&mut self, field: Field) {
        let past = &mut self.pasts[mem::replace(&mut self.field, field) as usize];
        self.lead = self.string.first().map_or(0, |kind| u32::from(*kind) + 1);
        past.hashes = [mem::take(&mut self.hash), past.hashes[0], past.hashes[1]];
        past.kinds = [self.lead, past.kinds[0]];
        for start in starts(&self.string).into_iter().flatten() {
            (past.by_start.entry(start).or_default()).clone_from(&self.string);
        }
        if let Some(end) = self.name_end.take() {
            past.tail = self.string[end..].into();
        }
        self.string.clear();
    }

    /// The contexts of the next byte. The last three are completed by [`hint`]s.
    fn contexts(&self) -> [u32; CONTEXTS] {
        let Past { hashes, kinds, .. } = &self.pasts[self.field as usize];
        let ending = |bytes| {
            let last = self.string.iter().rev().take(bytes);
            last.fold(0, |hash, byte| mix(hash, u32::from(*byte) + 1))
        };
        let own = mix(self.hash, self.field as u32 + 1);
        let kind = self.string.first().copied().unwrap_or(0);
        let place = mix(
            mix(self.field as u32, kind.into()),
            self.string.len() as u32,
        );
        let tail = mix(
            self.field as u32,
            self.tail().map_or(0, |tail| tail.len() as u32 + 1),
        );

        [
            self.field as u32,
            mix(ending(1), self.field as u32),
            ending(2),
            ending(4),
            place,
            mix(place, ending(1)),
            own,
            mix(mix(own, self.lead), kinds[0]),
            mix(mix(own, kinds[0]), kinds[1]),
            mix(own, hashes[0]),
            mix(mix(own, hashes[0]), hashes[1]),
            mix(mix(mix(own, hashes[0]), hashes[1]), hashes[2]),
            ending(self.word_bytes() + 1),
            mix(tail, kind.into()),
            place,
            place,
            tail,
        ]
    }

    /// The byte at this place in the last string of this kind, in the last with this subject too, and
    /// as far after the last name.
    fn precedents(&self) -> [Option<u8>; 3] {
        let past = &self.pasts[self.field as usize];
        let [kind, subject] = starts(&self.string)
            .map(|start| past.by_start.get(&start?)?.get(self.string.len()).copied());
        let tail = self
            .tail()
            .and_then(|tail| past.tail.get(tail.len()).copied());
        [kind, subject, tail]
    }

    /// How many letters the string in hand ends with.
    fn word_bytes(&self) -> usize {
        let recent = self.string.iter().rev().take(WORD_BYTES);
        recent.take_while(|byte| is_letter(**byte)).count()
    }

    /// What follows the last name in the string in hand, if it has one.
    fn tail(&self) -> Option<&[u8]> {
        self.string.get(self.name_end?..)
    }

    /// Has one bit decided, and learns from it.
    fn decide(
        &mut self,
        contexts: [u32; CONTEXTS],
        so_far: u32,
        hints: [u32; 3],
        bit: &mut impl FnMut(Chance) -> bool,
    ) -> bool {
        let slots: [usize; CONTEXTS] = array::from_fn(|nth| {
            let detail = nth
                .checked_sub(CONTEXTS - 3)
                .map_or(so_far, |nth| hints[nth]);
            self.slot(mix(mix(contexts[nth], nth as u32), detail))
        });
        let tallied = slots.map(|slot| self.tallies[slot].index());
        let odds: [i32; CONTEXTS] = array::from_fn(|nth| match tallied[nth] {
            0 => 0,
            tally => self.worths[nth][tally].chance.odds(),
        });

        let place = match self.name_end {
            Some(_) => PLACES - 1,
            None if self.string.last().is_some_and(|byte| is_letter(*byte)) => PLACES - 2,
            None => self.string.len().min(PLACES - 3),
        };
        let weights = &mut self.weights
            [(self.field as usize * PLACES + place) * 2 + usize::from(so_far == 0)];
        let weighed = weights.iter().zip(odds);
        let sum: i64 = weighed
            .map(|(weight, odds)| i64::from(*weight) * i64::from(odds))
            .sum();
        let chance = Chance::from_odds((sum >> 16) as i32);

        let bit = bit(chance);
        let error = chance.error(bit) / 16 * LEARNING_RATE;
        for nth in 0..CONTEXTS {
            let moved = weights[nth] + ((odds[nth] * error + (1 << 11)) >> 12);
            weights[nth] = moved.clamp(-MOST_WEIGHT, MOST_WEIGHT);
            self.worths[nth][tallied[nth]].learn(bit);
            self.tallies[slots[nth]].count(bit);
        }
        bit
    }

    /// Where a context's tally is. It takes the place of any other's.
    fn slot(&mut self, context: u32) -> usize {
        let (slot, check) = ((context >> (32 - TABLE_BITS)) as usize, context as u16);
        if self.tallies[slot].check != check {
            let counts = [0; 2];
            self.tallies[slot] = Tally { check, counts };
        }
        slot
    }
}

impl Tally {
    fn index(self) -> usize {
        usize::from(self.counts[0] * (MOST_COUNT + 1) + self.counts[1])
    }

    /// A bit also halves what the other has beyond three, so that recent bits count for more.
    fn count(&mut self, bit: bool) {
        let (same, other) = (usize::from(bit), usize::from(!bit));
        self.counts[same] = MOST_COUNT.min(self.counts[same] + 1);
        self.counts[other] -= self.counts[other].saturating_sub(3) / 2;
    }
}

impl Worth {
    /// For the tally with an index, as if it had been seen a few times.
    fn at_first(index: usize) -> Self {
        let (zeros, ones) = (
            index / (MOST_COUNT as usize + 1),
            index % (MOST_COUNT as usize + 1),
        );
        let chance = ((3 * ones + 1) << 16) / (3 * (zeros + ones) + 2);
        Self {
            chance: Chance(chance as u16),
            times: 6,
        }
    }

    fn learn(&mut self, bit: bool) {
        let step = self.chance.error(bit) / (i32::from(self.times) + 2);
        self.chance.0 = self.chance.0.saturating_add_signed(step as i16);
        self.times = self.times.saturating_add(1);
    }
}

fn starts(string: &[u8]) -> [Option<(u8, Option<u8>)>; 2] {
    match *string {
        [] => [None, None],
        [kind] => [Some((kind, None)), None],
        [kind, subject, ..] => [Some((kind, None)), Some((kind, Some(subject)))],
    }
}

/// How a byte so far, with some bits `left` after the next, compares with a precedent, and what comes
/// next in that. So a number is expected to be near the last, and not only to be the same.
fn hint(precedent: Option<u8>, so_far: u32, left: u32) -> u32 {
    let Some(precedent) = precedent else {
        return left;
    };
    let expected = (0x100 | u32::from(precedent)) >> left;
    let distance = (so_far as i32 - (expected >> 1) as i32).clamp(-2, 2);
    mix(mix(left + 9, distance as u32), expected & 1)
}

fn mix(hash: u32, value: u32) -> u32 {
    let mixed = (hash.rotate_left(15) ^ value)
        .wrapping_add(1)
        .wrapping_mul(0x9e37_79b1);
    (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b)
}

fn is_letter(byte: u8) -> bool {
    matches!(byte, b'_'..=b'z')
}
