//! Which reward to take, and what to give up for it.

use alloc::collections::BTreeMap;

use sameseed_core::defense::rules::{Blueprint, Kind, Rarity};
use sameseed_core::defense::{Command, Defense};
use sameseed_core::rules::Key;

/// `spent` says how much use it has made of what it holds.
pub(super) fn choose(game: &Defense, spent: &BTreeMap<Key, i64>) -> Command {
    let Some((blueprint, _)) = game
        .offer()
        .max_by_key(|(_, blueprint)| appeal(game, blueprint))
    else {
        return Command::Pass;
    };

    let is_full = game.hand().count() >= game.rules().run.hand.count() as usize;
    let least_used = game
        .hand()
        .map(|(key, _)| key)
        .min_by_key(|key| spent.get(key));
    Command::Pick {
        blueprint,
        giving_up: least_used.filter(|_| is_full),
    }
}

/// Rarer is better, and so is a kind of which it has won few.
fn appeal(game: &Defense, blueprint: &Blueprint) -> i64 {
    let won = game
        .hand()
        .filter(|(_, held)| held.kind == blueprint.kind && held.rarity != Rarity::Starter);
    let need = match blueprint.kind {
        Kind::Tower => 8,
        Kind::Economic | Kind::Special => 4,
        Kind::Ability => 3,
    };
    let rarity = match blueprint.rarity {
        Rarity::Legendary => 4,
        Rarity::Rare => 2,
        _ => 0,
    };
    need + rarity - 3 * won.count() as i64
}
