//! Rules as data: built-in TOML, overridden in part by a player's file, and hashed as parsed values.

mod bounded;
mod key;
mod reader;

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use toml::{Table, Value};

pub use bounded::{Decimal, Whole};
pub use key::{Key, KeyError};

use crate::hash::Hash;
use crate::limits;
use crate::math::Fixed;

/// A game's numbers and content. Its encoding is its hash, so names, text and colours are marked
/// `#[serde(skip_serializing)]`.
pub trait Rules: Clone + Serialize + DeserializeOwned + Send + Sync + 'static {
    /// Every edition ever released, oldest first. New games use the last.
    const EDITIONS: &'static [Edition];

    /// The keys whose table holds one variant of an enum, such as `{ lob = { speed = 5 } }`. An
    /// override that names another variant replaces such a table, where it would be merged into any
    /// other.
    const CHOICES: &'static [&'static str] = &[];

    /// Checks what the fields' types cannot, such as that a name refers to something.
    ///
    /// # Errors
    /// Names the place and the problem.
    fn validate(&self) -> Result<(), RulesError>;

    /// The edition that new games use.
    fn newest() -> &'static Edition {
        Self::EDITIONS.last().expect("a game has rules")
    }
}

/// A built-in set of rules. Once released it never changes.
#[derive(Debug)]
pub struct Edition {
    /// How replays name it.
    pub id: &'static str,
    /// The commented rules file.
    pub toml: &'static str,
}

/// Why rules cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RulesError {
    /// This build has no edition with the id.
    #[error("unknown rules: this build has no {0:?}; update Sameseed")]
    UnknownId(String),
    /// This build's edition with the id has other values.
    #[error("unknown rules: the recording's {id:?} hash to {recorded:.16}, but ours to {ours:.16}")]
    OtherHash {
        /// The edition.
        id: String,
        /// The hash in the header.
        recorded: Hash,
        /// The hash of this build's rules.
        ours: Hash,
    },
    /// The file is past [`limits::RULES_BYTES`].
    #[error("the rules are larger than the limit of {} KiB", limits::RULES_BYTES >> 10)]
    TooLarge,
    /// The file is not TOML.
    #[error("line {line} is not valid TOML: {problem}")]
    Syntax {
        /// The line, from 1.
        line: usize,
        /// The parser's complaint.
        problem: String,
    },
    /// A key is unknown or missing, or its value is not allowed.
    #[error("in the rules at {place}: {problem}")]
    Invalid {
        /// The path of the key.
        place: String,
        /// What is wrong.
        problem: String,
    },
}

impl RulesError {
    /// An [`RulesError::Invalid`] for the key at `place`.
    pub fn invalid(place: impl ToString, problem: impl ToString) -> Self {
        Self::Invalid {
            place: place.to_string(),
            problem: problem.to_string(),
        }
    }
}

/// How a replay names its rules, so that it needs no other file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RulesRef {
    /// The built-in edition.
    pub id: String,
    /// The hash of the values in force, overrides included.
    pub hash: Hash,
    /// The values that differ from the edition's, as TOML with sorted keys and no comments.
    pub overrides: String,
}

impl RulesRef {
    /// The newest edition, as it is built in.
    pub fn built_in<R: Rules>() -> Self {
        Self::overridden::<R>("").expect("built-in rules are valid")
    }

    /// The newest edition, with any part of it overridden by a rules file. Tables merge key by key;
    /// any other value replaces the built-in one.
    ///
    /// # Errors
    /// If the text is not TOML or the rules that result are invalid.
    pub fn overridden<R: Rules>(text: &str) -> Result<Self, RulesError> {
        Self::of_edition::<R>(R::newest().id, text)
    }

    /// Like [`RulesRef::overridden`], for the edition with an id.
    ///
    /// # Errors
    /// Also if this build has no such edition.
    pub fn of_edition<R: Rules>(id: &str, text: &str) -> Result<Self, RulesError> {
        let edition = edition::<R>(id)?;
        let (rules, changes) = resolve::<R>(edition, text)?;

        let overrides = changes.to_string();
        if overrides.len() > limits::RULES_BYTES {
            return Err(RulesError::TooLarge);
        }
        Ok(Self {
            id: edition.id.into(),
            hash: Hash::of(&rules),
            overrides,
        })
    }

    /// Whether they are an edition as it is built in, with no override in force.
    pub fn is_standard(&self) -> bool {
        self.overrides.trim().is_empty()
    }

    /// The values of the edition in this build, with the overrides written in.
    #[doc(hidden)]
    pub fn values<R: Rules>(&self) -> Result<Table, RulesError> {
        let mut values = parse(edition::<R>(&self.id)?.toml)?;
        merge(&mut values, parse(&self.overrides)?, R::CHOICES);
        Ok(values)
    }

    /// The rules that this names.
    ///
    /// # Errors
    /// If this build does not have them, or the overrides are invalid.
    pub fn load<R: Rules>(&self) -> Result<R, RulesError> {
        let (rules, _) = resolve::<R>(edition::<R>(&self.id)?, &self.overrides)?;

        match Hash::of(&rules) {
            ours if ours == self.hash => Ok(rules),
            ours => Err(RulesError::OtherHash {
                id: self.id.clone(),
                recorded: self.hash,
                ours,
            }),
        }
    }
}

fn edition<R: Rules>(id: &str) -> Result<&'static Edition, RulesError> {
    let edition = R::EDITIONS.iter().find(|edition| edition.id == id);
    edition.ok_or_else(|| RulesError::UnknownId(id.into()))
}

/// The rules in force, and those of the overrides that change anything.
#[inline(never)] // It is huge, and this lets a crate reuse the copy in one that it depends on.
fn resolve<R: Rules>(edition: &Edition, overrides: &str) -> Result<(R, Table), RulesError> {
    let mut values = parse(edition.toml)?;
    let changes = merge(&mut values, parse(overrides)?, R::CHOICES);

    let rules: R = reader::read(values)?;
    rules.validate()?;
    Ok((rules, changes))
}

fn parse(text: &str) -> Result<Table, RulesError> {
    if text.len() > limits::RULES_BYTES {
        return Err(RulesError::TooLarge);
    }

    text.parse().map_err(|error: toml::de::Error| {
        let offset = error.span().map_or(0, |span| span.start);
        let newlines = text.bytes().take(offset).filter(|byte| *byte == b'\n');
        RulesError::Syntax {
            line: newlines.count() + 1,
            problem: error.message().into(),
        }
    })
}

/// Writes `overrides` into `values`, and gives those that differed.
fn merge(values: &mut Table, overrides: Table, choices: &[&str]) -> Table {
    let mut changes = Table::new();

    for (key, new) in overrides {
        let is_another_variant = |old: &Table, new: &Table| {
            choices.contains(&key.as_str()) && new.keys().any(|name| !old.contains_key(name))
        };
        let change = match (values.get_mut(&key), new) {
            (Some(Value::Table(old)), Value::Table(new)) if !is_another_variant(old, &new) => {
                let changes = merge(old, new, choices);
                (!changes.is_empty()).then_some(Value::Table(changes))
            }
            (Some(old), new) if *old == new => None,
            (_, new) => {
                values.insert(key.clone(), new.clone());
                Some(new)
            }
        };
        changes.extend(change.map(|change| (key, change)));
    }
    changes
}

/// Checks that something holds of the value at `place`.
#[doc(hidden)]
pub fn require(holds: bool, place: &str, problem: &str) -> Result<(), RulesError> {
    match holds {
        true => Ok(()),
        false => Err(RulesError::invalid(place, problem)),
    }
}

/// Checks the two ends of a range.
#[doc(hidden)]
pub fn check_order<T: PartialOrd>(place: &str, ends: &[T; 2]) -> Result<(), RulesError> {
    let problem = "the least must not be more than the most";
    require(ends.is_sorted(), place, problem)
}

/// Checks the size of a table or list.
#[doc(hidden)]
pub fn check_count(place: &str, count: usize, most: usize) -> Result<(), RulesError> {
    if (1..=most).contains(&count) {
        return Ok(());
    }
    let problem = format!("there are {count} entries, but there must be from 1 to {most}");
    Err(RulesError::invalid(place, problem))
}

/// Checks that the key at `place` names an entry of `table`.
#[doc(hidden)]
pub fn check_key<T>(place: &str, key: Key, table: &BTreeMap<Key, T>) -> Result<(), RulesError> {
    if table.contains_key(&key) {
        return Ok(());
    }
    let known: Vec<_> = table.keys().map(Key::as_str).collect();
    let problem = format!("there is no {key}; there are: {}", known.join(", "));
    Err(RulesError::invalid(place, problem))
}

/// Checks a bound that is not a whole number, given in hundredths.
#[doc(hidden)]
pub fn check_at_most(place: &str, value: Fixed, percent: i32) -> Result<(), RulesError> {
    if value.scale(1_000_000) <= i64::from(percent) * 10_000 {
        return Ok(());
    }
    let problem = format!("it must be at most {}.{:02}", percent / 100, percent % 100);
    Err(RulesError::invalid(place, problem))
}
