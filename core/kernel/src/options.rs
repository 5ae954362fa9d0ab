//! The choices made when a game starts, other than its rules and seed.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

/// Named choices, kept as text in a replay's header. Each game says which it knows.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Options(BTreeMap<String, String>);

/// An option that a game cannot start with.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OptionError {
    /// The game has no such option.
    #[error("there is no option {name:?}; this game has: {known}")]
    Unknown {
        /// The name given.
        name: String,
        /// The names that the game knows.
        known: String,
    },
    /// The value is not a number that the option takes.
    #[error("option {name} is {value:?}, but must be a whole number from {} to {}", range.start(), range.end())]
    NotInRange {
        /// The option.
        name: &'static str,
        /// The value given.
        value: String,
        /// The values that it takes.
        range: RangeInclusive<u32>,
    },
    /// The value is not a word that the option takes.
    #[error("option {name} is {value:?}, but must be one of: {known}")]
    NotOneOf {
        /// The option.
        name: &'static str,
        /// The value given.
        value: String,
        /// The values that it takes.
        known: String,
    },
}

impl Options {
    /// Sets an option, replacing any earlier value.
    pub fn set(&mut self, name: &str, value: impl ToString) {
        self.0.insert(name.into(), value.to_string());
    }

    /// Each name and value, in order of name.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (&**name, &**value))
    }

    /// Checks that every option is one of the `known` ones.
    ///
    /// # Errors
    /// Names the first that is not.
    pub fn only(&self, known: &[&str]) -> Result<(), OptionError> {
        match self.iter().find(|(name, _)| !known.contains(name)) {
            None => Ok(()),
            Some((name, _)) => Err(OptionError::Unknown {
                name: name.into(),
                known: known.join(", "),
            }),
        }
    }

    /// Reads an option that is one of the `known` words in any letter case, if it is set.
    ///
    /// # Errors
    /// If it is none of them.
    pub fn word<'a>(
        &self,
        name: &'static str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Result<Option<&'a str>, OptionError> {
        let Some(value) = self.0.get(name) else {
            return Ok(None);
        };

        let known: Vec<_> = known.into_iter().collect();
        match known.iter().find(|word| word.eq_ignore_ascii_case(value)) {
            Some(word) => Ok(Some(word)),
            None => Err(OptionError::NotOneOf {
                name,
                value: value.clone(),
                known: known.join(", "),
            }),
        }
    }

    /// Reads a whole-number option, if it is set.
    ///
    /// # Errors
    /// If it is not a number in `range`.
    pub fn number(
        &self,
        name: &'static str,
        range: RangeInclusive<u32>,
    ) -> Result<Option<u32>, OptionError> {
        let Some(value) = self.0.get(name) else {
            return Ok(None);
        };

        match value.parse() {
            Ok(number) if range.contains(&number) => Ok(Some(number)),
            _ => Err(OptionError::NotInRange {
                name,
                value: value.clone(),
                range,
            }),
        }
    }
}
