//! Finding codes in text that has been through chat, mail, a word processor or a web address.

use alloc::vec::Vec;
use core::iter;

use percent_encoding::percent_decode_str;
use unicode_normalization::char::decompose_compatible;

use super::{CHALLENGE, FIRST_VERSION, PREFIX, RECORDING, TURN};
use crate::Tick;

/// What may come of wrapping and quoting a code, anywhere in it.
const LAYOUT: &[u8] = b" \n>";
/// A code whose last characters were pluses has lost them with its trailing spaces.
const LOST_PLUSES: &[u8] = b"+++";
const LONGEST_TICK: &str = "&ampt=4294967295";

/// The characters of a text that can bear on a code, and how far they have been searched.
pub(super) struct Scan {
    symbols: Vec<u8>,
    offset: usize,
}

/// What starts as a code does.
pub(super) struct Found<'a> {
    pub kind: char,
    pub version: char,
    /// All that follows its prefix, up to the next code.
    rest: &'a [u8],
}

impl Scan {
    pub fn new(text: &str) -> Self {
        let mut symbols = Vec::new();
        for character in percent_decode_str(text).decode_utf8_lossy().chars() {
            decompose_compatible(character, |plain| symbols.extend(symbol(plain)));
        }
        Self { symbols, offset: 0 }
    }

    pub fn next_code(&mut self) -> Option<Found<'_>> {
        let symbols = &self.symbols;
        let next_start = |from: usize| {
            (from..symbols.len()).find_map(|at| Some((at, prefixed(&symbols[at..])?)))
        };

        let (_, found) = next_start(self.offset)?;
        let body = symbols.len() - found.rest.len();
        self.offset = next_start(body).map_or(symbols.len(), |(at, _)| at);
        Some(Found {
            rest: &symbols[body..self.offset],
            ..found
        })
    }
}

impl Found<'_> {
    /// The characters of its alphabet, with everything else left out.
    pub fn plainly(&self) -> Vec<u8> {
        let symbols = self.rest.iter().copied();
        symbols.filter(|symbol| self.is_digit(*symbol)).collect()
    }

    /// The tick that a link names straight after a code of so many characters.
    pub fn tick_after(&self, characters: usize) -> Option<Tick> {
        let mut rest = self.rest.iter().copied();
        let mut code = rest.by_ref().filter(|symbol| self.is_digit(*symbol));
        code.nth(characters.checked_sub(1)?)?;

        // A page's source has the ampersand escaped.
        let ending = Vec::from_iter(rest.take(LONGEST_TICK.len()));
        let digits = (ending.strip_prefix(b"&t=")).or_else(|| ending.strip_prefix(b"&ampt="))?;
        let digits = digits.split(|symbol| !symbol.is_ascii_digit()).next()?;
        str::from_utf8(digits).ok()?.parse().ok().map(Tick)
    }

    fn is_digit(&self, symbol: u8) -> bool {
        symbol.is_ascii_alphanumeric() || (self.version == FIRST_VERSION && b"+/".contains(&symbol))
    }

    /// What one in base 64 may have been, if a web address has made spaces of its pluses. It may then have been
    /// wrapped at a width, wrapped at those spaces, or quoted.
    pub fn with_pluses_restored(&self) -> impl Iterator<Item = Vec<u8>> {
        let ways: [(&[u8], bool); 4] =
            [(b" ", false), (b" \n", false), (b" ", true), (b" \n", true)];
        ways.into_iter().map(|(pluses, is_quoted)| {
            let mut is_margin = false;
            let unquoted = self.rest.iter().copied().filter(|symbol| {
                is_margin = *symbol == b'\n' || (is_margin && LAYOUT.contains(symbol));
                *symbol == b'\n' || !(is_margin && is_quoted)
            });
            let lost = LOST_PLUSES.iter().copied();
            base_64(unquoted, pluses).chain(lost).collect()
        })
    }
}

fn base_64(symbols: impl Iterator<Item = u8>, pluses: &[u8]) -> impl Iterator<Item = u8> {
    symbols.filter_map(|symbol| match symbol {
        _ if pluses.contains(&symbol) => Some(b'+'),
        _ if b"-&=".contains(&symbol) || LAYOUT.contains(&symbol) => None,
        _ => Some(symbol),
    })
}

/// A dash in an encoding that could not be read arrives as the replacement character.
fn symbol(character: char) -> Option<u8> {
    match character {
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{fffd}' => Some(b'-'),
        '+' | '/' | '-' | ' ' | '\n' | '>' | '&' | '=' => u8::try_from(character).ok(),
        _ => u8::try_from(character)
            .ok()
            .filter(u8::is_ascii_alphanumeric),
    }
}

/// The code that these symbols start with, if they do. A phone may have capitalised it.
fn prefixed(symbols: &[u8]) -> Option<Found<'_>> {
    if !symbols.first()?.eq_ignore_ascii_case(&PREFIX.as_bytes()[0]) {
        return None;
    }
    let mut rest = symbols.iter();
    let mut visible =
        iter::from_fn(|| rest.find(|symbol| !LAYOUT.contains(symbol) && **symbol != b'='))
            .map(|symbol| char::from(symbol.to_ascii_lowercase()));

    let is_named = PREFIX.chars().all(|wanted| visible.next() == Some(wanted));
    let kind = is_named.then(|| visible.find(|symbol| *symbol != '-'))??;
    let version = visible.next()?;
    let is_code = [RECORDING, CHALLENGE, TURN].contains(&kind)
        && version.is_ascii_digit()
        && visible.next()? == '-';
    is_code.then_some(Found {
        kind,
        version,
        rest: rest.as_slice(),
    })
}
