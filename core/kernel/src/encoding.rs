//! The one binary encoding, used for the log and for hashes: bincode 2's standard configuration
//! (little-endian, variable-length integers). No other module names the crate.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use bincode::config;
use bincode::enc::write::Writer;
use bincode::error::EncodeError;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

use crate::limits;

/// Bytes that are not the encoding of the expected type.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Undecodable;

struct Append<'a>(&'a mut Vec<u8>);

impl Writer for Append<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        match bytes {
            // Most numbers take one byte, and a copy costs a call in a crate that is optimised for size.
            [byte] => self.0.push(*byte),
            _ => self.0.extend_from_slice(bytes),
        }
        Ok(())
    }
}

pub(crate) fn encode_into(value: &(impl Serialize + ?Sized), bytes: &mut Vec<u8>) {
    bincode::serde::encode_into_writer(value, Append(bytes), config::standard())
        .expect("logged and hashed types hold only sequences of known length");
}

pub(crate) fn encode(value: &(impl Serialize + ?Sized)) -> Vec<u8> {
    let mut bytes = Vec::new();
    encode_into(value, &mut bytes);
    bytes
}

/// Decodes a value from the front of `bytes`, and says how many bytes it took.
pub(crate) fn decode_prefix<'a, T: Deserialize<'a>>(
    bytes: &'a [u8],
) -> Result<(T, usize), Undecodable> {
    // bincode counts a varint at its full width, so allow for the widest.
    const CLAIM_BYTES: usize = limits::RECORD_BYTES * 8;

    let config = config::standard().with_limit::<CLAIM_BYTES>();
    bincode::serde::borrow_decode_from_slice(bytes, config).map_err(|_| Undecodable)
}

/// Decodes a value that fills `bytes` exactly.
pub(crate) fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T, Undecodable> {
    match decode_prefix(bytes)? {
        (value, length) if length == bytes.len() => Ok(value),
        _ => Err(Undecodable),
    }
}

/// Reads an optional last field of some content, which an earlier edition's bytes end without. A field
/// that is there and damaged is still an error.
#[doc(hidden)]
pub fn later_field<'de, D, T>(from: D) -> Result<Option<T>, D::Error>
where
    D: Deserializer<'de>,
    T: Deserialize<'de>,
{
    struct Begun<T>(Result<T, String>);

    impl<'de, T: Deserialize<'de>> Deserialize<'de> for Begun<T> {
        fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            Ok(Self(
                T::deserialize(from).map_err(|error| error.to_string()),
            ))
        }
    }

    let begun = Option::<Begun<T>>::deserialize(from).unwrap_or_default();
    (begun.map(|Begun(field)| field).transpose()).map_err(D::Error::custom)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trailing_bytes_are_refused() {
        assert_eq!(decode::<u32>(&[7]), Ok(7));
        assert_eq!(decode::<u32>(&[7, 0]), Err(Undecodable));
    }

    #[test]
    fn a_later_field_may_be_missing_but_not_cut_short() {
        #[derive(Debug, PartialEq, Deserialize)]
        struct Content(
            u8,
            #[serde(deserialize_with = "later_field")] Option<[u8; 2]>,
        );

        assert_eq!(decode(&[7]), Ok(Content(7, None)));
        assert_eq!(decode(&[7, 1, 2, 3]), Ok(Content(7, Some([2, 3]))));
        assert_eq!(decode::<Content>(&[7, 1, 2]), Err(Undecodable));
    }

    #[test]
    fn a_huge_claimed_length_is_refused_without_allocating_it() {
        let claim = encode(&(1_u64 << 50));

        assert_eq!(decode::<String>(&claim), Err(Undecodable));
        assert_eq!(decode::<Vec<u64>>(&claim), Err(Undecodable));
    }
}
