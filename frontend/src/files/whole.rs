//! Small files that are written whole, and moved aside when they cannot be understood.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::scratch::{Draft, Readers, folder_of};

/// Writes a new file and renames it over any old one, so that a crash leaves one or the other. Only
/// its owner may read a file that is new.
pub fn write_whole(path: &Path, contents: impl AsRef<[u8]>) -> io::Result<()> {
    fs::create_dir_all(folder_of(path))?;
    let mut draft = Draft::beside(path, Readers::Owner)?;
    draft.file().write_all(contents.as_ref())?;
    draft.replace(path)
}

/// Renames a file to a name that has the `reason` in it and is not taken, and returns that name.
#[cfg(feature = "window")]
pub fn set_aside(path: &Path, reason: &str) -> io::Result<String> {
    let free = (1..=u16::MAX)
        .map(|number| path.with_extension(format!("{reason}-{number}.toml")))
        .find(|candidate| !candidate.exists())
        .ok_or(io::ErrorKind::AlreadyExists)?;
    fs::rename(path, &free)?;
    Ok(free.file_name().unwrap_or_default().display().to_string())
}
