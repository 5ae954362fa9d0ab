//! Version 2 of a code's text, which is all letters and digits: its length, then its body and a
//! checksum in base 62.

use alloc::string::String;
use alloc::vec::Vec;
use core::iter;

use super::{CHECKSUM_BYTES, CodeError, Unwrapped, checksum};
use crate::limits;

const DIGITS: &[u8; 62] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const BASE: u128 = DIGITS.len() as u128;
/// This many bytes fill 19 digits, with 1% to spare.
const BLOCK_BYTES: usize = 14;
/// A length is in this base, lowest digit first. Each digit but the last has this much added.
const LENGTH_BASE: usize = DIGITS.len() / 2;
const MOST_LENGTH_DIGITS: usize = 6;

pub(super) fn wrap(kind: char, body: &[u8]) -> String {
    let (mut digits, mut length) = (Vec::new(), body.len());
    while length >= LENGTH_BASE {
        digits.push(LENGTH_BASE + length % LENGTH_BASE);
        length /= LENGTH_BASE;
    }
    digits.push(length);
    let mut text = String::from_iter(digits.into_iter().map(|digit| char::from(DIGITS[digit])));

    for block in [body, &checksum(kind, body)].concat().chunks(BLOCK_BYTES) {
        let number = (block.iter().rev()).fold(0, |number, byte| number << 8 | u128::from(*byte));
        let places = iter::successors(Some(number), |number| Some(number / BASE));
        let digits = places.take(digits_for(block.len()));
        text.extend(digits.map(|place| char::from(DIGITS[(place % BASE) as usize])));
    }
    text
}

/// The body at the front of some letters and digits, if it is all there and its checksum is right.
pub(super) fn unwrap(kind: char, text: &[u8]) -> Result<Unwrapped, CodeError> {
    let (length, start) = length(text)?;
    let total = length + CHECKSUM_BYTES;
    let block_digits = digits_for(BLOCK_BYTES);
    let end = start + total / BLOCK_BYTES * block_digits + digits_for(total % BLOCK_BYTES);
    let digits = (text.get(start..end)).ok_or_else(|| CodeError::CutShort(end - text.len()))?;

    let mut body = Vec::with_capacity(total);
    for block in digits.chunks(block_digits) {
        let number = (block.iter().rev()).fold(0, |number, digit| number * BASE + value(*digit));
        let count = BLOCK_BYTES.min(total - body.len());
        if number >> (8 * count) != 0 {
            return Err(CodeError::Damaged);
        }
        body.extend(&number.to_le_bytes()[..count]);
    }

    let sum = body.split_off(length);
    let characters = end;
    (sum == checksum(kind, &body))
        .then_some(Unwrapped { body, characters })
        .ok_or(CodeError::Damaged)
}

/// The length of the body, and how many digits say so.
fn length(text: &[u8]) -> Result<(usize, usize), CodeError> {
    let is_last = |digit: &u8| value(*digit) < LENGTH_BASE as u128;
    let last = match text.iter().take(MOST_LENGTH_DIGITS).position(is_last) {
        Some(last) => last,
        None if text.len() < MOST_LENGTH_DIGITS => return Err(CodeError::CutShort(1)),
        None => return Err(CodeError::Damaged),
    };
    let length = text[..=last].iter().rev().fold(0, |length, digit| {
        length * LENGTH_BASE + value(*digit) as usize % LENGTH_BASE
    });
    match length {
        0..=limits::FILE_BYTES => Ok((length, last + 1)),
        _ => Err(CodeError::Damaged),
    }
}

fn digits_for(bytes: usize) -> usize {
    let largest = (1_u128 << (8 * bytes)) - 1;
    largest.checked_ilog(BASE).map_or(0, |log| log as usize + 1)
}

fn value(digit: u8) -> u128 {
    u128::from(match digit {
        b'a'.. => digit - b'a' + 36,
        b'A'.. => digit - b'A' + 10,
        _ => digit - b'0',
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded_cases(300))]

        #[test]
        fn a_body_is_found_whatever_follows_it(
            body in prop::collection::vec(prop_oneof![Just(0), Just(255), any::<u8>()], 0..70),
            rest in "[a-zA-Z0-9]{0,9}",
        ) {
            let text = wrap('r', &body);
            let found = unwrap('r', (text.clone() + &rest).as_bytes()).unwrap();

            prop_assert!(text.bytes().all(|digit| digit.is_ascii_alphanumeric()));
            prop_assert_eq!((found.body, found.characters), (body, text.len()));
        }
    }
}
