//! Powers that always act: boosts to neighbours, lent powers and stored energy.

use alloc::vec::Vec;

use super::powers::Actor;
use super::{Battle, Condition, cost};
use crate::defense::quantities::{AttackerId, DeviceId};
use crate::defense::rules::{Effect, Power, Resource, Trigger};
use crate::math::Fixed;

/// The most powers, with those that are lent, that a device has in `defense-1`.
const FIRST_EDITION_POWERS: usize = Power::MOST + 4;

/// Whom a device affects, or would at this moment.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Influence {
    /// The attackers that its weapon covers, or its powers reach.
    pub attackers: Vec<AttackerId>,
    /// The buildings that its powers reach.
    pub buildings: Vec<DeviceId>,
}

impl Power {
    /// How far from its owner it reaches or listens.
    pub fn radius(&self) -> Option<Fixed> {
        match self.when {
            Trigger::DeathWithin(radius) => Some(radius.get()),
            Trigger::Hits => None,
            _ => self.within.map(|radius| radius.get()),
        }
    }
}

impl Battle {
    /// Whom a device affects.
    pub fn influence(&self, device: DeviceId) -> Influence {
        let mut influence = Influence::default();
        let Some(index) = self.device_index(device) else {
            return influence;
        };

        let device = &self.devices[index];
        if let Some(reach) = self.reach(device) {
            let covered = self
                .attackers
                .iter()
                .filter(|attacker| reach.covers(attacker.ground(), attacker.kind().size));
            influence
                .attackers
                .extend(covered.map(|attacker| attacker.id()));
        }
        for power in device
            .condition
            .powers()
            .iter()
            .filter(|power| power.when != Trigger::Hits)
        {
            for actor in self.within_reach(Actor::Device(index), power, device.ground().position) {
                match actor {
                    Actor::Attacker(index) => influence.attackers.push(self.attackers[index].id()),
                    Actor::Device(index) => influence.buildings.push(self.devices[index].id()),
                }
            }
        }
        influence
    }

    /// Brings everything up to date after a device has come or gone.
    pub(super) fn rearrange(&mut self) {
        self.lend_powers();
        self.spread_auras();

        let powers = self
            .devices
            .iter()
            .flat_map(|device| device.condition.powers());
        let stored = powers.map(|power| match power.effect {
            Effect::Store(energy) => energy.get(),
            _ => 0,
        });
        self.economy.energy_limit = self.rules.economy.energy_limit.get() + stored.sum::<i32>();
        self.economy.gain(Resource::Energy, 0);
    }

    /// Gives everything the boosts of the auras that it now stands in.
    pub(super) fn spread_auras(&mut self) {
        self.devices
            .iter_mut()
            .for_each(|device| device.condition.leave_auras());
        self.attackers
            .iter_mut()
            .for_each(|attacker| attacker.condition.leave_auras());

        self.boost_by_site();

        let mut boosts = Vec::new();
        let attackers = (0..self.attackers.len()).map(Actor::Attacker);
        for owner in (0..self.devices.len()).map(Actor::Device).chain(attackers) {
            if !self.condition(owner).answers(Trigger::Always.bit()) {
                continue;
            }
            let looks = self.condition(owner).powers().len() * self.crowd();
            if !self.afford(cost::LOOK * looks) {
                return;
            }
            for power in self.condition(owner).powers() {
                if let (Trigger::Always, &Effect::Boost { stat, percent }) =
                    (power.when, &power.effect)
                {
                    let reached = self.within_reach(owner, power, self.ground(owner).position);
                    boosts.extend(reached.map(|actor| (actor, stat, percent.get())));
                }
            }
            self.work += cost::LOOK * (2 * boosts.len());
            for (actor, stat, percent) in boosts.drain(..) {
                self.condition_mut(actor).boost_by_aura(stat, percent);
            }
        }
    }

    /// The same power from two lenders counts once.
    fn lend_powers(&mut self) {
        let most = self
            .rules
            .campaign
            .as_ref()
            .map_or(FIRST_EDITION_POWERS, |_| Condition::MOST_POWERS);
        let mut loans = Vec::new();
        for (index, lender) in self.devices.iter().enumerate() {
            for power in lender.blueprint().powers.iter() {
                if let Effect::Grant(lent) = &power.effect {
                    let reached =
                        self.within_reach(Actor::Device(index), power, lender.ground().position);
                    loans.extend(reached.map(|borrower| (borrower, lent.clone())));
                }
            }
        }

        if !self.afford(cost::LOOK * ((loans.len() + self.devices.len()) * self.devices.len())) {
            return;
        }
        for (index, device) in self.devices.iter_mut().enumerate() {
            let mut borrowed: Vec<&Power> = Vec::new();
            for (_, lent) in loans
                .iter()
                .filter(|(borrower, _)| *borrower == Actor::Device(index))
            {
                self.work += cost::LOOK * borrowed.len();
                if !borrowed.contains(&&**lent) {
                    borrowed.push(lent);
                }
            }
            let own = device.blueprint().powers.clone();
            device.condition.set_powers(&own, &borrowed, most);
        }
    }
}
