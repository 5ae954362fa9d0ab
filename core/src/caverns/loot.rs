//! What chests and monsters hold. Each has a stream of its own, so it holds the same for every
//! player of a seed, whenever they reach it.

use schemars::JsonSchema;
use serde::Serialize;

use super::Caverns;
use super::event::{Event, Events};
use super::item::{Item, Slot};
use super::quantities::{Depth, Gold};
use super::rules::Rules;
use crate::Rng;

/// One find.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Loot {
    /// Coins.
    Gold(Gold),
    /// A healing potion.
    Potion,
    /// A weapon or armour.
    Item(Item),
}

impl Loot {
    /// One draw from the weighted table; `None` if every weight is 0.
    pub(super) fn draw(depth: Depth, rules: &Rules, rng: &mut Rng) -> Option<Self> {
        let loot = &rules.loot;
        let coins = rng.range(loot.least_gold.get()..=loot.most_gold.get());
        let gold = Gold(depth.factor(rules.depth.gold.get()).scale(coins.into()));
        let bonus = rng.range((depth.0 - 1) / 2..=depth.0 - 1);

        let weapons = rules.weapons.iter();
        let weapons = weapons.map(|(key, kind)| (Slot::Weapon, *key, kind.from_depth, kind.weight));
        let armours = rules.armours.iter();
        let armours = armours.map(|(key, kind)| (Slot::Armour, *key, kind.from_depth, kind.weight));
        let items = (weapons.chain(armours))
            .filter(|(_, _, from_depth, _)| from_depth.get() <= depth.0)
            .map(|(slot, kind, _, weight)| (Self::Item(Item { slot, kind, bonus }), weight));

        let supplies = [
            (Self::Gold(gold), loot.gold_weight),
            (Self::Potion, loot.potion_weight),
        ];
        let table = supplies.into_iter().chain(items);
        rng.weighted(table.map(|(loot, weight)| (loot, weight.count())))
    }
}

impl Caverns {
    /// Gives the hero what a chest at this depth holds.
    pub(super) fn plunder(&mut self, depth: Depth, mut rng: Rng, events: &mut Events) {
        for _ in 0..rng.range(1..=self.rules.loot.most_draws.get()) {
            match Loot::draw(depth, &self.rules, &mut rng) {
                Some(Loot::Item(item)) => self.take_item(item, events),
                Some(Loot::Gold(gold)) => {
                    self.earn(gold);
                    events.push(Event::Found(Loot::Gold(gold)));
                }
                Some(Loot::Potion) => {
                    self.hero.potions += 1;
                    events.push(Event::Found(Loot::Potion));
                }
                None => {}
            }
        }
    }

    /// Packs an item, and turns the worse of two of a kind into gold.
    pub(super) fn take_item(&mut self, item: Item, events: &mut Events) {
        let spare = self.hero.stow(item);
        if spare != Some(item) {
            events.push(Event::Found(Loot::Item(item)));
        }

        if let Some(item) = spare {
            let gold = Gold((self.rules.loot.salvage_gold.get() + item.bonus).into());
            self.earn(gold);
            events.push(Event::Salvaged { item, gold });
        }
    }

    fn earn(&mut self, gold: Gold) {
        self.hero.gold += gold;
        self.tally.gold_found += gold;
    }
}
