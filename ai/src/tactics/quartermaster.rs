//! Spending gold in camp: first on whoever is about to be unarmed, then on recruits and promotions, then
//! on better weapons and on items.

use sameseed_core::tactics::rules::{Effect, Weapon, WeaponKind};
use sameseed_core::tactics::{Command, Forecast, Item, Slot, Stance, Swap, Tactics, Terrain, Unit};
use sameseed_core::{Game, Side};

/// A unit with fewer uses than this in all may not last a floor.
const FEW_USES: u32 = 16;
/// It hires up to this many before it buys anything that it can do without.
const LEAST_PARTY: usize = 7;
/// Against a known army, a weapon must add one part in this many to be bought.
const LEAST_GAIN: i32 = 5;
/// Damage dealt counts this many times as much as damage taken.
const TAKEN_TO_DEALT: i32 = 2;
/// It buys items that do not heal only with this much gold to spare.
const WEALTH: u32 = 500;

pub(super) fn command(game: &Tactics) -> Command {
    let short = game
        .party()
        .iter()
        .filter(|unit| uses(game, unit) < FEW_USES);
    let needed = short
        .filter_map(|unit| best_purchase(game, unit, true))
        .map(|(_, command)| command)
        .next();
    let is_short_handed = game.party().len() < LEAST_PARTY;

    let better = game
        .party()
        .iter()
        .filter_map(|unit| best_purchase(game, unit, false));
    let upgrade = better
        .max_by_key(|(gain, _)| *gain)
        .map(|(_, command)| command);
    let hire = recruit(game);
    let choices = [
        find(game),
        surplus(game),
        needed,
        hire.filter(|_| is_short_handed),
        promotion(game),
        upgrade,
        hire,
        provision(game),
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

/// What a unit's weapons are worth together. If the next floor is known, that is how well the best of
/// them does against each of its army, hand to hand and from afar.
fn armament(game: &Tactics, unit: &Unit) -> i32 {
    let rules = game.rules();
    let Some(floor) = game.next_floor().filter(|_| unit.reach(rules) > 0) else {
        return (unit.arms(rules).map(|(_, weapon)| worth(weapon)).max()).unwrap_or(0);
    };
    let stance = |unit, slot| Stance::new(rules, unit, unit.stats.health, Terrain::Plains, slot);
    let best = |foe, steps| {
        let trades = unit.arms(rules).map(|(slot, _)| {
            let fight = Forecast::new(rules, &stance(unit, Some(slot)), &stance(foe, None), steps);
            let [dealt, taken] = fight.blows.map(|blows| blows.mean().cast_signed());
            dealt.min(100 * i32::from(foe.stats.health)) - taken / TAKEN_TO_DEALT
        });
        trades.max().unwrap_or(0).max(0)
    };
    let against = |foe| {
        let [near, far] = [1, 2].map(|steps| best(foe, steps));
        2 * near.max(far) + near.min(far)
    };
    floor.foes().map(against).sum()
}

/// The weapon that adds most to what a unit has, and by how much. If it `replaces`, any will do.
fn best_purchase(game: &Tactics, unit: &Unit, replaces: bool) -> Option<(i32, Command)> {
    let now = if replaces { 0 } else { armament(game, unit) };
    let weapons = game
        .wares()
        .filter(|(_, ware)| ware.kind != WeaponKind::Item);
    let offers = weapons.filter_map(|(weapon, _)| {
        let (buy, mut armed) = (
            Command::Buy {
                unit: unit.id,
                weapon,
            },
            unit.clone(),
        );
        armed.items.retain(|_| !replaces);
        armed.items.push(Item::new(game.rules(), weapon));
        is_allowed(game, &buy).then(|| (armament(game, &armed) - now, buy))
    });
    let least = i32::from(game.next_floor().is_some()) * now / LEAST_GAIN;
    offers
        .filter(|(gain, _)| *gain > least)
        .max_by_key(|(gain, _)| *gain)
}

/// Sells the poorest weapon of anyone who carries three, if the rest will do.
fn surplus(game: &Tactics) -> Option<Command> {
    game.party()
        .iter()
        .filter(|unit| unit.arms(game.rules()).count() > 2)
        .find_map(|unit| {
            let without = |slot: &Slot| {
                let mut rest = unit.clone();
                let item = rest.items.remove(slot.0.into());
                (
                    -armament(game, &rest),
                    worth(&game.rules().weapons[&item.weapon]),
                )
            };
            let slot = unit
                .arms(game.rules())
                .map(|(slot, _)| slot)
                .min_by_key(without)?;
            let item = unit.item(slot)?;
            (uses(game, unit) >= FEW_USES + u32::from(item.uses)).then_some(Command::Sell {
                unit: unit.id,
                slot,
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

/// Deals with what a chest gave: takes a boost, and passes on or sells a weapon that cannot be wielded.
fn find(game: &Tactics) -> Option<Command> {
    let rules = game.rules();
    let mut items = (game.party().iter()).flat_map(|owner| {
        (0..)
            .map(Slot)
            .zip(&owner.items)
            .map(move |held| (owner, held))
    });
    items.find_map(|(owner, (slot, item))| {
        let (unit, weapon) = (owner.id, &rules.weapons[&item.weapon]);
        let wields = |unit: &&Unit| unit.kind(rules).wields.contains(&weapon.kind);
        let give = |other: &Unit| {
            let swap = Swap {
                with: other.id,
                give: Some(slot),
                take: None,
            };
            Some(Command::Trade { unit, swap }).filter(|trade| is_allowed(game, trade))
        };
        match weapon.traits.effect {
            Some(Effect::Boost(_)) => Some(Command::Use { unit, slot }),
            None if !wields(&owner) => (game.party().iter().filter(wields).find_map(give))
                .or(Some(Command::Sell { unit, slot })),
            _ => None,
        }
    })
}

/// The Lord first. The branch goes by a unit's health, so that climbs differ.
fn promotion(game: &Tactics) -> Option<Command> {
    game.party().iter().find_map(|unit| {
        let branches = &unit.kind(game.rules()).traits.promotions;
        let class = *branches.get(usize::from(unit.stats.health).checked_rem(branches.len())?)?;
        Some(Command::Promote {
            unit: unit.id,
            class,
        })
        .filter(|command| is_allowed(game, command))
    })
}

/// An item for the first who has none: what heals for the Lord, and each of the rest in turn for others.
fn provision(game: &Tactics) -> Option<Command> {
    let is_item = |weapon: &Weapon| weapon.kind == WeaponKind::Item;
    let lacks = |unit: &&Unit| {
        !unit
            .items
            .iter()
            .any(|item| is_item(&game.rules().weapons[&item.weapon]))
    };
    game.party().iter().filter(lacks).find_map(|unit| {
        let is_wanted = |ware: &Weapon| match ware.traits.effect {
            Some(Effect::Heal) => unit.is_leader,
            _ => {
                is_item(ware)
                    && !unit.is_leader
                    && game.progress().gold >= WEALTH + ware.cost.count()
            }
        };
        let wares = game.wares().filter(|(_, ware)| is_wanted(ware));
        let (weapon, _) = wares.cycle().nth(unit.id.0.into())?;
        Some(Command::Buy {
            unit: unit.id,
            weapon,
        })
        .filter(|command| is_allowed(game, command))
    })
}
