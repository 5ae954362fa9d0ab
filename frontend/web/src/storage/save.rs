//! The stored copy of a game that is being played in this tab.

use std::path::{Path, PathBuf};
use std::{io, mem};

use sameseed_kernel::Journal;
use sameseed_kernel::replay::{Appender, Replay};
use sameseed_session::storage::{Problem, Save, SaveNews, StorageError};

use super::Claim;
use crate::page::store;

pub struct BrowserSave {
    claim: Claim,
    path: PathBuf,
    appender: Appender,
    /// The file to go on from, until there is something to add to it.
    unwritten: Option<Vec<u8>>,
    /// Whether what is stored needs no closing.
    is_final: bool,
    is_stopped: bool,
}

impl BrowserSave {
    /// Goes on from a recording, and stores nothing yet.
    pub(super) fn new(claim: Claim, replay: &Replay, is_final: bool) -> Self {
        let (bytes, appender) = replay.to_appendable_bytes();
        Self {
            path: claim.path(),
            claim,
            appender,
            unwritten: Some(bytes),
            is_final,
            is_stopped: false,
        }
    }
}

impl Journal for BrowserSave {
    fn append(&mut self, record: &[u8]) {
        if let Some(bytes) = self.unwritten.take() {
            store::write(self.claim.0, &bytes, false);
        }
        let mut frame = Vec::new();
        self.appender.append(record, &mut frame);
        store::append(self.claim.0, &frame);
        self.is_final = false;
    }

    /// Each record is committed as it comes.
    fn sync(&mut self) {}
}

impl Save for BrowserSave {
    fn path(&self) -> Option<&Path> {
        Some(&self.path)
    }

    fn rewrite(&mut self, replay: &Replay) {
        let (bytes, appender) = replay.to_appendable_bytes();
        store::write(self.claim.0, &bytes, false);
        (self.appender, self.unwritten, self.is_final) = (appender, None, false);
    }

    fn take_news(&mut self) -> Option<SaveNews> {
        let path = self.claim.path();
        if mem::replace(&mut self.path, path.clone()) != path {
            return Some(SaveNews::Moved(path));
        }
        let trouble = store::trouble_of(self.claim.0);
        match (
            mem::replace(&mut self.is_stopped, trouble.is_some()),
            trouble,
        ) {
            (false, Some(cause)) => Some(SaveNews::Stopped(
                Problem::Io(io::Error::other(cause)).at(&path),
            )),
            (true, None) => Some(SaveNews::Restored(path)),
            _ => None,
        }
    }

    fn relocate(&mut self, folder: &Path, _: &Replay) -> Result<PathBuf, StorageError> {
        Err(Problem::Io(io::ErrorKind::Unsupported.into()).at(folder))
    }

    /// Only later is it known whether this worked. If not, the page offers the file.
    fn close(self: Box<Self>, replay: &Replay) -> Result<PathBuf, StorageError> {
        if !self.is_final {
            store::write(self.claim.0, &replay.to_bytes(), self.unwritten.is_some());
        }
        Ok(self.claim.path())
    }
}
