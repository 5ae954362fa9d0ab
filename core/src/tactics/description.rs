//! Tactics as other programs read it.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::Arguments;

use schemars::JsonSchema;
use serde::Serialize;

use super::{
    Battle, Camp, Command, Deed, Event, Map, Mind, Nature, Phase, Piece, Progress, Rules, Slot,
    Swap, Tactics, Unit, UnitId,
};
use crate::{Described, Parts, Side};

/// The climb, and its battle or its camp. Only the dice are hidden.
#[derive(Serialize, JsonSchema)]
pub struct Sight<'a> {
    progress: &'a Progress,
    /// As it was when the floor began, or as it is in camp.
    party: &'a [Unit],
    camp: &'a Camp,
    battle: Option<BattleSight<'a>>,
}

#[derive(Serialize, JsonSchema)]
struct BattleSight<'a> {
    turn: u32,
    map: &'a Map,
    mind: Mind,
    units: &'a [Piece],
}

fn slots(unit: &Unit) -> impl Iterator<Item = Slot> + Clone + use<> {
    (0..unit.items.len() as u8).map(Slot)
}

fn swaps(unit: &Unit, other: &Unit) -> impl Iterator<Item = Swap> + use<> {
    let or_none = |unit| [None].into_iter().chain(slots(unit).map(Some));
    let (with, takes) = (other.id, or_none(other));
    or_none(unit).flat_map(move |give| takes.clone().map(move |take| Swap { with, give, take }))
}

fn battle_moves(battle: &Battle, side: Side) -> Vec<Command> {
    let mut moves = vec![Command::EndTurn, Command::Rewind, Command::Concede];
    for piece in battle.army(side).filter(|piece| !piece.has_acted) {
        let unit = piece.unit.id;
        moves.extend(slots(&piece.unit).map(|slot| Command::Equip { unit, slot }));

        let ranges = piece.unit.arms(battle.rules());
        let reach = ranges.fold(1, |reach, (_, weapon)| weapon.range.count().max(reach));
        for to in battle.destinations(piece).iter() {
            let mut deeds = vec![Deed::Wait];
            let others = battle.pieces().iter();
            for other in others.filter(|other| to.steps_to(other.tile) <= reach) {
                let target = other.unit.id;
                for slot in slots(&piece.unit) {
                    deeds.extend([Deed::Attack { target, slot }, Deed::Heal { target, slot }]);
                }
                deeds.extend(swaps(&piece.unit, &other.unit).map(Deed::Trade));
            }
            moves.extend(
                deeds
                    .into_iter()
                    .map(|deed| Command::Act { unit, to, deed }),
            );
        }
    }
    moves
}

fn nature_name(nature: Nature) -> String {
    format!("difficulty.{nature:?}").to_lowercase()
}

impl Tactics {
    fn camp_moves(&self) -> Vec<Command> {
        let mut moves = vec![Command::Climb];
        moves.extend((self.camp.recruits.iter()).map(|(unit, _)| Command::Recruit(unit.id)));
        for member in &self.party {
            let unit = member.id;
            for slot in slots(member) {
                moves.extend([Command::Equip { unit, slot }, Command::Sell { unit, slot }]);
            }
            moves.extend(
                self.wares()
                    .map(|(weapon, _)| Command::Buy { unit, weapon }),
            );
            let trades = self.party.iter().flat_map(|other| swaps(member, other));
            moves.extend(trades.map(|swap| Command::Trade { unit, swap }));
        }
        moves
    }

    fn fighter(&self, id: UnitId) -> Option<&Unit> {
        Some(&self.battle()?.piece(id)?.unit)
    }
}

impl Described for Tactics {
    type Sight<'a> = Sight<'a>;

    fn sight(&self, _: Side) -> Sight<'_> {
        let battle = (self.battle.as_ref()).filter(|_| self.progress.phase != Phase::Camp);
        Sight {
            progress: &self.progress,
            party: &self.party,
            camp: &self.camp,
            battle: battle.map(|(battle, floor)| BattleSight {
                turn: battle.turn(),
                map: battle.map(),
                mind: floor.mind,
                units: battle.pieces(),
            }),
        }
    }

    fn moves(&self, side: Side) -> Option<Vec<Command>> {
        Some(match self.progress.phase {
            Phase::Camp => self.camp_moves(),
            _ => battle_moves(self.battle()?, side),
        })
    }

    fn show_level(&self, parts: &mut impl Parts) {
        parts.part("level", &self.floor());
    }

    fn other_content(_: &Rules) -> Vec<String> {
        let natures = [Nature::Passive, Nature::Aggressive, Nature::Tactician];
        let mut minds = Vec::from(natures.map(nature_name));
        minds.push("difficulty.ruthless".into());
        minds
    }

    fn exercised(&self, event: &Event, name: &mut dyn FnMut(Arguments<'_>)) {
        let (unit, weapon) = match (event, self.floor()) {
            (Event::Struck { unit, weapon, .. }, _) => (self.fighter(*unit), Some(*weapon)),
            (Event::Healed { healer, .. }, _) => {
                let healer = healer.and_then(|id| self.fighter(id));
                let staff = healer.and_then(|healer| healer.item(Slot(0)));
                (healer, staff.map(|staff| staff.weapon))
            }
            (Event::Arrived, Some(floor)) => {
                name(format_args!("{}", nature_name(floor.mind.nature)));
                if floor.mind.is_ruthless {
                    name(format_args!("difficulty.ruthless"));
                }
                return;
            }
            _ => return,
        };
        if let Some(unit) = unit {
            name(format_args!("classes.{}", unit.class));
        }
        if let Some(weapon) = weapon {
            name(format_args!("weapons.{weapon}"));
        }
    }
}
