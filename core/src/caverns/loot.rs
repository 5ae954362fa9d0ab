//! What chests and monsters hold, and putting it to use. Each has a stream of its own, so it holds
//! the same for every player of a seed, whenever they reach it.

use alloc::vec::Vec;
use core::iter;

use schemars::JsonSchema;
use serde::Serialize;

use super::Caverns;
use super::event::{Event, Events};
use super::item::{Item, Slot};
use super::quantities::{Depth, Gold};
use super::rules::Rules;
use crate::rules::Key;
use crate::{Rng, Side};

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
    /// Something to throw or use.
    Supply(Key),
    /// One more choice of perk.
    Insight,
}

impl Loot {
    /// One draw from the weighted table; `None` if every weight is 0.
    pub(super) fn draw(depth: Depth, rules: &Rules, rng: &mut Rng) -> Option<Self> {
        let loot = &rules.loot;
        let coins = rng.range(loot.least_gold.get()..=loot.most_gold.get());
        let gold = Gold(depth.factor(rules.depth.gold.get()).scale(coins.into()));
        let bonus = rng.range((depth.0 - 1) / 2..=depth.0 - 1);

        let items = Item::kinds_at(depth, rules);
        let items = items.map(|(item, weight)| (Self::Item(Item { bonus, ..item }), weight));

        let staples = [
            (Self::Gold(gold), loot.gold_weight.count()),
            (Self::Potion, loot.potion_weight.count()),
        ];
        rng.weighted(
            staples
                .into_iter()
                .chain(items)
                .chain(Self::supplies(rules)),
        )
    }

    /// One draw from the supplies alone.
    pub(super) fn draw_supply(rules: &Rules, rng: &mut Rng) -> Option<Self> {
        rng.weighted(Self::supplies(rules))
    }

    fn supplies(rules: &Rules) -> impl Iterator<Item = (Self, u32)> + Clone {
        let supplies = rules.descent.iter().flat_map(|descent| &descent.supplies);
        supplies.map(|(key, kind)| (Self::Supply(*key), kind.weight.count()))
    }
}

impl Caverns {
    /// Opens the chest where a hero stands, and takes back the bundles there.
    pub(super) fn take_finds(&mut self, side: Side, events: &mut Events) {
        let tile = self.party[side].tile;
        if self.cave.open_chest(tile) {
            self.tally.chests += 1;
            events.push(Event::OpenedChest(tile));
            let rng = self.seed.stream(format_args!("chest/{tile}"));
            self.plunder(side, Depth::of(tile, &self.rules), rng, events);
        }
        self.fetch_bundles(side, events);
    }

    /// Gives a hero what a chest at this depth holds.
    pub(super) fn plunder(&mut self, side: Side, depth: Depth, mut rng: Rng, events: &mut Events) {
        for _ in 0..rng.range(1..=self.rules.loot.most_draws.get()) {
            if let Some(loot) = Loot::draw(depth, &self.rules, &mut rng) {
                self.gain(side, loot, events);
            }
        }
    }

    /// Gives a hero a find, or gold for one that it has no room for.
    pub(super) fn gain(&mut self, side: Side, loot: Loot, events: &mut Events) {
        if !self.has_room_for(side, loot) {
            let gold = Gold(self.rules.loot.salvage_gold.get().into());
            self.earn(side, gold);
            return events.push(Event::Overflowed { loot, gold });
        }
        match loot {
            Loot::Item(item) => return self.take_item(side, item, events),
            Loot::Gold(gold) => self.earn(side, gold),
            Loot::Potion => self.party[side].potions += 1,
            Loot::Supply(kind) => self.party[side].kit.add(kind),
            Loot::Insight => self.party[side].kit.choices += 1,
        }
        events.push(Event::Found(loot));
    }

    /// Packs an item. The worse of two of a kind becomes gold, and so does whatever is now outgrown.
    pub(super) fn take_item(&mut self, side: Side, item: Item, events: &mut Events) {
        let hero = &mut self.party[side];
        let mut spares = Vec::from_iter(hero.stow(item));
        spares.extend(iter::from_fn(|| hero.shed(item.slot, &self.rules)));
        if !spares.contains(&item) {
            events.push(Event::Found(Loot::Item(item)));
        }

        for item in spares {
            let gold = Gold((self.rules.loot.salvage_gold.get() + item.bonus).into());
            self.earn(side, gold);
            events.push(Event::Salvaged { item, gold });
        }
    }

    fn earn(&mut self, side: Side, gold: Gold) {
        self.party[side].gold += gold;
        self.tally.gold_found += gold;
    }

    pub(super) fn drink(&mut self, side: Side, events: &mut Events) {
        let hero = &mut self.party[side];
        hero.potions -= 1;
        events.push(Event::Drank(
            hero.heal(self.rules.hero.potion_heals.get(), &self.rules),
        ));
    }

    pub(super) fn equip(&mut self, side: Side, slot: Slot, kind: Key, events: &mut Events) {
        let hero = &mut self.party[side];
        let item = hero.carried(slot, kind).expect("it was checked");
        hero.equip(item);
        events.push(Event::Equipped(item));
    }
}
