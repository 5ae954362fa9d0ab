//! From floor to floor: arriving, deploying, rewinding, and what follows a battle.
//!
//! Under `tactics-2` a floor is bred before the camp below it, so that the camp can show it.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::battle::Battle;
use super::command::{Command, Refusal};
use super::event::{Event, Events};
use super::floor::{Briefing, Floor};
use super::mission::Ending;
use super::scenario::Prize;
use super::unit::UnitId;
use super::{ENEMY, Phase, Tactics};
use crate::grid::Tile;
use crate::math::Fixed;
use crate::{Hash, Side};

#[cfg_attr(not(clippy), doc(hidden))]
impl Tactics {
    /// Unless it adapts, a tower's floor is bred for the typical party, whoever comes.
    pub(super) fn briefing(&self) -> Briefing {
        let (floor, earlier) = (self.progress.floor, self.floors.clone());
        match (&self.rules.tower, self.progress.skill) {
            (Some(_), None) => Briefing {
                earlier,
                ..Briefing::typical(&self.rules, &self.seed, floor)
            },
            (_, skill) => Briefing {
                floor,
                party: self.party.clone(),
                skill: skill.unwrap_or(Fixed::ONE),
                earlier,
            },
        }
    }

    pub(super) fn receive(&mut self, floor: &Floor, events: &mut Events) {
        let forgotten = (self.floors.len() + 1).saturating_sub(Briefing::EARLIER_FLOORS);
        self.floors.drain(..forgotten);
        self.floors.push(Arc::new(floor.clone()));

        let Some(ascent) = &mut self.progress.ascent else {
            return self.arrive(events);
        };
        ascent.latest_floor = Some(Hash::of(floor));
        if self.battle.is_none() {
            return self.arrive(events);
        }
        self.progress.floor -= 1;
        self.pitch_camp();
        events.push(Event::Scouted);
    }

    /// Leaves a camp, or the summit.
    pub(super) fn climb(&mut self, events: &mut Events) {
        let is_known = self.next_floor().is_some();
        self.camp = Default::default();
        (self.progress.phase, self.progress.floor) = (Phase::Climbing, self.progress.floor + 1);
        if is_known {
            self.arrive(events);
        }
    }

    fn arrive(&mut self, events: &mut Events) {
        let Some(floor) = self.floors.last().cloned() else {
            return;
        };
        let (rules, seed) = (self.rules.clone(), self.seed.clone());
        self.battle = Some((
            floor.battle(rules, seed, self.progress.floor, &self.party),
            floor,
        ));
        self.earlier.clear();
        (self.progress.phase, self.progress.rewinds) =
            (Phase::Deploying, self.rules.combat.rewinds.count());
        events.push(Event::Arrived);
        if self.rules.tower.is_none() {
            self.begin_battle(events);
        }
    }

    pub(super) fn check_deployment(&self, command: &Command) -> Result<(), Refusal> {
        let (battle, floor) = self.battle.as_ref().ok_or(Refusal::NotInBattle)?;
        match *command {
            Command::Deploy { unit, to } => {
                battle.ready(unit)?;
                floor
                    .starts
                    .contains(&to)
                    .then_some(())
                    .ok_or(Refusal::NotAStart)
            }
            Command::Act { .. } | Command::Rewind => Err(Refusal::Deploying),
            Command::Concede => Ok(()),
            _ => battle.check(command),
        }
    }

    pub(super) fn deploy(&mut self, unit: UnitId, to: Tile, events: &mut Events) {
        let Some((battle, _)) = &mut self.battle else {
            return;
        };
        let from = battle.pieces[battle.index(unit)].tile;
        for piece in &mut battle.pieces {
            if piece.unit.id == unit || piece.tile == to {
                piece.tile = if piece.unit.id == unit { to } else { from };
                events.push(Event::Deployed {
                    unit: piece.unit.id,
                    tile: piece.tile,
                });
            }
        }
    }

    pub(super) fn begin_battle(&mut self, events: &mut Events) {
        self.earlier = Vec::from_iter(self.battle().cloned().map(Arc::new));
        self.progress.phase = Phase::Battle;
        events.push(Event::PhaseBegan {
            side: Side::FIRST,
            turn: 1,
        });
    }

    pub(super) fn fight(&mut self, command: &Command, events: &mut Events) {
        self.note_signs(command);
        let Some((battle, _)) = &mut self.battle else {
            return;
        };
        let turn = battle.turn();
        battle.apply(command, events);

        match battle.ending() {
            None if battle.turn() > turn => {
                let forgotten = self
                    .earlier
                    .len()
                    .saturating_sub(self.progress.rewinds as usize);
                self.earlier.drain(..forgotten);
                self.earlier.push(Arc::new(battle.clone()));
            }
            None => {}
            Some(ending) if ending.winner() == Side::FIRST => self.clear_floor(events),
            Some(_) if self.progress.rewinds > 0 => self.progress.phase = Phase::Fallen,
            Some(_) => self.end_climb(Phase::Lost, events),
        }
    }

    /// The turn that a rewind would go back to.
    pub fn rewind_turn(&self) -> Option<u32> {
        Some(self.earlier[self.rewind_point()?].turn())
    }

    pub(super) fn check_rewind(&self) -> Result<(), Refusal> {
        match self.progress.rewinds {
            0 => Err(Refusal::NoRewinds),
            _ => self
                .rewind_point()
                .map(drop)
                .ok_or(Refusal::NothingToRewind),
        }
    }

    pub(super) fn rewind(&mut self, events: &mut Events) {
        if let Some((point, (battle, _))) = self.rewind_point().zip(self.battle.as_mut()) {
            self.earlier.truncate(point + 1);
            *battle = Battle::clone(&self.earlier[point]);
            self.progress.rewinds -= 1;
            self.progress.phase = Phase::Battle;
            events.push(Event::Rewound {
                turn: battle.turn(),
            });
        }
    }

    pub(super) fn end_climb(&mut self, phase: Phase, events: &mut Events) {
        self.progress.phase = phase;
        events.push(Event::Ended);
    }

    /// The place of the latest start of a turn since which anyone has acted.
    fn rewind_point(&self) -> Option<usize> {
        let (battle, latest) = (self.battle()?, self.earlier.len().checked_sub(1)?);
        let has_moved_on = battle.standing() != self.earlier[latest].standing()
            || battle.pieces().iter().any(|piece| piece.has_acted);
        if has_moved_on {
            Some(latest)
        } else {
            latest.checked_sub(1)
        }
    }

    fn clear_floor(&mut self, events: &mut Events) {
        let Some((battle, floor)) = self.battle.clone() else {
            return;
        };
        let (gold, progress) = (self.pay_for(&battle), &mut self.progress);
        progress.gold = progress.gold.saturating_add(gold);
        progress.kills += battle.fallen(ENEMY);
        progress.losses += battle.fallen(Side::FIRST);
        self.chronicle.pay = gold;
        self.chronicle.rewinds += self.rules.combat.rewinds.count() - progress.rewinds;
        events.push(Event::Cleared { gold });

        self.judge_skill(&battle, &floor);
        let survivors = battle.party().map(|piece| piece.unit.clone()).collect();
        let before = core::mem::replace(&mut self.party, survivors);
        let (number, last) = (self.progress.floor, self.progress.last_floor);
        let is_last = number >= last.unwrap_or(Briefing::HIGHEST_FLOOR);
        if !is_last {
            self.refresh_party(events);
        }
        self.chronicle.add(&battle, [&before, &self.party]);

        match &self.rules.tower {
            _ if is_last => self.end_climb(Phase::Won, events),
            None => self.pitch_camp(),
            Some(tower) if last.is_none() && number == tower.summit() => {
                self.progress.phase = Phase::Summit;
            }
            Some(_) => self.climb(events),
        }
    }

    fn pay_for(&self, battle: &Battle) -> u32 {
        let camp = &self.rules.camp;
        let is_rout = matches!(battle.ending(), Some(Ending::Rout(_)));
        let found = battle
            .mission()
            .into_iter()
            .flat_map(|mission| &mission.found);
        let tribute = found.map(|prize| match prize {
            Prize::Gold(gold) => *gold,
            Prize::Item(_) => 0,
        });
        camp.gold_for_a_floor.count()
            + battle.fallen(ENEMY) * camp.gold_for_a_kill.count()
            + u32::from(is_rout) * camp.gold_for_a_rout.count()
            + tribute.sum::<u32>()
    }
}
