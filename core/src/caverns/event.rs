//! What happens, for views to show. No event tells of anything that the hero could not know.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::combat::{Blow, Fighter};
use super::death::Bundle;
use super::item::Item;
use super::loot::Loot;
use super::monster::Monster;
use super::quantities::{Depth, Gold, Health};
use super::shop::Ware;
use crate::grid::Tile;

pub(super) type Events = Vec<Event>;

/// Something that happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Event {
    /// The hero appeared here, at the start or after a death.
    Arrived(Tile),
    /// The hero took a step.
    Walked {
        /// The tile left.
        from: Tile,
        /// The tile reached.
        to: Tile,
    },
    /// The hero is deeper than ever before.
    Descended(Depth),
    /// The hero opened the chest here. Its finds follow.
    OpenedChest(Tile),
    /// The hero gained something.
    Found(Loot),
    /// An item no better than one in the pack became gold.
    Salvaged {
        /// The item.
        item: Item,
        /// What it gave.
        gold: Gold,
    },
    /// The hero took back a bundle. Its item follows as a find.
    Fetched(Bundle),
    /// The hero reached a camp, whose fire healed this much.
    Camped(Health),
    /// The hero bought something.
    Bought {
        /// The ware.
        ware: Ware,
        /// What it cost.
        price: Gold,
    },
    /// The hero drank a potion, which healed this much.
    Drank(Health),
    /// The hero equipped an item.
    Equipped(Item),
    /// A monster took a step, in sight or into or out of it.
    MonsterMoved {
        /// The monster, on the tile reached.
        monster: Monster,
        /// The tile left.
        from: Tile,
    },
    /// A monster in sight began to hunt.
    Noticed(Monster),
    /// A monster in sight tired of hunting.
    GaveUp(Monster),
    /// A fight began.
    FightBegan {
        /// The monster.
        monster: Monster,
        /// Who strikes first.
        first: Fighter,
    },
    /// A blow fell.
    Struck {
        /// The monster in the fight.
        monster: Monster,
        /// The blow, by either side.
        blow: Blow,
    },
    /// The hero won the fight. Any finds follow.
    Slew {
        /// The monster.
        monster: Monster,
        /// What it adds to the score.
        points: i64,
    },
    /// The hero lost the fight. An arrival follows.
    Died {
        /// The winner.
        monster: Monster,
        /// What was left behind.
        bundle: Option<Bundle>,
    },
    /// The expedition's last turn is over.
    Ended {
        /// The final score.
        score: i64,
    },
}
