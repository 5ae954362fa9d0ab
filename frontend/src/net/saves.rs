//! A match's two files: its recording and its ticket. If saving fails, it warns and goes on.

use std::path::{Path, PathBuf};

use sameseed_core::Journal;
use sameseed_core::replay::Replay;

use super::protocol::{Pledges, Store};
use super::ticket::{Arrangement, Ticket};
use crate::files::{Destination, FileError, ReplayFile, SaveNews};

/// The [`Store`] on disk.
pub struct Saves {
    arrangement: Arrangement,
    /// Where the recording goes, until it has begun.
    destination: Option<Destination>,
    open: Option<(ReplayFile, Ticket)>,
    /// Whether the last attempt to write the ticket succeeded.
    has_ticket: bool,
    warning: Option<FileError>,
}

impl Saves {
    /// Makes no file before [`Store::begin`].
    pub fn new(arrangement: Arrangement, destination: Destination) -> Self {
        Self {
            arrangement,
            destination: Some(destination),
            open: None,
            has_ticket: false,
            warning: None,
        }
    }

    /// Goes on in a file, from the recording as it now stands.
    pub fn reopen(
        arrangement: Arrangement,
        file: ReplayFile,
        replay: &Replay,
        pledges: &Pledges,
    ) -> Self {
        let mut saves = Self {
            arrangement,
            destination: None,
            open: None,
            has_ticket: false,
            warning: None,
        };
        saves.adopt(file, replay, pledges);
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

    /// Looks after both files, and gives any news of them, once.
    pub fn take_news(&mut self) -> Option<SaveNews> {
        let (file, ticket) = self.open.as_mut()?;
        let news = file.take_news();
        // The ticket follows its recording, and may have been deleted with it or alone.
        if let Some(path) = file.path()
            && (news.is_some() || (self.has_ticket && !Ticket::is_beside(path)))
        {
            self.warning = ticket.write(path).err();
            self.has_ticket = self.warning.is_none();
        }
        news.or_else(|| self.warning.take().map(SaveNews::Stopped))
    }

    /// Writes the whole recording, with its ticket beside it wherever that is, and gives its path.
    pub fn close(self, replay: &Replay) -> Result<Option<PathBuf>, FileError> {
        let Some((file, ticket)) = self.open else {
            return Ok(None);
        };
        let path = file.close(replay)?;
        if !Ticket::is_beside(&path) {
            ticket.write(&path)?;
        }
        Ok(Some(path))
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

    fn amend(&mut self, replay: &Replay) {
        if let Some((file, _)) = &mut self.open {
            file.rewrite(replay);
        }
    }

    fn keep(&mut self, pledges: &Pledges) {
        if let Some((file, ticket)) = &mut self.open {
            ticket.pledges.clone_from(pledges);
            self.warning = file.path().and_then(|path| ticket.write(path).err());
            self.has_ticket = self.warning.is_none();
        }
    }
}
