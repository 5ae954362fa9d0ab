//! The file's outer layer: its signature, and frames that tell damage from a torn write.
//!
//! A length is stored beside its complement, so a damaged length is never mistaken for a file that
//! was cut short. Each checksum continues from the one before, so frames cannot be dropped,
//! repeated or reordered unnoticed.

use alloc::vec::Vec;

use super::FORMAT_VERSION;
use super::error::{Damage, ReadError};
use crate::limits;
use crate::simulation::Tick;

/// As in PNG, the odd bytes show up a transfer that treated the file as text.
const MAGIC: &[u8; 8] = b"\x89SEED\r\n\x1a";
const SIGNATURE_BYTES: usize = MAGIC.len() + 4;
/// A frame's length, the length's complement, its kind and its checksum.
const OVERHEAD_BYTES: usize = 13;
const DEFLATE_LEVEL: u8 = 9;

// Whatever can be recorded can be read back: a tick has at most a step's frame and a checkpoint's.
const _: () = {
    let framing = 2 * limits::TICKS as usize * OVERHEAD_BYTES;
    assert!(limits::RECORD_BYTES + limits::LOG_BYTES + framing <= limits::FILE_BYTES);
};

pub(super) const HEADER: u8 = 0;
pub(super) const RECORDS: u8 = 1;
pub(super) const PACKED_RECORDS: u8 = 2;

/// Frames records for the end of an open file.
#[derive(Debug)]
pub struct Appender {
    checksum: u32,
}

impl Appender {
    /// Starts a file with its signature and its preface, which is in some version of the format.
    pub(super) fn begin((version, preface): (u16, Vec<u8>), file: &mut Vec<u8>) -> Self {
        file.extend_from_slice(MAGIC);
        file.extend_from_slice(&version.to_le_bytes());
        file.extend_from_slice(&(!version).to_le_bytes());

        let mut appender = Self { checksum: 0 };
        appender.frame(HEADER, &preface, file);
        appender
    }

    /// Adds to `file` a frame of records that a [`Journal`](crate::Journal) was given.
    pub fn append(&mut self, records: &[u8], file: &mut Vec<u8>) {
        self.frame(RECORDS, records, file);
    }

    pub(super) fn append_packed(&mut self, records: &[u8], file: &mut Vec<u8>) {
        let packed = miniz_oxide::deflate::compress_to_vec(records, DEFLATE_LEVEL);
        self.frame(PACKED_RECORDS, &packed, file);
    }

    fn frame(&mut self, kind: u8, body: &[u8], file: &mut Vec<u8>) {
        let length = body.len() as u32;
        self.checksum = checksum(self.checksum, kind, body);

        file.extend_from_slice(&length.to_le_bytes());
        file.extend_from_slice(&(!length).to_le_bytes());
        file.push(kind);
        file.extend_from_slice(body);
        file.extend_from_slice(&self.checksum.to_le_bytes());
    }
}

fn checksum(previous: u32, kind: u8, body: &[u8]) -> u32 {
    let mut hasher = crc32fast::Hasher::new_with_initial(previous);
    hasher.update(&[kind]);
    hasher.update(body);
    hasher.finalize()
}

/// What comes next in a file.
pub(super) enum Next<'a> {
    Frame {
        kind: u8,
        body: &'a [u8],
    },
    /// A frame that is cut short, with its kind if that is there, and as much of its body as is.
    Torn {
        kind: Option<u8>,
        body: &'a [u8],
    },
    End,
}

/// Reads a file's frames in order.
pub(super) struct Frames<'a> {
    pub version: u16,
    file: &'a [u8],
    offset: usize,
    checksum: u32,
}

impl<'a> Frames<'a> {
    /// Checks the signature.
    pub(super) fn open(file: &'a [u8]) -> Result<Self, ReadError> {
        if file.is_empty() {
            return Err(ReadError::Empty);
        }
        if !file.iter().zip(MAGIC).all(|(byte, magic)| byte == magic) {
            return Err(ReadError::NotAReplay);
        }

        let signature: &[u8; SIGNATURE_BYTES] = file.first_chunk().ok_or(ReadError::CutShort)?;
        let [.., low, high, complement_low, complement_high] = *signature;
        let version = u16::from_le_bytes([low, high]);
        if version == 0 || version != !u16::from_le_bytes([complement_low, complement_high]) {
            return Err(ReadError::Damaged {
                offset: MAGIC.len(),
                damage: Damage::Version,
                intact: Tick(0),
            });
        }
        if version > FORMAT_VERSION {
            return Err(ReadError::NewerFormat(version));
        }

        Ok(Self {
            version,
            file,
            offset: SIGNATURE_BYTES,
            checksum: 0,
        })
    }

    /// Where the next frame starts.
    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    pub(super) fn next(&mut self) -> Result<Next<'a>, Damage> {
        let rest = &self.file[self.offset..];
        if rest.is_empty() {
            return Ok(Next::End);
        }

        let bare = Next::Torn {
            kind: None,
            body: &[],
        };
        let Some((length, complement)) = word(rest, 0).zip(word(rest, 4)) else {
            return Ok(bare);
        };
        if length != !complement {
            // After a power cut, a file system may leave zeros in place of the last writes.
            let unwritten = rest.iter().all(|byte| *byte == 0);
            return unwritten.then_some(bare).ok_or(Damage::Length);
        }

        let Some(frame) = rest.get(..OVERHEAD_BYTES.saturating_add(length as usize)) else {
            return Ok(match &rest[8..] {
                [kind, body @ ..] => Next::Torn {
                    kind: Some(*kind),
                    body,
                },
                [] => bare,
            });
        };
        let body_end = frame.len() - 4;
        let (kind, body) = (frame[8], &frame[9..body_end]);
        self.checksum = checksum(self.checksum, kind, body);
        if word(frame, body_end) != Some(self.checksum) {
            return Err(Damage::Checksum);
        }

        self.offset += frame.len();
        Ok(Next::Frame { kind, body })
    }
}

fn word(bytes: &[u8], offset: usize) -> Option<u32> {
    Some(u32::from_le_bytes(*bytes.get(offset..)?.first_chunk()?))
}
