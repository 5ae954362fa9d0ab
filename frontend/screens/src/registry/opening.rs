//! Opening a recording from wherever a user may have one: a file, a share code, or text that holds a code.

use std::iter;

use encoding_rs::UTF_8;
use sameseed_kernel::Tick;
use sameseed_kernel::replay::{Code, ReadError, Replay};
use sameseed_session::storage::Problem;

use super::{GameEntry, Registry};

/// What a user might mistake for a recording, by how it starts.
const OTHER_KINDS: [(&[u8], &str); 7] = [
    (b"\x89PNG", "a picture"),
    (b"GIF8", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"PK\x03\x04", "a ZIP archive; unpack it first"),
    (b"\x1f\x8b", "a gzip archive; unpack it first"),
    (
        b"\x89SEED\n",
        "one that was copied as text, which changed its line endings",
    ),
    (
        b"version https://git-lfs",
        "a Git LFS pointer; fetch the file itself",
    ),
];

/// What a user has given, which should hold a recording or a challenge.
pub enum Input {
    /// The bytes of a file of any kind.
    File(Vec<u8>),
    /// Text that was typed or pasted.
    Text(String),
}

/// A recording of a game that is registered.
pub struct Recording {
    /// Its game.
    pub game: &'static GameEntry,
    /// As much of it as is sound. A challenge has no ticks.
    pub replay: Replay,
    /// Whether it was a `.replay` file, which can be added to, and not a code.
    pub is_file: bool,
    /// Damage after the part that was asked for.
    pub damage: Option<ReadError>,
}

/// What an input turns out to be.
enum Contents {
    Replay(Box<Replay>, Option<ReadError>),
    /// Text that should hold codes.
    Text(String),
}

impl Registry {
    /// The recording in a file, a code or a text. It must be sound up to tick `at`, or else to its end.
    pub fn open(&self, input: Input, at: Option<Tick>) -> Result<Recording, Problem> {
        let (replay, is_file, damage) = match Contents::of(input, at)? {
            Contents::Replay(replay, damage) => (*replay, true, damage),
            Contents::Text(text) => match text.parse()? {
                Code::Replay(replay) => (*replay, false, None),
                Code::Challenge(challenge) => {
                    let game = self.named(challenge.game())?;
                    (game.tools.unplayed(&challenge)?, false, None)
                }
            },
        };
        Ok(Recording {
            game: self.of(replay.header())?,
            replay,
            is_file,
            damage,
        })
    }
}

/// Every recording in an input, each read only as it is asked for. There is at least one, or the reason
/// that there is none. A challenge is not one.
pub fn recordings_in(
    input: Result<Input, Problem>,
) -> Box<dyn Iterator<Item = Result<Replay, Problem>>> {
    let text = match input.and_then(|input| Contents::of(input, None)) {
        Ok(Contents::Text(text)) => text,
        Ok(Contents::Replay(replay, _)) => return Box::new(iter::once(Ok(*replay))),
        Err(problem) => return Box::new(iter::once(Err(problem))),
    };

    let recordings = Code::all_in(&text).filter_map(|code| match code {
        Ok(Code::Replay(replay)) => Some(Ok(*replay)),
        Ok(Code::Challenge(_)) => None,
        Err(error) => Some(Err(error.into())),
    });

    let mut recordings = recordings.peekable();
    let none = recordings.peek().is_none();
    Box::new(recordings.chain(none.then_some(Err(Problem::OnlyChallenge))))
}

impl Contents {
    fn of(input: Input, at: Option<Tick>) -> Result<Self, Problem> {
        let bytes = match input {
            Input::Text(text) => return Ok(Self::Text(text)),
            Input::File(bytes) => bytes,
        };
        match Replay::salvage(&bytes) {
            Err(ReadError::NotAReplay) => Self::of_other_file(&bytes),
            Ok((replay, Some(damage))) if at.is_none_or(|at| replay.ticks() < at) => {
                Err(damage.into())
            }
            salvaged => {
                let (replay, damage) = salvaged?;
                Ok(Self::Replay(replay.into(), damage))
            }
        }
    }

    /// A code is ASCII, so it is found even in text whose other characters cannot be read.
    fn of_other_file(bytes: &[u8]) -> Result<Self, Problem> {
        if bytes.starts_with(br#"{"game""#) {
            return Err(Problem::Export);
        }
        let mut kinds = OTHER_KINDS.iter();
        if let Some((_, kind)) = kinds.find(|(start, _)| bytes.starts_with(start)) {
            return Err(Problem::OtherKind(kind));
        }
        let (text, ..) = UTF_8.decode(bytes);
        match Code::is_in(&text) {
            true => Ok(Self::Text(text.into())),
            false => Err(ReadError::NotAReplay.into()),
        }
    }
}
