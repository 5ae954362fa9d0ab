//! The whole library as one ZIP archive: every recording and match by link, the profile and the settings.

use std::collections::{BTreeSet, HashSet};
use std::fmt;
use std::io::{self, Cursor, Read, Write};
use std::path::Path;

use sameseed_kernel::limits;
use sameseed_kernel::replay::{Limit, ReadError, Replay};
use sameseed_session::library;
use sameseed_session::net::by_link::Ticket;
use sameseed_session::program::COMMAND;
use sameseed_session::storage::{Folder, Problem, Storage, StorageError, decode, names};
use zip::result::ZipError;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::profile::{self, Profile};
use crate::settings;

/// What an archive starts with.
pub const SIGNATURE: &[u8] = b"PK\x03\x04";
/// How much an archive may unpack to.
const UNPACKED_BYTES: u64 = 1 << 30;

/// Why an archive cannot be made or read.
#[derive(Debug, thiserror::Error)]
pub enum ArchiveError {
    /// The library cannot be read or added to.
    #[error(transparent)]
    Storage(#[from] StorageError),
    /// It is no sound ZIP archive.
    #[error("the archive cannot be read: {0}")]
    Zip(#[from] ZipError),
    /// It is past the limit.
    #[error("the archive unpacks to more than the limit of {} GiB", UNPACKED_BYTES >> 30)]
    TooLarge,
}

/// What came of an import.
#[derive(Debug, Default)]
pub struct Imported {
    /// How many recordings are new.
    pub added: usize,
    /// How many the library had already.
    pub known: usize,
    /// Each file that was left out, and why.
    pub refused: Vec<StorageError>,
}

/// What to call an archive.
pub fn name() -> String {
    format!("{COMMAND}-library.zip")
}

/// The bytes of an archive, and how many recordings it holds. They are in it from the oldest on.
pub fn export(storage: &dyn Storage) -> Result<(Vec<u8>, usize), ArchiveError> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    // A recording is deflated already.
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut add = |name: &str, bytes: &[u8]| {
        archive.start_file(name, options)?;
        archive.write_all(bytes).map_err(ZipError::from)
    };

    let mut saved = storage.list()?;
    saved.sort_by_key(|(_, modified)| *modified);
    let matches = saved.iter().filter_map(|(path, _)| names::match_of(path));
    let documents = [profile::FILE, settings::FILE]
        .map(String::from)
        .into_iter();
    for name in &BTreeSet::from_iter(documents.chain(matches.map(Ticket::name))) {
        let text = storage
            .document(name)
            .and_then(|file| file.read(limits::FILE_BYTES));
        if let Some(text) = text.map_err(|problem| problem.at(name.as_ref()))? {
            add(name, text.as_bytes())?;
        }
    }
    for (path, _) in &saved {
        let name = path.file_name().unwrap_or_default().display();
        add(&format!("replays/{name}"), &storage.read(path)?)?;
    }
    Ok((archive.finish()?.into_inner(), saved.len()))
}

/// Adds the recordings that the library lacks, from anywhere in an archive. Its profile is merged with
/// this one, and its settings are taken only if there are none here.
pub fn import(storage: &dyn Storage, bytes: &[u8]) -> Result<Imported, ArchiveError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    let sizes = (0..archive.len()).map(|index| archive.by_index_raw(index).map(|file| file.size()));
    let sizes: Vec<_> = sizes.collect::<Result<_, _>>()?;
    if sizes.into_iter().fold(0, u64::saturating_add) > UNPACKED_BYTES {
        return Err(ArchiveError::TooLarge);
    }

    let saved = storage.list()?.into_iter();
    let saved = saved.filter_map(|(path, _)| storage.read(&path).ok());
    let mut importer = Importer {
        storage,
        known: saved
            .filter_map(|bytes| Some(identity(&Replay::salvage(&bytes).ok()?.0)))
            .collect(),
        imported: Imported::default(),
    };
    for index in 0..archive.len() {
        let file = archive.by_index(index)?;
        let (name, size) = (file.name().to_owned(), file.size());
        importer.take(name.as_ref(), || unpack(file, size))?;
    }
    Ok(importer.imported)
}

/// A file may be longer than it says.
fn unpack(file: impl Read, size: u64) -> Result<Vec<u8>, Problem> {
    if size > limits::FILE_BYTES as u64 {
        return Err(ReadError::from(Limit::FileSize).into());
    }
    let mut bytes = Vec::new();
    file.take(size + 1).read_to_end(&mut bytes)?;
    match bytes.len() as u64 == size {
        true => Ok(bytes),
        false => Err(io::Error::other("it is not the size that the archive gives").into()),
    }
}

/// What tells one recording from another, however its file was written.
fn identity(replay: &Replay) -> String {
    let header = sameseed_kernel::Hash::of(replay.header());
    format!("{header}{}", replay.reopened().log_hash())
}

struct Importer<'a> {
    storage: &'a dyn Storage,
    known: HashSet<String>,
    imported: Imported,
}

impl Importer<'_> {
    /// Only a library that takes no more is an error.
    fn take(
        &mut self,
        path: &Path,
        read: impl FnOnce() -> Result<Vec<u8>, Problem>,
    ) -> Result<(), StorageError> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let taken = match &*name {
            profile::FILE => read().and_then(|bytes| self.profile(&decode(&bytes)?)),
            settings::FILE => read().and_then(|bytes| self.settings(&decode(&bytes)?)),
            _ if let Some(id) = Ticket::id_in(path) => {
                read().and_then(|bytes| Ticket::absorb(self.storage, id, &decode(&bytes)?))
            }
            // A Mac adds a file of its own for each.
            _ if name.starts_with("._") || !names::is_replay_name(path) => Ok(()),
            _ => match read().and_then(|bytes| Ok((Replay::salvage(&bytes)?.0, bytes))) {
                Ok((replay, bytes)) => return self.recording(path, &replay, &bytes),
                Err(problem) => Err(problem),
            },
        };
        (self.imported.refused).extend(taken.err().map(|problem| problem.at(path)));
        Ok(())
    }

    fn recording(
        &mut self,
        path: &Path,
        replay: &Replay,
        bytes: &[u8],
    ) -> Result<(), StorageError> {
        let (header, id) = (replay.header(), names::match_of(path));
        // A match has one recording, which follows its ticket.
        let is_new = match id {
            Some(id) => library::match_file(self.storage, id)?.is_none(),
            None => self.known.insert(identity(replay)),
        };
        if is_new {
            let name = match id {
                Some(id) => names::of_match(header, id),
                None if names::is_received(path) => names::of_received(header),
                None => names::of_recording(header),
            };
            self.storage.add(Folder::Recordings, &name, bytes)?;
            self.imported.added += 1;
        } else {
            self.imported.known += 1;
        }
        Ok(())
    }

    fn profile(&self, text: &str) -> Result<(), Problem> {
        Ok(Profile::absorb(self.storage, text).map_err(io::Error::other)?)
    }

    fn settings(&self, text: &str) -> Result<(), Problem> {
        let document = self.storage.document(settings::FILE)?;
        if document.read(limits::FILE_BYTES)?.is_none() {
            document.write(text)?;
        }
        Ok(())
    }
}

impl fmt::Display for Imported {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { added, known, .. } = self;
        write!(
            formatter,
            "recordings added: {added}; already here: {known}"
        )?;
        self.refused.first().map_or(Ok(()), |first| {
            write!(
                formatter,
                "; left out: {}, such as {first}",
                self.refused.len()
            )
        })
    }
}
