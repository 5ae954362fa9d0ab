//! How a terrain type looks. None of this is in any hash.

use alloc::format;
use alloc::vec::Vec;

use serde::Deserialize;

use super::values::Colour;
use crate::rules::{self, RulesError};

/// A terrain type's colours and decoration.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Scenery {
    #[serde(default)]
    pub cliffs: Vec<Colour>,
}

impl Scenery {
    pub(super) fn validate(&self, place: &str) -> Result<(), RulesError> {
        rules::check_count(&format!("{place}.cliffs"), self.cliffs.len().max(1), 8)
    }
}
