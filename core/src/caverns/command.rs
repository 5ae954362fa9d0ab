//! What the player can do, and the one check of whether it is allowed.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Caverns;
use super::item::Slot;
use super::quantities::Gold;
use super::shop::Ware;
use crate::Side;
use crate::grid::{Direction, Tile};
use crate::rules::Key;

/// One action. All but a purchase, a choice and a pass take a turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Command {
    /// Walks one tile, taking what lies there, or strikes the monster or works the fixture there.
    Step(Direction),
    /// Stands still, which heals faster than walking.
    Wait,
    /// Drinks a potion.
    Drink,
    /// Takes up a weapon, or puts on armour, from the pack.
    Equip(Slot, Key),
    /// Buys something, while standing at a camp.
    Buy(Ware),
    /// Uses a supply, aimed so far from the hero.
    Use(Key, Tile),
    /// Takes one of the perks on offer.
    Choose(Key),
    /// Tosses the other hero a supply or, with none, a potion.
    Give(Option<Key>),
    /// Does nothing, while the other hero acts.
    Pass,
}

/// Why a command or a region is not allowed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The step leads into rock.
    #[error("a wall is in the way")]
    Wall,
    /// There is nothing to drink.
    #[error("you have no potion")]
    NoPotion,
    /// A potion would be wasted.
    #[error("you are at full health")]
    Unhurt,
    /// The pack holds no such item.
    #[error("you carry no {0}")]
    NotCarried(Key),
    /// The item is in use.
    #[error("that is already equipped")]
    AlreadyEquipped,
    /// There is nobody to buy from.
    #[error("you can buy only at a camp")]
    NoCamp,
    /// The hero has too little gold.
    #[error("that costs {price} gold, and you have {gold}")]
    TooDear {
        /// What it costs.
        price: Gold,
        /// What the hero has.
        gold: Gold,
    },
    /// It is not a command of this edition.
    #[error("this edition has no such command")]
    LaterEdition,
    /// The step leads into a chasm.
    #[error("a chasm is in the way")]
    Chasm,
    /// A fixture cannot be worked, for this reason.
    #[error("{0}")]
    Shut(&'static str),
    /// The aim is too far off, or behind something.
    #[error("it cannot reach there")]
    OutOfRange,
    /// The perk is not among the choices.
    #[error("{0} is not on offer")]
    NotOffered(Key),
    /// No more of that can be carried.
    #[error("there is no room for another")]
    NoRoom,
    /// It needs two heroes.
    #[error("you are alone")]
    Alone,
    /// The hero has no health.
    #[error("you are down, until your friend steps into you")]
    Down,
    /// The hero has had its turn in this round of a shared fight.
    #[error("your friend has yet to move in this round")]
    FriendsTurn,
    /// The other hero is too far off, or behind something.
    #[error("your friend is too far away")]
    FriendFar,
    /// A logged region is not one that can be played.
    #[error("the region {0}")]
    BadRegion(&'static str),
}

impl Caverns {
    pub(super) fn check_command(&self, side: Side, command: Command) -> Result<(), Refusal> {
        let (hero, rules) = (&self.party[side], &*self.rules);
        if rules.descent.is_some() {
            self.check_order(side, command)?;
        }

        match command {
            Command::Step(way) if !self.cave.is_floor(hero.tile.step(way)) => Err(Refusal::Wall),
            Command::Drink if hero.potions == 0 => Err(Refusal::NoPotion),
            Command::Drink if hero.health == hero.full_health(rules) => Err(Refusal::Unhurt),
            Command::Step(_) | Command::Wait | Command::Drink => Ok(()),
            Command::Equip(slot, kind) => match hero.carried(slot, kind) {
                None => Err(Refusal::NotCarried(kind)),
                Some(item) if hero.has_equipped(item) => Err(Refusal::AlreadyEquipped),
                Some(_) => Ok(()),
            },
            Command::Buy(_) if !self.cave.has_camp(hero.tile) => Err(Refusal::NoCamp),
            Command::Buy(ware) => match (hero.purchases.price(ware, rules), hero.gold) {
                (price, gold) if price > gold => Err(Refusal::TooDear { price, gold }),
                _ => Ok(()),
            },
            _ if rules.descent.is_none() => Err(Refusal::LaterEdition),
            Command::Use(..) | Command::Choose(_) | Command::Give(_) | Command::Pass => Ok(()),
        }
    }
}
