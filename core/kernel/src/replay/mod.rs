//! The replay file: a header and a log of records, in checksummed frames.
//!
//! Nothing here knows any game, so a file's soundness, length and limits are all checked before a
//! tick of it is played. `docs/replay-format.md` is the specification.

mod byline;
mod code;
mod error;
mod frame;
mod header;
mod preface;
mod read;
mod record;

use alloc::vec::Vec;
use core::iter;

pub use byline::{Byline, Day};
pub use code::{AnyCode, Challenge, Code, CodeError, Link, ShortCode, TurnCode};
#[doc(hidden)]
pub use code::{MoveList, OwnMove};
pub use error::{Damage, Limit, ReadError};
pub use frame::Appender;
pub use header::{Header, Note, Seat, TakeOver};
pub(crate) use record::{Record, compacted};

use crate::encoding;
use crate::game::{Game, Step};
use crate::hash::Hash;
use crate::playback::Fault;
use crate::simulation::Tick;

/// The newest version of the file format, which this build reads and writes.
pub const FORMAT_VERSION: u16 = 2;

/// A packed frame ends at the first record boundary past this size, so a damaged file still
/// plays most of the way to the damage.
const PACK_BYTES: usize = 32 << 10;

/// A recording in memory, known to be well formed and within the limits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replay {
    header: Header,
    /// Encoded records, one after another.
    log: Vec<u8>,
    ticks: Tick,
    final_hash: Option<Hash>,
    torn_at: Option<usize>,
    is_cut: bool,
}

impl Replay {
    pub(crate) fn from_log(
        header: Header,
        log: Vec<u8>,
        ticks: Tick,
        final_hash: Option<Hash>,
    ) -> Self {
        Self {
            header,
            log,
            ticks,
            final_hash,
            torn_at: None,
            is_cut: false,
        }
    }

    /// Reads a file's bytes. Of a torn last frame, only whole records that were packed are kept, and
    /// [`Replay::torn_at`] says so. A file that has lost its end is read as far as it goes, and
    /// [`Replay::is_cut`] says so.
    ///
    /// # Errors
    /// If it is not a replay, or is damaged, of a newer format, or past a limit.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ReadError> {
        match Self::salvage(bytes)? {
            (replay, None) => Ok(replay),
            (_, Some(error)) => Err(error),
        }
    }

    /// Reads as much of a file as is sound, with the damage that stopped it, if any did.
    ///
    /// # Errors
    /// If not even the header can be read, or the file is past a limit.
    pub fn salvage(bytes: &[u8]) -> Result<(Self, Option<ReadError>), ReadError> {
        read::read(bytes)
    }

    /// Reads only the header of a file's bytes, which is much quicker than reading it all.
    ///
    /// # Errors
    /// If it is not a replay, or is of a newer format, or its header is damaged.
    pub fn header_in(bytes: &[u8]) -> Result<Header, ReadError> {
        read::header(bytes)
    }

    /// The bytes of a compact file.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.to_appendable_bytes().0
    }

    /// The bytes of a compact file, and what is needed to add records to its end.
    pub fn to_appendable_bytes(&self) -> (Vec<u8>, Appender) {
        let preface = match self.final_hash {
            Some(_) if preface::fits_first_format(&self.header) => {
                preface::encode_in_first_format(&self.header)
            }
            // A copy of a file that was cut is as plainly cut as the original.
            final_hash => preface::encode(&self.header, final_hash.is_some() || self.is_cut),
        };
        self.packed(preface)
    }

    fn packed(&self, preface: (u16, Vec<u8>)) -> (Vec<u8>, Appender) {
        let mut file = Vec::new();
        let mut appender = Appender::begin(preface, &mut file);

        let (mut start, mut end) = (0, 0);
        while let Some((_, next)) = self.record_at(end) {
            end = next;
            if end - start >= PACK_BYTES || end == self.log.len() {
                appender.append_packed(&self.log[start..end], &mut file);
                start = end;
            }
        }
        (file, appender)
    }

    /// The bytes of a file that is quick to write and to read, for handing to another thread of work.
    #[doc(hidden)]
    pub fn to_unpacked_bytes(&self) -> Vec<u8> {
        let is_closed = self.final_hash.is_some() || self.is_cut;
        self.unpacked(preface::encode(&self.header, is_closed))
    }

    fn unpacked(&self, preface: (u16, Vec<u8>)) -> Vec<u8> {
        let mut file = Vec::new();
        let mut appender = Appender::begin(preface, &mut file);
        if !self.log.is_empty() {
            appender.append(&self.log, &mut file);
        }
        file
    }

    /// The bytes of a file with the same steps and hashes that every release can read. It does not
    /// say who played or took over, or that it was cut, so it is only for asking another build about them.
    #[doc(hidden)]
    pub fn to_first_format_bytes(&self) -> Vec<u8> {
        let preface = preface::encode_in_first_format(&self.header);
        match self.final_hash {
            Some(_) => self.packed(preface).0,
            // Only a frame that is not packed shows for certain, in that format, that a file is open.
            None => self.unpacked(preface),
        }
    }

    /// The header.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// The same log and hashes under another header.
    #[must_use]
    pub fn with_header(self, header: Header) -> Self {
        Self { header, ..self }
    }

    /// How many ticks it holds.
    pub fn ticks(&self) -> Tick {
        self.ticks
    }

    /// The hash of the last state, which a file has only if it was closed.
    pub fn final_hash(&self) -> Option<Hash> {
        self.final_hash
    }

    /// The offset of a last frame that was only partly written, and so was dropped.
    pub fn torn_at(&self) -> Option<usize> {
        self.torn_at
    }

    /// Whether its file has lost its end since it was written, so that it is only the start of a
    /// recording. A file whose writer was killed is not cut: it is all that there ever was.
    pub fn is_cut(&self) -> bool {
        self.is_cut
    }

    /// What tells its steps and hashes from any other recording's, whatever their headers.
    pub fn log_hash(&self) -> Hash {
        Hash::of_bytes(&self.log)
    }

    /// The same recording with no End record, and with each run of the clock as one record. Two that
    /// have the same steps and checkpoints then have the same log.
    #[doc(hidden)]
    #[must_use]
    pub fn reopened(&self) -> Self {
        let end = self
            .final_hash
            .map(|hash| encoding::encode(&Record::End(hash)));
        let steps = &self.log[..self.log.len() - end.map_or(0, |end| end.len())];
        Self::from_log(self.header.clone(), compacted(steps, 0), self.ticks, None)
    }

    /// Each tick's step, decoded but neither checked nor played. One that `G` does not know is a
    /// fault.
    pub fn steps<G: Game>(&self) -> impl Iterator<Item = Result<Step<G>, Fault>> {
        self.steps_after(Tick(0))
    }

    /// Like [`Replay::steps`], but those up to tick `start` are passed over without being decoded.
    pub fn steps_after<G: Game>(
        &self,
        start: Tick,
    ) -> impl Iterator<Item = Result<Step<G>, Fault>> {
        let records = iter::successors(self.record_at(0), |(_, next)| self.record_at(*next));
        let ticks = records.flat_map(|(record, _)| iter::repeat_n(record, record.ticks() as usize));
        ticks
            .zip(1..)
            .skip(start.0 as usize)
            .map(|(record, tick)| record.to_step().ok_or_else(|| Fault::unknown(Tick(tick))))
    }

    /// The record at `offset` in the log, and the offset of the next; `None` at the end.
    pub(crate) fn record_at(&self, offset: usize) -> Option<(Record<'_>, usize)> {
        let (record, length) = encoding::decode_prefix(self.log.get(offset..)?).ok()?;
        Some((record, offset + length))
    }
}
