//! What happens, for views to show. No event tells of anything that the hero could not know.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::combat::{Blow, Fighter};
use super::death::Bundle;
use super::descent::{Cause, Fixture, Hit, Source, Status, Who};
use super::item::Item;
use super::loot::Loot;
use super::monster::Monster;
use super::quantities::{Depth, Gold, Health};
use super::shop::Ware;
use crate::Side;
use crate::grid::Tile;
use crate::rules::Key;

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
    /// The game is over.
    Ended {
        /// The final score.
        score: i64,
    },
    /// Of two heroes, this is "the hero" in the events that follow.
    Acting(Side),
    /// Someone struck at a tile. Its hits follow.
    Swung {
        /// The striker.
        who: Who,
        /// The tile.
        at: Tile,
    },
    /// Someone was hurt.
    Hit(Hit),
    /// A blow stunned someone, so that another follows at once.
    Stunned {
        /// The one struck.
        who: Who,
        /// Its tile.
        tile: Tile,
    },
    /// Someone gained a status.
    Afflicted {
        /// Who did.
        who: Who,
        /// Its tile.
        tile: Tile,
        /// The status.
        status: Status,
    },
    /// Someone gained health, other than by a potion, a camp or rest.
    Healed {
        /// Who did.
        who: Who,
        /// Its tile.
        tile: Tile,
        /// How much.
        amount: Health,
    },
    /// A status kept the hero from stepping, and the turn passed.
    Struggled(Status),
    /// A supply, a trap or a power took effect.
    Unleashed {
        /// Which.
        source: Source,
        /// Where it came from.
        from: Tile,
        /// Where it was aimed.
        aim: Tile,
    },
    /// Fire reached a cloud of gas here.
    Exploded(Tile),
    /// Someone fell into a chasm.
    Fell {
        /// Who did.
        who: Who,
        /// The chasm.
        tile: Tile,
    },
    /// A monster was summoned, or split off.
    Appeared(Monster),
    /// A monster took a supply from the hero.
    Stole {
        /// The thief.
        monster: Monster,
        /// What it has until it dies.
        supply: Key,
    },
    /// A find that the hero had no room for became gold.
    Overflowed {
        /// The find.
        loot: Loot,
        /// What it gave.
        gold: Gold,
    },
    /// A fixture was opened, pulled or taken.
    Worked {
        /// Its tile.
        tile: Tile,
        /// What it was.
        fixture: Fixture,
    },
    /// The hero chose a perk.
    Learned(Key),
    /// The hero gave the other something.
    Gave(Loot),
    /// The boss of this stratum was slain.
    SealWon(Key),
    /// The heroes have lingered, and the cave has sent a hunter.
    Stirred,
    /// A second wind kept a hero on its feet.
    Rallied(Side),
    /// A hero lost its last health.
    Downed {
        /// Whose hero.
        side: Side,
        /// What did it.
        cause: Cause,
    },
    /// The hero helped the other to its feet.
    Revived(Side),
    /// No hero is left standing. That ends a descent, and otherwise an arrival follows.
    Perished {
        /// What felled the last.
        cause: Cause,
        /// What the hero left behind.
        bundle: Option<Bundle>,
    },
}
