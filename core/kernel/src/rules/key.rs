//! How rules and logs refer to a kind of thing.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use core::fmt;
use core::str::FromStr;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

const MOST_BYTES: usize = 24;

/// An identifier such as `iron_sword`. Logs hold it as text, so that they can be read and edited,
/// and it is stored inline, so that it is as cheap to copy as an index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key([u8; MOST_BYTES]);

/// Text that is not a [`Key`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is not a key: use 1 to {MOST_BYTES} small letters, digits and underscores")]
pub struct KeyError(String);

impl Key {
    /// The key's text.
    pub fn as_str(&self) -> &str {
        let length = self.0.iter().take_while(|byte| **byte != 0).count();
        str::from_utf8(&self.0[..length]).expect("a key is ASCII")
    }
}

/// `none`.
impl Default for Key {
    fn default() -> Self {
        "none".parse().expect("it is a key")
    }
}

impl FromStr for Key {
    type Err = KeyError;

    fn from_str(text: &str) -> Result<Self, KeyError> {
        let allowed = |byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_');
        if !(1..=MOST_BYTES).contains(&text.len()) || !text.bytes().all(allowed) {
            return Err(KeyError(text.chars().take(2 * MOST_BYTES).collect()));
        }

        let mut bytes = [0; MOST_BYTES];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Ok(Self(bytes))
    }
}

impl fmt::Display for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl JsonSchema for Key {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "Key".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "string", "pattern": format!("^[a-z0-9_]{{1,{MOST_BYTES}}}$") })
    }
}

impl Serialize for Key {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.parse().map_err(de::Error::custom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_sort_as_their_text_and_refuse_anything_odd() {
        let key = |text: &str| text.parse::<Key>();

        assert!(key("iron").unwrap() < key("iron_sword").unwrap());
        assert_eq!(key(&"a".repeat(24)).unwrap().as_str().len(), 24);
        for text in ["", "Iron", "iron sword", "é", "a\0", &"a".repeat(25)] {
            assert!(key(text).is_err(), "{text:?}");
        }
    }
}
