//! A match by link, as a view follows it and plays in it.

use std::mem;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{LinkMatch, Mailbox, Turn};
use crate::net::{Awaited, Contact, Mail, MatchLink, Progress, Report};
use crate::storage::StorageError;

/// The [`MatchLink`] of a match by link.
pub struct LinkSeat {
    mailbox: Mailbox,
    held: Mutex<Held>,
}

struct Held {
    latest: Arc<LinkMatch>,
    player: String,
    mail: Mail,
}

impl LinkSeat {
    /// Seats a player, who has no name yet.
    pub fn new(mailbox: Mailbox, latest: LinkMatch) -> Self {
        let held = Held {
            latest: latest.into(),
            player: String::new(),
            mail: Mail::default(),
        };
        Self {
            mailbox,
            held: held.into(),
        }
    }

    /// The match as it stands.
    pub fn latest(&self) -> Arc<LinkMatch> {
        Arc::clone(&self.held().latest)
    }

    /// Sets the name that goes in the next letter.
    pub fn sign(&self, player: &str) {
        player.clone_into(&mut self.held().player);
    }

    /// Each change is one assignment, so a panic leaves nothing half done.
    fn held(&self) -> MutexGuard<'_, Held> {
        self.held.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl MatchLink for LinkSeat {
    fn report(&self) -> Report {
        let latest = self.latest();
        let awaited = match latest.ticket.standing.turn {
            Turn::Yours if latest.is_pressed => Awaited::Us,
            Turn::Yours => Awaited::Both,
            Turn::Theirs => Awaited::Them,
            Turn::Over => Awaited::Nothing,
        };
        Report {
            progress: Progress {
                round: latest.ticket.standing.round,
                contact: Contact::Made,
                awaited,
            },
            replay: Some(Arc::clone(&latest.replay)),
            sealed: latest.sealed.clone(),
        }
    }

    fn give(&self, command: Vec<u8>) {
        let mut held = self.held();
        match self.mailbox.give(&held.latest, command, &held.player) {
            Ok(next) => held.latest = next.into(),
            Err(error) => held.mail.refusal = Some(error.to_string()),
        }
    }

    fn take_mail(&self) -> Mail {
        mem::take(&mut self.held().mail)
    }

    fn close(&self) -> Result<Option<PathBuf>, StorageError> {
        Ok(self.latest().file.as_ref().ok().cloned())
    }
}
