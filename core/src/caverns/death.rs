//! Dying, the bundle left behind, and finding a place to stand.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::Caverns;
use super::event::{Event, Events};
use super::item::Item;
use super::monster::{Monster, Mood};
use super::quantities::Gold;
use super::region::RegionId;
use crate::grid::{Tile, spiral};

/// While this many bundles lie about, a death drops no more. That bounds the state and loses none.
const MOST_BUNDLES: usize = 32;

/// What a death left behind. Walking onto it takes it back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Bundle {
    /// Where the hero fell.
    pub tile: Tile,
    /// The item dropped.
    pub item: Option<Item>,
    /// The gold dropped.
    pub gold: Gold,
}

impl Caverns {
    pub(super) fn die(&mut self, monster: Monster, events: &mut Events) {
        let bundle = self.drop_bundle();
        self.tally.deaths += 1;
        self.hero.health = self.hero.full_health(&self.rules);
        events.push(Event::Died { monster, bundle });

        let hunters = self.cave.monsters().copied().filter(Monster::is_hunting);
        for hunter in hunters.collect::<Vec<_>>() {
            let mood = Mood::Calm;
            self.cave.update_monster(Monster { mood, ..hunter });
        }

        let centre = RegionId::of(self.hero.tile).centre();
        self.arrive_near(centre, RegionId::SIZE / 2 - 1, events);
    }

    fn drop_bundle(&mut self) -> Option<Bundle> {
        let mut rng = self
            .seed
            .stream(format_args!("death/{}", self.tally.deaths));
        let bundle = Bundle {
            tile: self.hero.tile,
            item: rng.pick(self.hero.droppable()).copied(),
            gold: Gold(self.rules.hero.gold_dropped.get().scale(self.hero.gold.0)),
        };
        let is_empty = bundle.item.is_none() && bundle.gold == Gold(0);
        if is_empty || self.bundles.len() >= MOST_BUNDLES {
            return None;
        }

        self.hero.gold -= bundle.gold;
        if let Some(item) = bundle.item {
            self.hero.lose(item, &self.rules);
        }
        self.bundles.push(bundle);
        Some(bundle)
    }

    pub(super) fn fetch_bundles(&mut self, events: &mut Events) {
        let here = self.hero.tile;
        while let Some(place) = self.bundles.iter().position(|bundle| bundle.tile == here) {
            let bundle = self.bundles.remove(place);
            self.hero.gold += bundle.gold;
            events.push(Event::Fetched(bundle));

            if let Some(item) = bundle.item {
                self.take_item(item, events);
            }
        }
    }

    /// Puts the hero on the first free tile of a spiral, out of every monster's range if it can.
    pub(super) fn arrive_near(&mut self, centre: Tile, radius: i32, events: &mut Events) {
        let free = || spiral(centre, radius).filter(|tile| self.is_free(*tile));
        let is_safe = |tile: &Tile| {
            self.cave.monsters().all(|monster| {
                monster.tile.square_distance(*tile) > monster.rules(&self.rules).sight.count()
            })
        };

        let tile = free().find(is_safe).or_else(|| free().next());
        self.hero.tile = tile.unwrap_or(self.hero.tile);
        events.push(Event::Arrived(self.hero.tile));
        self.look_around();
    }

    fn is_free(&self, tile: Tile) -> bool {
        self.cave.is_floor(tile)
            && !self.cave.has_chest(tile)
            && self.cave.monster_at(tile).is_none()
    }
}
