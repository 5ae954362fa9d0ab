//! Opening a recording from wherever a user may have one: a file, a share code, or text that holds a code.

use std::iter;

use encoding_rs::UTF_8;
use sameseed_kernel::Tick;
use sameseed_kernel::replay::{AnyCode, Code, CodeError, Link, ReadError, Replay, ShortCode};
use sameseed_session::net::by_link::Letter;
use sameseed_session::storage::Problem;

use super::{GameEntry, Registry};
use crate::archive;

/// What a user might mistake for a recording, by how it starts.
const OTHER_KINDS: [(&[u8], &str); 7] = [
    (b"\x89PNG", "a picture"),
    (b"GIF8", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (archive::SIGNATURE, "a ZIP archive; unpack it first"),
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

impl Input {
    /// The latest turn of a match by link that it holds, if it is text with one.
    pub fn letter(&self) -> Result<Option<Letter>, CodeError> {
        match self {
            Self::Text(text) => Letter::latest_in(text),
            Self::File(bytes) if Replay::header_in(bytes) != Err(ReadError::NotAReplay) => Ok(None),
            Self::File(bytes) => Letter::latest_in(&UTF_8.decode(bytes).0),
        }
    }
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
    /// The tick that its link names, or its last if that comes first.
    pub at: Option<Tick>,
    /// The short code that its ticks have yet to be rebuilt from. Only [`Registry::begin`] leaves one.
    pub unbuilt: Option<Box<ShortCode>>,
}

impl Recording {
    /// One that is whole and sound, and has no file.
    pub fn of(game: &'static GameEntry, replay: Replay) -> Self {
        Self {
            game,
            replay,
            is_file: false,
            damage: None,
            at: None,
            unbuilt: None,
        }
    }

    /// Its length, once it is whole.
    pub fn ticks(&self) -> Tick {
        (self.unbuilt.as_ref()).map_or(self.replay.ticks(), |code| code.ticks())
    }

    /// With all of its ticks.
    pub fn whole(mut self) -> Result<Self, Problem> {
        if let Some(code) = self.unbuilt.take() {
            self.replay = self.game.tools.rebuild(&code, &mut |_| true)?;
        }
        Ok(self)
    }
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
        self.begin(input, at)?.whole()
    }

    /// Like [`Registry::open`], but leaves a short code to be rebuilt while it is watched.
    pub fn begin(&self, input: Input, at: Option<Tick>) -> Result<Recording, Problem> {
        match Contents::of(input, at)? {
            Contents::Replay(replay, damage) => Ok(Recording {
                damage,
                ..self.file(*replay)?
            }),
            Contents::Text(text) => match text.parse() {
                Err(CodeError::Absent) if Self::is_hosted(&text) => Err(Problem::Hosted),
                link => self.follow(link?),
            },
        }
    }

    /// Whether some text is a link that names a file, and holds no code.
    pub fn is_hosted(text: &str) -> bool {
        text.contains("://") && text.contains("#file=")
    }

    /// Every recording in an input, each read only as it is asked for, and with any short code left
    /// to be rebuilt. There is at least one, or the reason that there is none. A challenge or a turn is not one.
    pub fn recordings_in(
        &self,
        input: Result<Input, Problem>,
    ) -> Box<dyn Iterator<Item = Result<Recording, Problem>> + Send + '_> {
        let text = match input.and_then(|input| Contents::of(input, None)) {
            Ok(Contents::Text(text)) => text,
            Ok(Contents::Replay(replay, _)) => return Box::new(iter::once(self.file(*replay))),
            Err(problem) => return Box::new(iter::once(Err(problem))),
        };

        let recordings = Link::all_in(&text).filter_map(|link| match link {
            Ok(link)
                if matches!(
                    link.code,
                    AnyCode::Full(Code::Challenge(_)) | AnyCode::Turn(_)
                ) =>
            {
                None
            }
            Ok(link) => Some(self.follow(link)),
            Err(error) => Some(Err(error.into())),
        });

        let mut recordings = recordings.peekable();
        let none = recordings
            .peek()
            .is_none()
            .then(|| match Letter::latest_in(&text) {
                _ if Self::is_hosted(&text) => Problem::Hosted,
                Ok(None) => Problem::OnlyChallenge,
                _ => CodeError::Turn.into(),
            });
        Box::new(recordings.chain(none.map(Err)))
    }

    fn file(&self, replay: Replay) -> Result<Recording, Problem> {
        Ok(Recording {
            is_file: true,
            ..self.recording(replay)?
        })
    }

    fn follow(&self, link: Link) -> Result<Recording, Problem> {
        let mut recording = match link.code {
            AnyCode::Full(Code::Replay(replay)) => self.recording(*replay)?,
            AnyCode::Full(Code::Challenge(challenge)) => {
                self.recording(self.named(challenge.game())?.tools.unplayed(&challenge)?)?
            }
            AnyCode::Turn(_) => return Err(CodeError::Turn.into()),
            AnyCode::Short(code) => {
                let start = self.named(code.game())?.tools.unbuilt(&code)?;
                Recording {
                    unbuilt: Some(code),
                    ..self.recording(start)?
                }
            }
        };
        recording.at = link.at.map(|at| at.min(recording.ticks()));
        Ok(recording)
    }

    fn recording(&self, replay: Replay) -> Result<Recording, Problem> {
        Ok(Recording::of(self.of(replay.header())?, replay))
    }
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
