//! A match's two files: its recording and its ticket. If saving fails, it warns and goes on.

use std::path::{Path, PathBuf};

use sameseed_core::Journal;
use sameseed_core::replay::Replay;

use super::protocol::{Pledges, Store};
use super::ticket::{Arrangement, Ticket};
use crate::files::{Destination, FileError, LockedFile, ReplayFile};

/// The [`Store`] on disk.
pub struct Saves {
    arrangement: Arrangement,
    /// Where the recording goes, until it has begun.
    destination: Option<Destination>,
    open: Option<(ReplayFile, Ticket)>,
    warning: Option<FileError>,
}

impl Saves {
    /// Makes no file before [`Store::begin`].
    pub fn new(arrangement: Arrangement, destination: Destination) -> Self {
        Self {
            arrangement,
            destination: Some(destination),
            open: None,
            warning: None,
        }
    }

    /// Goes on in a file, from the recording as it now stands.
    pub fn reopen(
        arrangement: Arrangement,
        file: LockedFile,
        replay: &Replay,
        pledges: &Pledges,
    ) -> Self {
        let mut saves = Self {
            arrangement,
            destination: None,
            open: None,
            warning: None,
        };
        saves.adopt(ReplayFile::reopen(file, replay), replay, pledges);
        saves
    }

    fn adopt(&mut self, file: ReplayFile, replay: &Replay, pledges: &Pledges) {
        let ticket = Ticket::new(replay.header(), self.arrangement.clone(), pledges.clone());
        self.open = Some((file, ticket));
        self.keep(pledges);
    }

    pub fn arrangement(&self) -> &Arrangement {
        &self.arrangement
    }

    /// Where the recording is to go, until its file is made.
    #[cfg(feature = "window")]
    pub fn destination(&self) -> Option<&Destination> {
        self.destination.as_ref()
    }

    /// The recording, once it has a file.
    pub fn path(&self) -> Option<&Path> {
        self.open.as_ref()?.0.path()
    }

    /// Why something was not saved. Each reason is given once.
    pub fn take_warning(&mut self) -> Option<FileError> {
        (self.warning.take()).or_else(|| self.open.as_mut()?.0.take_warning())
    }

    /// Writes the whole recording, and gives its path.
    pub fn close(self, replay: &Replay) -> Result<Option<PathBuf>, FileError> {
        self.open.map(|(file, _)| file.close(replay)).transpose()
    }
}

impl Journal for Saves {
    fn append(&mut self, record: &[u8]) {
        if let Some((file, _)) = &mut self.open {
            file.append(record);
        }
    }

    fn sync(&mut self) {
        if let Some((file, _)) = &mut self.open {
            file.sync();
        }
    }
}

impl Store for Saves {
    fn begin(&mut self, replay: &Replay) -> Result<(), FileError> {
        if let Some(destination) = self.destination.take() {
            let file = ReplayFile::create(&destination, replay)?;
            self.adopt(file, replay, &Pledges::default());
        }
        Ok(())
    }

    fn keep(&mut self, pledges: &Pledges) {
        if let Some((file, ticket)) = &mut self.open {
            ticket.pledges.clone_from(pledges);
            self.warning = file.path().and_then(|path| ticket.write(path).err());
        }
    }
}
