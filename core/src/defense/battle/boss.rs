//! A boss: the rule that it bends for its whole battle, and its coming with the last wave.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cmp::Reverse;

use serde::Serialize;

use super::powers::{Actor, Cause};
use super::walk::Walk;
use super::{Battle, Device};
use crate::defense::event::{Event, Events};
use crate::defense::quantities::{DeviceId, Hp, Percent};
use crate::defense::rules::{AttackerKind, Bend, BossPhase, DamageType, Kind, Size, Stat, Status};
use crate::rules::{Key, Whole};

/// How a battle stands with its boss.
#[derive(Clone, Copy, Debug, Serialize)]
pub(in crate::defense) struct Siege {
    boss: Key,
    health: Percent,
    has_come: bool,
    /// The type that attackers resist in this wave.
    resisted: Option<DamageType>,
}

impl Siege {
    pub fn new(boss: Key, health: Percent) -> Self {
        Self {
            boss,
            health,
            has_come: false,
            resisted: None,
        }
    }
}

impl Battle {
    /// The rule that this battle's boss bends, if it has one.
    pub fn bend(&self) -> Option<Bend> {
        Some(self.rules.attackers[&self.siege?.boss].boss?.bend)
    }

    /// The boss, as it would be, if it comes with the next wave: the one that should fill the tank.
    /// The longer a battle has lasted, the more health it has.
    pub fn boss_due(&self) -> Option<(Key, AttackerKind)> {
        let siege = self
            .siege
            .filter(|siege| !siege.has_come && self.waves_left() == 1)?;
        let mut kind = AttackerKind::clone(&self.rules.attackers[&siege.boss]);
        let health = i64::from(kind.health.get())
            * i64::from(self.tally.waves + 1)
            * i64::from(siege.health.0)
            / 100;
        kind.health = Whole::clamped(health.min(i32::MAX.into()) as i32);
        (!self.is_under_attack()).then_some((siege.boss, kind))
    }

    /// The towers that the boss would jam as the next wave begins: those that have dealt most.
    pub fn to_be_jammed(&self) -> Vec<DeviceId> {
        let Some(Bend::Jam { towers, .. }) = self.bend() else {
            return Vec::new();
        };
        let is_known = |device: &&Device| {
            device.blueprint().kind == Kind::Tower && device.record.damage > Hp::ZERO
        };
        let mut known: Vec<_> = self.devices.iter().filter(is_known).collect();
        known.sort_by_key(|device| Reverse(device.record.damage));
        known
            .iter()
            .take(towers.count() as usize)
            .map(|device| device.id())
            .collect()
    }

    /// The type of damage that attackers resist in the wave under way, or else would in the next:
    /// the one that the standing towers have dealt most of.
    pub fn resisted(&self) -> Option<DamageType> {
        let siege = self
            .siege
            .filter(|_| matches!(self.bend(), Some(Bend::Adapt(_))))?;
        if self.is_under_attack() {
            return siege.resisted;
        }

        let dealt = |kind: DamageType| {
            let has_it = |device: &&Device| {
                (device.blueprint().weapon.as_ref())
                    .is_some_and(|weapon| weapon.types.iter().any(|own| own == kind))
            };
            (self.devices.iter().filter(has_it))
                .fold(Hp::ZERO, |sum, device| sum + device.record.damage)
        };
        DamageType::ALL
            .into_iter()
            .filter(|kind| dealt(*kind) > Hp::ZERO)
            .max_by_key(|kind| dealt(*kind))
    }

    pub(super) fn awaits_boss(&self) -> bool {
        self.siege.is_some_and(|siege| !siege.has_come)
    }

    /// Does what the boss does just before a wave begins.
    pub(super) fn lay_siege(&mut self, events: &mut Events) {
        let (resisted, due) = (self.resisted(), self.boss_due());
        if let Some(siege) = &mut self.siege {
            (siege.resisted, siege.has_come) = (resisted, siege.has_come || due.is_some());
        }

        if let Some(Bend::Jam { seconds, .. }) = self.bend() {
            let jammed = self.to_be_jammed();
            for device in self
                .devices
                .iter_mut()
                .filter(|device| jammed.contains(&device.id()))
            {
                device.condition.set(Status::Paralyzed, seconds.ticks());
                events.push(Event::Afflicted {
                    at: device.ground(),
                    status: Status::Paralyzed,
                });
            }
        }
        if let Some((key, kind)) = due {
            events.push(Event::BossArrived(key));
            self.spawn_as(
                key,
                Arc::new(kind),
                Walk::from_start(self.field.world().starts[0]),
                events,
            );
        }
    }

    /// The boost that the boss gives a new attacker.
    pub(super) fn adaptation(&self) -> Option<(Stat, i32)> {
        match (self.siege?.resisted, self.bend()?) {
            (Some(kind), Bend::Adapt(percent)) => Some((Stat::taken(kind), -percent.get())),
            _ => self.bent_stat().filter(|(stat, _)| stat.is_of_attackers()),
        }
    }

    /// The boost that the boss gives every attacker, or every building.
    pub(super) fn bent_stat(&self) -> Option<(Stat, i32)> {
        match self.bend()? {
            Bend::Boost { stat, percent } => Some((stat, percent.get())),
            _ => None,
        }
    }

    /// Spawns what the boss has a large attacker leave as it dies.
    pub(super) fn leave_litter(&mut self, dead: usize, events: &mut Events) {
        if self.attackers[dead].kind().size == Size::Large
            && let Some(Bend::Litter { attacker, count }) = self.bend()
        {
            self.breed(dead, attacker, count.get(), events);
        }
    }

    /// Has a boss begin its next phase, if it is hurt enough.
    pub(super) fn pass_phase(&mut self, index: usize, events: &mut Events) {
        let (adaptation, boss) = (self.adaptation(), &mut self.attackers[index]);
        let next = boss.phase.map_or(0, |phase| phase + 1);
        let is_due = |phase: &&BossPhase| {
            boss.health() < boss.full_health().times(Percent(phase.below.get()))
        };
        let Some(phase) = self
            .rules
            .phases(boss.key())
            .get(usize::from(next))
            .filter(is_due)
        else {
            return;
        };
        boss.phase = Some(next);
        boss.condition.transform(&phase.powers);
        (adaptation.into_iter())
            .for_each(|(stat, percent)| boss.condition.boost_for_good(stat, percent));
        events.push(Event::PhaseBegan {
            boss: boss.key(),
            phase: next,
            at: boss.ground(),
        });
        self.react(Actor::Attacker(index), Cause::Begins, events);
    }

    /// Moves a building's price up or down, as one more or one fewer of it stands.
    pub(super) fn levy(&mut self, key: Key, copies: i32) {
        if let Some(Bend::Toll(each)) = self.bend()
            && let Some(blueprint) = Arc::make_mut(&mut self.blueprints).get_mut(&key)
            && blueprint.kind != Kind::Ability
        {
            let blueprint = Arc::make_mut(blueprint);
            blueprint.materials = Whole::clamped(blueprint.materials.get() + copies * each.get());
        }
    }
}
