//! A weapon's tick: reloading, aiming and firing.

use alloc::vec;
use alloc::vec::Vec;

use super::harm::Shot;
use super::{Battle, cost};
use crate::Tick;
use crate::defense::event::{Event, Events};
use crate::defense::quantities::{Hp, Percent};
use crate::defense::rules::{Delivery, Stat, Status, Weapon};
use crate::defense::space::Point;
use crate::math::{Angle, Fixed};

impl Battle {
    #[inline]
    pub(super) fn work_weapon(&mut self, index: usize, events: &mut Events) {
        let device = &mut self.devices[index];
        let Some(weapon) = &device.blueprint().weapon else {
            return;
        };
        let turns_slowly = weapon.turning.is_some();

        // What is left over from one reloading counts toward the next, so any rate is kept exactly.
        device.reload = match device.reload {
            ..=0 => 0,
            left => left - device.condition.fire_rate(&self.rules.combat).0,
        };
        if device.reload > 0 {
            let tracked = device.target.filter(|_| turns_slowly);
            if let Some(target) = tracked.and_then(|id| self.attacker_index(id)) {
                self.turn_toward(index, target);
            }
        } else if let Some(target) = self.acquire(index)
            && self.turn_toward(index, target)
        {
            self.fire(index, target, events);
        }
    }

    /// Chooses a target. A beam keeps the one it has for as long as it can, and so does a weapon
    /// that is still turning to it.
    fn acquire(&mut self, index: usize) -> Option<usize> {
        let device = &self.devices[index];
        let (reach, weapon) = self.reach(device).zip(device.blueprint().weapon.as_ref())?;
        let is_covered = |victim: &usize| {
            let attacker = &self.attackers[*victim];
            reach.covers(attacker.ground(), attacker.kind().size) && attacker.is_present()
        };

        let is_near = self.throng.is_near(device.ground().position, reach.range());
        let chosen = if !is_near {
            None
        } else if weapon.delivery == Delivery::Pulse {
            (0..self.attackers.len()).find(is_covered)
        } else {
            let is_turning = weapon.turning.is_some() && device.streak == 0;
            let holds_on = is_turning || matches!(weapon.delivery, Delivery::Beam { .. });
            let held = device
                .target
                .filter(|_| holds_on)
                .and_then(|id| self.attacker_index(id));
            let held =
                held.filter(|held| self.attackers[*held].is_targetable() && is_covered(held));
            held.or_else(|| reach.choose(&self.attackers, device.priority, &[]))
        };

        self.work += cost::AIM * (usize::from(is_near) * self.attackers.len());
        let target = chosen.map(|chosen| self.attackers[chosen].id());
        let device = &mut self.devices[index];
        if core::mem::replace(&mut device.target, target) != target {
            device.streak = 0;
        }
        chosen
    }

    /// Turns as far as it can in a tick, and says whether it now points at the target.
    fn turn_toward(&mut self, index: usize, target: usize) -> bool {
        let device = &mut self.devices[index];
        let turning = match &device.blueprint().weapon {
            Some(weapon) if weapon.delivery != Delivery::Pulse => weapon.turning,
            _ => return true,
        };

        let goal = Angle::of(self.attackers[target].ground().position - device.ground().position);
        device.aim = turning.map_or(goal, |degrees| {
            let each_tick = Fixed::ratio(degrees.get(), Tick::PER_SECOND.cast_signed());
            device
                .aim
                .turned_toward(goal, Angle::from_degrees(each_tick))
        });
        device.aim == goal
    }

    fn fire(&mut self, index: usize, target: usize, events: &mut Events) {
        let blueprint = self.devices[index].shared_blueprint().clone();
        let Some(weapon) = &blueprint.weapon else {
            return;
        };
        if !self.afford(cost::AIM * (weapon.volley.count() as usize * self.attackers.len())) {
            return;
        }
        let victims = self.victims(index, weapon, target);
        let shot = self.load(index, weapon);
        events.push(Event::Fired(shot.source));

        let muzzle = self.devices[index]
            .ground()
            .raised(self.rules.combat.muzzle_height.get());
        for victim in victims {
            match weapon.delivery {
                Delivery::Pulse | Delivery::Beam { .. } => self.land_on(victim, &shot, events),
                Delivery::Arc { leaps, gap } => {
                    let chain = self.chain(victim, leaps.count(), gap.get());
                    self.work += cost::LOOK * (2 * chain.len() * self.attackers.len());
                    self.spark(muzzle, &chain, &shot, events);
                }
                Delivery::Bolt { .. } | Delivery::Dart { .. } | Delivery::Lob { .. } => {
                    self.launch(index, weapon.delivery, victim, shot);
                }
            }
        }
    }

    /// The target, and whoever else one firing is at.
    fn victims(&self, index: usize, weapon: &Weapon, target: usize) -> Vec<usize> {
        let (device, mut victims) = (&self.devices[index], vec![target]);
        let Some(reach) = self.reach(device) else {
            return victims;
        };

        if weapon.delivery == Delivery::Pulse {
            victims.extend((target + 1..self.attackers.len()).filter(|victim| {
                let attacker = &self.attackers[*victim];
                reach.covers(attacker.ground(), attacker.kind().size)
            }));
        }
        for _ in 1..weapon.volley.get() {
            match reach.choose(&self.attackers, device.priority, &victims) {
                Some(next) => victims.push(next),
                None => break,
            }
        }
        victims
    }

    /// Starts reloading, and gives the shot with its boosts as they are now.
    fn load(&mut self, index: usize, weapon: &Weapon) -> Shot {
        let luck = self.luck(index, weapon);
        let device = &mut self.devices[index];
        let damage = Hp::of(weapon.damage.get()).times(device.condition.share(Stat::Damage));
        let damage = damage.times(device.ramp()).times(luck);
        device.streak = device.streak.saturating_add(1);
        device.reload += weapon.interval.ticks().cast_signed() * Percent::WHOLE.0;

        Shot {
            source: device.id(),
            damage,
            types: weapon.types,
            splash: weapon.splash.get(),
            is_electrified: device.condition.spend(Status::Electrified),
        }
    }

    /// The share of its damage that a shot fired now has. The roll for a critical one is a hash of
    /// who fires and when, so that a battle needs no random stream and a clone foretells it.
    fn luck(&self, index: usize, weapon: &Weapon) -> Percent {
        let moment = [
            self.devices[index].id().0,
            self.tally.waves,
            self.clock().unwrap_or(0),
        ];
        if weapon.critical.get() > 0 && scramble(moment) % 100 < weapon.critical.count() {
            Percent(self.rules.combat.critical_damage.get())
        } else {
            Percent::WHOLE
        }
    }

    /// The first attacker, and then each time the nearest that is not yet in the chain.
    fn chain(&self, first: usize, leaps: u32, gap: Fixed) -> Vec<usize> {
        let mut chain = vec![first];
        for _ in 0..leaps {
            let from = self.attackers[chain[chain.len() - 1]].ground().position;
            let near = self
                .attackers
                .iter()
                .enumerate()
                .filter(|(index, attacker)| {
                    attacker.ground().is_within(gap, from)
                        && attacker.is_targetable()
                        && !chain.contains(index)
                });
            match near
                .min_by_key(|(_, attacker)| (attacker.ground().position - from).length_squared())
            {
                Some((next, _)) => chain.push(next),
                None => break,
            }
        }
        chain
    }

    fn spark(&mut self, mut from: Point, chain: &[usize], shot: &Shot, events: &mut Events) {
        for &victim in chain {
            let to = self.attackers[victim].target(&self.rules.combat);
            events.push(Event::Arced { from, to });
            self.land_on(victim, shot, events);
            from = to;
        }
    }
}

fn scramble(numbers: [u32; 3]) -> u32 {
    /// 2^64 divided by the golden ratio.
    const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;
    let stir = |state: u64, number: u32| {
        let product = (state ^ u64::from(number)).wrapping_mul(SPREAD);
        (product ^ product >> 32).wrapping_mul(SPREAD)
    };
    (numbers.into_iter().fold(SPREAD, stir) >> 32) as u32
}
