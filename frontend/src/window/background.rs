//! Work done on another thread, so that the window goes on drawing.

use std::panic;
use std::thread::{self, JoinHandle};

/// A result that is on its way.
pub(super) struct Background<T>(Option<JoinHandle<T>>);

impl<T: Send + 'static> Background<T> {
    /// Starts `work`.
    pub fn start(work: impl FnOnce() -> T + Send + 'static) -> Self {
        Self(Some(thread::spawn(work)))
    }

    /// The result, the first time that this is asked after it is ready.
    pub fn take(&mut self) -> Option<T> {
        let finished = self.0.take_if(|thread| thread.is_finished())?;
        Some(
            finished
                .join()
                .unwrap_or_else(|payload| panic::resume_unwind(payload)),
        )
    }
}
