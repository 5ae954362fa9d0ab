//! The book of puzzles. `puzzles-2.toml` is a part of `breach-2`, and was made by the `puzzles` example.

use alloc::vec::Vec;

use sameseed_core::breach::{Level, Puzzle, Rules};
use sameseed_core::rules::Key;
use sameseed_core::{Meter, Seed, Setup, Work};
use serde::{Deserialize, Serialize};

use crate::GenerateError;

/// What it counts as to read the book.
const READING: Work = Work(2_000_000);

/// The puzzles, by grade and then by number.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Book {
    /// Each is a table of the file.
    pub page: Vec<Page>,
}

/// A puzzle, and the match that it is from.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Page {
    /// The match's seed.
    pub seed: u64,
    /// The style of its level.
    pub style: Key,
    /// The turn that it is of.
    pub puzzle: Puzzle,
}

/// The number of the puzzle of a grade that a seed picks.
pub(super) fn pick(seed: &Seed, grade: u8) -> u32 {
    let mut rng = seed.stream(format_args!("puzzle/{grade}"));
    u32::from(grade.saturating_sub(1)) * Puzzle::EACH_GRADE + rng.below(Puzzle::EACH_GRADE) + 1
}

/// The level of the puzzle with a number, with that puzzle on it.
pub(super) fn level(
    setup: &Setup<Rules>,
    number: u32,
    meter: &Meter,
) -> Result<Level, GenerateError> {
    meter.spend(READING);
    let book: Book = toml::from_str(include_str!("puzzles-2.toml")).expect("the book is valid");
    let page = (book.page.into_iter()).find(|page| page.puzzle.number == number);
    let page = page.ok_or(GenerateError("that puzzle"))?;

    let mut level = super::level(&setup.rules, &Seed::from(page.seed), page.style, 0, meter)?;
    if let Some(sites) = &mut level.sites {
        sites.puzzle = Some(page.puzzle);
    }
    match level.puzzle().is_some() && level.check(&setup.rules).is_ok() {
        true => Ok(level),
        false => Err(GenerateError("a puzzle whose solution still works")),
    }
}
