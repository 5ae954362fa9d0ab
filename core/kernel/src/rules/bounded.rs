//! Numbers in a rules file that carry their limits in their type, so that an absurd value is refused
//! where it is read, with its place.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::ToString;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Serialize;
use serde::de::{Deserialize, Deserializer, Error};

use crate::math::Fixed;

/// A whole number from `MIN` to `MAX`. A file may write `2.0` for `2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Whole<const MIN: i32, const MAX: i32>(i32);

impl<const MIN: i32, const MAX: i32> Whole<MIN, MAX> {
    #[doc(hidden)]
    pub fn clamped(number: i32) -> Self {
        Self(number.clamp(MIN, MAX))
    }

    /// The number.
    pub const fn get(self) -> i32 {
        self.0
    }

    /// The number, for a type whose least value is not negative.
    pub const fn count(self) -> u32 {
        const { assert!(MIN >= 0) };
        self.0.unsigned_abs()
    }
}

/// The value nearest to 0.
impl<const MIN: i32, const MAX: i32> Default for Whole<MIN, MAX> {
    fn default() -> Self {
        Self(0.clamp(MIN, MAX))
    }
}

impl<'de, const MIN: i32, const MAX: i32> Deserialize<'de> for Whole<MIN, MAX> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let kind = "a whole number";
        let number = read_within(deserializer, kind, MIN, MAX)?;
        if number != Fixed::from(number.floor()) {
            return Err(Error::custom(format!("{number} is not {kind}")));
        }
        Ok(Self(number.floor()))
    }
}

/// A decimal from `MIN` to `MAX`. A file may write `2` for `2.0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Decimal<const MIN: i32, const MAX: i32>(Fixed);

impl<const MIN: i32, const MAX: i32> Decimal<MIN, MAX> {
    #[doc(hidden)]
    pub fn clamped(number: Fixed) -> Self {
        Self(number.clamp(MIN.into(), MAX.into()))
    }

    /// The number.
    pub const fn get(self) -> Fixed {
        self.0
    }
}

/// The value nearest to 0.
impl<const MIN: i32, const MAX: i32> Default for Decimal<MIN, MAX> {
    fn default() -> Self {
        Self(0.clamp(MIN, MAX).into())
    }
}

impl<'de, const MIN: i32, const MAX: i32> Deserialize<'de> for Decimal<MIN, MAX> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read_within(deserializer, "a number", MIN, MAX).map(Self)
    }
}

macro_rules! describe_as {
    ($number:ident, $kind:literal) => {
        impl<const MIN: i32, const MAX: i32> JsonSchema for $number<MIN, MAX> {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                format!("{} from {MIN} to {MAX}", $kind).into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                schema_within($kind, MIN, MAX)
            }
        }
    };
}

describe_as!(Whole, "integer");
describe_as!(Decimal, "number");

fn schema_within(kind: &str, least: i32, most: i32) -> Schema {
    json_schema!({ "type": kind, "minimum": least, "maximum": most })
}

fn read_within<'de, D: Deserializer<'de>>(
    deserializer: D,
    kind: &str,
    least: i32,
    most: i32,
) -> Result<Fixed, D::Error> {
    let expected = || format!("expected {kind} from {least} to {most}");

    match Fixed::deserialize(deserializer) {
        Ok(number) if (least.into()..=most.into()).contains(&number) => Ok(number),
        Ok(number) => Err(Error::custom(format!("{}, not {number}", expected()))),
        Err(error) if error.to_string().starts_with("missing field") => Err(error),
        Err(_) => Err(Error::custom(expected())),
    }
}
