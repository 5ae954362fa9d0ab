//! The terms of a game, and the world that it asks for.

use alloc::vec;
use alloc::vec::Vec;

use super::rules::{Method, Rules};
use crate::defense::{Battle, Event, Mission, World};
use crate::rules::Whole;
use crate::{OptionError, Options, Seed};

/// What a game's options come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Terms {
    /// The game is won when this wave has been survived.
    pub last_wave: u32,
    /// Whether designs that are built are likelier parents.
    pub(crate) favours_use: bool,
    /// How waves are bred.
    pub method: Method,
    /// Whether the map is dug, unless that is left to the seed.
    pub is_dug: Option<bool>,
}

impl Terms {
    /// The option that ends the game after so many waves.
    pub const WAVES_OPTION: &str = "waves";
    /// The option, 1 unless it is 0, that favours as parents the designs that are built.
    pub const FAVOUR_OPTION: &str = "favour";
    /// The option, `evolve` or `blend`, that overrides the rules' method.
    pub const METHOD_OPTION: &str = "method";
    /// The option, `dug` or `annealed`, that chooses the map's generator.
    pub const MAP_OPTION: &str = "map";
    /// An endless game is won here, far past where the built-in curve lets any defence get.
    pub const MOST_WAVES: u32 = 1000;

    /// Reads the options.
    ///
    /// # Errors
    /// If one is unknown, or has a value that it does not take.
    pub fn new(rules: &Rules, options: &Options) -> Result<Self, OptionError> {
        options.only(&[
            Self::WAVES_OPTION,
            Self::FAVOUR_OPTION,
            Self::METHOD_OPTION,
            Self::MAP_OPTION,
        ])?;
        let last_wave = options.number(Self::WAVES_OPTION, 1..=Self::MOST_WAVES)?;
        let map = options.word(Self::MAP_OPTION, ["dug", "annealed"])?;
        Ok(Self {
            last_wave: last_wave.unwrap_or(Self::MOST_WAVES),
            favours_use: options.number(Self::FAVOUR_OPTION, 0..=1)? != Some(0),
            method: match options.word(Self::METHOD_OPTION, ["evolve", "blend"])? {
                Some("blend") => Method::Blend,
                Some(_) => Method::Evolve,
                None => rules.breeding.method,
            },
            is_dug: map.map(|map| map == "dug"),
        })
    }
}

/// The world that a game is to be played on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Site {
    /// Whether its path comes from the look-ahead digger, and not from Defense's annealer.
    pub is_dug: bool,
    /// Its terrain type, and the length of its path.
    pub mission: Mission,
}

impl Site {
    /// The site of a seed.
    pub fn new(rules: &Rules, seed: &Seed, terms: &Terms) -> Self {
        let (maps, mut rng) = (&rules.maps, seed.stream("site"));
        let terrains = rules
            .terrains
            .iter()
            .map(|(key, kind)| (*key, kind.weight.count()));
        let terrain = rng
            .weighted(terrains)
            .expect("valid rules have a terrain type with a weight");

        let is_dug = rng.chance(maps.dug_chance.get());
        let is_dug = terms.is_dug.unwrap_or(is_dug);
        let ([shortest, longest], branches) = match is_dug {
            true => (maps.dug_length.map(Whole::get), 0),
            false => (maps.annealed_length.map(Whole::get), maps.branches.count()),
        };
        let length = rng.range(shortest..=longest) as u8;
        Self {
            is_dug,
            mission: Mission::for_world(terrain, vec![length], branches),
        }
    }
}

/// The battle on a world that has passed its check.
pub(super) fn land(rules: &Rules, world: &World, events: &mut Vec<Event>) -> Battle {
    // Every trial copies these, and the battle's field has its own terrain type.
    let mut for_battle = rules.for_battles();
    for_battle.terrains.retain(|key, _| *key == world.terrain);
    Battle::endless(
        for_battle,
        world,
        rules.game.materials.get(),
        rules.game.lives.get(),
        events,
    )
}
