//! The rules of a battle that relics bend, each at the moment when it matters.

use alloc::vec::Vec;

use serde::Serialize;

use super::harm::Shot;
use super::{Battle, cost};
use crate::defense::event::{Event, Events};
use crate::defense::quantities::{Hp, Stock};
use crate::defense::rules::{Exception, Kind, Resource, Stat, Status};
use crate::defense::run::figure;
use crate::math::Fixed;

/// What has been used of the relics' allowances in a battle.
#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize)]
pub(super) struct Allowances {
    towers_built: i32,
    breaches: i32,
    /// The last wave in which an ability was used.
    echoed_wave: u32,
}

impl Allowances {
    pub fn is_unused(&self) -> bool {
        *self == Self::default()
    }
}

impl Battle {
    /// Whether buildings and upgrades can be bought now.
    pub fn can_build_now(&self) -> bool {
        !self.is_under_attack() || self.exceptions.has(Exception::FieldCrew)
    }

    /// Gives what is due for the newest device, which has just been bought for a price.
    pub(super) fn reward_use(&mut self, kind: Kind, price: Stock, events: &mut Events) {
        let (index, wave) = (self.devices.len() - 1, self.waves_begun());
        let is_paid_back = match kind {
            Kind::Tower => self.reward_tower(index, events),
            Kind::Ability if self.exceptions.has(Exception::Echo) => {
                core::mem::replace(&mut self.allowances.echoed_wave, wave) != wave
            }
            _ => false,
        };
        if is_paid_back {
            self.devices[index].refund = None;
            self.pay(Resource::Materials, price.materials, events);
            self.pay(Resource::Energy, price.energy, events);
        }
    }

    /// Upgrades a new tower if it is a veteran, and says whether it is a sample.
    fn reward_tower(&mut self, index: usize, events: &mut Events) -> bool {
        let [veterans, samples] = [
            figure!(self.exceptions, Veterans),
            figure!(self.exceptions, Samples),
        ];
        let built = self.allowances.towers_built;
        self.allowances.towers_built += i32::from(veterans.or(samples).is_some());

        if veterans.is_some_and(|most| built < most)
            && let Some(offer) = self.upgrades_for(&self.devices[index]).pop()
        {
            self.upgrade(index, offer, events);
        }
        samples.is_some_and(|most| built < most)
    }

    /// Adds to the stock at the Hub.
    fn pay(&mut self, resource: Resource, amount: i32, events: &mut Events) {
        let (at, amount) = (
            self.devices[0].ground(),
            self.economy.gain(resource, amount),
        );
        events.extend((amount > 0).then_some(Event::Gained {
            at,
            resource,
            amount,
        }));
    }

    /// Pays interest on what is in hand as a wave ends, before the buildings produce.
    pub(super) fn pay_interest(&mut self, events: &mut Events) {
        let held = self.economy.stock.materials;
        let interest = self.exceptions.find(|exception| match exception {
            Exception::Interest { each, most } => Some((held / each.get()).min(most.get())),
            _ => None,
        });
        if let Some(interest) = interest {
            self.pay(Resource::Materials, interest, events);
        }
    }

    /// Makes what it can of energy that there was no room for.
    pub(super) fn catch_overflow(&mut self, energy: i32, events: &mut Events) {
        if energy > 0 && self.exceptions.has(Exception::Overflow) {
            self.pay(Resource::Materials, energy / 2, events);
        }
    }

    /// What an attacker that has reached the Hub takes of the hull.
    pub(super) fn toll_of_breach(&mut self, index: usize) -> i32 {
        let kind = self.attackers[index].kind();
        if kind.boss.is_some() && self.rules.campaign.is_some() {
            return self.economy.hull;
        }
        let is_free =
            figure!(self.exceptions, Bulkhead).is_some_and(|most| self.allowances.breaches < most);
        self.allowances.breaches += i32::from(is_free);
        if is_free {
            0
        } else {
            kind.hull(&self.rules.combat)
        }
    }

    /// Passes what was `left` of a killing hit to the next attacker.
    pub(super) fn carry_overkill(
        &mut self,
        victim: usize,
        left: Hp,
        shot: &Shot,
        events: &mut Events,
    ) {
        if let Some(gap) = figure!(self.exceptions, Overkill).filter(|_| left > Hp::ZERO)
            && let Some(next) = self.neighbours(victim, gap).first()
        {
            self.damage(*next, left, shot.types, Some(shot.source), events);
        }
    }

    /// Lets the fire of an attacker that has died spread.
    pub(super) fn spread_wildfire(&mut self, dead: usize) {
        let ticks = self.attackers[dead].condition.left(Status::Burning);
        let Some(gap) = figure!(self.exceptions, Wildfire).filter(|_| ticks > 0) else {
            return;
        };
        for index in self.neighbours(dead, gap) {
            let condition = &mut self.attackers[index].condition;
            condition.set(Status::Burning, ticks.max(condition.left(Status::Burning)));
        }
    }

    fn neighbours(&mut self, index: usize, gap: Fixed) -> Vec<usize> {
        self.work += cost::LOOK * self.attackers.len();
        let at = self.attackers[index].ground().position;
        let is_near = |other: &usize| {
            let attacker = &self.attackers[*other];
            attacker.is_present() && attacker.ground().is_within(gap, at)
        };
        (0..self.attackers.len()).filter(is_near).collect()
    }

    /// Gives each tower what it has from where it stands.
    pub(super) fn boost_by_site(&mut self) {
        let high = figure!(self.exceptions, HighGround);
        let [solitude, huddle] = [
            figure!(self.exceptions, Solitude),
            figure!(self.exceptions, Huddle),
        ];
        if high.or(solitude).or(huddle).is_none() {
            return;
        }
        let towers =
            (self.devices.iter().enumerate()).filter(|(_, it)| it.blueprint().kind == Kind::Tower);
        let towers =
            Vec::from_iter(towers.filter_map(|(index, it)| Some((index, it.place().tile()?))));
        self.work += cost::LOOK * towers.len().pow(2);

        for (index, tile) in &towers {
            let beside = towers
                .iter()
                .filter(|(_, other)| other.square_distance(*tile) == 1)
                .count() as i32;
            let height = self
                .field
                .world()
                .plot(*tile)
                .map_or(0, |plot| plot.height.into());
            for (stat, each, times) in [
                (Stat::Range, high, height),
                (Stat::Damage, solitude, i32::from(beside == 0)),
                (Stat::FireRate, huddle, beside),
            ] {
                self.devices[*index]
                    .condition
                    .boost_by_aura(stat, each.unwrap_or(0) * times);
            }
        }
    }
}
