//! Catching a mistyped name, which would otherwise look like something that never happened.
//!
//! A state has no schema. So a name is wrong only if the recording never has it, and it is no word of the
//! game's schemas or rules either.

use std::collections::BTreeSet;

use serde_json::{Map, Value};

use crate::expression::{ExpressionError, Word, suggestion};

/// What any field may be compared with, and the outcomes.
const USUAL: [&str; 8] = [
    "null",
    "true",
    "false",
    "unfinished",
    "won",
    "lost",
    "drawn",
    "finished",
];

/// The names of an expression that a recording has not had so far.
#[derive(Default)]
pub struct Unseen(Vec<Word>);

impl Unseen {
    pub fn add(&mut self, name: &Word) {
        self.0
            .extend((!USUAL.contains(&&*name.text)).then(|| name.clone()));
    }

    /// Strikes off those that are anywhere in some values.
    pub fn see(&mut self, values: &Map<String, Value>) {
        if !self.0.is_empty() {
            let mut strike =
                |word: &str| self.0.retain(|name| !name.text.eq_ignore_ascii_case(word));
            values
                .values()
                .for_each(|value| each_word(value, &mut strike));
        }
    }

    /// Checks those that are left against the game's `descriptions`.
    pub fn check(
        &self,
        game: &str,
        descriptions: impl FnOnce() -> Value,
    ) -> Result<(), ExpressionError> {
        let mut known = BTreeSet::from(USUAL.map(String::from));
        if !self.0.is_empty() {
            each_word(&descriptions(), &mut |word| {
                _ = known.insert(word.to_lowercase())
            });
        }
        let Some(name) = (self.0.iter()).find(|name| !known.contains(&name.text.to_lowercase()))
        else {
            return Ok(());
        };
        let hint = suggestion(&name.text, &Vec::from_iter(known)).unwrap_or_default();
        Err(ExpressionError {
            column: name.column,
            problem: format!(
                "there is no `{}`; {hint}it is not in this recording, or in the rules or schemas of {game}",
                name.text
            ),
        })
    }
}

fn each_word(value: &Value, found: &mut dyn FnMut(&str)) {
    match value {
        Value::String(text) => found(text),
        Value::Array(items) => items.iter().for_each(|item| each_word(item, found)),
        Value::Object(fields) => fields.iter().for_each(|(key, field)| {
            found(key);
            each_word(field, found);
        }),
        _ => {}
    }
}
