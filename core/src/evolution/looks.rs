//! What can be seen of a tower's or a creep's genes. It is spelt as the key of the model that its
//! blueprint looks like, which is in no hash, so that a view of a battle needs nothing else to draw it.

use alloc::format;
use alloc::string::String;

use super::genome::{Gene, Locus};
use crate::rules::Key;

/// Genes as grades from 0 to [`Looks::HIGHEST`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Looks {
    /// In the order of [`Locus::ALL`]. A gene that is off is 0.
    Tower([u8; Locus::ALL.len()]),
    /// Its size, and its shares of speed, armour and health.
    Creep([u8; 4]),
}

impl Looks {
    /// The grade of a gene of 1.
    pub const HIGHEST: u8 = 9;

    pub(super) fn grade(gene: Gene) -> u8 {
        ((gene.hundredths() * i32::from(Self::HIGHEST) + 50) / 100) as u8
    }

    /// Its spelling.
    pub fn key(self) -> Key {
        let (sort, grades) = match &self {
            Self::Tower(grades) => ("tower", &grades[..]),
            Self::Creep(grades) => ("creep", &grades[..]),
        };
        let digits = grades
            .iter()
            .map(|grade| char::from(b'0' + grade.min(&Self::HIGHEST)));
        format!("{sort}_{}", String::from_iter(digits))
            .parse()
            .expect("it is a key")
    }

    /// What a key spells, if anything.
    pub fn of_key(key: Key) -> Option<Self> {
        match key.as_str().split_once('_')? {
            ("tower", digits) => grades(digits).map(Self::Tower),
            ("creep", digits) => grades(digits).map(Self::Creep),
            _ => None,
        }
    }
}

fn grades<const COUNT: usize>(digits: &str) -> Option<[u8; COUNT]> {
    let digits: [u8; COUNT] = digits.as_bytes().try_into().ok()?;
    digits
        .iter()
        .all(u8::is_ascii_digit)
        .then(|| digits.map(|digit| digit - b'0'))
}
