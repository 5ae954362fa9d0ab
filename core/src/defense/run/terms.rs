//! What is settled before a run starts, by its options.

use serde::Serialize;

use crate::defense::quantities::Level;
use crate::defense::rules::{Ascension, Rules, TutorialRules};
use crate::rules::Key;
use crate::{OptionError, Options, Seed};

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
    /// Whether the screen teaches the game. In `defense-2` it is then played on a gentle seed of its own.
    #[serde(skip)]
    pub is_tutorial: bool,
    /// The ship, if the player is not to be asked.
    #[serde(skip)]
    pub ship: Option<Key>,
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

    /// The option that chooses a ship of `defense-2`. If it is not set, the run begins with that choice.
    pub const SHIP_OPTION: &'static str = "ship";

    /// `defense-1` has all but the first.
    const OPTIONS: &'static [&'static str] = &[
        Self::SHIP_OPTION,
        Self::BATTLES_OPTION,
        Self::ASCENSION_OPTION,
        Self::UNLOCKS_OPTION,
        Self::TUTORIAL_OPTION,
    ];

    /// The terms that some options ask for.
    ///
    /// # Errors
    /// If they are not ones that Defense takes.
    pub fn new(rules: &Rules, options: &Options) -> Result<Self, OptionError> {
        options.only(match rules.campaign {
            Some(_) => Self::OPTIONS,
            None => &Self::OPTIONS[1..],
        })?;
        let ships = || {
            rules
                .campaign
                .iter()
                .flat_map(|campaign| campaign.ships.keys())
        };
        let ship = options.word(Self::SHIP_OPTION, ships().map(Key::as_str))?;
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
            ship: ships().copied().find(|key| Some(key.as_str()) == ship),
        })
    }

    /// What makes it gentle, if it is the tutorial of `defense-2`.
    pub(super) fn tutorial<'a>(&self, rules: &'a Rules) -> Option<&'a TutorialRules> {
        (rules.campaign.as_ref().filter(|_| self.is_tutorial)).map(|campaign| &campaign.tutorial)
    }

    /// The seed of its map, worlds and offers. That is the one `given`, but in such a tutorial.
    pub fn seed(&self, rules: &Rules, given: &Seed) -> Seed {
        (self.tutorial(rules)).map_or(given.clone(), |it| Seed::from(u64::from(it.seed.count())))
    }
}
