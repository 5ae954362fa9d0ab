//! Tactics as other programs read it.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::Arguments;

use schemars::JsonSchema;
use serde::Serialize;

use super::{
    Battle, Camp, Command, Decree, Deed, Event, Floor, Map, Mind, Mission, Nature, Phase, Piece,
    Progress, Rules, Slot, Swap, Tactics, Unit, UnitId,
};
use crate::grid::Tile;
use crate::{Described, Parts, Side};

/// The climb, and its battle or its camp. Only the dice are hidden.
#[derive(Serialize, JsonSchema)]
pub struct Sight<'a> {
    progress: &'a Progress,
    /// As it was when the floor began, or as it is in camp.
    party: &'a [Unit],
    camp: &'a Camp,
    battle: Option<BattleSight<'a>>,
    /// In camp, the floor above.
    next_floor: Option<&'a Floor>,
}

#[derive(Serialize, JsonSchema)]
struct BattleSight<'a> {
    turn: u32,
    map: &'a Map,
    mind: Mind,
    units: &'a [Piece],
    mission: Option<&'a Mission>,
    /// Where the party may be deployed.
    starts: &'a [Tile],
}

fn slots(unit: &Unit) -> impl Iterator<Item = Slot> + Clone + use<> {
    (0..unit.items.len() as u8).map(Slot)
}

fn swaps(unit: &Unit, other: &Unit) -> impl Iterator<Item = Swap> + use<> {
    let or_none = |unit| [None].into_iter().chain(slots(unit).map(Some));
    let (with, takes) = (other.id, or_none(other));
    or_none(unit).flat_map(move |give| takes.clone().map(move |take| Swap { with, give, take }))
}

fn battle_moves(battle: &Battle, starts: &[Tile]) -> Vec<Command> {
    let mut moves = vec![Command::EndTurn, Command::Rewind, Command::Concede];
    for piece in battle.unspent() {
        let unit = piece.unit.id;
        moves.extend(slots(&piece.unit).map(|slot| Command::Equip { unit, slot }));

        moves.extend(starts.iter().map(|&to| Command::Deploy { unit, to }));

        let ranges = piece
            .unit
            .items
            .iter()
            .map(|item| battle.rules().weapons[&item.weapon].range);
        let reach = ranges.max().unwrap_or_default().count();
        for to in battle.destinations(piece).iter() {
            let mut deeds = vec![Deed::Wait, Deed::Claim];
            let others = battle.pieces().iter();
            for other in others.filter(|other| to.steps_to(other.tile) <= reach || *other == piece)
            {
                let target = other.unit.id;
                for slot in slots(&piece.unit) {
                    deeds.extend([
                        Deed::Attack { target, slot },
                        Deed::Heal { target, slot },
                        Deed::Use { target, slot },
                    ]);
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

fn decree_name(decree: Decree) -> String {
    format!("tower.decrees.{decree:?}").to_lowercase()
}

impl Tactics {
    fn camp_moves(&self) -> Vec<Command> {
        let mut moves = vec![Command::Climb, Command::Retire];
        moves.extend((self.camp.recruits.iter()).map(|(unit, _)| Command::Recruit(unit.id)));
        for member in &self.party {
            let unit = member.id;
            for slot in slots(member) {
                moves.extend([
                    Command::Equip { unit, slot },
                    Command::Sell { unit, slot },
                    Command::Use { unit, slot },
                ]);
            }
            let promotions = member.kind(&self.rules).traits.promotions.iter();
            moves.extend(promotions.map(|&class| Command::Promote { unit, class }));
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
        let is_camped = matches!(self.progress.phase, Phase::Camp | Phase::Summit);
        let battle = self.battle.as_ref().filter(|_| !is_camped);
        Sight {
            progress: &self.progress,
            party: &self.party,
            camp: &self.camp,
            battle: battle.map(|(battle, floor)| BattleSight {
                turn: battle.turn(),
                map: battle.map(),
                mind: floor.mind,
                units: battle.pieces(),
                mission: battle.mission(),
                starts: &floor.starts,
            }),
            next_floor: self.next_floor(),
        }
    }

    fn moves(&self, _: Side) -> Option<Vec<Command>> {
        Some(match self.progress.phase {
            Phase::Camp | Phase::Summit => self.camp_moves(),
            _ => battle_moves(self.battle()?, &self.floor()?.starts),
        })
    }

    fn show_level(&self, parts: &mut impl Parts) {
        parts.part("level", &self.next_floor().or(self.floor()));
    }

    fn absent(rules: &Rules) -> &'static [&'static str] {
        match rules.tower {
            Some(_) => &[],
            None => &[
                "act.use",
                "act.claim",
                "deploy",
                "promote",
                "use",
                "retire",
                "scouted",
                "deployed",
                "used",
                "harmed",
                "found",
                "forfeited",
                "reinforced",
                "promoted",
                "decided.seized",
                "decided.held_out",
                "decided.escaped",
                "decided.gate_lost",
                "decided.ward_slain",
            ],
        }
    }

    fn other_content(rules: &Rules) -> Vec<String> {
        let natures = [Nature::Passive, Nature::Aggressive, Nature::Tactician];
        let mut minds = Vec::from(natures.map(nature_name));
        minds.push("difficulty.ruthless".into());
        if let Some(tower) = &rules.tower {
            minds.extend(
                tower
                    .factions
                    .keys()
                    .map(|key| format!("tower.factions.{key}")),
            );
            minds.extend(tower.decrees.iter().copied().map(decree_name));
        }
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
            (Event::Used { weapon, .. }, _) => (None, Some(*weapon)),
            (Event::Arrived, Some(floor)) => {
                if let Some(scenario) = &floor.scenario {
                    name(format_args!("tower.factions.{}", scenario.faction));
                    let ward = scenario
                        .ward
                        .iter()
                        .map(|ward| format!("classes.{}", ward.class));
                    let decree = scenario.mission.decree.map(decree_name);
                    ward.chain(decree)
                        .for_each(|content| name(format_args!("{content}")));
                }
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
