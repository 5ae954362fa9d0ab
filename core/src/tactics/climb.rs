//! From floor to floor: arriving, rewinding, and what follows a battle.

use alloc::sync::Arc;

use super::battle::{Battle, Ending};
use super::command::{Command, Refusal};
use super::event::{Event, Events};
use super::floor::{Briefing, Floor};
use super::{ENEMY, Phase, Tactics};
use crate::Side;
use crate::math::Fixed;

impl Tactics {
    pub(super) fn briefing(&self) -> Briefing {
        Briefing {
            floor: self.progress.floor,
            party: self.party.clone(),
            skill: self.progress.skill.unwrap_or(Fixed::ONE),
        }
    }

    pub(super) fn arrive(&mut self, floor: &Floor, events: &mut Events) {
        let (rules, seed) = (self.rules.clone(), self.seed.clone());
        let battle = Battle::new(
            rules,
            seed,
            self.progress.floor,
            floor.map.clone(),
            floor.pieces(&self.party),
        );
        self.earlier = [Arc::new(battle.clone())].into();
        self.battle = Some((battle, Arc::new(floor.clone())));
        (self.progress.phase, self.progress.rewinds) =
            (Phase::Battle, self.rules.combat.rewinds.count());
        events.extend([
            Event::Arrived,
            Event::PhaseBegan {
                side: Side::FIRST,
                turn: 1,
            },
        ]);
    }

    pub(super) fn fight(&mut self, command: &Command, events: &mut Events) {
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
        let (camp, progress) = (&self.rules.camp, &mut self.progress);
        let for_a_rout = if matches!(battle.ending(), Some(Ending::Rout(_))) {
            camp.gold_for_a_rout.count()
        } else {
            0
        };
        let gold = camp.gold_for_a_floor.count()
            + battle.fallen(ENEMY) * camp.gold_for_a_kill.count()
            + for_a_rout;
        progress.gold = progress.gold.saturating_add(gold);
        progress.kills += battle.fallen(ENEMY);
        progress.losses += battle.fallen(Side::FIRST);
        events.push(Event::Cleared { gold });

        self.judge_skill(&battle, &floor);
        self.party = battle
            .army(Side::FIRST)
            .map(|piece| piece.unit.clone())
            .collect();
        if self.progress.floor >= self.progress.last_floor.unwrap_or(Briefing::HIGHEST_FLOOR) {
            return self.end_climb(Phase::Won, events);
        }
        self.pitch_camp(events);
    }

    /// A player whom a floor cost less than was expected is taken to be better, and the reverse.
    fn judge_skill(&mut self, battle: &Battle, floor: &Floor) {
        let adaptive = &self.rules.adaptive;
        let rewinds = self.rules.combat.rewinds.get() - self.progress.rewinds.cast_signed();
        let surprise = floor.difficulty - battle.toll() - adaptive.rewind_toll.get() * rewinds;
        if let Some(skill) = &mut self.progress.skill {
            let most = Fixed::ONE + adaptive.most_change.get();
            *skill = (*skill + surprise * adaptive.gain.get()).clamp(Fixed::ONE / most, most);
        }
    }
}
