//! The ground that one side must take, or bring its hostage to.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::event::Event;
use super::field::Field;
use super::level::Level;
use super::other;
use super::rules::Rules;
use super::soldier::{Soldier, Weapon};
use super::space::Area;
use super::terms::Goal;
use crate::Side;

/// What the attacker is after, and how far it has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Objective {
    /// The side that loses if time runs out.
    pub attacker: Side,
    /// The zone, or the hostage's way out.
    pub area: Area,
    /// Whether only the hostage can take it. If not, any unit can while no defender is in it.
    pub is_exit: bool,
    /// How long it has been held, in all.
    pub held_ticks: u32,
    /// How long it must be.
    pub needed_ticks: u32,
}

impl Objective {
    /// That of a goal on a valid level, if the goal has one.
    pub(super) fn new(rules: &Rules, level: &Level, goal: Goal) -> Option<Self> {
        let (operations, sites) = rules.operations.as_ref().zip(level.sites.as_ref())?;
        let attacker = goal.attacker()?;
        let defender = usize::from(other(attacker).0);
        let zone = Self {
            attacker,
            area: sites.zones[defender],
            is_exit: false,
            held_ticks: 0,
            needed_ticks: operations.zone.hold_ticks.count(),
        };
        if matches!(goal, Goal::Zone { .. }) {
            return Some(zone);
        }

        let width = level.size.parts()[0];
        let depth = operations.escort.exit_depth.get().min(width);
        let is_west = level.spawns[defender].first()?.x < level.size.x / 2;
        let from = if is_west { 0 } else { width - depth };
        Some(Self {
            area: level.bounds().slice(0, from, from + depth),
            is_exit: true,
            needed_ticks: 1,
            ..zone
        })
    }

    /// Whether the attacker has done it.
    #[inline]
    pub fn is_taken(&self) -> bool {
        self.held_ticks >= self.needed_ticks
    }
}

impl Field {
    /// What the attacker is after, in a match that has one.
    pub fn objective(&self) -> Option<&Objective> {
        self.objective.as_ref()
    }

    /// The hostage, alive or dead, in a match that has one.
    pub fn hostage(&self) -> Option<&Soldier> {
        (self.soldiers.iter()).find(|soldier| soldier.weapon == Weapon::Unarmed)
    }

    /// Whether the objective is taken, or never can be.
    #[inline]
    pub(super) fn is_objective_settled(&self) -> bool {
        self.objective.is_some_and(|objective| {
            objective.is_taken()
                || objective.is_exit && self.hostage().is_some_and(|hostage| !hostage.is_alive)
        })
    }

    pub(super) fn press_objective(&mut self, events: &mut Vec<Event>) {
        let Some(mut objective) = self.objective.filter(|objective| !objective.is_taken()) else {
            return;
        };
        let is_inside = |soldier: &&Soldier| objective.area.contains(soldier.spot());
        let inside = |side| self.squad(side).filter(is_inside);
        let is_held = match objective.is_exit {
            true => inside(objective.attacker).any(|soldier| soldier.weapon == Weapon::Unarmed),
            false => {
                inside(objective.attacker).next().is_some()
                    && inside(other(objective.attacker)).next().is_none()
            }
        };

        objective.held_ticks += u32::from(is_held);
        self.objective = Some(objective);
        events.extend(objective.is_taken().then_some(match objective.is_exit {
            true => Event::HostageOut,
            false => Event::ZoneTaken,
        }));
    }
}
