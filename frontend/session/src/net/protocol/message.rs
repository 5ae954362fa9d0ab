//! What the two machines say to each other, and its encoding.

use bincode::config;
use sameseed_kernel::Hash;
use sameseed_kernel::replay::{Header, Seat};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::commitments::Sealed;

/// What decoding may allocate. bincode counts a one-byte number at its full width.
const CLAIM_BYTES: usize = 1 << 20;

/// One exchange of commands, counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Round(pub u32);

impl Round {
    pub(super) const fn next(self) -> Self {
        Self(self.0.saturating_add(1))
    }
}

/// A message. Any change to these needs a new version of the protocol.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Message {
    /// The guest's first words.
    Join {
        /// Whether it has no recording yet.
        is_new: bool,
    },
    /// The host's answer.
    Offer(Box<Offer>),
    /// The state as a round begins, or as the game has ended.
    Digest(Round, Digest),
    /// The hash of a [`Sealed`] command.
    Commit(Round, Hash),
    /// The command itself, and who gave it.
    Reveal(Sealed, Seat),
    /// The host has a guest already.
    SeatTaken,
    /// The two machines do not have the same match, for this reason.
    Decline(String),
    /// The receiver has broken the rules, in this way.
    Accuse(String),
}

/// The match that the host has.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Offer {
    /// Its game, rules, seed and options.
    pub header: Header,
    /// The hash of the content that is generated before the first round.
    pub world: Hash,
    /// The version of the host's program.
    pub build: String,
}

/// The hashes by which two games are compared.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Digest {
    /// One for each part of the state.
    pub parts: Vec<Hash>,
    /// One for every step so far.
    pub log: Hash,
}

/// A value's bytes.
pub fn encode(value: &impl Serialize) -> Vec<u8> {
    bincode::serde::encode_to_vec(value, config::standard())
        .expect("what is sent or logged holds only sequences of known length")
}

/// The value that fills `bytes` exactly, if there is one.
pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    let config = config::standard().with_limit::<CLAIM_BYTES>();
    let (value, length) = bincode::serde::decode_from_slice(bytes, config).ok()?;
    (length == bytes.len()).then_some(value)
}
