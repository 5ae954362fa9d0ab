//! What happens in a match, for views to show.

use schemars::JsonSchema;
use serde::Serialize;

use super::duel::Lock;
use super::ending::Ending;
use super::soldier::{Soldier, UnitId, Weapon};
use super::space::Spot;
use crate::Side;
use crate::math::Vector;

/// Something that happened.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant explains its fields")]
pub enum Event {
    /// Planning begins for a turn, counted from 1.
    TurnBegan(u32),
    /// A side has committed its plan, or its draft.
    Committed(Side),
    /// A unit threw a grenade or fired a rocket.
    Launched { unit: UnitId, weapon: Weapon },
    /// A grenade or a rocket went off.
    Exploded { weapon: Weapon, at: Vector },
    /// A unit died.
    Killed(Kill),
    /// The crates of Disputed have appeared.
    CratesAppeared,
    /// A unit took up the crate at a spot.
    PickedUp { unit: UnitId, at: Spot },
    /// A unit got its crate off the map, at a spot.
    Delivered { unit: UnitId, at: Spot },
    /// The game is over.
    Ended,
    /// The sides are to buy their squads.
    DraftBegan,
    /// The attacker has held the zone for long enough.
    ZoneTaken,
    /// The hostage has reached its way out.
    HostageOut,
    /// A mission of a campaign, or a puzzle, is over.
    MissionEnded(Ending),
}

/// A death, and why it went that way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Kill {
    /// Who died.
    pub victim: UnitId,
    /// Where.
    pub at: Vector,
    /// Who fired. After a blast it may be a friend, or the victim.
    pub killer: UnitId,
    /// With what.
    pub weapon: Weapon,
    /// Where the shot or the blast came from.
    pub from: Vector,
    /// Why the victim lost.
    pub cause: Cause,
}

/// Why a unit lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant explains its fields")]
pub enum Cause {
    /// Each had the other in its sights, and the winner's aim came due no later than the loser's.
    Duel { winner: Lock, loser: Lock },
    /// It was looking another way.
    Unaware,
    /// Its gun does not reach that far.
    OutOfRange,
    /// It had no gun.
    NoGun,
    /// It had been told to keep going.
    KeptGoing,
    /// It was ducking or getting up.
    ChangingStance,
    /// It had only just shot another.
    Recovering,
    /// It was in a blast.
    Blast,
    /// Its killer was in an unlit room, and too far away to be seen there.
    Gloom,
}

impl Kill {
    pub(super) fn of(
        victim: &Soldier,
        killer: UnitId,
        weapon: Weapon,
        from: Vector,
        cause: Cause,
    ) -> Self {
        Self {
            victim: victim.id,
            at: victim.position,
            killer,
            weapon,
            from,
            cause,
        }
    }
}
