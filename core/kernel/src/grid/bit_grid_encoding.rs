//! A [`BitGrid`] as rows of text for people, and as run lengths for logs and hashes.
//!
//! Runs alternate between clear and set bits, clear first, and carry on from row to row. Caves and
//! explored ground are mostly long runs, which deflate far better than packed bits do.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use serde::de::{Deserialize, Deserializer, Error};
use serde::{Serialize, Serializer};

use super::{BitGrid, Tile};

/// The greatest width or height that is read, so that a few bytes cannot claim much memory.
const MOST_TILES_ACROSS: usize = 1024;

impl BitGrid {
    /// A grid from rows of `#` (set) and `.` (clear), north first. `None` if there is any other
    /// character, or the rows are of unequal or excessive length.
    pub fn from_rows(rows: &[impl AsRef<str>]) -> Option<Self> {
        let rows: Vec<_> = rows.iter().map(|row| row.as_ref().as_bytes()).collect();
        let width = rows.first().map_or(0, |row| row.len());
        let is_sound = |row: &&[u8]| row.len() == width && row.iter().all(|c| b"#.".contains(c));

        let fits = width.max(rows.len()) <= MOST_TILES_ACROSS;
        (fits && rows.iter().all(is_sound)).then(|| {
            Self::from_fn(width as i32, rows.len() as i32, |tile| {
                rows[tile.y as usize][tile.x as usize] == b'#'
            })
        })
    }

    /// The rows as text, as [`BitGrid::from_rows`] takes them.
    pub fn rows(&self) -> Vec<String> {
        let symbol = |x, y| if self.get(Tile::new(x, y)) { '#' } else { '.' };
        (0..self.height())
            .map(|y| (0..self.width()).map(|x| symbol(x, y)).collect())
            .collect()
    }

    fn runs(&self) -> Vec<u32> {
        let (mut runs, mut length, mut is_set) = (Vec::new(), 0, false);

        for y in 0..self.height() {
            let mut x = 0;
            while x < self.width() {
                let word = self.word(Tile::new(x, y));
                let same = if is_set { !word } else { word }.trailing_zeros();
                if same == 0 {
                    runs.push(core::mem::take(&mut length));
                    is_set = !is_set;
                }

                let same = same.min((self.width() - x) as u32);
                length += same;
                x += same as i32;
            }
        }
        runs.push(length);
        runs
    }

    fn from_runs(width: u32, height: u32, runs: &[u32]) -> Option<Self> {
        let total: u64 = runs.iter().copied().map(u64::from).sum();
        if width.max(height) as usize > MOST_TILES_ACROSS || total != u64::from(width * height) {
            return None;
        }

        let mut bits = (runs.iter().zip([false, true].into_iter().cycle()))
            .flat_map(|(length, is_set)| core::iter::repeat_n(is_set, *length as usize));
        Some(Self::from_fn(width as i32, height as i32, |_| {
            bits.next() == Some(true)
        }))
    }
}

impl fmt::Debug for BitGrid {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rows().fmt(formatter)
    }
}

impl Serialize for BitGrid {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            self.rows().serialize(serializer)
        } else {
            (self.width() as u32, self.height() as u32, self.runs()).serialize(serializer)
        }
    }
}

impl<'de> Deserialize<'de> for BitGrid {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let grid = if deserializer.is_human_readable() {
            Self::from_rows(&Vec::<String>::deserialize(deserializer)?)
        } else {
            let (width, height, runs): (_, _, Vec<_>) = Deserialize::deserialize(deserializer)?;
            Self::from_runs(width, height, &runs)
        };
        grid.ok_or_else(|| Error::custom("expected at most 1024 equal rows of # and ."))
    }
}
