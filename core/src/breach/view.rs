//! What one side knows. In the dark, an enemy that none of its units sees is known only as it was
//! when one last did.

use alloc::vec::Vec;

use serde::Serialize;

use super::event::Event;
use super::field::Field;
use super::soldier::{Soldier, UnitId};
use super::terms::Terms;
use crate::{Rng, Side};

/// A unit as its enemies last saw it. Both sides know where the other comes in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Sighting {
    /// How it stood, on the nearest whole spot.
    pub soldier: Soldier,
    /// The ticks since then; 0 while it is in view.
    pub age_ticks: u32,
}

impl Sighting {
    pub(super) fn new(soldier: &Soldier, age_ticks: u32) -> Self {
        let mut soldier = *soldier;
        soldier.halt();
        soldier.locks = Default::default();
        Self { soldier, age_ticks }
    }

    /// Moves on by a tick, in which `events` happened. A death is no secret, and a shot that kills
    /// gives its shooter away.
    pub(super) fn renew(&mut self, field: &Field, events: &[Event]) {
        let Some(soldier) = field.soldier(self.soldier.id) else {
            return;
        };
        let has_shot = |event: &Event| matches!(event, Event::Killed(kill) if kill.killer == soldier.id && kill.from == soldier.position);
        let mut enemies = field.squad(super::other(soldier.id.side));

        if !soldier.is_alive
            || events.iter().any(has_shot)
            || enemies.any(|enemy| field.sees(enemy, soldier))
        {
            *self = Self::new(soldier, 0);
        } else {
            self.age_ticks += 1;
        }
    }
}

/// All that a side may plan with. It has nothing of the other side's plan.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct View {
    /// Whose it is.
    pub side: Side,
    /// The terms of the match.
    pub terms: Terms,
    /// The turn, from 1.
    pub turn: u32,
    /// The field, with each hidden enemy as it was last seen.
    pub field: Field,
    /// Those enemies, each with the ticks since it was seen.
    pub hidden: Vec<(UnitId, u32)>,
    /// A stream for this side and turn alone, so that what a bot thought can be worked out again.
    pub whims: Rng,
}
