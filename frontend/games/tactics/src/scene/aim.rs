//! Whom a unit could strike or heal, with what, and from where. The battle has the last word.

use std::cmp::Reverse;

use sameseed_core::Side;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Battle, Command, Deed, Forecast, Piece, Slot, UnitId};

/// A move that awaits its deed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Plan {
    pub unit: UnitId,
    pub to: Tile,
}

impl Plan {
    /// The command that makes the move and does a deed.
    pub fn with(self, deed: Deed) -> Command {
        Command::Act {
            unit: self.unit,
            to: self.to,
            deed,
        }
    }

    /// Every blow and cure that the move allows.
    pub fn aims(self, battle: &Battle) -> impl Iterator<Item = Aim> {
        battle
            .pieces()
            .iter()
            .flat_map(move |target| self.aims_at(battle, target))
    }

    /// One for each weapon or staff that could be used on a target.
    pub fn aims_at(self, battle: &Battle, target: &Piece) -> impl Iterator<Item = Aim> {
        let arms = battle
            .piece(self.unit)
            .into_iter()
            .flat_map(|piece| piece.unit.arms(battle.rules()));
        let aims = arms.map(move |(slot, _)| Aim {
            plan: self,
            target: target.unit.id,
            slot,
            is_cure: target.side == Side::FIRST,
        });
        aims.filter(|aim| battle.check(&aim.command()).is_ok())
    }
}

/// A blow or a cure that awaits the player's word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Aim {
    pub plan: Plan,
    pub target: UnitId,
    pub slot: Slot,
    pub is_cure: bool,
}

impl Aim {
    /// A way for a unit to get at a target, with the first weapon that can: from the `preferred` tile if
    /// that will do, and else from where it is hurt least, hurts most and walks least.
    pub fn best(
        battle: &Battle,
        piece: &Piece,
        target: &Piece,
        preferred: Option<Tile>,
    ) -> Option<Self> {
        let (unit, range) = (piece.unit.id, battle.range(piece));
        let aims = battle
            .destinations(piece)
            .iter()
            .flat_map(|to| Plan { unit, to }.aims_at(battle, target));
        aims.min_by_key(|aim| {
            let means = aim
                .forecast(battle)
                .map(|forecast| forecast.blows.map(|blows| blows.mean()));
            let [dealt, taken] = means.unwrap_or_default();
            let to = aim.plan.to;
            (
                aim.slot.0,
                Some(to) != preferred,
                taken,
                Reverse(dealt),
                range.cost(to),
            )
        })
    }

    /// The command that carries it out.
    pub fn command(self) -> Command {
        let Self { target, slot, .. } = self;
        self.plan.with(if self.is_cure {
            Deed::Heal { target, slot }
        } else {
            Deed::Attack { target, slot }
        })
    }

    /// The unit and its target.
    pub fn pieces(self, battle: &Battle) -> Option<[&Piece; 2]> {
        Some([battle.piece(self.plan.unit)?, battle.piece(self.target)?])
    }

    /// What would come of a blow.
    pub fn forecast(self, battle: &Battle) -> Option<Forecast> {
        let [piece, target] = self.pieces(battle).filter(|_| !self.is_cure)?;
        Some(battle.forecast(piece, self.plan.to, self.slot, target))
    }

    /// An aim at each target of the same sort, with the same weapon wherever that reaches.
    pub fn targets(self, battle: &Battle) -> Vec<Self> {
        let nearest = |target| {
            self.plan
                .aims_at(battle, target)
                .min_by_key(|aim| aim.slot != self.slot)
        };
        battle
            .pieces()
            .iter()
            .filter_map(nearest)
            .filter(|aim| aim.is_cure == self.is_cure)
            .collect()
    }

    /// An aim at the same target with each weapon that reaches it.
    pub fn weapons(self, battle: &Battle) -> Vec<Self> {
        let target = battle.piece(self.target).into_iter();
        target
            .flat_map(|target| self.plan.aims_at(battle, target))
            .collect()
    }
}
