//! Work that is done in the background, so that a window goes on drawing.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver};

use crate::errands::Workers;

/// A host's way to do work in the background. No job waits for another, or for whoever started it,
/// so a host may run them in any order, or one at a time.
pub trait Jobs: Send + Sync {
    /// Has some work done, now or later.
    fn start(&self, work: Box<dyn FnOnce() + Send>);

    /// How many jobs can make progress at once.
    fn lanes(&self) -> usize;

    /// Its workers, if it can only do a job on the thread that draws. All long work is then theirs.
    fn workers(&self) -> Option<&dyn Workers> {
        None
    }
}

/// Does each job as it is started, for where nobody is waiting for a frame.
pub struct Inline;

impl Jobs for Inline {
    fn start(&self, work: Box<dyn FnOnce() + Send>) {
        work();
    }

    fn lanes(&self) -> usize {
        1
    }
}

/// A result that is on its way. A panic in the work goes on in whoever takes the result.
pub struct Job<T>(Receiver<Result<T, Box<dyn Any + Send>>>);

impl<T: Send + 'static> Job<T> {
    /// Starts `work`.
    pub fn start(jobs: &dyn Jobs, work: impl FnOnce() -> T + Send + 'static) -> Self {
        let (sender, receiver) = mpsc::sync_channel(1);
        jobs.start(Box::new(move || {
            // Whoever started it may have lost interest.
            let _ = sender.send(panic::catch_unwind(AssertUnwindSafe(work)));
        }));
        Self(receiver)
    }

    /// The result, the first time that this is asked after it is ready.
    pub fn take(&mut self) -> Option<T> {
        let finished = self.0.try_recv().ok()?;
        Some(finished.unwrap_or_else(|panic| panic::resume_unwind(panic)))
    }

    /// Waits for the result, unless it has been taken.
    pub fn wait(self) -> Option<T> {
        let finished = self.0.recv().ok()?;
        Some(finished.unwrap_or_else(|panic| panic::resume_unwind(panic)))
    }
}
