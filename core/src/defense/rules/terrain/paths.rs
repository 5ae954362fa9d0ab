//! The settings for laying paths.

use alloc::format;
use core::ops::RangeInclusive;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::math::Fixed;
use crate::rules::{Decimal, RulesError, Whole};

/// How paths are laid.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PathRules {
    pub least_length: Whole<8, 30>,
    pub(crate) extra_length: Whole<0, 90>,
    pub(crate) length_spread: Whole<0, 5>,
    pub hub_offset: [Decimal<0, 4>; Self::MOST_STARTS],
    pub start_spacing: Whole<2, 9>,
    pub lone_start_steps: Whole<0, 12>,
    pub steps_per_tile: Whole<1, 500>,
    pub temperature: [Decimal<0, 10>; 2],
    pub end_crowding: Decimal<0, 100>,
    pub edge_crowding: [Decimal<0, 100>; 8],
    pub join_chance: Decimal<0, 1>,
    pub nearest_join: Whole<1, 20>,
    pub early_branch_chance: Decimal<0, 1>,
    pub longest_branch: Whole<4, 40>,
}

impl PathRules {
    /// The most starts in a world.
    pub const MOST_STARTS: usize = 4;
    /// The lengths for which that many paths are sure to fit.
    pub const LENGTHS: RangeInclusive<u8> = 8..=42;

    pub(super) fn validate(&self) -> Result<(), RulesError> {
        let extra_at_first = Fixed::ratio(self.extra_length.get(), 3).round();
        let longest = self.least_length.get() + extra_at_first + self.length_spread.get();
        let limit = i32::from(*Self::LENGTHS.end());
        if longest > limit {
            let problem =
                format!("a path at level 1 could be {longest} long, but {limit} is the most");
            return Err(RulesError::invalid("paths", problem));
        }
        Ok(())
    }
}
