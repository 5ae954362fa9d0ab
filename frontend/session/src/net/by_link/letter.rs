//! What one link of a match holds. Any change to these types needs a new version of share codes.

use std::fmt;
use std::num::ParseIntError;
use std::str::FromStr;

use sameseed_kernel::Hash;
use sameseed_kernel::replay::{AnyCode, CodeError, Link, Seat, TurnCode};
use serde::{Deserialize, Serialize};

use crate::net::Role;
use crate::net::protocol::{Offer, Salt, decode, encode};

/// What tells one match from every other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct MatchId([u8; 8]);

/// All that one side sends at once.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Letter {
    /// Its match.
    pub id: MatchId,
    /// Its place in the match, from 0. The host sends the even ones.
    pub number: u32,
    /// What it follows from.
    pub basis: Basis,
    /// Its sender's name, which may be empty.
    pub player: String,
    /// Every move that was due from its sender.
    pub moves: Vec<Move>,
    /// That of the sender's game, after those moves.
    pub digest: Fingerprint,
}

/// What a letter follows from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Basis {
    /// It is the first, and this is the match.
    Offer(Box<Offer>),
    /// The letter before it.
    Reply(Fingerprint),
}

/// One side's step in a round.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Move {
    /// The hash of a command, while the other side has yet to give its own.
    Commit(Hash),
    /// A command that needs no secrecy.
    Open(Given),
    /// The command that was committed to.
    Reveal(Secret),
}

/// An encoded command, and who gave it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Given {
    pub command: Vec<u8>,
    pub seat: Seat,
}

/// What opens a commitment.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Secret {
    pub salt: Salt,
    pub given: Given,
}

/// Enough of a hash to catch a mix-up. Nothing secret rests on one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fingerprint([u8; 4]);

impl Fingerprint {
    pub fn of(value: &impl Serialize) -> Self {
        Self(Hash::of(value).start())
    }
}

impl MatchId {
    pub(super) fn random() -> Result<Self, getrandom::Error> {
        getrandom::u64().map(|number| Self(number.to_be_bytes()))
    }
}

impl fmt::Display for MatchId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:016x}", u64::from_be_bytes(self.0))
    }
}

impl FromStr for MatchId {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Self, ParseIntError> {
        u64::from_str_radix(text, 16).map(|number| Self(number.to_be_bytes()))
    }
}

impl Letter {
    /// Who sends it.
    pub fn sender(&self) -> Role {
        match self.number % 2 {
            0 => Role::Host,
            _ => Role::Guest,
        }
    }

    /// The latest letter in some text, which may quote earlier ones of the same match.
    pub fn latest_in(text: &str) -> Result<Option<Self>, CodeError> {
        let mut letters = Vec::<Self>::new();
        for link in Link::all_in(text) {
            if let AnyCode::Turn(TurnCode(bytes)) = link?.code {
                letters.push(decode(&bytes).ok_or(CodeError::Damaged)?);
            }
        }

        letters.sort_by_key(|letter| letter.number);
        let Some(latest) = letters.pop() else {
            return Ok(None);
        };
        let is_earlier = |other: &Self| other.id == latest.id && other.number < latest.number;
        match letters.iter().all(is_earlier) {
            true => Ok(Some(latest)),
            false => Err(CodeError::Several),
        }
    }
}

/// Its share code.
impl fmt::Display for Letter {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        TurnCode(encode(self)).fmt(formatter)
    }
}

impl FromStr for Letter {
    type Err = CodeError;

    fn from_str(text: &str) -> Result<Self, CodeError> {
        Self::latest_in(text)?.ok_or(CodeError::Absent)
    }
}
