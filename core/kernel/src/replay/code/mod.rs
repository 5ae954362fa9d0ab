//! Share codes: a recording, or just the start of one, as text that survives chat and mail.
//!
//! A code says how long it is, so whatever follows it is ignored, as is anything inside it that is
//! not of its alphabet. `scan` finds the codes in a message.

mod scan;

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::str::FromStr;
use core::{fmt, iter};

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD as BASE64;
use miniz_oxide::deflate;
use miniz_oxide::inflate::{self, TINFLStatus};
use serde::{Deserialize, Serialize};

use self::scan::{Found, Scan};
use super::{Header, Limit, ReadError, Replay};
use crate::rules::{RulesError, RulesRef};
use crate::{Game, Options, Seed, encoding, limits};

const PREFIX: &str = "sameseed-";
const VERSION: char = '1';
const CHECKSUM_BYTES: usize = 4;
const DEFLATE_LEVEL: u8 = 9;

/// What a code carries. It is shown as the code, and parsed from any text that holds one. Of a
/// challenge and a recording in the same text, that gives the recording.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Code {
    /// A whole recording.
    Replay(Box<Replay>),
    /// A game to play afresh.
    Challenge(Challenge),
}

/// All that sets a game's starting state.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Challenge {
    game: String,
    rules: String,
    overrides: String,
    seed: Seed,
    options: Options,
}

/// Why some text gives no code.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CodeError {
    /// Nothing in it starts as a code does.
    #[error(
        "there is no share code here; one starts with {PREFIX}r{VERSION}- or {PREFIX}c{VERSION}-"
    )]
    Absent,
    /// A later Sameseed made it.
    #[error("newer format: this build cannot read the share code; update Sameseed")]
    Newer,
    /// Its end is missing.
    #[error("the share code is cut short by {0} characters; copy all of it")]
    CutShort(usize),
    /// Its characters are not the ones that were written.
    #[error("the share code is damaged: some of its characters are changed, lost or added")]
    Damaged,
    /// It is sound, but the recording in it is not.
    #[error("in the share code, {0}")]
    Replay(#[from] ReadError),
    /// It holds different codes, and nothing says which is meant.
    #[error("there is more than one share code here; give just the one that you mean")]
    Several,
}

impl Challenge {
    /// The challenge of playing a recording's game.
    pub fn of(header: &Header) -> Self {
        Self {
            game: header.game.clone(),
            rules: header.rules.id.clone(),
            overrides: header.rules.overrides.clone(),
            seed: header.seed.clone(),
            options: header.options.clone(),
        }
    }

    /// The name of its game.
    pub fn game(&self) -> &str {
        &self.game
    }

    /// The header of a new game of it.
    ///
    /// # Errors
    /// If its rules are not ones that this build has for `G`.
    pub fn header<G: Game>(&self) -> Result<Header, RulesError> {
        let mut header = Header::new::<G>(self.seed.clone());
        header.rules = RulesRef::of_edition::<G::Rules>(&self.rules, &self.overrides)?;
        header.options = self.options.clone();
        header.seats = G::seats(&header.options);
        Ok(header)
    }
}

impl Code {
    /// Whether some text holds the start of a code, sound or not.
    pub fn is_in(text: &str) -> bool {
        Scan::new(text).next_code().is_some()
    }

    /// Every code in some text, in order. One that is there twice, as in a reply that quotes it,
    /// is given once.
    pub fn all_in(text: &str) -> impl Iterator<Item = Result<Self, CodeError>> + use<> {
        let (mut scan, mut seen) = (Scan::new(text), BTreeSet::new());
        iter::from_fn(move || {
            loop {
                let found = scan.next_code()?;
                match unwrap(&found) {
                    Ok(body) if !seen.insert(*blake3::hash(&body).as_bytes()) => {}
                    body => return Some(body.and_then(|body| Self::of_body(found.kind, &body))),
                }
            }
        })
    }

    fn of_body(kind: char, body: &[u8]) -> Result<Self, CodeError> {
        if kind == 'r' {
            return Ok(Self::Replay(Replay::from_bytes(body)?.into()));
        }
        let bytes = inflate::decompress_to_vec_with_limit(body, limits::RECORD_BYTES);
        let bytes = bytes.map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => ReadError::from(Limit::RecordSize).into(),
            _ => CodeError::Damaged,
        })?;
        let challenge = encoding::decode(&bytes).map_err(|_| CodeError::Damaged)?;
        Ok(Self::Challenge(challenge))
    }
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (kind, body) = match self {
            Self::Replay(replay) => ('r', replay.to_bytes()),
            Self::Challenge(challenge) => (
                'c',
                deflate::compress_to_vec(&encoding::encode(challenge), DEFLATE_LEVEL),
            ),
        };

        let mut bytes = encoding::encode(&body.as_slice());
        bytes.resize(
            (bytes.len() + CHECKSUM_BYTES).next_multiple_of(3) - CHECKSUM_BYTES,
            0,
        );
        bytes.extend(checksum(kind, &bytes));
        write!(
            formatter,
            "{PREFIX}{kind}{VERSION}-{}",
            BASE64.encode(bytes)
        )
    }
}

impl FromStr for Code {
    type Err = CodeError;

    fn from_str(text: &str) -> Result<Self, CodeError> {
        let (mut recording, mut challenge) = (None, None);
        for code in Self::all_in(text) {
            match code? {
                Self::Replay(_) if recording.is_some() => return Err(CodeError::Several),
                code @ Self::Replay(_) => recording = Some(Ok(code)),
                _ if challenge.is_some() => challenge = Some(Err(CodeError::Several)),
                code => challenge = Some(Ok(code)),
            }
        }
        recording.or(challenge).unwrap_or(Err(CodeError::Absent))
    }
}

/// A code's body, by the first way of reading it that its checksum bears out.
fn unwrap(found: &Found<'_>) -> Result<Vec<u8>, CodeError> {
    if found.version != VERSION {
        return Err(CodeError::Newer);
    }
    let read = |text: Vec<u8>| unwrap_reading(found.kind, &text);
    read(found.plainly()).or_else(|error| {
        let mut others = found.with_pluses_restored();
        others.find_map(|text| read(text).ok()).ok_or(error)
    })
}

/// The body at the front of some base 64, if it is all there and its checksum is right.
fn unwrap_reading(kind: char, text: &[u8]) -> Result<Vec<u8>, CodeError> {
    const LEAST_CHARACTERS: usize = 8;
    let decode = |characters: usize| {
        let text = text
            .get(..characters)
            .ok_or_else(|| CodeError::CutShort(characters - text.len()))?;
        BASE64.decode(text).map_err(|_| CodeError::Damaged)
    };

    let (length, start) = encoding::decode_prefix::<u32>(&decode(LEAST_CHARACTERS)?)
        .map_err(|_| CodeError::Damaged)?;
    if length as usize > limits::FILE_BYTES {
        return Err(CodeError::Damaged);
    }
    let end = start + length as usize;
    let bytes = decode((end + CHECKSUM_BYTES).div_ceil(3) * 4)?;
    match bytes.split_last_chunk() {
        Some((covered, sum)) if *sum == checksum(kind, covered) => Ok(bytes[start..end].into()),
        _ => Err(CodeError::Damaged),
    }
}

fn checksum(kind: char, bytes: &[u8]) -> [u8; CHECKSUM_BYTES] {
    let mut hasher = crc32fast::Hasher::new_with_initial(kind.into());
    hasher.update(bytes);
    hasher.finalize().to_le_bytes()
}
