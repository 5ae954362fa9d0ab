//! Looking and shooting: the part of a tick in which guns take aim, and the shots that are due fall.

use alloc::vec::Vec;

use super::duel::{Lock, Millis};
use super::event::{Cause, Event, Kill};
use super::field::{Field, Plans, orders_of};
use super::soldier::{Soldier, Stance, UnitId};
use super::terrain::Sightline;
use crate::Side;

impl Field {
    /// Shots fall in the order in which they came due within the tick, and equal ones together.
    pub(super) fn exchange_fire(&mut self, plans: Plans, events: &mut Vec<Event>) {
        if !self.take_aim(plans) {
            return;
        }

        while let Some(due) = self.next_shot() {
            let kills: Vec<_> = (self.soldiers.iter())
                .flat_map(|shooter| self.kills_by(shooter, due, plans))
                .collect();
            for kill in kills {
                self.recover(kill.killer);
                self.kill(kill, events);
            }
        }
    }

    /// Renews every lock, and says whether there is any.
    fn take_aim(&mut self, plans: Plans) -> bool {
        let (rules, mut is_aiming) = (&*self.rules, false);
        let reach = rules.duels.cover_reach.get().into();
        let first_side = (self.soldiers).partition_point(|soldier| soldier.id.side == Side::FIRST);
        let (firsts, seconds) = self.soldiers.split_at_mut(first_side);

        let mut aim = |shooter: &mut Soldier, target: &Soldier, line: Option<Sightline>| {
            let slot = usize::from(target.id.number);
            let line = line.filter(|_| {
                rules.gun(shooter.weapon).is_some()
                    && shooter.is_engaging(orders_of(plans, shooter.id))
            });
            let seen = line.and_then(|line| shooter.spy(rules, target, line));
            shooter.locks[slot] =
                seen.and_then(|seen| shooter.lock_on(rules, seen, shooter.locks[slot]));
            is_aiming |= shooter.locks[slot].is_some();
        };

        for first in firsts.iter_mut().filter(|soldier| soldier.is_alive) {
            for second in seconds.iter_mut().filter(|soldier| soldier.is_alive) {
                let hint =
                    &mut self.hints[usize::from(first.id.number)][usize::from(second.id.number)];
                let line = (self.terrain).sightline([first.position, second.position], reach, hint);
                aim(first, second, line);
                aim(second, first, line.map(Sightline::reversed));
            }
        }
        is_aiming
    }

    fn next_shot(&self) -> Option<Millis> {
        let soonest = self.soldiers.iter().filter_map(Soldier::target);
        (soonest.map(Lock::remaining).min()).filter(|remaining| *remaining <= Millis(0))
    }

    /// Whom a unit kills, if its shot is `due`. Two in the very same place fall to one shot.
    fn kills_by<'a>(
        &'a self,
        shooter: &'a Soldier,
        due: Millis,
        plans: Plans<'a>,
    ) -> impl Iterator<Item = Kill> {
        let shot = shooter.target().filter(|lock| lock.remaining() == due);
        let enemies = self.squad(super::other(shooter.id.side));

        enemies.filter_map(move |victim| {
            let lock = shooter.locks[usize::from(victim.id.number)]?;
            (lock.priority() == shot?.priority()).then(|| {
                let cause = self.why_it_lost(victim, shooter, lock, plans);
                Kill::of(victim, shooter.id, shooter.weapon, shooter.position, cause)
            })
        })
    }

    fn why_it_lost(
        &self,
        victim: &Soldier,
        shooter: &Soldier,
        winner: Lock,
        plans: Plans,
    ) -> Cause {
        match victim.locks[usize::from(shooter.id.number)] {
            Some(loser) => Cause::Duel { winner, loser },
            None if !self.sees(victim, shooter) => Cause::Unaware,
            None if self.rules.gun(victim.weapon).is_none() => Cause::NoGun,
            None if matches!(victim.stance, Stance::Ducking(_) | Stance::Rising(_)) => {
                Cause::ChangingStance
            }
            None if victim.reload_ticks > 0 => Cause::Recovering,
            None if !victim.is_engaging(orders_of(plans, victim.id)) => Cause::KeptGoing,
            None => Cause::OutOfRange,
        }
    }

    /// After a kill, a gun starts afresh on whoever is left.
    fn recover(&mut self, shooter: UnitId) {
        for soldier in self
            .soldiers
            .iter_mut()
            .filter(|soldier| soldier.id == shooter)
        {
            let gun = self.rules.gun(soldier.weapon);
            soldier.reload_ticks = gun.map_or(0, |gun| gun.recovery_ticks.count() as u16);
            soldier.locks = Default::default();
        }
    }
}
