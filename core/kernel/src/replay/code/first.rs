//! Version 1 of a code, which release 0.1.0 wrote: base 64. It is only read.

use alloc::vec::Vec;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD as BASE64;

use super::scan::Found;
use super::{CHECKSUM_BYTES, CodeError, Unwrapped, checksum};
use crate::{encoding, limits};

const LEAST_CHARACTERS: usize = 8;

/// A code's body, by the first way of reading it that its checksum bears out.
pub(super) fn unwrap(found: &Found<'_>) -> Result<Unwrapped, CodeError> {
    let read = |text: Vec<u8>| unwrap_reading(found.kind, &text);
    read(found.plainly()).or_else(|error| {
        let mut others = found.with_pluses_restored();
        others.find_map(|text| read(text).ok()).ok_or(error)
    })
}

/// The body at the front of some base 64, if it is all there and its checksum is right.
fn unwrap_reading(kind: char, text: &[u8]) -> Result<Unwrapped, CodeError> {
    let decode = |characters: usize| {
        let text = text
            .get(..characters)
            .ok_or_else(|| CodeError::CutShort(characters - text.len()))?;
        BASE64.decode(text).map_err(|_| CodeError::Damaged)
    };

    let (length, start) = encoding::decode_prefix::<u32>(&decode(LEAST_CHARACTERS)?)
        .map_err(|_| CodeError::Damaged)?;
    if length as usize > limits::FILE_BYTES {
        return Err(CodeError::Damaged);
    }
    let end = start + length as usize;
    let characters = (end + CHECKSUM_BYTES).div_ceil(3) * 4;
    let bytes = decode(characters)?;
    match bytes.split_last_chunk() {
        Some((covered, sum)) if *sum == checksum(kind, covered) => Ok(Unwrapped {
            body: bytes[start..end].into(),
            characters,
        }),
        _ => Err(CodeError::Damaged),
    }
}
