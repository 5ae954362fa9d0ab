//! Reading a recording from wherever a user may have one: a file, a share code, or text that holds a
//! code.

use std::iter;
use std::path::Path;

use encoding_rs::UTF_8;
use sameseed_core::replay::{Code, Limit, ReadError, Replay};
use sameseed_core::{Recorder, Tick, limits};

use super::error::{FileError, Problem, about};
use super::read::{is_standard, open_regular, replay_bytes, standard_input};
use crate::games::{GameId, with_game};

/// What a user might mistake for a recording, by how it starts.
const OTHER_KINDS: [(&[u8], &str); 8] = [
    (b"\x89PNG", "a picture"),
    (b"GIF8", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"PK\x03\x04", "a ZIP archive; unpack it first"),
    (b"\x1f\x8b", "a gzip archive; unpack it first"),
    (
        b"{\"game\"",
        "an export; `sameseed import` makes a replay of it",
    ),
    (
        b"\x89SEED\n",
        "one that was copied as text, which changed its line endings",
    ),
    (
        b"version https://git-lfs",
        "a Git LFS pointer; fetch the file itself",
    ),
];

/// A recording, and where it came from.
pub struct Source {
    pub replay: Replay,
    /// Whether it is a `.replay` file, which can be added to, and not a code.
    pub is_file: bool,
    /// Damage after the part that was asked for.
    pub damage: Option<ReadError>,
}

/// What is at a place.
enum Contents {
    File(Box<Source>),
    /// Text that should hold codes.
    Text(String),
}

impl Source {
    /// Reads the file at `place`, the code that `place` is, or standard input if it is `-`. It must
    /// be sound up to tick `at`, or else to its end. A challenge is a recording of no ticks.
    pub fn read(place: &Path, at: Option<Tick>) -> Result<Self, FileError> {
        about(label(place), || match Contents::at(place, at)? {
            Contents::File(source) => Ok(*source),
            Contents::Text(text) => Self::of_code(text.parse()?),
        })
    }

    /// Every recording at a place, each read only as it is asked for. There is at least one, or the
    /// reason that there is none. A challenge is not one.
    pub fn read_all(place: &Path) -> Box<dyn Iterator<Item = Result<Replay, Problem>>> {
        let text = match Contents::at(place, None) {
            Ok(Contents::Text(text)) => text,
            Ok(Contents::File(source)) => return Box::new(iter::once(Ok(source.replay))),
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

    /// The recording that a code stands for.
    pub fn of_code(code: Code) -> Result<Self, Problem> {
        let replay = match code {
            Code::Replay(replay) => *replay,
            Code::Challenge(challenge) => with_game!(GameId::named(challenge.game())?, G => {
                let header = challenge.header::<G>().map_err(sameseed_core::SetupError::from)?;
                Recorder::<G>::new(header)?.closed_replay()
            }),
        };
        Ok(Self {
            replay,
            is_file: false,
            damage: None,
        })
    }
}

impl Contents {
    fn at(place: &Path, at: Option<Tick>) -> Result<Self, Problem> {
        if is_code(place) {
            return Ok(Self::Text(place.to_string_lossy().into()));
        }
        let is_input = is_standard(place);
        let bytes = if is_input {
            standard_input(limits::FILE_BYTES)?.ok_or(ReadError::from(Limit::FileSize))?
        } else {
            replay_bytes(&open_regular(place)?)?
        };

        match Replay::salvage(&bytes) {
            Err(ReadError::NotAReplay) => Self::of_other_file(&bytes),
            Ok((replay, Some(damage))) if at.is_none_or(|at| replay.ticks() < at) => {
                Err(damage.into())
            }
            salvaged => {
                let (replay, damage) = salvaged?;
                Ok(Self::File(Box::new(Source {
                    replay,
                    is_file: !is_input,
                    damage,
                })))
            }
        }
    }

    /// A code is ASCII, so it is found even in text whose other characters cannot be read.
    fn of_other_file(bytes: &[u8]) -> Result<Self, Problem> {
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

/// What to call a place in messages. A code is too long to repeat.
pub fn label(place: &Path) -> &Path {
    if is_code(place) {
        Path::new("the code")
    } else {
        place
    }
}

fn is_code(place: &Path) -> bool {
    !place.exists() && Code::is_in(&place.to_string_lossy())
}
