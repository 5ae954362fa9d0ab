//! Which commands a battle allows.

use super::battle::{Battle, Piece};
use super::camp;
use super::command::{Command, Deed, Refusal, Swap};
use super::rules::{Effect, Weapon, WeaponKind};
use super::scenario::Role;
use super::unit::{Slot, UnitId};
use crate::grid::Tile;

impl Battle {
    /// Whether the side whose phase it is may give a command.
    ///
    /// # Errors
    /// Says why not.
    pub fn check(&self, command: &Command) -> Result<(), Refusal> {
        match *command {
            _ if self.ending().is_some() => Err(Refusal::BattleOver),
            Command::Act { unit, to, deed } => {
                let piece = self.ready(unit)?;
                match self.piece_at(to) {
                    Some(other) if other.unit.id != unit => Err(Refusal::Occupied),
                    None if !self.range(piece).tiles().contains(to) => Err(Refusal::TooFar),
                    _ => self.check_deed(piece, to, deed),
                }
            }
            Command::Equip { unit, slot } => {
                camp::wielded(self.rules(), &self.ready(unit)?.unit, slot).map(drop)
            }
            Command::EndTurn => Ok(()),
            Command::Deploy { .. } => Err(Refusal::NotDeploying),
            _ => Err(Refusal::NotInCamp),
        }
    }

    /// Whether a unit that has moved to a tile may do a deed there.
    ///
    /// # Errors
    /// Says why not.
    pub fn check_deed(&self, piece: &Piece, from: Tile, deed: Deed) -> Result<(), Refusal> {
        let target = match deed {
            Deed::Wait => return Ok(()),
            Deed::Claim => {
                return self
                    .claim(piece, from)
                    .map(drop)
                    .ok_or(Refusal::NothingHere);
            }
            Deed::Attack { target, .. }
            | Deed::Heal { target, .. }
            | Deed::Use { target, .. }
            | Deed::Trade(Swap { with: target, .. }) => {
                self.piece(target).ok_or(Refusal::NoSuchUnit)?
            }
        };
        let is_itself = target.unit.id == piece.unit.id;
        let is_ally = target.side == piece.side && !is_itself;
        let wielded = |slot| camp::wielded(self.rules(), &piece.unit, slot);
        let steps = from.steps_to(target.tile);

        let is_in_range = match deed {
            Deed::Attack { .. } if target.side == piece.side => return Err(Refusal::NotAnEnemy),
            Deed::Attack { slot, .. } if wielded(slot)?.kind == WeaponKind::Staff => {
                return Err(Refusal::NotAWeapon);
            }
            Deed::Heal { .. } | Deed::Trade(_) if !is_ally => return Err(Refusal::NotAnAlly),
            Deed::Trade(_) if target.role == Role::Ward => return Err(Refusal::NotYours),
            Deed::Heal { slot, .. } if wielded(slot)?.kind != WeaponKind::Staff => {
                return Err(Refusal::NotAStaff);
            }
            Deed::Heal { .. } if target.is_whole() => return Err(Refusal::Unhurt),
            Deed::Attack { slot, .. } | Deed::Heal { slot, .. } => wielded(slot)?.reaches(steps),
            Deed::Use { slot, .. } => self.usable(piece, slot, target)?.reaches(steps) || is_itself,
            Deed::Trade(swap) => {
                camp::check_swap(self.rules(), [&piece.unit, &target.unit], swap)?;
                steps <= 1
            }
            Deed::Wait | Deed::Claim => true,
        };
        is_in_range.then_some(()).ok_or(Refusal::OutOfRange)
    }

    pub(super) fn ready(&self, id: UnitId) -> Result<&Piece, Refusal> {
        match self.piece(id).ok_or(Refusal::NoSuchUnit)? {
            piece if piece.side != self.side() || piece.role == Role::Ward => {
                Err(Refusal::NotYours)
            }
            piece if piece.has_acted => Err(Refusal::HasActed),
            piece => Ok(piece),
        }
    }

    /// The item in a slot, if it would do something to a target.
    fn usable(&self, piece: &Piece, slot: Slot, target: &Piece) -> Result<&Weapon, Refusal> {
        let item = &self.rules().weapons[&piece.unit.item(slot).ok_or(Refusal::NoSuchItem)?.weapon];
        let is_ours = target.side == piece.side;
        match item.traits.effect.ok_or(Refusal::NotAnItem)? {
            Effect::Boost(_) => Err(Refusal::NotInCamp),
            Effect::Blast if is_ours => Err(Refusal::NotAnEnemy),
            Effect::Heal | Effect::Rouse if !is_ours => Err(Refusal::NotAnAlly),
            Effect::Heal if target.is_whole() => Err(Refusal::Unhurt),
            Effect::Rouse if target.role == Role::Ward => Err(Refusal::NotYours),
            Effect::Rouse if !target.has_acted => Err(Refusal::YetToAct),
            Effect::Blast | Effect::Heal | Effect::Rouse => Ok(item),
        }
    }
}
