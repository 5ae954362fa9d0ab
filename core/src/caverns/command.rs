//! What the player can do, and the one check of whether it is allowed.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Caverns;
use super::item::Slot;
use super::quantities::Gold;
use super::shop::Ware;
use crate::grid::Direction;
use crate::rules::Key;

/// One action. All but a purchase take a turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Command {
    /// Walks one tile, taking what lies there, or strikes first at a monster that stands there.
    Step(Direction),
    /// Stands still, which heals faster than walking.
    Wait,
    /// Drinks a potion.
    Drink,
    /// Takes up a weapon, or puts on armour, from the pack.
    Equip(Slot, Key),
    /// Buys something, while standing at a camp.
    Buy(Ware),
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
    /// A logged region is not one that can be played.
    #[error("the region {0}")]
    BadRegion(&'static str),
}

impl Caverns {
    pub(super) fn check_command(&self, command: Command) -> Result<(), Refusal> {
        let (hero, rules) = (&self.hero, &*self.rules);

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
        }
    }
}
