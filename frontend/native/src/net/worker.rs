//! A match on a thread of its own, so that the window never waits for a socket, a generator or a disk,
//! and the connection never waits for the window.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::{io, mem};

use sameseed_session::crash;
use sameseed_session::net::{Awaited, Mail, MatchLink, OpenMatch, Report, Stopped};
use sameseed_session::storage::{Problem, StorageError};

use super::NetMatch;

/// The most notices that wait to be collected. Older ones are dropped.
const MOST_NOTICES: usize = 8;

type Closed = Result<Option<PathBuf>, StorageError>;

/// The thread ends once the sender of commands is dropped.
type Running = (Sender<Vec<u8>>, JoinHandle<Closed>);

/// The window's hold on the thread.
struct NetWorker {
    thread: Mutex<Option<Running>>,
    shared: Arc<Mutex<Shared>>,
}

struct Shared {
    report: Report,
    mail: Mail,
}

impl NetMatch {
    /// Runs it on another thread from now on.
    pub fn in_background(mut self) -> OpenMatch {
        let (setup, destination) = (self.setup_for_guest(), self.destination().cloned());
        let (commands, given) = mpsc::channel();
        let shared = Arc::new(Mutex::new(Shared {
            report: self.report(),
            mail: Mail::default(),
        }));

        let theirs = Arc::clone(&shared);
        let thread = thread::spawn(move || {
            let stopped = attend(&mut self, &given, &theirs).err();
            lock(&theirs).mail.stopped = stopped;
            self.close()
        });
        let thread = Mutex::new(Some((commands, thread)));
        OpenMatch {
            setup,
            destination,
            link: Arc::new(NetWorker { thread, shared }),
        }
    }
}

impl MatchLink for NetWorker {
    fn report(&self) -> Report {
        lock(&self.shared).report.clone()
    }

    fn give(&self, command: Vec<u8>) {
        lock(&self.shared).report.sealed = Some(command.as_slice().into());
        if let Some((commands, _)) = &*lock(&self.thread) {
            // If the match has stopped, the mail says why.
            let _ = commands.send(command);
        }
    }

    fn take_mail(&self) -> Mail {
        mem::take(&mut lock(&self.shared).mail)
    }

    fn close(&self) -> Closed {
        let Some((commands, thread)) = lock(&self.thread).take() else {
            return Ok(None);
        };
        drop(commands);
        thread.join().unwrap_or_else(|panic| {
            let cause = io::Error::other(format!("it crashed: {}", crash::message(&*panic)));
            Err(Problem::Io(cause).at("the match".as_ref()))
        })
    }
}

/// Runs a match until it is over, it stops, or the window lets go of it.
fn attend(
    net_match: &mut NetMatch,
    given: &Receiver<Vec<u8>>,
    shared: &Mutex<Shared>,
) -> Result<(), Stopped> {
    let mut reported = net_match.progress();
    // A command that comes while this side is idling is for the next round.
    let mut held = VecDeque::new();
    while reported.awaited != Awaited::Nothing {
        match given.recv_timeout(NetMatch::PAUSE) {
            Ok(command) => held.push_back(command),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }
        let due = held.pop_front_if(|_| !net_match.is_idling());
        let refusal = due.and_then(|command| net_match.seal(command).err());
        let notices = net_match.poll()?;
        let before = mem::replace(&mut reported, net_match.progress());
        let news = (before != reported || refusal.is_some()).then(|| net_match.report());

        let Shared { report, mail } = &mut *lock(shared);
        if let Some(news) = news {
            // A command may still be on its way here.
            let is_same_round = before.round == reported.round && refusal.is_none();
            let on_its_way = mem::replace(report, news).sealed.filter(|_| is_same_round);
            let next = held.front().map(|command| command.as_slice().into());
            report.sealed = next.or(report.sealed.take()).or(on_its_way);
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

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
