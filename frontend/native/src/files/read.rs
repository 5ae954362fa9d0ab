//! Reading files that users supply, which may be of any kind, size or encoding.

use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::path::Path;

use sameseed_kernel::limits;
use sameseed_kernel::replay::{Limit, ReadError, Replay};
use sameseed_session::storage::{Problem, StorageError, about, decode};

const SIGNATURE_BYTES: u64 = 8;

/// Reads a recording, which must be sound apart from a torn last frame.
pub fn read_replay(path: &Path) -> Result<Replay, StorageError> {
    about(path, || replay_at(path))
}

/// Reads text that is UTF-8, or UTF-16 with a byte-order mark, ending every line with `\n`. The
/// no-break spaces of a web page, which TOML and JSON do not allow, become plain ones. The path `-` is
/// standard input.
pub fn read_text(path: &Path, limit_bytes: usize) -> Result<String, StorageError> {
    about(path, || {
        let bytes = bytes_within(path, limit_bytes)?.ok_or(Problem::TooLarge(limit_bytes))?;
        let text = decode(&bytes).map_err(|problem| match Replay::salvage(&bytes) {
            Err(ReadError::NotAReplay) => problem,
            _ => Problem::NotText,
        })?;
        Ok(text.replace('\u{a0}', " "))
    })
}

/// Opens text that is too long to hold, to be read more than once. Standard input is copied to a
/// temporary file for that.
pub fn open_text(path: &Path, limit_bytes: usize) -> Result<File, StorageError> {
    about(path, || {
        let mut file;
        if is_standard(path) {
            file = tempfile::tempfile()?;
            io::copy(&mut io::stdin().take(limit_bytes as u64 + 1), &mut file)?;
            file.rewind()?;
        } else {
            file = open_regular(path)?;
        }

        if file.metadata()?.len() > limit_bytes as u64 {
            return Err(Problem::TooLarge(limit_bytes));
        }
        (!starts_as_replay(&file))
            .then_some(file)
            .ok_or(Problem::NotText)
    })
}

/// Whether the next bytes of a file are a replay's signature.
pub(super) fn starts_as_replay(file: &File) -> bool {
    let mut start = Vec::new();
    file.take(SIGNATURE_BYTES).read_to_end(&mut start).is_ok()
        && Replay::from_bytes(&start) == Err(ReadError::CutShort)
}

/// Whether a path stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// All of standard input; `None` if it is past the limit.
fn standard_input(limit_bytes: usize) -> Result<Option<Vec<u8>>, Problem> {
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

pub(super) fn replay_at(path: &Path) -> Result<Replay, Problem> {
    Ok(Replay::from_bytes(&read_bytes(path)?)?)
}

/// The bytes of what may be a recording. The path `-` is standard input.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Problem> {
    let too_large = ReadError::from(Limit::FileSize);
    Ok(bytes_within(path, limits::FILE_BYTES)?.ok_or(too_large)?)
}

fn bytes_within(path: &Path, limit_bytes: usize) -> Result<Option<Vec<u8>>, Problem> {
    match is_standard(path) {
        true => standard_input(limit_bytes),
        false => read_within(&open_regular(path)?, limit_bytes),
    }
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
