//! Commitments: what each side has promised, and so what must outlive a process.

use sameseed_kernel::{Hash, Side};
use serde::{Deserialize, Serialize};

use super::message::Round;

/// The randomness that keeps a command from being guessed from its hash.
pub type Salt = [u8; 32];

/// A side's command for a round.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sealed {
    /// The round that it is for.
    pub round: Round,
    /// What hides it in its commitment.
    pub salt: Salt,
    /// Its encoding, or `None` from a side that has nothing to give.
    pub command: Option<Vec<u8>>,
}

impl Sealed {
    /// The side is hashed too, so that neither can send the other's commitment back as its own.
    pub fn commitment(&self, side: Side) -> Hash {
        Hash::of(&("sameseed commitment", side, self))
    }
}

/// The promises that the recording does not hold.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Commitments {
    /// This side's last two commands. The other machine may be a round behind, and need the older.
    ours: [Option<Sealed>; 2],
    theirs: Option<(Round, Hash)>,
}

impl Commitments {
    pub(super) fn ours(&self, round: Round) -> Option<&Sealed> {
        let mut kept = self.ours.iter().flatten();
        kept.find(|sealed| sealed.round == round)
    }

    pub(super) fn ours_before(&self, round: Round) -> Option<&Sealed> {
        self.ours(Round(round.0.checked_sub(1)?))
    }

    pub(super) fn theirs(&self, round: Round) -> Option<Hash> {
        let (held, commitment) = self.theirs?;
        (held == round).then_some(commitment)
    }

    pub(super) fn give(&mut self, sealed: Sealed) {
        self.ours = [self.ours_before(sealed.round).cloned(), Some(sealed)];
    }

    pub(super) fn hold(&mut self, round: Round, commitment: Hash) {
        self.theirs = Some((round, commitment));
    }
}
