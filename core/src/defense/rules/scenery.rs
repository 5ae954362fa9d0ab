//! How a terrain type looks. None of this is in any hash.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Deserialize;

use super::values::Colour;
use crate::rules::{self, Decimal, Key, RulesError, Whole};

const MOST_IN_A_LIST: usize = 8;

/// A terrain type's colours, obstacles and decoration. Any part may be left out.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Scenery {
    /// At the top of the window, and at the bottom.
    pub sky: [Colour; 2],
    pub road: Colour,
    /// The layers of rock, from the lowest up, and then over again.
    pub cliffs: Vec<Colour>,
    /// What small obstacles may look like.
    pub small: Vec<Prop>,
    /// What large obstacles may look like.
    pub large: Vec<Prop>,
    pub decoration: Vec<Scatter>,
}

/// A model, and the colour that it is tinted.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Prop {
    pub model: Key,
    pub colour: Colour,
}

/// One stage of decoration: one model, strewn wherever its weight is above zero.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Scatter {
    pub model: Key,
    pub colour: Colour,
    #[serde(default)]
    pub on: Footing,
    /// How many places are tried on each tile.
    pub tries: Whole<1, 8>,
    pub weight: Weighting,
    /// The room that one needs, at a weight of 0 and of 1.
    pub spacing: [Decimal<0, 1>; 2],
    /// Its scale, at a weight of 0 and of 1.
    pub size: [Decimal<0, 2>; 2],
}

/// The tiles that a stage of decoration is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Footing {
    /// Solid ground with no path and no obstacle.
    #[default]
    Open,
    /// Around a small or a large obstacle.
    Obstacles,
    /// A surface that is not solid.
    Liquid,
}

/// The terms that add up to a weight. Nearness is 1 at a thing, and 0 from two tiles away.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Weighting {
    pub base: Decimal<-10, 10>,
    /// For each tile of altitude.
    pub height: Decimal<-10, 10>,
    pub near_path: Decimal<-10, 10>,
    pub near_obstacle: Decimal<-10, 10>,
    pub near_liquid: Decimal<-10, 10>,
    /// For nearness to one of some random places, which makes clumps.
    pub near_patch: Decimal<-10, 10>,
}

impl Default for Scenery {
    fn default() -> Self {
        Self {
            sky: [Colour([16, 18, 36]), Colour([44, 52, 78])],
            road: Colour([206, 182, 138]),
            cliffs: vec![Colour([112, 102, 104]), Colour([134, 120, 114])],
            small: Vec::new(),
            large: Vec::new(),
            decoration: Vec::new(),
        }
    }
}

impl Scenery {
    pub(super) fn validate(&self, place: &str) -> Result<(), RulesError> {
        let counts = [
            ("cliffs", self.cliffs.len()),
            ("small", self.small.len().max(1)),
            ("large", self.large.len().max(1)),
            ("decoration", self.decoration.len().max(1)),
        ];
        counts.into_iter().try_for_each(|(list, count)| {
            rules::check_count(&format!("{place}.{list}"), count, MOST_IN_A_LIST)
        })
    }
}
