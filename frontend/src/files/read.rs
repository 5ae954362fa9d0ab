//! Reading files that users supply, which may be of any kind, size or encoding.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use sameseed_core::limits;
use sameseed_core::replay::{Limit, ReadError, Replay};

use super::error::{FileError, Problem, about};

/// Reads a recording, which must be sound apart from a torn last frame.
pub fn read_replay(path: &Path) -> Result<Replay, FileError> {
    about(path, || replay_in(&open_regular(path)?))
}

/// Reads UTF-8 or UTF-16 text, dropping any byte-order mark and ending every line with `\n`. The
/// path `-` is standard input.
pub fn read_text(path: &Path, limit_bytes: usize) -> Result<String, FileError> {
    about(path, || {
        let bytes = match is_standard(path) {
            true => standard_input(limit_bytes)?,
            false => read_within(&open_regular(path)?, limit_bytes)?,
        };
        let bytes = bytes.ok_or(Problem::TooLarge(limit_bytes))?;
        decode(&bytes).map_err(|problem| match Replay::salvage(&bytes) {
            Err(ReadError::NotAReplay) => problem,
            _ => Problem::NotText,
        })
    })
}

/// Whether a path stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// All of standard input; `None` if it is past the limit.
pub(super) fn standard_input(limit_bytes: usize) -> Result<Option<Vec<u8>>, Problem> {
    // Growing by doubling would ask for twice the limit. Pages that stay unused cost nothing.
    let mut bytes = Vec::new();
    let _ = bytes.try_reserve_exact(limit_bytes + 1);
    io::stdin()
        .take(limit_bytes as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok((bytes.len() <= limit_bytes).then_some(bytes))
}

/// Opening a pipe would wait for ever, so the kind of file is checked first.
pub(super) fn open_regular(path: &Path) -> Result<File, Problem> {
    if !fs::metadata(path)?.is_file() {
        return Err(Problem::NotRegular);
    }
    Ok(File::open(path)?)
}

pub(super) fn replay_in(file: &File) -> Result<Replay, Problem> {
    Ok(Replay::from_bytes(&replay_bytes(file)?)?)
}

pub(super) fn replay_bytes(file: &File) -> Result<Vec<u8>, Problem> {
    let too_large = ReadError::from(Limit::FileSize);
    Ok(read_within(file, limits::FILE_BYTES)?.ok_or(too_large)?)
}

/// The whole file; `None` if it is past the limit, or grows past it while being read.
fn read_within(file: &File, limit_bytes: usize) -> Result<Option<Vec<u8>>, Problem> {
    let size = file.metadata()?.len();
    if size > limit_bytes as u64 {
        return Ok(None);
    }

    let mut bytes = Vec::with_capacity(size as usize);
    file.take(limit_bytes as u64 + 1).read_to_end(&mut bytes)?;
    Ok((bytes.len() <= limit_bytes).then_some(bytes))
}

/// Text in which only ASCII matters, in whatever encoding.
pub(super) fn decode_leniently(bytes: &[u8]) -> String {
    bytes
        .iter()
        .filter(|byte| byte.is_ascii_graphic())
        .map(|byte| char::from(*byte))
        .collect()
}

/// Text, from the bytes of a file.
pub fn decode(bytes: &[u8]) -> Result<String, Problem> {
    // With no mark, UTF-16 shows in the zero half of a first character that is ASCII.
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => decode_utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => decode_utf16(bytes, u16::from_be_bytes)?,
        _ => match str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(error) => return Err(unreadable_after(&bytes[..error.valid_up_to()])),
        },
    };
    if let Some(offset) = text.find('\0') {
        return Err(unreadable_after(&text.as_bytes()[..offset]));
    }

    let text = text.trim_start_matches('\u{feff}');
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Problem> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| unreadable_after(text.as_bytes()))?);
    }

    match odd_byte {
        [] => Ok(text),
        _ => Err(unreadable_after(text.as_bytes())),
    }
}

fn unreadable_after(readable: &[u8]) -> Problem {
    Problem::Encoding(readable.split(|byte| *byte == b'\n').count())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn marks_encodings_and_line_endings_change_nothing() {
        for text in ["a = 'é'\n", "\u{feff}a = 'é'\r\n", "a = 'é'\r"] {
            let little = utf16(text, u16::to_le_bytes);
            let big = utf16(text, u16::to_be_bytes);

            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(decode(bytes).unwrap(), "a = 'é'\n");
            }
        }
    }

    #[test]
    fn other_encodings_are_refused_by_line() {
        assert!(matches!(decode(b"\n# caf\xe9"), Err(Problem::Encoding(2))));
        assert!(matches!(decode(b"\xff\xfea\0b"), Err(Problem::Encoding(1))));
        assert!(matches!(decode(b"\xff\xfe\0\0"), Err(Problem::Encoding(1))));
    }
}
