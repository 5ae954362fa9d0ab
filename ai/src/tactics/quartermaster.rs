//! Spending gold in camp: first on whoever is about to be unarmed, then on recruits, then on better
//! weapons.

use sameseed_core::tactics::rules::Weapon;
use sameseed_core::tactics::{Command, Item, Slot, Tactics, Unit};
use sameseed_core::{Game, Side};

/// A unit with fewer uses than this in all may not last a floor.
const FEW_USES: u32 = 16;
/// It hires up to this many before it buys anything that it can do without.
const LEAST_PARTY: usize = 7;

pub(super) fn command(game: &Tactics) -> Command {
    let short = game
        .party()
        .iter()
        .filter(|unit| uses(game, unit) < FEW_USES);
    let needed = short
        .filter_map(|unit| best_purchase(game, unit, 0))
        .map(|(_, command)| command)
        .next();
    let is_short_handed = game.party().len() < LEAST_PARTY;

    let better = game
        .party()
        .iter()
        .filter_map(|unit| best_purchase(game, unit, best_worth(game, unit)));
    let upgrade = better
        .max_by_key(|(gain, _)| *gain)
        .map(|(_, command)| command);
    let hire = recruit(game);
    let choices = [
        surplus(game),
        needed,
        hire.filter(|_| is_short_handed),
        upgrade,
        hire,
    ];
    choices
        .into_iter()
        .flatten()
        .next()
        .unwrap_or(Command::Climb)
}

fn is_allowed(game: &Tactics, command: &Command) -> bool {
    game.check(Side::FIRST, command).is_ok()
}

fn uses(game: &Tactics, unit: &Unit) -> u32 {
    unit.arms(game.rules())
        .filter_map(|(slot, _)| unit.item(slot))
        .map(|item| u32::from(item.uses))
        .sum()
}

/// The mean damage of a blow, for a unit of ordinary strength.
fn worth(weapon: &Weapon) -> i32 {
    (weapon.damage.get() + 3) * weapon.hit.get().min(100) * (50 + weapon.critical.get())
        + weapon.range.get()
}

fn best_worth(game: &Tactics, unit: &Unit) -> i32 {
    unit.arms(game.rules())
        .map(|(_, weapon)| worth(weapon))
        .max()
        .unwrap_or(0)
}

/// The best that a unit can buy which is worth more than `least`, and by how much.
fn best_purchase(game: &Tactics, unit: &Unit, least: i32) -> Option<(i32, Command)> {
    let offers = game.wares().map(|(weapon, figures)| {
        (
            worth(figures) - least,
            Command::Buy {
                unit: unit.id,
                weapon,
            },
        )
    });
    offers
        .filter(|(gain, command)| *gain > 0 && is_allowed(game, command))
        .max_by_key(|(gain, _)| *gain)
}

/// Sells the poorest item of anyone who carries three, if the rest will do.
fn surplus(game: &Tactics) -> Option<Command> {
    game.party()
        .iter()
        .filter(|unit| unit.items.len() > 2)
        .find_map(|unit| {
            let rating = |item: &Item| worth(&game.rules().weapons[&item.weapon]);
            let (slot, item) = (0..)
                .zip(&unit.items)
                .min_by_key(|(_, item)| rating(item))?;
            (uses(game, unit) >= FEW_USES + u32::from(item.uses)).then_some(Command::Sell {
                unit: unit.id,
                slot: Slot(slot),
            })
        })
}

/// A healer if the party has none, or else the fighter with the best stats.
fn recruit(game: &Tactics) -> Option<Command> {
    let heals = |unit: &Unit| unit.reach(game.rules()) == 0;
    let wants_healer = !game.party().iter().any(heals);
    let rating = |unit: &Unit| {
        (
            heals(unit) == wants_healer,
            unit.stats
                .named()
                .iter()
                .map(|(_, stat)| u32::from(*stat))
                .sum::<u32>(),
        )
    };
    let (best, _) = game
        .camp()
        .recruits
        .iter()
        .max_by_key(|(unit, _)| rating(unit))?;
    Some(Command::Recruit(best.id)).filter(|command| is_allowed(game, command))
}
