//! A match's two files: its recording and its ticket. If saving fails, it warns and goes on.

use std::path::{Path, PathBuf};

use sameseed_kernel::Journal;
use sameseed_kernel::replay::Replay;
use sameseed_session::net::MatchSetup;
use sameseed_session::net::protocol::{Commitments, Store};
use sameseed_session::storage::{Destination, Save, SaveNews, StorageError};

use super::ticket::Ticket;
use crate::files::{Disk, ReplayFile};

/// The [`Store`] on disk.
pub struct MatchFiles {
    setup: MatchSetup,
    /// Where the recording goes, until it has begun.
    destination: Option<(Disk, Destination)>,
    open: Option<(ReplayFile, Ticket)>,
    /// Whether the last attempt to write the ticket succeeded.
    has_ticket: bool,
    warning: Option<StorageError>,
}

impl MatchFiles {
    /// Makes no file before [`Store::begin`].
    pub fn new(setup: MatchSetup, disk: Disk, destination: Destination) -> Self {
        Self {
            setup,
            destination: Some((disk, destination)),
            open: None,
            has_ticket: false,
            warning: None,
        }
    }

    /// Goes on in a file, from the recording as it now stands.
    pub fn reopen(
        setup: MatchSetup,
        file: ReplayFile,
        replay: &Replay,
        commitments: &Commitments,
    ) -> Self {
        let mut saves = Self {
            setup,
            destination: None,
            open: None,
            has_ticket: false,
            warning: None,
        };
        saves.adopt(file, replay, commitments);
        saves
    }

    fn adopt(&mut self, file: ReplayFile, replay: &Replay, commitments: &Commitments) {
        let ticket = Ticket::new(replay.header(), self.setup.clone(), commitments.clone());
        self.open = Some((file, ticket));
        self.keep(commitments);
    }

    pub fn setup(&self) -> &MatchSetup {
        &self.setup
    }

    /// Where the recording is to go, until its file is made.
    pub fn destination(&self) -> Option<&Destination> {
        self.destination
            .as_ref()
            .map(|(_, destination)| destination)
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
    pub fn close(self, replay: &Replay) -> Result<Option<PathBuf>, StorageError> {
        let Some((file, ticket)) = self.open else {
            return Ok(None);
        };
        let path = Box::new(file).close(replay)?;
        if !Ticket::is_beside(&path) {
            ticket.write(&path)?;
        }
        Ok(Some(path))
    }
}

impl Journal for MatchFiles {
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

impl Store for MatchFiles {
    fn begin(&mut self, replay: &Replay) -> Result<(), StorageError> {
        if let Some((disk, destination)) = self.destination.take() {
            let file = disk.create_file(&destination, replay)?;
            self.adopt(file, replay, &Commitments::default());
        }
        Ok(())
    }

    fn amend(&mut self, replay: &Replay) {
        if let Some((file, _)) = &mut self.open {
            file.rewrite(replay);
        }
    }

    fn keep(&mut self, commitments: &Commitments) {
        if let Some((file, ticket)) = &mut self.open {
            ticket.commitments.clone_from(commitments);
            self.warning = file.path().and_then(|path| ticket.write(path).err());
            self.has_ticket = self.warning.is_none();
        }
    }
}
