//! Seeds, and the labelled random streams that come from them.

use alloc::string::String;
use core::fmt::{self, Write};
use core::str::FromStr;

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use crate::limits;
use crate::rng::Rng;

/// Any text, trimmed and normalised to NFC. Its case matters, and `42` is text like any other.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Seed {
    text: String,
    key: [u8; 32],
}

/// Why some text cannot be a seed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SeedError {
    /// Nothing is left after trimming.
    #[error("the seed is empty")]
    Empty,
    /// The text is longer than [`limits::SEED_BYTES`].
    #[error("the seed is longer than the limit of {} bytes", limits::SEED_BYTES)]
    TooLong,
}

impl Seed {
    /// Makes the seed that some text looks like, as a person typed or pasted it. Marks that cannot
    /// be seen are left out, and each kind of space is a plain one.
    ///
    /// # Errors
    /// If the text is blank or too long.
    pub fn typed(text: &str) -> Result<Self, SeedError> {
        let mut visible = String::new();
        for character in text.chars().filter(|character| !is_invisible(*character)) {
            // Beside other scripts and emoji, these change what is drawn.
            let is_shaped = visible.ends_with(|last: char| !last.is_ascii());
            match character {
                _ if is_shaper(character) && !is_shaped => {}
                _ if character.is_whitespace() && !character.is_control() => visible.push(' '),
                _ => visible.push(character),
            }
        }
        Self::new(visible.trim_end_matches(|last| is_blank(last) || JOINERS.contains(&last)))
    }

    /// Makes a seed from text as it was stored. Only its ends are trimmed, so it keeps its world.
    ///
    /// # Errors
    /// If the text is blank or too long.
    pub fn new(text: &str) -> Result<Self, SeedError> {
        let text: String = text.trim_matches(is_blank).nfc().collect();
        if text.is_empty() {
            return Err(SeedError::Empty);
        }
        if text.len() > limits::SEED_BYTES {
            return Err(SeedError::TooLong);
        }

        let key = blake3::hash(text.as_bytes()).into();
        Ok(Self { text, key })
    }

    /// The seed's text. Giving it to [`Seed::new`] makes the same seed.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The random stream with this label path, such as `format_args!("level/{level}/terrain")`.
    ///
    /// A stream depends on the seed and the label alone, so drawing from one never moves another.
    pub fn stream(&self, label: impl fmt::Display) -> Rng {
        let mut hasher = LabelHasher(blake3::Hasher::new_keyed(&self.key));
        write!(hasher, "{label}").expect("hashing text cannot fail");

        Rng::from_key(hasher.0.finalize().into())
    }
}

/// White space, and the invisible marks that chat programs and editors add around pasted text.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

/// Unicode's default ignorable characters that never change how their neighbours are drawn, such as
/// soft hyphens and marks of direction.
fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180e}' | '\u{200b}' | '\u{3164}' | '\u{feff}' | '\u{ffa0}'
            | '\u{200e}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}'
    )
}

const JOINERS: [char; 2] = ['\u{200c}', '\u{200d}'];

/// Joiners, variation selectors and tags.
fn is_shaper(character: char) -> bool {
    JOINERS.contains(&character)
        || matches!(character, '\u{fe00}'..='\u{fe0f}' | '\u{e0000}'..='\u{e0fff}')
}

struct LabelHasher(blake3::Hasher);

impl Write for LabelHasher {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.update(text.as_bytes());
        Ok(())
    }
}

impl From<u64> for Seed {
    fn from(number: u64) -> Self {
        Self::new(&alloc::format!("{number}")).expect("a number is short and not blank")
    }
}

impl FromStr for Seed {
    type Err = SeedError;

    fn from_str(text: &str) -> Result<Self, SeedError> {
        Self::new(text)
    }
}

impl TryFrom<String> for Seed {
    type Error = SeedError;

    fn try_from(text: String) -> Result<Self, SeedError> {
        Self::new(&text)
    }
}

impl From<Seed> for String {
    fn from(seed: Seed) -> Self {
        seed.text
    }
}

impl fmt::Display for Seed {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.text)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn first_draw(seed: &str, label: &str) -> u32 {
        Seed::new(seed).unwrap().stream(label).next_u32()
    }

    #[test]
    fn stray_space_and_composition_change_nothing() {
        assert_eq!(Seed::new("\u{feff} café\u{a0}\r\n"), Seed::new("café"));
        assert_eq!(Seed::new("cafe\u{301}"), Seed::new("caf\u{e9}"));
        assert_eq!(Seed::new("42"), Ok(Seed::from(42)));
    }

    #[test]
    fn a_typed_seed_is_its_visible_text_and_a_stored_one_keeps_its_marks() {
        for (pasted, visible) in [
            ("\u{200e}amber-42\u{202c}\n", "amber-42"),
            (
                "\u{2068} am\u{ad}ber\u{200b}-\u{2060}42 \u{2069}",
                "amber-42",
            ),
            ("amber\u{200d}\u{fe0f}\u{a0}42", "amber 42"),
            ("cafe\u{200e}\u{301}\u{200c}", "café"),
            ("\u{200f}👩\u{200d}🚀", "👩\u{200d}🚀"),
        ] {
            assert_eq!(Seed::typed(pasted).unwrap().as_str(), visible);
            assert_ne!(Seed::new(pasted), Seed::new(visible));
        }
        assert_eq!(Seed::typed("\u{200e}\u{202c}"), Err(SeedError::Empty));
    }

    #[test]
    fn case_label_and_the_last_of_a_long_seed_all_matter() {
        let long = "x".repeat(4000);

        assert_ne!(first_draw("moss", "a"), first_draw("Moss", "a"));
        assert_ne!(first_draw("moss", "a"), first_draw("moss", "b"));
        assert_ne!(first_draw("mo", "ssa"), first_draw("moss", "a"));
        assert_ne!(first_draw("42", "a"), first_draw("042", "a"));
        assert_ne!(
            first_draw(&(long.clone() + "1"), "a"),
            first_draw(&(long + "2"), "a")
        );
    }

    #[test]
    fn blank_and_overlong_seeds_are_refused() {
        assert_eq!(Seed::new(" \t"), Err(SeedError::Empty));
        assert_eq!(Seed::new(&"x".repeat(4097)), Err(SeedError::TooLong));
    }

    proptest! {
        #![proptest_config(crate::seeded_cases(256))]

        #[test]
        fn every_seed_shown_can_be_typed_back(text in any::<String>()) {
            if let Ok(seed) = Seed::new(&text) {
                prop_assert_eq!(Seed::new(seed.as_str()), Ok(seed));
            }
        }
    }
}
