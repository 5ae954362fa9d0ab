//! The rules in words, for the window, the terminal and the docs alike.

pub mod almanac;
mod effects;
mod glossary;
#[cfg(test)]
mod page;
mod progress;
mod sights;

use sameseed_core::caverns::{Cause, Loot, Rules, Treasure};
use sameseed_core::rules::Key;

pub use self::effects::{item_effect, ways};
pub use self::glossary::{fixture, status};
pub use self::progress::{WARNING_TURNS, ending, patience, scoring, way_down};
pub use self::sights::{comparison, fixture_here, ground, intent, peril, sights};
use crate::narration::with_article;

/// The prize of a descent.
pub const PRIZE: &str = "the Heart of the Mountain";

/// A monster's name with its article. A name with a capital is one of a kind.
pub fn a_monster(kind: Key, rules: &Rules) -> String {
    match &rules.monsters[&kind].name {
        name if name.starts_with(char::is_uppercase) => format!("the {name}"),
        name => with_article(name),
    }
}

/// What did some damage, to follow "by".
pub fn cause(cause: Cause, rules: &Rules) -> String {
    match cause {
        Cause::Weapon(kind) => with_article(&rules.weapons[&kind].name),
        Cause::Supply(kind) => with_article(&rules.second().supplies[&kind].name),
        Cause::Monster(kind) => a_monster(kind, rules),
        Cause::Trap(kind) => with_article(&rules.second().traps[&kind].name),
        Cause::Fire => "fire".into(),
        Cause::Poison => "poison".into(),
        Cause::Explosion => "an explosion of gas".into(),
        Cause::Water => "water".into(),
        Cause::Collision => "a collision".into(),
        Cause::Fall => "a fall".into(),
        Cause::Thorns => "thorns".into(),
    }
}

/// A find's name, with no article.
pub fn loot_name(loot: Loot, rules: &Rules) -> String {
    match loot {
        Loot::Gold(gold) => format!("{gold} gold"),
        Loot::Potion => "potion".into(),
        Loot::Item(item) => item.name(rules),
        Loot::Supply(kind) => rules.second().supplies[&kind].name.clone(),
        Loot::Insight => "tome of insight".into(),
    }
}

/// A treasure's name, with how many it is of.
pub fn treasure_name(treasure: Treasure, rules: &Rules) -> String {
    match treasure.count {
        1 => loot_name(treasure.loot, rules),
        count => format!("{} x{count}", loot_name(treasure.loot, rules)),
    }
}
