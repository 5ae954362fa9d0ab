//! Small files that are written whole, and moved aside when they cannot be understood.

use std::any::Any;
use std::fs::{self, File};
use std::io::{self, Write};
use std::iter;
use std::path::{Path, PathBuf};

use sameseed_session::storage::{Document, Problem};

use super::read::read_text;
use super::scratch::{Draft, Readers, folder_of};

/// More links than this in a row are a loop.
const MOST_LINKS: usize = 40;

/// A [`Document`] on disk. One that is a link stays a link.
pub(super) struct TextFile(pub PathBuf);

impl Document for TextFile {
    fn read(&self, limit_bytes: usize) -> Result<Option<String>, Problem> {
        match read_text(&self.0, limit_bytes) {
            Err(_) if !self.0.exists() => Ok(None),
            read => read.map(Some).map_err(|error| error.problem),
        }
    }

    fn write(&self, text: &str) -> io::Result<()> {
        write_whole(&followed(&self.0), text)
    }

    fn remove(&self) -> io::Result<()> {
        match fs::remove_file(&self.0) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
            removed => removed,
        }
    }

    fn set_aside(&self, reason: &str) -> io::Result<String> {
        let free = (1..=u16::MAX)
            .map(|number| self.0.with_extension(format!("{reason}-{number}.toml")))
            .find(|candidate| !candidate.exists())
            .ok_or(io::ErrorKind::AlreadyExists)?;

        fs::rename(&self.0, &free)?;
        Ok(free.file_name().unwrap_or_default().display().to_string())
    }

    fn wait_for_turn(&self) -> io::Result<Box<dyn Any>> {
        fs::create_dir_all(folder_of(&self.0))?;
        let file = File::create(self.0.with_extension("lock"))?;

        // A file system with no locks is still better than no saving.
        let _ = file.lock();
        Ok(Box::new(file))
    }
}

/// Writes a new file and renames it over any old one, so that a crash leaves one or the other. Only
/// its owner may read a file that is new.
pub fn write_whole(path: &Path, contents: impl AsRef<[u8]>) -> io::Result<()> {
    fs::create_dir_all(folder_of(path))?;
    let mut draft = Draft::beside(path, Readers::Owner)?;
    draft.file().write_all(contents.as_ref())?;
    draft.replace(path)
}

/// Where a path leads, even if there is no file there yet.
fn followed(path: &Path) -> PathBuf {
    let onward = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    let links = iter::successors(Some(path.to_owned()), onward);
    links.take(MOST_LINKS).last().unwrap_or_default()
}
