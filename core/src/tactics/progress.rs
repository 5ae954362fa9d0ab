//! How far a climb has come, and how its options begin it.

use alloc::string::String;

use schemars::JsonSchema;
use serde::Serialize;

use super::Tactics;
use super::adaptive::Signs;
use super::floor::Briefing;
use super::rules::Rules;
use crate::math::Fixed;
use crate::{Hash, OptionError, Options};

/// How far a climb has come.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Progress {
    /// Where it stands.
    pub phase: Phase,
    /// The floor being fought on or awaited; in camp, the one just cleared.
    pub floor: u32,
    /// The floor that ends the climb, if one does.
    pub last_floor: Option<u32>,
    /// What there is to spend in camp.
    pub gold: u32,
    /// The rewinds left on this floor.
    pub rewinds: u32,
    /// Enemies slain on the floors that are cleared.
    pub kills: u32,
    /// Companions lost on them.
    pub losses: u32,
    /// In the adaptive mode, how well the player has done, where 1 is as expected.
    pub skill: Option<Fixed>,
    pub(super) next_id: u16,
    /// What `tactics-2` adds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ascent: Option<Ascent>,
}

/// What a climb of `tactics-2` keeps from floor to floor.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Ascent {
    /// The floor that it began on.
    pub first_floor: u32,
    /// In the adaptive mode, what the player's choices show.
    pub signs: Signs,
    /// The floor that was bred last, which in camp is the next.
    #[schemars(with = "Option<String>")]
    pub(super) latest_floor: Option<Hash>,
}

/// Where a climb stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Phase {
    /// The next floor is being bred.
    Climbing,
    /// One side or the other is to move.
    Battle,
    /// The battle is lost, but there is a rewind left.
    Fallen,
    /// Between floors.
    Camp,
    /// The last floor is cleared.
    Won,
    /// The battle is lost for good.
    Lost,
    /// The party is being placed, before a battle.
    Deploying,
    /// The last lord is slain. The player may retire, or climb on.
    Summit,
}

impl Progress {
    /// At the start of a climb with some options. Its party has yet to be numbered.
    pub(super) fn new(rules: &Rules, options: &Options) -> Result<Self, OptionError> {
        let known = [
            Tactics::FLOORS_OPTION,
            Tactics::ADAPTIVE_OPTION,
            Tactics::GUIDED_OPTION,
            Tactics::FROM_OPTION,
        ];
        let tower = rules.tower.as_ref();
        options.only(&known[..known.len() - usize::from(tower.is_none())])?;
        let highest_start = tower.map_or(1, |tower| tower.summit());
        let floor = (options.number(Tactics::FROM_OPTION, 1..=highest_start)?).unwrap_or(1);
        let floors = options.number(Tactics::FLOORS_OPTION, 1..=Briefing::HIGHEST_FLOOR)?;
        let is_adaptive = options.number(Tactics::ADAPTIVE_OPTION, 0..=1)? == Some(1);
        let first_guess = tower.map_or(Fixed::ONE, |tower| tower.signs.first_guess.get());

        Ok(Self {
            phase: Phase::Climbing,
            floor,
            last_floor: floors.map(|floors| (floor - 1 + floors).min(Briefing::HIGHEST_FLOOR)),
            gold: rules.camp.gold.count(),
            rewinds: 0,
            kills: 0,
            losses: 0,
            skill: is_adaptive.then_some(first_guess),
            next_id: 0,
            ascent: tower.map(|_| Ascent {
                first_floor: floor,
                signs: Signs::default(),
                latest_floor: None,
            }),
        })
    }

    /// The floor that it began on.
    pub fn first_floor(&self) -> u32 {
        self.ascent.as_ref().map_or(1, |ascent| ascent.first_floor)
    }

    /// The highest floor that has been cleared, or the one below the first.
    pub fn highest_cleared(&self) -> u32 {
        self.floor
            - u32::from(!matches!(
                self.phase,
                Phase::Camp | Phase::Summit | Phase::Won
            ))
    }

    /// Whether the last battle is won and counted, or there has been none.
    pub fn is_between_battles(&self) -> bool {
        matches!(
            self.phase,
            Phase::Climbing | Phase::Camp | Phase::Summit | Phase::Won
        )
    }
}
