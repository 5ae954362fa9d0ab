//! Changing what stands on the field: one tower by an upgrade, or all of a kind by an ability.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::{Battle, Device, cost};
use crate::defense::command::Refusal;
use crate::defense::event::{Event, Events};
use crate::defense::quantities::Percent;
use crate::defense::rules::{Blueprint, Change, Kind, Resource};
use crate::grid::Tile;
use crate::rules::Key;

/// How far a tower has been upgraded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Tier {
    /// As it was built.
    #[default]
    Plain,
    /// With the upgrade that all towers share.
    First,
    /// With that, and one of its two forks.
    Forked(Key),
}

impl Tier {
    pub(super) fn is_plain(&self) -> bool {
        *self == Self::Plain
    }
}

/// An upgrade that a tower could have next.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct UpgradeOffer {
    /// Which it is.
    pub upgrade: Key,
    /// Its price in materials.
    pub price: i32,
    /// What the tower would then be.
    pub blueprint: Blueprint,
}

impl Battle {
    /// What a building could become next. A command names one by its place in this list.
    pub fn upgrades_for(&self, device: &Device) -> Vec<UpgradeOffer> {
        let campaign = self.rules.campaign.as_ref();
        let Some(campaign) = campaign.filter(|_| device.blueprint().kind == Kind::Tower) else {
            return Vec::new();
        };
        let (keys, nth) = match (device.tier(), campaign.towers.get(&device.key())) {
            (Tier::Plain, _) => (vec![campaign.upgrade], 0),
            (Tier::First, Some(plan)) => (plan.forks.into(), 1),
            _ => return Vec::new(),
        };
        let offer = |upgrade: Key| UpgradeOffer {
            upgrade,
            price: self.upgrade_price(device, nth),
            blueprint: (campaign.upgrades[&upgrade].changes.iter())
                .fold(device.blueprint().clone(), |so_far, change| {
                    change.made_to(&so_far)
                }),
        };
        keys.into_iter().map(offer).collect()
    }

    /// What a building and its upgrades cost, in materials.
    pub fn outlay(&self, device: &Device) -> i32 {
        let tiers = match device.tier() {
            Tier::Plain => 0,
            Tier::First => 1,
            Tier::Forked(_) => 2,
        };
        device.blueprint().materials.get()
            + (0..tiers)
                .map(|nth| self.upgrade_price(device, nth))
                .sum::<i32>()
    }

    fn upgrade_price(&self, device: &Device, nth: usize) -> i32 {
        let campaign = self.rules.second();
        let base = self.rules.blueprints[&device.key()]
            .materials
            .max(campaign.least_upgrade_price);
        Percent(campaign.upgrade_prices[nth].get())
            .of(base.get().into())
            .round()
    }

    pub(super) fn check_upgrade(&self, tile: Tile, nth: u8) -> Result<UpgradeOffer, Refusal> {
        let offers = self.upgrades_for(self.building(tile)?);
        let offer = offers
            .into_iter()
            .nth(nth.into())
            .ok_or(Refusal::NoUpgrade)?;
        match offer.price - self.economy.stock.materials {
            _ if !self.can_build_now() => Err(Refusal::BuildingInWave),
            ..=0 => Ok(offer),
            lack => Err(Refusal::TooFewMaterials(lack)),
        }
    }

    pub(super) fn buy_upgrade(&mut self, tile: Tile, nth: u8, events: &mut Events) {
        let offer = self
            .check_upgrade(tile, nth)
            .expect("the upgrade was checked");
        let index = self.building_index(tile);
        self.economy.gain(Resource::Materials, -offer.price);
        if let Some(refund) = &mut self.devices[index].refund {
            refund.materials += offer.price;
        }
        self.upgrade(index, offer, events);
    }

    pub(super) fn upgrade(&mut self, index: usize, offer: UpgradeOffer, events: &mut Events) {
        let device = &mut self.devices[index];
        device.tier = match device.tier {
            Tier::Plain => Tier::First,
            _ => Tier::Forked(offer.upgrade),
        };
        device.rebuild_as(Arc::new(offer.blueprint));
        events.push(Event::Upgraded {
            device: device.id(),
            upgrade: offer.upgrade,
        });
        self.rearrange();
    }

    /// Changes a blueprint for the rest of the battle, with all that has been built of it.
    pub(super) fn revise(&mut self, key: Key, change: &Change, events: &mut Events) {
        if !self.afford(cost::EFFECT * (8 * self.devices.len())) {
            return;
        }
        if let Some(blueprint) = Arc::make_mut(&mut self.blueprints).get_mut(&key) {
            *blueprint = Arc::new(change.made_to(blueprint));
        }
        for device in self.devices.iter_mut().filter(|device| device.key() == key) {
            device.rebuild_as(Arc::new(change.made_to(device.blueprint())));
        }
        events.push(Event::Revised(key));
        self.rearrange();
    }

    /// Makes the wave after the one in hand larger or smaller. No batch comes to nothing.
    pub(super) fn swell_next_wave(&mut self, percent: i32, events: &mut Events) {
        let (next, most) = (
            self.waves_begun() as usize,
            self.rules.waves.most_attackers.get(),
        );
        let Some(wave) = Arc::make_mut(&mut self.waves).get_mut(next) else {
            return;
        };
        for batch in &mut wave.batches {
            let count = Percent::changed_by(percent).of(i32::from(batch.count).into());
            batch.count = count.round().clamp(1, most) as u16;
        }
        events.push(Event::WaveChanged(percent));
    }
}
