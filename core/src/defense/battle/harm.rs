//! Hits, blasts, damage and healing.

use serde::Serialize;

use super::powers::{Actor, Cause};
use super::{Battle, cost};
use crate::defense::event::{Event, Events};
use crate::defense::quantities::{DeviceId, Hp, Percent};
use crate::defense::rules::{DamageType, DamageTypes, Stat, Status};
use crate::defense::run::figure;
use crate::defense::space::Point;
use crate::math::Fixed;

/// What one firing does to whatever it strikes.
#[derive(Clone, Copy, Debug, Serialize)]
pub(super) struct Shot {
    pub source: DeviceId,
    pub damage: Hp,
    pub types: DamageTypes,
    pub splash: Fixed,
    pub is_electrified: bool,
}

impl Battle {
    /// Strikes an attacker and, with splash, those around it.
    pub(super) fn land_on(&mut self, victim: usize, shot: &Shot, events: &mut Events) {
        if shot.splash > Fixed::ZERO {
            self.burst(self.attackers[victim].ground(), shot.splash, shot, events);
        } else {
            self.hit(victim, shot, events);
        }
    }

    pub(super) fn burst(&mut self, at: Point, radius: Fixed, shot: &Shot, events: &mut Events) {
        if !self.afford(cost::LOOK * self.attackers.len()) {
            return;
        }
        events.push(Event::Blast {
            at,
            radius,
            types: shot.types,
        });
        for victim in 0..self.attackers.len() {
            if self.attackers[victim]
                .ground()
                .is_within(radius, at.position)
            {
                self.hit(victim, shot, events);
            }
        }
    }

    fn hit(&mut self, victim: usize, shot: &Shot, events: &mut Events) {
        if !self.attackers[victim].is_present() || !self.afford(cost::EFFECT * 2) {
            return;
        }
        let health = self.attackers[victim].health;
        self.damage(victim, shot.damage, shot.types, Some(shot.source), events);
        if self.attackers[victim].health == Hp::ZERO {
            self.carry_overkill(victim, shot.damage - health, shot, events);
        }
        if shot.is_electrified && self.attackers[victim].is_present() {
            let damage = Hp::of(self.rules.combat.electrified_damage.get());
            self.damage(
                victim,
                damage,
                DamageTypes::only(DamageType::Energy),
                Some(shot.source),
                events,
            );
        }

        if let Some(source) = self.device_index(shot.source) {
            self.react(Actor::Device(source), Cause::Hits(victim), events);
        }
        if self.attackers[victim].is_present() {
            self.react(Actor::Attacker(victim), Cause::Struck, events);
        }
    }

    pub(super) fn damage(
        &mut self,
        victim: usize,
        damage: Hp,
        types: DamageTypes,
        source: Option<DeviceId>,
        events: &mut Events,
    ) {
        let damage = self.wound(victim, damage, types, source);
        let attacker = &self.attackers[victim];
        events.push(Event::Struck {
            attacker: attacker.id(),
            at: attacker.ground(),
            damage,
        });
    }

    /// Takes what gets past armour, resistance and shield, and says how much health that was.
    pub(super) fn wound(
        &mut self,
        victim: usize,
        damage: Hp,
        types: DamageTypes,
        source: Option<DeviceId>,
    ) -> Hp {
        let attacker = &mut self.attackers[victim];
        let least = damage.times(Percent(self.rules.combat.least_through_armour.get()));
        let as_type = |kind| {
            let through = match kind {
                DamageType::Physical
                    if attacker.condition.has(Status::Freezing)
                        && let Some(percent) = figure!(self.exceptions, Brittle) =>
                {
                    damage.times(Percent::changed_by(percent))
                }
                DamageType::Physical => (damage - attacker.armour()).max(least),
                DamageType::Explosive | DamageType::Energy => damage,
            };
            through.times(attacker.condition.share(Stat::taken(kind)))
        };
        let worst = types.iter().map(as_type).max().unwrap_or_default();

        let lost = attacker.condition.absorb(worst).min(attacker.health);
        attacker.health -= lost;
        attacker.foe = source;
        if let Some(source) = source.and_then(|id| self.device_index(id)) {
            self.devices[source].record.damage += lost;
        }
        lost
    }

    pub(super) fn heal(&mut self, index: usize, amount: Hp, events: &mut Events) {
        let attacker = &mut self.attackers[index];
        let amount = amount.min(attacker.full_health() - attacker.health);
        attacker.health += amount;
        let at = attacker.ground();
        events.extend((amount > Hp::ZERO).then_some(Event::Healed { at, amount }));
    }
}
