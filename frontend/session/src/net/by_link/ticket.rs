//! All that is kept of a match by link, apart from its recording. It has a plan that is still secret.

use std::io;
use std::path::{Path, PathBuf};

use sameseed_kernel::limits;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::letter::{Letter, MatchId, Secret};
use crate::net::Role;
use crate::net::protocol::Round;
use crate::printable;
use crate::storage::{Problem, Storage, StorageError, about, names};

const VERSION: u8 = 1;
const FOLDER: &str = "matches";
const EXTENSION: &str = "json";

/// A match, as one side has it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ticket {
    version: u8,
    /// What the letters come to, so that a list need not play them.
    pub standing: Standing,
    /// Both sides', in order.
    pub(super) letters: Vec<Coded>,
    /// This side's next, while a command is due from it.
    pub(super) draft: Option<Coded>,
    /// What opens the commitment in this side's last letter.
    pub(super) secret: Option<Secret>,
}

/// How a match stands for one side.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Standing {
    /// Which side that is.
    pub role: Role,
    /// The other player's name, if they have given one.
    pub rival: String,
    /// The round that is to be played next.
    pub round: Round,
    /// Who must act.
    pub turn: Turn,
}

/// Who must act.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Turn {
    /// This side must give a command.
    Yours,
    /// The other side must answer this one's last link.
    Theirs,
    /// The game is over.
    Over,
}

/// A letter that is stored as its code, and so with a checksum.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Coded(pub Letter);

impl Serialize for Coded {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for Coded {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let code = String::deserialize(deserializer)?;
        code.parse().map(Self).map_err(D::Error::custom)
    }
}

impl Standing {
    /// What to call the other player, safe to show.
    pub fn rival_or(&self, otherwise: &str) -> String {
        match self.rival.trim() {
            "" => otherwise.into(),
            name => printable::text(name),
        }
    }
}

impl Ticket {
    pub(super) fn new(role: Role) -> Self {
        Self {
            version: VERSION,
            standing: Standing {
                role,
                rival: String::new(),
                round: Round(0),
                turn: Turn::Yours,
            },
            letters: Vec::new(),
            draft: None,
            secret: None,
        }
    }

    /// The name of a match's document.
    pub fn name(id: MatchId) -> String {
        format!("{FOLDER}/{id}.{EXTENSION}")
    }

    /// The match whose document has some name, if it is one's.
    pub fn id_in(name: &Path) -> Option<MatchId> {
        let id = name.file_stem()?.to_str()?.parse().ok()?;
        name.ends_with(Self::name(id)).then_some(id)
    }

    /// That of a match, if it is kept here.
    pub fn read(storage: &dyn Storage, id: MatchId) -> Result<Option<Self>, StorageError> {
        let name = Self::name(id);
        about(name.as_ref(), || {
            let text = storage.document(&name)?.read(limits::FILE_BYTES)?;
            text.as_deref().map(Self::parse).transpose()
        })
    }

    /// That of the match whose recording is at a path, if it is one's.
    pub fn of_recording(storage: &dyn Storage, path: &Path) -> Result<Option<Self>, StorageError> {
        names::match_of(path).map_or(Ok(None), |id| Self::read(storage, id))
    }

    /// Keeps one from another library, unless the match is here already and has come as far.
    pub fn absorb(storage: &dyn Storage, id: MatchId, text: &str) -> Result<(), Problem> {
        let theirs = Self::parse(text)?;
        let _turn = Self::lock(storage).map_err(|error| error.problem)?;
        let is_later = |ours: Self| {
            ours.standing.role == theirs.standing.role
                && ours.letters.len() < theirs.letters.len()
                && theirs.letters.starts_with(&ours.letters)
        };
        let kept = Self::read(storage, id).and_then(|ours| match ours.is_none_or(is_later) {
            true => theirs.write(storage, id),
            false => Ok(()),
        });
        kept.map_err(|error| error.problem)
    }

    /// Forgets a match.
    pub fn discard(storage: &dyn Storage, id: MatchId) -> Result<(), StorageError> {
        let name = Self::name(id);
        about(name.as_ref(), || Ok(storage.document(&name)?.remove()?))
    }

    /// This side's last letter, unless the other's has come since.
    pub fn unanswered(&self) -> Option<&Letter> {
        let Coded(last) = self.letters.last()?;
        (last.sender() == self.standing.role).then_some(last)
    }

    /// The letter with the offer in it, sent or not.
    pub(super) fn first(&self) -> Option<&Letter> {
        let Coded(first) = self.letters.first().or(self.draft.as_ref())?;
        Some(first)
    }

    /// Keeps other windows from changing any ticket, until it is dropped.
    pub(super) fn lock(storage: &dyn Storage) -> Result<impl Sized + use<>, StorageError> {
        about(FOLDER.as_ref(), || {
            Ok(storage.document(FOLDER)?.wait_for_turn()?)
        })
    }

    pub(super) fn write(&self, storage: &dyn Storage, id: MatchId) -> Result<(), StorageError> {
        let name = Self::name(id);
        about(name.as_ref(), || {
            let text = serde_json::to_string(self).map_err(io::Error::from)?;
            Ok(storage.document(&name)?.write(&text)?)
        })
    }

    /// That the ticket of a match does not hold together.
    pub(super) fn damaged(id: MatchId) -> StorageError {
        let problem = io::Error::other("the ticket of this match is damaged");
        Problem::from(problem).at(&PathBuf::from(Self::name(id)))
    }

    fn parse(text: &str) -> Result<Self, Problem> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u8,
        }

        let parsed = serde_json::from_str(text).and_then(|Versioned { version }| match version {
            VERSION => serde_json::from_str(text).map(Some),
            _ => Ok(None),
        });
        let problem = match parsed {
            Ok(Some(ticket)) => return Ok(ticket),
            Ok(None) => "newer format: this build cannot read the match; update Sameseed".into(),
            Err(error) => format!("the ticket of this match is damaged: {error}"),
        };
        Err(io::Error::other(problem).into())
    }
}
