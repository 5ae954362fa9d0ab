//! Ctrl-C: how soon it is noticed, and putting it off so that a program that this one has started can
//! be ended first.

use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

/// How long a signal can go unnoticed.
pub const SIGNAL_DELAY: Duration = Duration::from_millis(100);

/// Without the handlers, a signal ends this process at once.
static FLAGS: LazyLock<Flags> = LazyLock::new(|| Flags::register().unwrap_or_default());

#[derive(Default)]
struct Flags {
    ends_at_once: Arc<AtomicBool>,
    /// The signal that has come, or 0.
    signal: Arc<AtomicUsize>,
}

impl Flags {
    fn register() -> io::Result<Self> {
        let flags = Self::default();
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_default(signal, Arc::clone(&flags.ends_at_once))?;
            flag::register_usize(signal, Arc::clone(&flags.signal), signal as usize)?;
        }
        Ok(flags)
    }
}

/// While this lives, a signal to end the process waits. It takes effect when this is dropped.
pub struct Deferral(&'static Flags);

impl Deferral {
    pub fn begin() -> Self {
        FLAGS.ends_at_once.store(false, Ordering::SeqCst);
        Self(&FLAGS)
    }

    pub fn is_interrupted(&self) -> bool {
        self.0.signal.load(Ordering::SeqCst) != 0
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        self.0.ends_at_once.store(true, Ordering::SeqCst);
        if let signal @ 1.. = self.0.signal.load(Ordering::SeqCst) {
            low_level::emulate_default_handler(signal as i32).ok();
        }
    }
}
