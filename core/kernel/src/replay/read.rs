//! Reading a file: unpacks its frames into one log, checking every record and limit on the way.

use alloc::vec::Vec;

use miniz_oxide::inflate::stream::{self, InflateState};
use miniz_oxide::inflate::{self, TINFLStatus};
use miniz_oxide::{DataFormat, MZFlush};

use super::error::{Damage, Limit, ReadError};
use super::frame::{self, Frames, Next};
use super::preface::{self, Preface};
use super::{Header, PACK_BYTES, Record, Replay};
use crate::encoding;
use crate::limits;
use crate::simulation::Tick;

/// Why reading stopped before the end of the file.
enum Stop {
    Damage(Damage),
    Limit(Limit),
}

impl From<Damage> for Stop {
    fn from(damage: Damage) -> Self {
        Self::Damage(damage)
    }
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

pub(super) fn read(file: &[u8]) -> Result<(Replay, Option<ReadError>), ReadError> {
    if file.len() > limits::FILE_BYTES {
        return Err(Limit::FileSize.into());
    }

    let mut frames = Frames::open(file)?;
    let Preface { header, is_closed } = read_preface(&mut frames)?;
    let mut reader = LogReader {
        replay: Replay::from_log(header, Vec::new(), Tick(0), None),
        unchecked_ticks: 0,
        is_closed,
        could_be_open: false,
    };

    loop {
        let offset = frames.offset();
        match reader.read_frame(&mut frames) {
            Ok(true) => {}
            Ok(false) => return Ok((reader.finish(), None)),
            Err(Stop::Limit(limit)) => return Err(limit.into()),
            Err(Stop::Damage(damage)) => {
                let error = damaged(offset, damage, reader.replay.ticks);
                reader.replay.is_cut = reader.replay.final_hash.is_none();
                return Ok((reader.replay, Some(error)));
            }
        }
    }
}

pub(super) fn header(file: &[u8]) -> Result<Header, ReadError> {
    Ok(read_preface(&mut Frames::open(file)?)?.header)
}

fn damaged(offset: usize, damage: Damage, intact: Tick) -> ReadError {
    ReadError::Damaged {
        offset,
        damage,
        intact,
    }
}

fn read_preface(frames: &mut Frames<'_>) -> Result<Preface, ReadError> {
    let (offset, version) = (frames.offset(), frames.version);
    let damaged = |damage| damaged(offset, damage, Tick(0));

    match frames.next().map_err(damaged)? {
        Next::Torn { .. } | Next::End => Err(ReadError::CutShort),
        Next::Frame { body, .. } if body.len() > preface::most_bytes(version) => {
            Err(Limit::RecordSize.into())
        }
        Next::Frame { kind, body } => Preface::decode(version, body)
            .filter(|_| kind == frame::HEADER)
            .ok_or(damaged(Damage::Malformed)),
    }
}

struct LogReader {
    replay: Replay,
    /// The ticks since the last checkpoint.
    unchecked_ticks: u32,
    /// What the preface says, if its format does.
    is_closed: Option<bool>,
    /// Whether the frames so far show that the file was open. A closed one has only packed frames,
    /// and each but its last is full.
    could_be_open: bool,
}

impl LogReader {
    /// Reads one frame, and says whether there may be another.
    fn read_frame(&mut self, frames: &mut Frames<'_>) -> Result<bool, Stop> {
        let (kind, body) = match frames.next()? {
            Next::End => return Ok(false),
            _ if self.replay.final_hash.is_some() => return Err(Damage::AfterEnd.into()),
            Next::Torn { kind, body } => {
                self.replay.torn_at = Some(frames.offset());
                self.could_be_open |= kind == Some(frame::RECORDS);
                if kind == Some(frame::PACKED_RECORDS) {
                    self.read_cut_frame(body)?;
                }
                return Ok(false);
            }
            Next::Frame { kind, body } => (kind, body),
        };

        let start = self.replay.log.len();
        match kind {
            frame::RECORDS => self.read_records(body)?,
            frame::PACKED_RECORDS => self.read_records(&unpack(body, self.room_bytes())?)?,
            _ => return Err(Damage::Malformed.into()),
        }
        self.could_be_open = kind == frame::RECORDS || self.replay.log.len() - start < PACK_BYTES;
        Ok(true)
    }

    /// A packed frame is written before its file has a name, so no killed writer tears one. It may
    /// hold the whole game, so each step before the cut is kept.
    fn read_cut_frame(&mut self, packed: &[u8]) -> Result<(), Limit> {
        self.replay.is_cut = true;
        let records = unpack_start(packed, self.room_bytes());
        if let Err(Stop::Limit(limit)) = self.read_records(&records) {
            return Err(limit);
        }

        if let Some(hash) = self.replay.final_hash.take() {
            let log = &mut self.replay.log;
            log.truncate(log.len() - encoding::encode(&Record::End(hash)).len());
        }
        Ok(())
    }

    fn finish(mut self) -> Replay {
        let was_closed = self.is_closed.unwrap_or(!self.could_be_open);
        self.replay.is_cut |= was_closed && self.replay.final_hash.is_none();
        self.replay
    }

    fn room_bytes(&self) -> usize {
        limits::LOG_BYTES - self.replay.log.len()
    }

    fn read_records(&mut self, mut bytes: &[u8]) -> Result<(), Stop> {
        if bytes.len() > self.room_bytes() {
            return Err(Limit::LogSize.into());
        }
        if bytes.is_empty() {
            return Err(Damage::Malformed.into());
        }

        while !bytes.is_empty() {
            let (record, length) = encoding::decode_prefix(bytes).map_err(|_| Damage::Malformed)?;
            self.count(record)?;

            let (encoded, rest) = bytes.split_at(length);
            self.replay.log.extend_from_slice(encoded);
            bytes = rest;
        }
        Ok(())
    }

    /// Checks that a record may come next, and counts its ticks.
    fn count(&mut self, record: Record<'_>) -> Result<(), Stop> {
        if self.replay.final_hash.is_some() {
            return Err(Damage::AfterEnd.into());
        }
        if record.payload().len() > limits::RECORD_BYTES {
            return Err(Limit::RecordSize.into());
        }
        if record.ticks() > limits::TICKS - self.replay.ticks.0 {
            return Err(Limit::Ticks.into());
        }

        let unchecked_ticks = self.unchecked_ticks + record.ticks();
        match record {
            Record::Clock(0) => return Err(Damage::Malformed.into()),
            Record::Checkpoint(_) if unchecked_ticks == 0 => return Err(Damage::Checkpoints.into()),
            Record::Checkpoint(_) => self.unchecked_ticks = 0,
            Record::End(hash) => self.replay.final_hash = Some(hash),
            // A log stripped of its checkpoints would otherwise verify with nothing compared.
            _ if unchecked_ticks > self.replay.header.check_every_ticks => {
                return Err(Damage::Checkpoints.into());
            }
            _ => self.unchecked_ticks = unchecked_ticks,
        }
        self.replay.ticks.0 += record.ticks();
        Ok(())
    }
}

fn unpack(packed: &[u8], room_bytes: usize) -> Result<Vec<u8>, Stop> {
    inflate::decompress_to_vec_with_limit(packed, room_bytes).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => Limit::LogSize.into(),
        _ => Damage::Malformed.into(),
    })
}

/// What the start of a packed frame unpacks to. It stops soon after `room_bytes`.
fn unpack_start(mut packed: &[u8], room_bytes: usize) -> Vec<u8> {
    let mut state = InflateState::new_boxed(DataFormat::Raw);
    let (mut records, mut piece) = (Vec::new(), [0; 4096]);
    while records.len() <= room_bytes {
        let step = stream::inflate(&mut state, packed, &mut piece, MZFlush::None);
        if step.bytes_written == 0 {
            break;
        }
        records.extend_from_slice(&piece[..step.bytes_written]);
        packed = &packed[step.bytes_consumed..];
    }
    records
}
