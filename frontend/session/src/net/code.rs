//! The join code: the secret that the host tells its guest.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Crockford's base 32, which has no two characters that look alike.
const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const GROUP_CHARACTERS: usize = 4;
const INVENTED_CHARACTERS: usize = 2 * GROUP_CHARACTERS;
const MOST_CHARACTERS: usize = 64;

/// A code, as it was written.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct JoinCode(String);

/// Text that is no code.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("a join code has from 1 to {MOST_CHARACTERS} letters, digits, spaces and hyphens")]
pub struct BadCode;

impl JoinCode {
    /// The code of 40 bits that some random bytes stand for, such as `K7QM-2XD9`.
    pub fn invented(bytes: [u8; INVENTED_CHARACTERS]) -> Self {
        let letter = |byte| char::from(ALPHABET[usize::from(byte) % ALPHABET.len()]);

        let mut code = String::from_iter(bytes.map(letter));
        code.insert(GROUP_CHARACTERS, '-');
        Self(code)
    }

    /// Whether it is shorter than an invented one.
    pub fn is_short(&self) -> bool {
        self.secret().chars().count() < INVENTED_CHARACTERS
    }

    /// What both ends must have: the code without what people get wrong in reading it out.
    pub fn secret(&self) -> String {
        let kept = self.0.chars().filter(|letter| letter.is_alphanumeric());
        let plain = |letter| match letter {
            'O' => '0',
            'I' | 'L' => '1',
            other => other,
        };
        kept.flat_map(char::to_uppercase).map(plain).collect()
    }
}

impl FromStr for JoinCode {
    type Err = BadCode;

    /// Spaces become hyphens, so that the code is one word on a command line.
    fn from_str(text: &str) -> Result<Self, BadCode> {
        let words = text.split(|letter: char| letter.is_whitespace() || "-_–".contains(letter));
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        let code = words.join("-");

        let is_plain = words.concat().chars().all(char::is_alphanumeric);
        let fits = (1..=MOST_CHARACTERS).contains(&code.chars().count());
        (is_plain && fits).then_some(Self(code)).ok_or(BadCode)
    }
}

impl fmt::Display for JoinCode {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn secret(text: &str) -> Result<String, BadCode> {
        text.parse().map(|code: JoinCode| code.secret())
    }

    #[test]
    fn case_spacing_and_lookalikes_do_not_matter() {
        assert_eq!(secret(" k7qm oil9\n"), secret("K7QM-0119"));
        assert_ne!(secret("K7QM-0118"), secret("K7QM-0119"));
    }

    #[test]
    fn blank_long_and_unprintable_codes_are_refused() {
        for text in ["", " - ", "a\x1b[2J", "$(x)", &"a".repeat(65)] {
            assert_eq!(secret(text), Err(BadCode), "{text:?}");
        }
    }

    #[test]
    fn invented_codes_vary_and_read_back() {
        let [first, second] = [[1; _], [200; _]].map(JoinCode::invented);

        assert_ne!(first, second);
        assert!(!first.is_short());
        assert_eq!(first.to_string().parse(), Ok(first));
    }
}
