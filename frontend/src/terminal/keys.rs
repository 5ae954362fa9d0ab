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
    /// The same key whether or not Shift or Caps Lock is on, and in whatever alphabet. A terminal gives
    /// only characters, so one that is not Latin stands for the key that usually has it.
    pub fn lower_case(self) -> Self {
        let Self::Character(character) = self else {
            return self;
        };
        let lower = character.to_lowercase().next().unwrap_or(character);
        let by_place = LAYOUTS.iter().find_map(|(own, latin)| {
            (own.chars().zip(latin.chars()))
                .find_map(|(own, latin)| (own == lower).then_some(latin))
        });
        Self::Character(by_place.unwrap_or(lower))
    }
}

/// Characters, and the Latin ones in their places: the Russian layout and what its neighbours change
/// in it, Greek, Hebrew, and the row of digits in French.
const LAYOUTS: [(&str, &str); 5] = [
    (
        "йцукенгшщзфывапролдячсмитьбю",
        "qwertyuiopasdfghjklzxcvbnm,.",
    ),
    ("іў", "so"),
    ("ςερτυθιοπασδφγηξκλζχψωβνμ", "wertyuiopasdfghjklzxcvbnm"),
    ("קראטוןםפשדגכעיחלךזסבהנמצ", "ertyuiopasdfghjklzxcvbnm"),
    ("&é\"'(-è_ç", "123456789"),
];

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
            KeyCode::Char(character)
                if control && Key::Character(character).lower_case() == Key::Character('c') =>
            {
                return Some(Self::Quit);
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
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_is_known_by_its_place_in_other_alphabets() {
        for (typed, meant) in [("ЦфЫвіЙ", "wasdsq"), ("ςΑσδ", "wasd"), ("W.é'", "w.24")]
        {
            let keys = typed.chars().map(|key| Key::Character(key).lower_case());
            assert!(keys.eq(meant.chars().map(Key::Character)), "{typed}");
        }
        for (own, latin) in LAYOUTS {
            assert_eq!(own.chars().count(), latin.len());
        }
    }
}
