//! A meeting on a thread of its own, so that the window never waits for a socket, a generator or a
//! disk, and the connection never waits for the window.

use std::mem;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};

use sameseed_core::Simulation;
use sameseed_core::breach::{Breach, Command};

use crate::files::FileError;
use crate::net::{Awaited, Meeting, Notice, Progress, Stopped};

/// The most notices that wait to be collected. Older ones are dropped.
const MOST_NOTICES: usize = 8;

/// The window's hold on a meeting.
pub struct Courier {
    commands: Sender<Command>,
    mailbox: Arc<Mutex<Mail>>,
    thread: JoinHandle<Result<Option<PathBuf>, FileError>>,
}

/// What has happened since the last collection.
#[derive(Default)]
pub struct Mail {
    pub report: Option<Report>,
    pub notices: Vec<Notice>,
    /// Why a command was not taken.
    pub refusal: Option<String>,
    pub stopped: Option<Stopped>,
}

/// How a meeting stands.
pub struct Report {
    pub progress: Progress,
    pub simulation: Option<Simulation<Breach>>,
    /// This side's plan, once it has committed.
    pub sealed: Option<Command>,
}

impl Report {
    pub fn of(meeting: &Meeting<Breach>) -> Self {
        Self {
            progress: meeting.progress(),
            simulation: meeting.simulation().cloned(),
            sealed: meeting.sealed(),
        }
    }
}

impl Courier {
    pub fn start(mut meeting: Meeting<Breach>) -> Self {
        let (commands, given) = mpsc::channel();
        let mailbox = Arc::default();
        let shared = Arc::clone(&mailbox);
        let thread = thread::spawn(move || {
            let stopped = attend(&mut meeting, &given, &shared).err();
            lock(&shared).stopped = stopped;
            meeting.close()
        });
        Self {
            commands,
            mailbox,
            thread,
        }
    }

    /// Passes on this side's command. A report or a refusal follows, unless the match has stopped.
    pub fn give(&self, command: Command) {
        let _ = self.commands.send(command);
    }

    pub fn collect(&self) -> Mail {
        mem::take(&mut lock(&self.mailbox))
    }

    /// Hangs up, and waits until the recording is finished.
    pub fn close(self) -> anyhow::Result<()> {
        drop(self.commands);
        match self.thread.join() {
            Ok(closed) => Ok(closed.map(drop)?),
            Err(panic) => anyhow::bail!("the match crashed: {}", crate::crash::message(&*panic)),
        }
    }
}

/// Runs a meeting until it is over, it stops, or the window lets go of it.
fn attend(
    meeting: &mut Meeting<Breach>,
    given: &Receiver<Command>,
    mailbox: &Mutex<Mail>,
) -> Result<(), Stopped> {
    let mut reported = meeting.progress();
    while reported.awaited != Awaited::Nothing {
        let refusal = match given.recv_timeout(Meeting::<Breach>::PAUSE) {
            Ok(command) => meeting.seal(&command).err(),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        };
        let notices = meeting.poll()?;

        let mut mail = lock(mailbox);
        if mem::replace(&mut reported, meeting.progress()) != meeting.progress() {
            mail.report = Some(Report::of(meeting));
        }
        if let Some(refusal) = refusal {
            mail.refusal = Some(refusal.to_string());
        }
        mail.notices.extend(notices);
        let excess = mail.notices.len().saturating_sub(MOST_NOTICES);
        mail.notices.drain(..excess);
    }
    Ok(())
}

fn lock(mailbox: &Mutex<Mail>) -> MutexGuard<'_, Mail> {
    mailbox.lock().unwrap_or_else(PoisonError::into_inner)
}
