//! What one side knows. In the dark, an enemy that none of its units sees is known only as it was
//! when one last did.

use alloc::sync::Arc;
use alloc::vec::Vec;

use serde::Serialize;

use super::event::Event;
use super::field::Field;
use super::muster::Muster;
use super::plan::Plan;
use super::soldier::{Soldier, UnitId};
use super::space::Spot;
use super::terms::Terms;
use super::{Breach, Goal, other};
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
        let mut enemies = field.squad(other(soldier.id.side));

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

/// All that a side may plan with. Outside a puzzle it has nothing of the other side's plan or draft.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct View {
    /// Whose it is.
    pub side: Side,
    /// The terms of the match.
    pub terms: Terms,
    /// The turn, from 1; 0 in the draft.
    pub turn: u32,
    /// The field, with each hidden enemy as it was last seen.
    pub field: Field,
    /// Those enemies, each with the ticks since it was seen.
    pub hidden: Vec<(UnitId, u32)>,
    /// What it drafts from, while it has to.
    pub muster: Option<Muster>,
    /// Where it knew each unit to be when the last turn began.
    pub earlier: Vec<(UnitId, Spot)>,
    /// In a puzzle, what the enemy will do.
    pub known_plan: Option<Arc<Plan>>,
    /// A stream for this side and turn alone, so that what a bot thought can be worked out again.
    pub whims: Rng,
}

impl Breach {
    /// How a unit's enemies last saw it, if it is hidden from them now.
    pub(crate) fn last_seen(&self, unit: UnitId) -> Option<&Sighting> {
        let mut hidden = self
            .sightings
            .iter()
            .filter(|sighting| sighting.age_ticks > 0);
        hidden.find(|sighting| sighting.soldier.id == unit)
    }

    /// A unit as a side knows it.
    fn known<'a>(&'a self, side: Side, soldier: &'a Soldier) -> &'a Soldier {
        let seen = self
            .last_seen(soldier.id)
            .filter(|_| soldier.id.side != side);
        seen.map_or(soldier, |seen| &seen.soldier)
    }

    pub(super) fn view_of(&self, side: Side) -> View {
        let hidden = self.sightings.iter().filter(|seen| seen.age_ticks > 0);
        let hidden = hidden.filter(|seen| seen.soldier.id.side != side);
        let earlier = self.last_turn().into_iter().flat_map(|then| {
            let units = then.field.soldiers.iter();
            units.map(move |soldier| (soldier.id, then.known(side, soldier).spot()))
        });
        let is_plan_known = matches!(self.terms.goal, Goal::Puzzle(_)) && side == Side::FIRST;

        let turn = self.standing.turn;
        View {
            side,
            terms: self.terms,
            turn,
            field: (self.field).recast(|soldier| Some(*self.known(side, soldier))),
            hidden: Vec::from_iter(hidden.map(|seen| (seen.soldier.id, seen.age_ticks))),
            muster: self.is_drafting().then(|| self.muster(side).clone()),
            earlier: earlier.collect(),
            known_plan: self.plans[1].clone().filter(|_| is_plan_known),
            whims: match (&self.series, self.mission) {
                (None, _) => self.seed.stream(format_args!("whims/{}/{turn}", side.0)),
                (_, mission) => {
                    (self.seed).stream(format_args!("whims/{}/{turn}/{mission}", side.0))
                }
            },
        }
    }
}
