//! What a monster of `caverns-2` has besides its place: its health, and what it will do next.

use schemars::JsonSchema;
use serde::Serialize;

use super::{Condition, Status, Who};
use crate::caverns::rules::{Power, Trait};
use crate::caverns::{Health, Monster, Rules};
use crate::grid::Tile;
use crate::rules::Key;

/// What a monster will do when the hero has moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Intent {
    /// It goes about its business.
    #[default]
    Wander,
    /// It sleeps, and sees half as far.
    Sleep,
    /// It is hidden until a hero comes close.
    Lurk,
    /// It has just seen a hero, and does nothing yet.
    Startled,
    /// It does nothing in this round.
    Pause,
    /// It is a heap of bones, which stands up again after this many rounds.
    Collapsed(u8),
    /// It comes closer, and does not strike.
    Approach(Who),
    /// It strikes, unless its quarry steps straight back out of reach.
    Strike(Who),
    /// It backs away.
    Flee(Who),
    /// It uses one of its powers.
    Cast {
        /// Which, by its place in the rules.
        power: u8,
        /// On whom.
        quarry: Who,
        /// Where it is aimed.
        aim: Tile,
        /// The hero's turns until it lands.
        rounds: u8,
    },
}

/// Why a monster is in the cave.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    /// It lives there.
    #[default]
    Native,
    /// A ward holds while it lives.
    Warden,
    /// It has the seal of the nth stratum, and is a warden too.
    Boss(u8),
    /// It was summoned or split off, and is worth next to nothing.
    Spawn,
}

/// All that a monster of `caverns-2` has and one of `caverns-1` has not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Body {
    /// The health that it has left.
    pub health: Health,
    /// Its health when unhurt.
    pub full_health: Health,
    /// The depth that sets its strength.
    pub depth: i32,
    /// Its statuses and spent armour.
    pub condition: Condition,
    /// What it will do next.
    pub intent: Intent,
    /// Why it is there.
    pub role: Role,
    /// The supply that it has stolen.
    pub booty: Option<Key>,
    /// How many more times it can summon, split or rise.
    pub(super) reserves: u8,
    /// The rounds until it can use a power.
    pub(super) cooldown: u8,
    pub(super) next_power: u8,
    /// The rounds that it has fled for since it last stopped for breath.
    pub(super) fled_rounds: u8,
}

impl Body {
    pub(in crate::caverns) fn is_absent(&self) -> bool {
        self.depth == 0
    }
}

impl Monster {
    /// Whether its kind has a trait.
    pub fn is(&self, wanted: Trait, rules: &Rules) -> bool {
        self.rules(rules).ways.traits.contains(&wanted)
    }

    /// Whether it has a stratum's seal.
    pub fn is_boss(&self) -> bool {
        matches!(self.body.role, Role::Boss(_))
    }

    /// Whether a blow would take it unawares, or helpless.
    pub fn is_off_guard(&self) -> bool {
        use Intent::{Lurk, Sleep, Startled, Wander};
        matches!(self.body.intent, Wander | Sleep | Lurk | Startled)
            || self.body.condition.is_rooted()
    }

    /// Whether its shell would turn a blow now.
    pub fn is_in_shell(&self, rules: &Rules) -> bool {
        let is_open = matches!(self.body.intent, Intent::Cast { .. } | Intent::Pause);
        self.is(Trait::Shelled, rules) && !is_open && !self.is_off_guard()
    }

    /// The power that it is about to use.
    pub fn casting<'a>(&self, rules: &'a Rules) -> Option<&'a Power> {
        match self.body.intent {
            Intent::Cast { power, .. } => self.rules(rules).ways.powers.get(usize::from(power)),
            _ => None,
        }
    }

    /// Whether it takes two steps in a round.
    pub fn is_fast(&self, rules: &Rules) -> bool {
        self.rules(rules).pace.get() > 2
    }

    pub(super) fn can_walk(&self, rules: &Rules) -> bool {
        self.rules(rules).pace.get() > 0 && !self.body.condition.has(Status::Held)
    }
}
