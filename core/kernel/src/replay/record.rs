//! The entries of a log.

use alloc::vec::Vec;

use serde::{Deserialize, Serialize};

use crate::encoding;
use crate::game::{Game, Side, Step};
use crate::hash::Hash;

/// One entry. A game's own types are nested as bytes, so that a log can be walked without knowing
/// the game. New variants go last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Record<'a> {
    /// This many clock steps, at least one.
    Clock(u32),
    /// An encoded [`Game::Command`].
    Command(Side, &'a [u8]),
    /// An encoded [`Game::Content`].
    Content(&'a [u8]),
    /// A short hash of each part of the state.
    Checkpoint(&'a [u8]),
    /// The full hash of the last state. Nothing follows it.
    End(Hash),
}

impl<G: Game> Step<G> {
    /// Its record, for handing to another thread of work.
    #[doc(hidden)]
    pub fn to_bytes(&self) -> Vec<u8> {
        encoding::encode(&Record::of_step(self, &mut Vec::new()))
    }

    /// The step of a record, if it is one of this game's.
    #[doc(hidden)]
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        encoding::decode::<Record<'_>>(bytes).ok()?.to_step()
    }
}

impl<'a> Record<'a> {
    /// The record of a step, with its nested bytes kept in `payload`.
    pub(crate) fn of_step<G: Game>(step: &Step<G>, payload: &'a mut Vec<u8>) -> Self {
        match step {
            Step::Clock => Self::Clock(1),
            Step::Command(side, command) => {
                encoding::encode_into(command, payload);
                Self::Command(*side, payload)
            }
            Step::Content(content) => {
                encoding::encode_into(content, payload);
                Self::Content(payload)
            }
        }
    }

    /// The record's first step; `None` if it has none that `G` can decode.
    pub(crate) fn to_step<G: Game>(self) -> Option<Step<G>> {
        match self {
            Self::Clock(_) => Some(Step::Clock),
            Self::Command(side, bytes) => Some(Step::Command(side, encoding::decode(bytes).ok()?)),
            Self::Content(bytes) => Some(Step::Content(encoding::decode(bytes).ok()?)),
            Self::Checkpoint(_) | Self::End(_) => None,
        }
    }

    pub(crate) fn ticks(self) -> u32 {
        match self {
            Self::Clock(steps) => steps,
            Self::Command(..) | Self::Content(_) => 1,
            Self::Checkpoint(_) | Self::End(_) => 0,
        }
    }

    pub(crate) fn payload(self) -> &'a [u8] {
        match self {
            Self::Command(_, bytes) | Self::Content(bytes) | Self::Checkpoint(bytes) => bytes,
            Self::Clock(_) | Self::End(_) => &[],
        }
    }
}

/// A log and some more clock steps, with each run of the clock as one record. How often the journal
/// was flushed then leaves no trace.
pub(crate) fn compacted(mut log: &[u8], last_clock_steps: u32) -> Vec<u8> {
    let end_run = |steps: &mut u32, compact: &mut Vec<u8>| {
        if *steps > 0 {
            encoding::encode_into(&Record::Clock(core::mem::take(steps)), compact);
        }
    };

    let (mut compact, mut steps) = (Vec::with_capacity(log.len()), 0);
    while let Ok((record, length)) = encoding::decode_prefix(log) {
        if let Record::Clock(more) = record {
            steps += more;
        } else {
            end_run(&mut steps, &mut compact);
            compact.extend_from_slice(&log[..length]);
        }
        log = &log[length..];
    }
    end_run(&mut (steps + last_clock_steps), &mut compact);
    compact
}
