//! The keys that the terminal's views tell apart.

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
    /// One that types this.
    Character(char),
    /// The up arrow.
    Up,
    /// The down arrow.
    Down,
    /// The left arrow.
    Left,
    /// The right arrow.
    Right,
    /// Enter, or Ctrl-J.
    Enter,
    /// Esc.
    Escape,
    /// Tab, with or without Shift.
    Tab,
    /// Backspace, or Ctrl-H.
    Backspace,
    /// Delete.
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
