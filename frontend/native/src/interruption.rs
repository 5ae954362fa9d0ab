//! Ctrl-C: how soon it is noticed, and putting it off so that work can be saved and cleared up first.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Duration;
use std::{io, thread};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

/// How long a signal can go unnoticed.
pub const SIGNAL_DELAY: Duration = Duration::from_millis(100);
/// A signal that comes this long after the first is a second one, and is not put off. Some programs
/// send each one twice.
const INSISTENCE: Duration = Duration::from_millis(500);

/// Without the handlers, a signal ends this process at once.
static FLAGS: LazyLock<Flags> = LazyLock::new(|| Flags::register().unwrap_or_default());

#[derive(Default)]
struct Flags {
    ends_at_once: Arc<AtomicBool>,
    /// The signal that has come, or 0.
    signal: Arc<AtomicUsize>,
    deferrals: AtomicUsize,
}

impl Flags {
    fn register() -> io::Result<Self> {
        let flags = Self::default();
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_default(signal, Arc::clone(&flags.ends_at_once))?;
            flag::register_usize(signal, Arc::clone(&flags.signal), signal as usize)?;
        }

        let (signal, ends_at_once) = (Arc::clone(&flags.signal), Arc::clone(&flags.ends_at_once));
        thread::spawn(move || {
            while signal.load(Ordering::SeqCst) == 0 {
                thread::sleep(SIGNAL_DELAY);
            }
            thread::sleep(INSISTENCE);
            ends_at_once.store(true, Ordering::SeqCst);
        });
        Ok(flags)
    }
}

/// While any of these lives, a signal to end the process waits. It takes effect when the last is
/// dropped.
pub struct Deferral(&'static Flags);

impl Deferral {
    /// Puts signals off from now on.
    pub fn begin() -> Self {
        if FLAGS.deferrals.fetch_add(1, Ordering::SeqCst) == 0 {
            FLAGS.ends_at_once.store(false, Ordering::SeqCst);
        }
        Self(&FLAGS)
    }

    /// Whether a signal is waiting.
    pub fn is_interrupted(&self) -> bool {
        self.0.signal.load(Ordering::SeqCst) != 0
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        if self.0.deferrals.fetch_sub(1, Ordering::SeqCst) > 1 {
            return;
        }
        self.0.ends_at_once.store(true, Ordering::SeqCst);
        if let signal @ 1.. = self.0.signal.load(Ordering::SeqCst) {
            low_level::emulate_default_handler(signal as i32).ok();
        }
    }
}
