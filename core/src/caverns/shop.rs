//! What gold buys at a camp.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Caverns;
use super::event::{Event, Events};
use super::quantities::{Gold, Health};
use super::rules::{Rules, WareRules};
use crate::Side;

/// Something that a camp's pedlar sells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Ware {
    /// A healing potion.
    Potion,
    /// More health, for good.
    Vigour,
    /// More damage with every weapon, for good.
    Whetstone,
    /// More armour, for good.
    Padding,
}

impl Ware {
    /// Every ware.
    pub const ALL: [Self; 4] = [Self::Potion, Self::Vigour, Self::Whetstone, Self::Padding];

    /// Its amount and price.
    pub fn rules(self, rules: &Rules) -> &WareRules {
        match self {
            Self::Potion => &rules.shop.potion,
            Self::Vigour => &rules.shop.vigour,
            Self::Whetstone => &rules.shop.whetstone,
            Self::Padding => &rules.shop.padding,
        }
    }
}

/// How often each ware has been bought.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
pub(super) struct Purchases([i64; Ware::ALL.len()]);

impl Purchases {
    pub fn price(&self, ware: Ware, rules: &Rules) -> Gold {
        let rise = i64::from(ware.rules(rules).price_rise.get()) * self.0[ware as usize];
        Gold(i64::from(ware.rules(rules).price.get()) + rise)
    }

    /// The points that all purchases of a ware have added.
    pub fn gain(&self, ware: Ware, rules: &Rules) -> Health {
        Health::points(i64::from(ware.rules(rules).amount.get()) * self.0[ware as usize])
    }
}

impl Caverns {
    pub(super) fn buy(&mut self, side: Side, ware: Ware, events: &mut Events) {
        let (hero, amount) = (&mut self.party[side], ware.rules(&self.rules).amount);
        let price = hero.purchases.price(ware, &self.rules);
        hero.gold -= price;
        hero.purchases.0[ware as usize] += 1;

        match ware {
            Ware::Potion => hero.potions += amount.count(),
            Ware::Vigour => hero.health += Health::points(amount.get().into()),
            Ware::Whetstone | Ware::Padding => {}
        }
        events.push(Event::Bought { ware, price });
    }
}
