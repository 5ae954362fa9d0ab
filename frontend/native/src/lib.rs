//! Files, locks, threads and sockets: what an operating system gives to the interfaces of
//! `sameseed-session`. It knows no game and no screen.
//!
//! This crate is internal, and may change.

#![expect(
    clippy::missing_errors_doc,
    reason = "the crate is internal, and each error's type has its causes"
)]

pub mod conversation;
pub mod files;
pub mod home;
pub mod interruption;
pub mod net;
pub mod parallel;
pub mod process;

use std::sync::Arc;
use std::thread;

use sameseed_session::Services;
use sameseed_session::jobs::Jobs;

/// Does each job on a thread of its own.
pub struct Threads;

impl Jobs for Threads {
    fn start(&self, work: Box<dyn FnOnce() + Send>) {
        thread::spawn(work);
    }

    fn lanes(&self) -> usize {
        rayon::current_num_threads()
    }
}

/// This machine's disk and threads.
pub fn services(disk: files::Disk) -> Services {
    Services {
        storage: Arc::new(disk),
        jobs: Arc::new(Threads),
    }
}
