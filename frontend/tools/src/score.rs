//! A score, as the sum of terms that a player can read.

use serde::{Deserialize, Serialize};

/// How a score is made.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Score {
    /// Its terms, as they are listed.
    pub terms: Vec<Term>,
}

/// One line of a [`Score`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Term {
    /// What it counts, such as `Enemies slain`.
    pub name: String,
    /// How many there are.
    pub count: i64,
    /// The points for each, which may be negative.
    pub each: i64,
}

impl Score {
    /// With one more term: a `count` of things that are `each` worth some points.
    #[must_use]
    pub fn with(mut self, name: &str, count: impl Into<i64>, each: i64) -> Self {
        let (name, count) = (name.into(), count.into());
        self.terms.push(Term { name, count, each });
        self
    }

    /// The sum of its terms, but never below 0.
    pub fn total(&self) -> i64 {
        self.sum().max(0)
    }

    pub(crate) fn sum(&self) -> i64 {
        self.terms
            .iter()
            .map(Term::points)
            .fold(0, i64::saturating_add)
    }
}

impl Term {
    /// What it adds.
    pub fn points(&self) -> i64 {
        self.count.saturating_mul(self.each)
    }
}
