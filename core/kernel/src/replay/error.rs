//! The ways in which bytes fail to be a replay.

use super::FORMAT_VERSION;
use crate::limits;
use crate::simulation::Tick;

/// Why a file cannot be read as a replay.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// It has no bytes.
    #[error("the file is empty")]
    Empty,
    /// It does not start as a replay does.
    #[error("this is not a Sameseed replay")]
    NotAReplay,
    /// It ends before its header does.
    #[error("the file is cut short inside its header")]
    CutShort,
    /// A later Sameseed wrote it.
    #[error(
        "newer format: the file is version {0} and this build reads up to {FORMAT_VERSION}; \
         update Sameseed"
    )]
    NewerFormat(u16),
    /// Its bytes are not the ones that were written.
    #[error("damaged at byte {offset}: {damage}")]
    Damaged {
        /// Where the bad frame starts.
        offset: usize,
        /// What is wrong with it.
        damage: Damage,
        /// How many ticks before it are sound.
        intact: Tick,
    },
    /// It is past one of the stated [`limits`].
    #[error(transparent)]
    Limit(#[from] Limit),
}

/// What is wrong with a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Damage {
    /// The version and its complement disagree.
    #[error("bad format version")]
    Version,
    /// The length and its complement disagree.
    #[error("bad frame length")]
    Length,
    /// The checksum is not that of the bytes.
    #[error("bad checksum")]
    Checksum,
    /// The checksum is right, but the bytes do not decode.
    #[error("unreadable frame")]
    Malformed,
    /// Too many ticks pass with no checkpoint, or a tick has two.
    #[error("a checkpoint is missing or repeated")]
    Checkpoints,
    /// Something follows the final hash.
    #[error("data after the final hash")]
    AfterEnd,
}

/// A stated limit that a file is past.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// [`limits::FILE_BYTES`].
    #[error("the file is larger than the limit of {} MiB", limits::FILE_BYTES >> 20)]
    FileSize,
    /// [`limits::LOG_BYTES`].
    #[error("the log unpacks to more than the limit of {} MiB", limits::LOG_BYTES >> 20)]
    LogSize,
    /// [`limits::RECORD_BYTES`].
    #[error("a record is larger than the limit of {} MiB", limits::RECORD_BYTES >> 20)]
    RecordSize,
    /// [`limits::TICKS`].
    #[error("the recording is longer than the limit of {} ticks", limits::TICKS)]
    Ticks,
}
