//! The keys that the terminal's views tell apart.

use crossterm::event::{Event, KeyCode, KeyEventKind, KeyModifiers};

/// Something from the player or the system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    /// A key was pressed.
    Key(Key),
    /// The terminal has another size.
    Resized,
    /// Ctrl-C, a signal to end, or the loss of the terminal.
    Quit,
}

/// A key with no modifier but Shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Character(char),
    Up,
    Down,
    Left,
    Right,
    Enter,
    Escape,
    Tab,
    Backspace,
    Delete,
}

impl Key {
    /// The same key whether or not Shift or Caps Lock is on.
    pub fn lower_case(self) -> Self {
        match self {
            Self::Character(character) => Self::Character(character.to_ascii_lowercase()),
            key => key,
        }
    }
}

impl Input {
    pub(super) fn of(event: &Event) -> Option<Self> {
        let press = match event {
            Event::Resize(..) => return Some(Self::Resized),
            Event::Key(key) if key.kind != KeyEventKind::Release => key,
            _ => return None,
        };

        // AltGr, which some keyboards need for plain characters, arrives as Ctrl with Alt.
        let control = press.modifiers == KeyModifiers::CONTROL;
        Some(Self::Key(match press.code {
            KeyCode::Char('c') if control => return Some(Self::Quit),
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
}
