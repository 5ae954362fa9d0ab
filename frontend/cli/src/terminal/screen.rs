//! Taking over the terminal, and giving it back however the program ends.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{panic, thread};

use anyhow::ensure;
use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::style::{Color, Print, ResetColor, SetBackgroundColor, SetForegroundColor};
use crossterm::terminal::{
    self, DisableLineWrap, EnableLineWrap, EnterAlternateScreen, LeaveAlternateScreen,
};
use crossterm::{cursor, execute, queue};
use sameseed_native::interruption::SIGNAL_DELAY;
use sameseed_ui::terminal::{Canvas, Input, Key, Terminal, TerminalError, palette};
use signal_hook::consts;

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
pub struct RawTerminal {
    inputs: Receiver<Input>,
    signalled: Arc<AtomicBool>,
    shown: Option<Canvas>,
}

impl RawTerminal {
    /// Takes over the terminal. Its keys are read from then until the program ends.
    pub fn enter() -> anyhow::Result<Self> {
        ensure!(
            io::stdin().is_terminal() && io::stdout().is_terminal(),
            "--terminal needs a terminal, but standard input or output is not one"
        );
        Ok(Self::take_over().map_err(TerminalError::Io)?)
    }

    fn take_over() -> io::Result<Self> {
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

    /// Waits for the next input.
    pub fn input(&mut self) -> Input {
        loop {
            if let Some(input) = self.input_within(SIGNAL_DELAY) {
                return input;
            }
        }
    }
}

impl Terminal for RawTerminal {
    fn draw(&mut self, paint: &mut dyn FnMut(&mut Canvas)) -> io::Result<()> {
        let size = terminal::size()
            .ok()
            .filter(|(width, height)| *width > 0 && *height > 0);
        let (width, height) = size.unwrap_or(USUAL_SIZE);
        let mut canvas = Canvas::new(width.min(LARGEST_SIDE), height.min(LARGEST_SIDE));
        paint(&mut canvas);

        let mut bytes = Vec::new();
        let background = SetBackgroundColor(Color::AnsiValue(palette::BACKGROUND.0));
        for (y, runs) in canvas.changed_rows(self.shown.as_ref()) {
            queue!(bytes, cursor::MoveTo(0, y), background)?;
            for (colour, text) in runs {
                queue!(
                    bytes,
                    SetForegroundColor(Color::AnsiValue(colour.0)),
                    Print(text)
                )?;
            }
        }
        self.shown = Some(canvas);

        let mut stdout = io::stdout().lock();
        stdout.write_all(&bytes)?;
        stdout.flush()
    }

    fn input_within(&mut self, patience: Duration) -> Option<Input> {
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
}

impl Drop for RawTerminal {
    fn drop(&mut self) {
        restore();
    }
}

/// Reading has its own thread because crossterm never returns from a terminal that has hung up.
fn read_in_background() -> Receiver<Input> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let events = std::iter::from_fn(|| event::read().ok());
        let mut inputs = events.filter_map(|event| input_of(&event));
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

fn input_of(event: &Event) -> Option<Input> {
    let press = match event {
        Event::Resize(..) => return Some(Input::Resized),
        Event::Key(key) if key.kind != KeyEventKind::Release => key,
        _ => return None,
    };

    // AltGr, which some keyboards need for plain characters, arrives as Ctrl with Alt.
    let control = press.modifiers == KeyModifiers::CONTROL;
    Some(Input::Key(match press.code {
        KeyCode::Char(character)
            if control && Key::Character(character).lower_case() == Key::Character('c') =>
        {
            return Some(Input::Quit);
        }
        KeyCode::Char('h') if control => Key::Backspace,
        KeyCode::Char('j') if control => Key::Enter,
        KeyCode::Char(character) if !control => Key::Character(character),
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::Enter => Key::Enter,
        KeyCode::Esc => Key::Escape,
        KeyCode::Tab | KeyCode::BackTab => Key::Tab,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Delete => Key::Delete,
        _ => return None,
    }))
}
