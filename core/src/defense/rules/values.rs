//! Small kinds of value in the rules file.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Tick;
use crate::defense::quantities::Percent;
use crate::math::Fixed;
use crate::rules::Decimal;

/// However often it is lengthened. Two augments cannot come to it.
const LONGEST_TICKS: u32 = 1_000_000;

/// A span of time. It is written in seconds, and lasts a whole number of ticks, at least one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "Decimal<0, 600>")]
pub struct Seconds(u32);

impl Seconds {
    /// How many ticks it lasts.
    #[inline]
    pub fn ticks(self) -> u32 {
        self.0
    }

    /// The nearest to so many seconds, and at least a tick.
    pub(crate) fn nearest(seconds: Fixed) -> Self {
        Self(seconds.scale(Tick::PER_SECOND.into()).max(1) as u32)
    }

    pub(super) fn times(self, share: Percent) -> Self {
        Self((self.0 * share.0.unsigned_abs() / 100).clamp(1, LONGEST_TICKS))
    }

    /// How many seconds it lasts.
    pub fn get(self) -> Fixed {
        Fixed::ratio(self.0.cast_signed(), Tick::PER_SECOND.cast_signed())
    }
}

impl TryFrom<Decimal<0, 600>> for Seconds {
    type Error = &'static str;

    fn try_from(seconds: Decimal<0, 600>) -> Result<Self, Self::Error> {
        match seconds.get().scale(Tick::PER_SECOND.into()) {
            0 => Err("expected at least 0.05 seconds, which is one tick"),
            ticks => Ok(Self(ticks as u32)),
        }
    }
}

/// A way of being hurt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DamageType {
    Physical,
    Explosive,
    Energy,
}

impl DamageType {
    /// Every type.
    pub const ALL: [Self; 3] = [Self::Physical, Self::Explosive, Self::Energy];
}

impl fmt::Display for DamageType {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Physical => "physical",
            Self::Explosive => "explosive",
            Self::Energy => "energy",
        })
    }
}

/// One or more types. Such damage counts as whichever of them hurts its victim most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "Vec<DamageType>")]
pub struct DamageTypes(u8);

impl DamageTypes {
    /// One type alone.
    pub const fn only(kind: DamageType) -> Self {
        Self(1 << kind as u8)
    }

    pub(super) fn with(self, kind: DamageType) -> Self {
        Self(self.0 | Self::only(kind).0)
    }

    /// Each type.
    pub fn iter(self) -> impl Iterator<Item = DamageType> {
        DamageType::ALL
            .into_iter()
            .filter(move |kind| self.0 & Self::only(*kind).0 != 0)
    }
}

impl TryFrom<Vec<DamageType>> for DamageTypes {
    type Error = &'static str;

    fn try_from(kinds: Vec<DamageType>) -> Result<Self, Self::Error> {
        let bits = kinds.into_iter().map(|kind| Self::only(kind).0);
        let bits = bits.reduce(|all, bit| all | bit);
        bits.map(Self).ok_or("expected at least one damage type")
    }
}

/// Red, green and blue, written `"#rrggbb"`. Colours are in no hash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(try_from = "String")]
pub struct Colour(pub [u8; 3]);

impl TryFrom<String> for Colour {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let is_hex = |digits: &&str| {
            digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
        };
        let digits = text.strip_prefix('#').filter(is_hex);
        let number = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        let problem = || format!("expected a colour such as \"#80c060\", not {text:.20?}");
        let [_, red, green, blue] = number.ok_or_else(problem)?.to_be_bytes();
        Ok(Self([red, green, blue]))
    }
}
