//! BLAKE3 hashes of states, of their top-level parts, and of anything else that can be encoded.

use alloc::vec::Vec;
use core::fmt;

use serde::{Deserialize, Serialize, Serializer};

use crate::encoding;
use crate::game::{Game, Parts};

/// How much of a part's hash a checkpoint keeps.
pub(crate) const SHORT_HASH_BYTES: usize = 4;

/// A full BLAKE3 hash. It is shown as 64 hexadecimal digits; a precision (`{:.16}`) shortens it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub struct Hash([u8; 32]);

impl Hash {
    /// Hashes the binary encoding of a value.
    pub fn of(value: &(impl Serialize + ?Sized)) -> Self {
        Self::of_bytes(&encoding::encode(value))
    }

    pub(crate) fn of_bytes(bytes: &[u8]) -> Self {
        Self(blake3::hash(bytes).into())
    }

    /// Its first bytes.
    pub fn start(self) -> [u8; 4] {
        core::array::from_fn(|index| self.0[index])
    }

    /// Hashes the encodings of a state's parts, one after another.
    pub(crate) fn of_state(state: &impl Game) -> Self {
        struct Whole(Vec<u8>);

        impl Parts for Whole {
            fn part(&mut self, _name: &'static str, value: &impl Serialize) {
                encoding::encode_into(value, &mut self.0);
            }
        }

        let mut whole = Whole(Vec::new());
        state.parts(&mut whole);
        Self::of_bytes(&whole.0)
    }
}

impl fmt::Display for Hash {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&blake3::Hash::from(self.0).to_hex())
    }
}

impl fmt::Debug for Hash {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Serialize for Hash {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            serializer.collect_str(self)
        } else {
            self.0.serialize(serializer)
        }
    }
}

/// What a checkpoint holds: a short hash of each part of a state.
#[derive(Default)]
pub(crate) struct PartHashes {
    names: Vec<&'static str>,
    hashes: Vec<u8>,
    scratch: Vec<u8>,
}

impl PartHashes {
    pub(crate) fn of(state: &impl Game) -> Self {
        let mut parts = Self::default();
        state.parts(&mut parts);
        parts
    }

    pub(crate) fn as_bytes(&self) -> &[u8] {
        &self.hashes
    }

    /// Names the parts whose hashes are not the `recorded` ones.
    pub(crate) fn differing(&self, recorded: &[u8]) -> Vec<&'static str> {
        let mut recorded = recorded.chunks(SHORT_HASH_BYTES);
        let ours = self.names.iter().zip(self.hashes.chunks(SHORT_HASH_BYTES));

        ours.filter(|(_, hash)| recorded.next() != Some(hash))
            .map(|(name, _)| *name)
            .collect()
    }
}

impl Parts for PartHashes {
    fn part(&mut self, name: &'static str, value: &impl Serialize) {
        self.scratch.clear();
        encoding::encode_into(value, &mut self.scratch);

        let Hash(hash) = Hash::of_bytes(&self.scratch);
        self.names.push(name);
        self.hashes.extend_from_slice(&hash[..SHORT_HASH_BYTES]);
    }
}
