//! What is settled before a run starts, by its options.

use serde::Serialize;

use crate::defense::quantities::Level;
use crate::defense::rules::{Ascension, Rules};
use crate::{OptionError, Options};

/// The terms of a run. They are all in its header, so a recording never depends on a profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Terms {
    /// The level whose battle ends it.
    pub last_level: Level,
    /// How many of the ascensions are in force.
    pub ascension: u32,
    /// How many sets of blueprints are unlocked.
    pub unlocks: u32,
    /// What those ascensions come to.
    #[serde(skip)]
    pub handicap: Ascension,
    /// Whether the screen teaches the game. It changes no rule.
    #[serde(skip)]
    pub is_tutorial: bool,
}

impl Terms {
    /// The option that ends a run after this many battles.
    pub const BATTLES_OPTION: &'static str = "battles";
    /// The option that puts this many ascensions in force; none, if it is not set.
    pub const ASCENSION_OPTION: &'static str = "ascension";
    /// The option that unlocks this many sets of blueprints; all, if it is not set.
    pub const UNLOCKS_OPTION: &'static str = "unlocks";
    /// The option that, if it is 1, has the screen teach the game.
    pub const TUTORIAL_OPTION: &'static str = "tutorial";

    /// The terms that some options ask for.
    ///
    /// # Errors
    /// If they are not ones that Defense takes.
    pub fn new(rules: &Rules, options: &Options) -> Result<Self, OptionError> {
        options.only(&[
            Self::BATTLES_OPTION,
            Self::ASCENSION_OPTION,
            Self::UNLOCKS_OPTION,
            Self::TUTORIAL_OPTION,
        ])?;

        let (battles, ascensions) = (
            rules.run.battles.len() as u32,
            rules.run.ascensions.len() as u32,
        );
        let ascension = options
            .number(Self::ASCENSION_OPTION, 0..=ascensions)?
            .unwrap_or(0);
        Ok(Self {
            last_level: Level(
                options
                    .number(Self::BATTLES_OPTION, 1..=battles)?
                    .unwrap_or(battles),
            ),
            ascension,
            unlocks: (options.number(Self::UNLOCKS_OPTION, 0..=rules.unlocks())?)
                .unwrap_or(rules.unlocks()),
            handicap: rules.run.handicap(ascension),
            is_tutorial: options.number(Self::TUTORIAL_OPTION, 0..=1)? == Some(1),
        })
    }
}
