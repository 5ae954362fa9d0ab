//! Turns parsed TOML into a game's rules, and says where a mistake is.
//!
//! It accepts what `toml` accepts. That crate's own deserializer, under `serde_path_to_error`, makes
//! several times as much code for each type: 3 MB of the program in all.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use core::{fmt, iter, slice};

use serde::de::value::MapAccessDeserializer;
use serde::de::{
    DeserializeOwned, DeserializeSeed, Deserializer, Error, Expected, IntoDeserializer, MapAccess,
    SeqAccess, Unexpected, Visitor,
};
use toml::{Table, Value};

use super::RulesError;

/// Reads `T` from a whole file's values.
pub(super) fn read<T: DeserializeOwned>(values: Table) -> Result<T, RulesError> {
    T::deserialize(Reader(&Value::Table(values))).map_err(RulesError::from)
}

/// Boxed, since every step of every type passes it on.
#[derive(Debug, thiserror::Error)]
#[error("{}", .0.problem)]
struct Mistake(Box<Details>);

#[derive(Debug)]
struct Details {
    /// Such as `.towers.cannon.costs[2]`. It grows at the front as the mistake is passed up.
    place: String,
    problem: String,
}

impl Mistake {
    fn within(mut self, step: &str) -> Self {
        self.0.place.insert_str(0, step);
        self
    }

    fn at_key(self, key: &str) -> Self {
        self.within(key).within(".")
    }

    fn at_index(self, index: usize) -> Self {
        self.within(&format!("[{index}]"))
    }

    fn wrong_type(value: &Value, expected: &dyn Expected) -> Self {
        let found = match value {
            Value::String(text) => Unexpected::Str(text),
            Value::Integer(number) => Unexpected::Signed(*number),
            Value::Float(number) => Unexpected::Float(*number),
            Value::Boolean(truth) => Unexpected::Bool(*truth),
            Value::Datetime(_) => Unexpected::Other("date"),
            Value::Array(_) => Unexpected::Seq,
            Value::Table(_) => Unexpected::Map,
        };
        Self::invalid_type(found, expected)
    }
}

impl Error for Mistake {
    fn custom<T: fmt::Display>(problem: T) -> Self {
        Self(Box::new(Details {
            place: String::new(),
            problem: problem.to_string(),
        }))
    }
}

impl From<Mistake> for RulesError {
    fn from(Mistake(details): Mistake) -> Self {
        let place = details.place.strip_prefix('.').unwrap_or(".");
        Self::invalid(place, details.problem)
    }
}

#[derive(Clone, Copy)]
struct Reader<'a>(&'a Value);

impl<'de> Deserializer<'de> for Reader<'_> {
    type Error = Mistake;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        match self.0 {
            Value::String(text) => visitor.visit_str(text),
            Value::Integer(number) => visitor.visit_i64(*number),
            Value::Float(number) => visitor.visit_f64(*number),
            Value::Boolean(truth) => visitor.visit_bool(*truth),
            Value::Datetime(date) => visitor.visit_str(&date.to_string()),
            Value::Array(_) | Value::Table(_) => self.deserialize_map(visitor),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        let Value::Array(array) = self.0 else {
            return Err(Mistake::wrong_type(self.0, &visitor));
        };
        let mut items = Items(array.iter().enumerate());
        let read = visitor.visit_seq(&mut items);
        if read.is_ok() && items.0.len() > 0 {
            let expected = "fewer elements in array";
            return Err(Mistake::invalid_length(array.len(), &expected));
        }
        read
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Mistake> {
        self.deserialize_seq(visitor)
    }

    /// A struct may also be written as a list of its fields.
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        match self.0 {
            Value::Table(table) => visitor.visit_map(Entries::of(table)),
            _ => self.deserialize_seq(visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Mistake> {
        self.deserialize_map(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Mistake> {
        match self.0 {
            Value::String(name) => visitor.visit_enum(name.as_str().into_deserializer()),
            Value::Table(table) if table.len() == 1 => {
                visitor.visit_enum(MapAccessDeserializer::new(Entries::of(table)))
            }
            _ => Err(Mistake::custom(
                "expected a name, or a table with exactly one key",
            )),
        }
    }

    /// A variant with no fields may be written `{ name = {} }` or `{ name = [] }`.
    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        match self.0 {
            Value::Table(table) if table.is_empty() => visitor.visit_unit(),
            Value::Array(array) if array.is_empty() => visitor.visit_unit(),
            other => Err(Mistake::wrong_type(other, &"an empty table")),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Mistake> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Mistake> {
        match self.0 {
            Value::String(name) => visitor.visit_str(name),
            other => Err(Mistake::wrong_type(other, &visitor)),
        }
    }

    serde::forward_to_deserialize_any! {
        bool u8 u16 u32 u64 i8 i16 i32 i64 f32 f64 char str string bytes byte_buf
        unit_struct tuple_struct ignored_any
    }
}

struct Items<'a>(iter::Enumerate<slice::Iter<'a, Value>>);

impl<'de> SeqAccess<'de> for Items<'_> {
    type Error = Mistake;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Mistake> {
        let Some((index, item)) = self.0.next() else {
            return Ok(None);
        };
        match seed.deserialize(Reader(item)) {
            Ok(item) => Ok(Some(item)),
            Err(mistake) => Err(mistake.at_index(index)),
        }
    }
}

struct Entries<'a> {
    rest: toml::map::Iter<'a, String, Value>,
    /// The entry whose key has been read.
    current: Option<(&'a String, &'a Value)>,
}

impl<'a> Entries<'a> {
    fn of(table: &'a Table) -> Self {
        Self {
            rest: table.iter(),
            current: None,
        }
    }

    fn advance(&mut self) -> Option<&'a str> {
        self.current = self.rest.next();
        self.current.map(|(key, _)| key.as_str())
    }
}

impl<'de> MapAccess<'de> for Entries<'_> {
    type Error = Mistake;

    fn next_key_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Mistake> {
        let Some(key) = self.advance() else {
            return Ok(None);
        };
        match seed.deserialize(Reader(&key.into())) {
            Ok(key) => Ok(Some(key)),
            Err(mistake) => Err(mistake.at_key(key)),
        }
    }

    fn next_value_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value, Mistake> {
        let (key, value) = self.current.expect("serde reads a key before its value");
        match seed.deserialize(Reader(value)) {
            Ok(value) => Ok(value),
            Err(mistake) => Err(mistake.at_key(key)),
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::collections::BTreeMap;
    use alloc::vec::Vec;

    use proptest::prelude::*;
    use serde::Deserialize;

    use super::*;

    #[derive(Debug, Default, PartialEq, Deserialize)]
    #[serde(default, deny_unknown_fields)]
    struct Tower {
        cost: u8,
        name: Option<String>,
        range: [i32; 2],
        shots: Vec<Shot>,
        parts: BTreeMap<Part, Tower>,
    }

    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
    struct Part(String);

    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(rename_all = "lowercase")]
    enum Shot {
        Beam,
        Burst(u8),
        Lob { cost: u8 },
    }

    fn any_value() -> impl Strategy<Value = Value> {
        const WORDS: &[&str] = &[
            "cost", "name", "range", "shots", "parts", "beam", "burst", "lob",
        ];
        let word = || prop::sample::select(WORDS).prop_map(String::from);
        let leaf = prop_oneof![
            (-1..3_i64).prop_map(Value::Integer),
            word().prop_map(Value::String),
            any::<bool>().prop_map(Value::Boolean),
        ];
        leaf.prop_recursive(4, 16, 2, move |inner| {
            prop_oneof![
                prop::collection::vec(inner.clone(), 0..3).prop_map(Value::Array),
                prop::collection::vec((word(), inner), 0..2)
                    .prop_map(|entries| Value::Table(entries.into_iter().collect())),
            ]
        })
    }

    proptest! {
        #![proptest_config(crate::seeded_cases(20_000))]

        #[test]
        fn it_accepts_what_toml_accepts(value in any_value()) {
            prop_assert_eq!(Tower::deserialize(Reader(&value)).ok(), value.clone().try_into().ok());
            prop_assert_eq!(Shot::deserialize(Reader(&value)).ok(), value.try_into().ok());
        }
    }

    #[test]
    fn a_mistake_has_its_place() {
        let place = |text: &str| match read::<Tower>(text.parse().unwrap()) {
            Err(RulesError::Invalid { place, .. }) => place,
            other => panic!("{other:?}"),
        };

        assert_eq!(place("cost = 256"), "cost");
        assert_eq!(place("range = [1, 2, 3]"), "range");
        assert_eq!(place("parts.gun.colour = 1"), "parts.gun.colour");
        assert_eq!(place("shots = ['beam', { lob = {} }]"), "shots[1].lob");
        assert_eq!(place("shots = [{ lob.cost = 'a' }]"), "shots[0].lob.cost");
    }
}
