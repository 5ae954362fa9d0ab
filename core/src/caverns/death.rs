//! The bundle that a death leaves behind, where death is only a setback.

use schemars::JsonSchema;
use serde::Serialize;

use super::Caverns;
use super::event::{Event, Events};
use super::item::Item;
use super::quantities::Gold;
use crate::Side;
use crate::grid::Tile;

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
    pub(super) fn drop_bundle(&mut self, side: Side) -> Option<Bundle> {
        let hero = &mut self.party[side];
        let mut rng = self
            .seed
            .stream(format_args!("death/{}", self.tally.deaths));
        let bundle = Bundle {
            tile: hero.tile,
            item: rng.pick(hero.droppable()).copied(),
            gold: Gold(self.rules.hero.gold_dropped.get().scale(hero.gold.0)),
        };
        let is_empty = bundle.item.is_none() && bundle.gold == Gold(0);
        if is_empty || self.bundles.len() >= MOST_BUNDLES {
            return None;
        }

        hero.gold -= bundle.gold;
        if let Some(item) = bundle.item {
            hero.lose(item, &self.rules);
        }
        self.bundles.push(bundle);
        Some(bundle)
    }

    pub(super) fn fetch_bundles(&mut self, side: Side, events: &mut Events) {
        let here = self.party[side].tile;
        while let Some(place) = self.bundles.iter().position(|bundle| bundle.tile == here) {
            let bundle = self.bundles.remove(place);
            self.party[side].gold += bundle.gold;
            events.push(Event::Fetched(bundle));

            if let Some(item) = bundle.item {
                self.take_item(side, item, events);
            }
        }
    }

    /// Whether a tile is beyond every monster's range, and so fit to wake on.
    pub(super) fn is_unwatched(&self, tile: Tile) -> bool {
        self.cave.monsters().all(|monster| {
            monster.tile.square_distance(tile) > monster.rules(&self.rules).sight.count()
        })
    }
}
