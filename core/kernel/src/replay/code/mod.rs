//! Share codes: a recording, or just the start of one, as text that survives chat and mail.
//!
//! A code says how long it is, so whatever follows it is ignored, as is anything inside it that is
//! not of its alphabet. `scan` finds the codes in a message. `docs/sharing.md` has the format.

mod base62;
mod first;
mod packing;
mod scan;
mod short;

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::str::FromStr;
use core::{fmt, iter};

use miniz_oxide::deflate;
use miniz_oxide::inflate::{self, TINFLStatus};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use self::packing::{Field, Packer, Unpacker};
use self::scan::{Found, Scan};
use super::{Header, Limit, ReadError, Replay};
use crate::rules::{RulesError, RulesRef};
use crate::{Game, Hash, Options, Seed, Tick, encoding, limits};

pub use self::short::{MoveList, OwnMove, ShortCode};

const PREFIX: &str = "sameseed-";
const RECORDING: char = 'r';
const CHALLENGE: char = 'c';
const TURN: char = 't';
const FIRST_VERSION: char = '1';
const VERSION: char = '2';
const CHECKSUM_BYTES: usize = 4;
/// The first byte of a body that is packed, as a short code and most challenges are.
const PACKED: u8 = 1;
/// That of a challenge that is too large for it. A full code's is that of a file.
const DEFLATED: u8 = 2;
const DEFLATE_LEVEL: u8 = 9;

/// What a code carries, if it can be read without its game. It is shown as the code, and parsed from
/// any text that holds one, as a [`Link`] is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Code {
    /// A whole recording.
    Replay(Box<Replay>),
    /// A game to play afresh.
    Challenge(Challenge),
}

/// A code of any kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnyCode {
    /// A full code, or a challenge.
    Full(Code),
    /// A recording that has yet to be rebuilt.
    Short(Box<ShortCode>),
    /// One side's turn in a match by link.
    Turn(TurnCode),
}

/// The bytes of one side's turn in a match by link, which only that match can read. It is shown as its code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TurnCode(pub Vec<u8>);

/// A code as it was found, alone or in a web address. It is parsed from any text that holds one. Of a
/// challenge and a recording in the same text, that gives the recording.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The code.
    pub code: AnyCode,
    /// The tick that `&t=` names after it.
    pub at: Option<Tick>,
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
    /// It is a [`ShortCode`], where a [`Code`] was asked for.
    #[error(
        "this is a short code, which only its game can rebuild; `share --full` makes a full one"
    )]
    Short,
    /// It is a [`TurnCode`], where a game was asked for.
    #[error("this is a turn in a match by link, not a recording; `turn` takes it")]
    Turn,
}

/// What the text of a code holds, and how many characters of its alphabet that takes.
struct Unwrapped {
    body: Vec<u8>,
    characters: usize,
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

    /// What tells it from any other.
    pub fn id(&self) -> Hash {
        Hash::of(self)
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

    /// Like [`Link::all_in`], with an error for each short code.
    pub fn all_in(text: &str) -> impl Iterator<Item = Result<Self, CodeError>> + use<> {
        Link::all_in(text).map(|link| link?.code.try_into())
    }
}

impl TryFrom<AnyCode> for Code {
    type Error = CodeError;

    fn try_from(code: AnyCode) -> Result<Self, CodeError> {
        match code {
            AnyCode::Full(code) => Ok(code),
            AnyCode::Short(_) => Err(CodeError::Short),
            AnyCode::Turn(_) => Err(CodeError::Turn),
        }
    }
}

impl FromStr for Code {
    type Err = CodeError;

    fn from_str(text: &str) -> Result<Self, CodeError> {
        text.parse::<Link>()?.code.try_into()
    }
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Replay(replay) => write_code(formatter, RECORDING, &replay.to_bytes()),
            Self::Challenge(challenge) => {
                let (bytes, mut packer) = (encoding::encode(challenge), Packer::new());
                let body = match packer.add(Field::Setup, &bytes) {
                    Some(()) => marked(PACKED, &packer.finish()),
                    None => marked(DEFLATED, &deflate::compress_to_vec(&bytes, DEFLATE_LEVEL)),
                };
                write_code(formatter, CHALLENGE, &body)
            }
        }
    }
}

impl fmt::Display for TurnCode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let body = deflate::compress_to_vec(&self.0, DEFLATE_LEVEL);
        write_code(formatter, TURN, &body)
    }
}

impl AnyCode {
    fn of_body(found: &Found<'_>, body: &[u8]) -> Result<Self, CodeError> {
        Ok(Self::Full(match (found.kind, found.version, body) {
            (CHALLENGE, FIRST_VERSION, rest) | (CHALLENGE, _, [DEFLATED, rest @ ..]) => {
                let challenge = encoding::decode(&inflated(rest)?);
                Code::Challenge(challenge.map_err(|_| CodeError::Damaged)?)
            }
            (CHALLENGE, _, [PACKED, rest @ ..]) => Code::Challenge(unpack(rest)?),
            (TURN, ..) => return Ok(Self::Turn(TurnCode(inflated(body)?))),
            (CHALLENGE, ..) => return Err(CodeError::Damaged),
            (_, VERSION, [PACKED, rest @ ..]) => {
                return Ok(Self::Short(ShortCode::unpack(rest)?.into()));
            }
            _ => Code::Replay(Replay::from_bytes(body)?.into()),
        }))
    }

    fn is_challenge(&self) -> bool {
        matches!(self, Self::Full(Code::Challenge(_)))
    }
}

impl Link {
    /// Every code in some text, in order. One that is there twice, as in a reply that quotes it,
    /// is given once.
    pub fn all_in(text: &str) -> impl Iterator<Item = Result<Self, CodeError>> + use<> {
        let (mut scan, mut seen) = (Scan::new(text), BTreeSet::new());
        iter::from_fn(move || {
            loop {
                let found = scan.next_code()?;
                match unwrap(&found) {
                    Ok(code) if !seen.insert(*blake3::hash(&code.body).as_bytes()) => {}
                    code => return Some(code.and_then(|code| Self::of(&found, code))),
                }
            }
        })
    }

    fn of(found: &Found<'_>, unwrapped: Unwrapped) -> Result<Self, CodeError> {
        Ok(Self {
            code: AnyCode::of_body(found, &unwrapped.body)?,
            at: found.tick_after(unwrapped.characters),
        })
    }
}

impl FromStr for Link {
    type Err = CodeError;

    fn from_str(text: &str) -> Result<Self, CodeError> {
        let (mut recording, mut challenge) = (None, None);
        for link in Self::all_in(text) {
            match link? {
                link if link.code.is_challenge() && challenge.is_none() => {
                    challenge = Some(Ok(link));
                }
                link if link.code.is_challenge() => challenge = Some(Err(CodeError::Several)),
                _ if recording.is_some() => return Err(CodeError::Several),
                link => recording = Some(Ok(link)),
            }
        }
        recording.or(challenge).unwrap_or(Err(CodeError::Absent))
    }
}

fn write_code(formatter: &mut fmt::Formatter<'_>, kind: char, body: &[u8]) -> fmt::Result {
    let text = base62::wrap(kind, body);
    write!(formatter, "{PREFIX}{kind}{VERSION}-{text}")
}

fn unwrap(found: &Found<'_>) -> Result<Unwrapped, CodeError> {
    match found.version {
        FIRST_VERSION => first::unwrap(found),
        VERSION => base62::unwrap(found.kind, &found.plainly()),
        _ => Err(CodeError::Newer),
    }
}

/// The setup that is packed first in a body.
fn unpack<T: DeserializeOwned>(packed: &[u8]) -> Result<T, CodeError> {
    let mut unpacker = Unpacker::new(packed);
    let bytes = unpacker.take(Field::Setup).ok_or(CodeError::Damaged)?;
    encoding::decode(bytes).map_err(|_| CodeError::Damaged)
}

fn inflated(body: &[u8]) -> Result<Vec<u8>, CodeError> {
    let bytes = inflate::decompress_to_vec_with_limit(body, limits::RECORD_BYTES);
    bytes.map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => ReadError::from(Limit::RecordSize).into(),
        _ => CodeError::Damaged,
    })
}

fn marked(mark: u8, rest: &[u8]) -> Vec<u8> {
    [&[mark], rest].concat()
}

fn checksum(kind: char, bytes: &[u8]) -> [u8; CHECKSUM_BYTES] {
    let mut hasher = crc32fast::Hasher::new_with_initial(kind.into());
    hasher.update(bytes);
    hasher.finalize().to_le_bytes()
}
