//! Pictures and tables that the window saves about a game.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use sameseed_core::replay::Header;

use super::{FileError, LockedFile};
use crate::home;

/// Saves a file among the others in a folder, named after a game and a `subject`, and gives its path.
pub fn keep(
    folder: &Path,
    header: &Header,
    subject: impl Display,
    extension: &str,
    bytes: &[u8],
) -> Result<PathBuf, FileError> {
    // The title is cut short so that the subject is not.
    let title = format!("{:.40} {subject}", home::title(header));
    let name = home::file_name(&header.game, &title);
    let file = LockedFile::create_near(&folder.join(name).with_extension(extension), bytes)?;
    Ok(file.path().into())
}
