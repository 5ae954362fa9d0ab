//! Looking and shooting: the part of a tick in which guns take aim, and the shots that are due fall.

use alloc::vec::Vec;

use super::duel::{Lock, Millis};
use super::event::{Cause, Event, Kill};
use super::field::{Field, Plans, orders_of};
use super::rules::Rules;
use super::sight::Clearing;
use super::soldier::{Soldier, Stance, UnitId};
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
        let is_first = |soldier: &&Soldier| soldier.id.side == Side::FIRST;
        let first_side = self.soldiers.iter().take_while(is_first).count();
        let (firsts, seconds) = self.soldiers.split_at_mut(first_side);

        for first in firsts.iter_mut().filter(|soldier| soldier.is_alive) {
            for second in seconds.iter_mut().filter(|soldier| soldier.is_alive) {
                let [ours, theirs]: [usize; 2] = [first.id.number.into(), second.id.number.into()];
                let sight = &mut self.sights[ours][theirs];
                let Some(line) = sight.of_fire([first, second], rules, &self.terrain) else {
                    (first.locks[theirs], second.locks[ours]) = (None, None);
                    continue;
                };
                let locks = [
                    aim(rules, plans, line, first, second),
                    aim(rules, plans, line, second, first),
                ];
                is_aiming |= locks[0].is_some() || locks[1].is_some();
                [first.locks[theirs], second.locks[ours]] = locks;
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
            None if (self.sightline(victim.position, shooter.position))
                .is_some_and(|line| line.is_dim[1]) =>
            {
                Cause::Gloom
            }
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

/// A unit's aim at an enemy, along the line from the first side's unit to the second's.
#[inline]
fn aim(
    rules: &Rules,
    plans: Plans,
    line: &Clearing,
    shooter: &Soldier,
    target: &Soldier,
) -> Option<Lock> {
    let seen = line.glimpse(rules, shooter.id.side.0.into(), shooter, target)?;
    if !shooter.is_engaging(orders_of(plans, shooter.id)) {
        return None;
    }
    shooter.lock_on(rules, seen, shooter.locks[usize::from(target.id.number)])
}
