//! The body of a file's first frame: the header, and whether the file was closed.
//!
//! Format 1 has the same fields but for the last three, which are the header's take-overs, its byline
//! and that flag. A closed recording that needs none of them is written in format 1, which every
//! release reads.

use alloc::vec::Vec;

use super::{Byline, FORMAT_VERSION, Header};
use crate::encoding;

pub(super) const FIRST_FORMAT: u16 = 1;
/// The encoding of the fields that format 1 lacks: no take-overs, an empty byline, and closed.
const ADDITIONS: [u8; 5] = [0, 0, 0, 0, 1];

/// What a file says before its records.
pub(super) struct Preface {
    pub header: Header,
    /// Whether it was written with a final hash. Format 1 does not say.
    pub is_closed: Option<bool>,
}

impl Preface {
    pub fn decode(version: u16, body: &[u8]) -> Option<Self> {
        let is_first = version == FIRST_FORMAT;
        let additions: &[u8] = if is_first { &ADDITIONS } else { &[] };
        let (header, is_closed) = encoding::decode(&[body, additions].concat()).ok()?;
        Some(Self {
            header,
            is_closed: (!is_first).then_some(is_closed),
        })
    }
}

/// A format's version, and the preface in it.
pub(super) fn encode(header: &Header, is_closed: bool) -> (u16, Vec<u8>) {
    (FORMAT_VERSION, encoding::encode(&(header, is_closed)))
}

/// Whether format 1 can hold all of a header.
pub(super) fn fits_first_format(header: &Header) -> bool {
    header.take_overs.is_empty() && header.byline == Byline::default()
}

/// The same in format 1, which leaves out any take-overs and byline.
pub(super) fn encode_in_first_format(header: &Header) -> (u16, Vec<u8>) {
    let mut header = header.clone();
    (header.take_overs, header.byline) = Default::default();

    let (_, mut body) = encode(&header, true);
    body.truncate(body.len() - ADDITIONS.len());
    (FIRST_FORMAT, body)
}

/// The most bytes that a preface may have.
pub(super) const fn most_bytes(version: u16) -> usize {
    match version {
        FIRST_FORMAT => crate::limits::RECORD_BYTES,
        _ => crate::limits::RECORD_BYTES + ADDITIONS.len(),
    }
}
