//! A unit: what it carries, how it stands, and what it can see from there.

use core::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::conduct::Progress;
use super::duel::Lock;
use super::level::Level;
use super::space::Spot;
use crate::Side;
use crate::math::{Angle, Vector};

/// What a unit fights with.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
pub enum Weapon {
    /// Wins up close.
    Shotgun,
    /// Wins at middle range.
    MachineGun,
    /// Wins far away.
    Sniper,
    /// Thrown by hand; it bounces.
    Grenade,
    /// Aimed by hand; it flies straight and destroys walls.
    Rocket,
    /// Nothing, which is what a hostage has.
    Unarmed,
}

impl Weapon {
    /// Every weapon that a squad can have.
    pub const ALL: [Self; 5] = [
        Self::Shotgun,
        Self::MachineGun,
        Self::Sniper,
        Self::Grenade,
        Self::Rocket,
    ];
}

impl fmt::Display for Weapon {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Shotgun => "shotgun",
            Self::MachineGun => "machine gun",
            Self::Sniper => "sniper",
            Self::Grenade => "grenade",
            Self::Rocket => "rocket",
            Self::Unarmed => "unarmed",
        })
    }
}

/// Which unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, JsonSchema)]
pub struct UnitId {
    /// Whose it is.
    pub side: Side,
    /// Its place in the squad, from 0.
    pub number: u8,
}

/// How a unit stands. One that is between the two is exposed, and can neither move nor shoot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Stance {
    /// Upright.
    Standing,
    /// On the way down, for this many more ticks.
    Ducking(u8),
    /// Below windows and boxes.
    Ducked,
    /// On the way up, for this many more ticks.
    Rising(u8),
}

/// A unit, alive or dead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Soldier {
    /// Which it is.
    pub id: UnitId,
    /// What it fights with.
    pub weapon: Weapon,
    /// The dead stay on the field.
    pub is_alive: bool,
    /// Where it is. Between turns this is a whole [`Spot`].
    pub position: Vector,
    /// Which way it looks.
    pub facing: Angle,
    /// The way that it has been told to aim.
    pub aim: Option<Angle>,
    /// How it stands.
    pub stance: Stance,
    /// The ticks until it has got over moving.
    pub unsteady_ticks: u8,
    /// The ticks until it can fire again.
    pub reload_ticks: u16,
    /// Whether it carries a crate.
    pub has_crate: bool,
    /// Its aim at each enemy that it is about to shoot, by their numbers.
    pub locks: [Option<Lock>; Level::MOST_UNITS],
    pub(super) progress: Progress,
    /// Its [`Trooper`](super::Trooper)'s, with which it is hashed.
    #[serde(skip)]
    pub rank: u8,
}

impl Soldier {
    /// A unit at rest.
    pub fn new(id: UnitId, weapon: Weapon, spot: Spot, facing: Angle) -> Self {
        Self {
            id,
            weapon,
            is_alive: true,
            position: spot.into(),
            facing,
            aim: None,
            stance: Stance::Standing,
            unsteady_ticks: 0,
            reload_ticks: 0,
            has_crate: false,
            locks: [None; Level::MOST_UNITS],
            progress: Progress::default(),
            rank: 0,
        }
    }

    /// The spot nearest to it.
    pub fn spot(&self) -> Spot {
        Spot::near(self.position)
    }

    /// How many of this turn's orders it has carried out.
    pub fn orders_done(&self) -> usize {
        self.progress.done.into()
    }

    /// Whether it is below windows and boxes.
    #[inline]
    pub fn is_ducked(&self) -> bool {
        self.stance == Stance::Ducked
    }
}
