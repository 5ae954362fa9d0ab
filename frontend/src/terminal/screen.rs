//! Taking over the terminal, and giving it back however the program ends.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{panic, thread};

use crossterm::style::ResetColor;
use crossterm::terminal::{
    self, DisableLineWrap, EnableLineWrap, EnterAlternateScreen, LeaveAlternateScreen,
};
use crossterm::{cursor, event, execute};
use signal_hook::consts;

use super::{Canvas, Input, TerminalError};
use crate::interruption::SIGNAL_DELAY;

#[cfg(unix)]
const ENDING_SIGNALS: [i32; 4] = [
    consts::SIGINT,
    consts::SIGTERM,
    consts::SIGHUP,
    consts::SIGQUIT,
];
#[cfg(not(unix))]
const ENDING_SIGNALS: [i32; 2] = [consts::SIGINT, consts::SIGTERM];

/// For a terminal that does not know its size, such as a serial line.
const USUAL_SIZE: (u16, u16) = (80, 24);
/// No more than this is drawn on, whatever size a terminal claims.
const LARGEST_SIDE: u16 = 1000;

/// Whether the terminal is taken over. The panic hook and [`Drop`] both restore it, but only once.
static TAKEN: AtomicBool = AtomicBool::new(false);

/// The terminal in raw mode, on its alternate screen. Dropping this restores it.
pub struct Terminal {
    inputs: Receiver<Input>,
    signalled: Arc<AtomicBool>,
    shown: Option<Canvas>,
}

impl Terminal {
    /// Takes over the terminal. Its keys are read from then until the program ends.
    pub fn enter() -> Result<Self, TerminalError> {
        if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
            return Err(TerminalError::NotATerminal);
        }

        let signalled = Arc::default();
        for signal in ENDING_SIGNALS {
            signal_hook::flag::register(signal, Arc::clone(&signalled))?;
        }
        restore_on_panic();

        terminal::enable_raw_mode()?;
        TAKEN.store(true, Ordering::SeqCst);
        let terminal = Self {
            inputs: read_in_background(),
            signalled,
            shown: None,
        };
        execute!(
            io::stdout(),
            EnterAlternateScreen,
            DisableLineWrap,
            cursor::Hide
        )?;
        Ok(terminal)
    }

    /// Shows what `paint` puts on a blank canvas of the terminal's size.
    pub fn draw(&mut self, paint: impl FnOnce(&mut Canvas)) -> io::Result<()> {
        let size = terminal::size()
            .ok()
            .filter(|(width, height)| *width > 0 && *height > 0);
        let (width, height) = size.unwrap_or(USUAL_SIZE);
        let mut canvas = Canvas::new(width.min(LARGEST_SIDE), height.min(LARGEST_SIDE));
        paint(&mut canvas);

        let mut bytes = Vec::new();
        canvas.write_changes(self.shown.as_ref(), &mut bytes)?;
        self.shown = Some(canvas);

        let mut stdout = io::stdout().lock();
        stdout.write_all(&bytes)?;
        stdout.flush()
    }

    /// The next input, if one comes within `patience`.
    pub fn input_within(&mut self, patience: Duration) -> Option<Input> {
        if self.signalled.load(Ordering::SeqCst) {
            return Some(Input::Quit);
        }

        let input = match self.inputs.recv_timeout(patience) {
            Ok(input) => input,
            Err(RecvTimeoutError::Timeout) => return None,
            Err(RecvTimeoutError::Disconnected) => Input::Quit,
        };
        if input == Input::Resized {
            self.shown = None;
        }
        Some(input)
    }

    /// Waits for the next input.
    pub fn input(&mut self) -> Input {
        loop {
            if let Some(input) = self.input_within(SIGNAL_DELAY) {
                return input;
            }
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore();
    }
}

/// Reading has its own thread because crossterm never returns from a terminal that has hung up.
fn read_in_background() -> Receiver<Input> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let events = std::iter::from_fn(|| event::read().ok());
        let mut inputs = events.filter_map(|event| Input::of(&event));
        inputs.try_for_each(|input| sender.send(input))
    });
    receiver
}

/// A panic's message would otherwise vanish with the alternate screen.
fn restore_on_panic() {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        restore();
        report(panic);
    }));
}

fn restore() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        // These fail only if the terminal has gone, and then there is nothing to restore.
        let _ = execute!(
            io::stdout(),
            ResetColor,
            cursor::Show,
            EnableLineWrap,
            LeaveAlternateScreen
        );
        let _ = terminal::disable_raw_mode();
    }
}
