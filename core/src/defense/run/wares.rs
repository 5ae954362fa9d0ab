//! What is offered as a reward or for sale, and how it is drawn.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::hand::{Card, Hand};
use super::terms::Terms;
use crate::Rng;
use crate::defense::quantities::Percent;
use crate::defense::rules::{Rarity, Rules};
use crate::rules::{Key, Whole};

/// Something on offer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Ware {
    /// What it is.
    pub good: Good,
    /// Its price in money; 0 in a reward.
    pub price: i32,
}

/// What can be on offer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Good {
    /// A blueprint, which may come with an augment.
    Blueprint(Card),
    /// An augment that fits something in the hand.
    Augment(Key),
    /// This much hull.
    Repair(i32),
    /// A relic.
    Relic(Key),
    /// A ship to fly the run in.
    Ship(Key),
}

/// Draws wares. It draws a rarity first, so that having more blueprints unlocked makes no rarity
/// likelier.
pub(super) struct Dealer<'a> {
    pub rules: &'a Rules,
    pub terms: &'a Terms,
    pub hand: &'a Hand,
    pub relics: &'a [Key],
    /// The level whose odds it goes by.
    pub level: u32,
    pub rng: Rng,
}

impl Dealer<'_> {
    /// Different blueprints that have not been held. The first few are of the rarities given.
    pub fn blueprints(&mut self, count: u32, first: &[Rarity]) -> Vec<Good> {
        let is_open =
            |key: &Key, unlock: u32| unlock <= self.terms.unlocks && !self.hand.has_known(*key);
        let open = self
            .rules
            .blueprints
            .iter()
            .filter(|(key, blueprint)| is_open(key, blueprint.unlock.count()));
        let pool = open
            .map(|(key, blueprint)| (*key, blueprint.rarity))
            .collect();

        let keys = self.draw(pool, count, first);
        keys.into_iter()
            .map(|key| Good::Blueprint(self.card(key)))
            .collect()
    }

    /// Different augments, each of which fits something in the hand.
    pub fn augments(&mut self, count: u32, first: &[Rarity]) -> Vec<Good> {
        let keys = self.draw(self.fitting(self.hand.cards()), count, first);
        keys.into_iter().map(Good::Augment).collect()
    }

    /// Different relics that the ship has not got.
    pub fn relics(&mut self, count: u32, first: &[Rarity]) -> Vec<Good> {
        let all = self
            .rules
            .campaign
            .iter()
            .flat_map(|campaign| &campaign.relics);
        let pool = all
            .filter(|(key, _)| !self.relics.contains(key))
            .map(|(key, relic)| (*key, relic.rarity));
        let level =
            (self.rules.campaign.as_ref()).map_or(self.level, |it| it.relic_odds_level.count());
        let keys = self.draw_at(level, pool.collect(), count, first);
        keys.into_iter().map(Good::Relic).collect()
    }

    /// What a shop has for someone with some `money`.
    pub fn shop(&mut self, money: i32) -> Vec<Ware> {
        let (rules, shop, handicap) = (self.rules, &self.rules.run.shop, self.terms.handicap);
        let mut goods = self.blueprints(shop.blueprints.count(), &[]);
        goods.extend(self.augments(shop.augments.count(), &[]));
        goods.extend(
            self.relics(
                rules
                    .campaign
                    .as_ref()
                    .map_or(0, |it| it.shop_relics.count()),
                &[],
            ),
        );
        goods.push(Good::Repair(handicap.repair(shop.repair.get())));

        let by_rarity = |[common, rare, legendary]: [Whole<0, 10_000>; 3], rarity| match rarity {
            Rarity::Legendary => legendary.get(),
            Rarity::Rare => rare.get(),
            _ => common.get(),
        };
        let augment_price = |key: &Key| by_rarity(shop.augment_prices, rules.augments[key].rarity);
        let priced = |good: Good| {
            let price = match &good {
                Good::Blueprint(card) => {
                    by_rarity(shop.blueprint_prices, card.blueprint.rarity)
                        + card.augments.iter().map(augment_price).sum::<i32>() / 2
                }
                Good::Augment(key) => augment_price(key),
                Good::Relic(key) => by_rarity(
                    rules.second().relic_prices,
                    rules.second().relics[key].rarity,
                ),
                Good::Repair(_) | Good::Ship(_) => shop.repair_price.get(),
            };
            let price = Percent::changed_by(handicap.prices.get())
                .of(price.into())
                .round();
            Ware { good, price }
        };
        let mut wares = Vec::from_iter(goods.into_iter().map(priced));

        // The first shop marks its cheapest blueprint down to what there is to spend.
        let blueprints = wares
            .iter_mut()
            .filter(|ware| matches!(ware.good, Good::Blueprint(_)));
        let is_first = rules.campaign.is_some() && self.level == 1;
        if let Some(cheapest) = blueprints
            .min_by_key(|ware| ware.price)
            .filter(|_| is_first)
        {
            cheapest.price = cheapest.price.min(money);
        }
        wares
    }

    fn card(&mut self, key: Key) -> Card {
        let card = Card::new(self.rules, key);
        let count = self
            .rng
            .chance(self.rules.run.augmented_chance.get())
            .into();
        let augments = self.draw(self.fitting(core::slice::from_ref(&card)), count, &[]);
        let fitted = augments
            .first()
            .and_then(|augment| card.with(self.rules, *augment).ok());
        fitted.unwrap_or(card)
    }

    fn fitting(&self, cards: &[Card]) -> Vec<(Key, Rarity)> {
        let fits = |key: &Key| cards.iter().any(|card| card.with(self.rules, *key).is_ok());
        let fitting = self.rules.augments.iter().filter(|(key, _)| fits(key));
        fitting
            .map(|(key, augment)| (*key, augment.rarity))
            .collect()
    }

    fn draw(&mut self, pool: Vec<(Key, Rarity)>, count: u32, first: &[Rarity]) -> Vec<Key> {
        self.draw_at(self.level, pool, count, first)
    }

    /// With the odds of a level. A rarity that has run out is passed over.
    fn draw_at(
        &mut self,
        level: u32,
        mut pool: Vec<(Key, Rarity)>,
        count: u32,
        first: &[Rarity],
    ) -> Vec<Key> {
        let one = |nth: u32| {
            let is_left = |rarity: &Rarity| pool.iter().any(|(_, other)| other == rarity);
            let odds = self
                .rules
                .run
                .odds
                .at(level)
                .into_iter()
                .filter(|(rarity, _)| is_left(rarity));
            let rarity = first
                .get(nth as usize)
                .copied()
                .filter(is_left)
                .or_else(|| self.rng.weighted(odds))?;

            let places: Vec<_> = (0..pool.len())
                .filter(|place| pool[*place].1 == rarity)
                .collect();
            Some(pool.remove(*self.rng.pick(&places)?).0)
        };
        (0..count).filter_map(one).collect()
    }
}
