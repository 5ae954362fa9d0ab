//! The bot between battles: which reward to take, what to buy, what to choose, and where to fly.

use alloc::vec::Vec;

use sameseed_core::defense::rules::{Boon, Choice, Kind, Rarity};
use sameseed_core::defense::{Card, Command, Defense, Destination, Good, Stop, Variant, Ware};
use sameseed_core::{Game, Side};

use super::taste::Taste;

/// Everything here is weighed in money.
pub(super) fn command(game: &Defense, taste: &Taste) -> Command {
    let weighed: Vec<_> = match game.stops().first() {
        None => {
            let ways = game.here().onward.iter();
            ways.map(|lane| {
                (
                    way(game, game.route().len(), *lane, 2),
                    Command::Travel(*lane),
                )
            })
            .collect()
        }
        Some(Stop::Event(event)) => {
            let choices = (0..).zip(&game.rules().events[event].choices);
            choices
                .map(|(nth, choice)| (expectation(game, choice), Command::Choose(nth)))
                .collect()
        }
        Some(_) => game
            .wares()
            .iter()
            .filter_map(|ware| purchase(game, taste, ware))
            .collect(),
    };

    let allowed = weighed
        .into_iter()
        .chain([(0, Command::Pass)])
        .filter(|(_, command)| game.check(Side::FIRST, command).is_ok());
    allowed
        .max_by_key(|(worth, _)| *worth)
        .map_or(Command::Pass, |(_, command)| command)
}

/// Money that is left at the end is worth nothing, so a price counts for half.
fn purchase(game: &Defense, taste: &Taste, ware: &Ware) -> Option<(i64, Command)> {
    let (worth, command) = match &ware.good {
        Good::Blueprint(card) => {
            let old = spare(game, taste);
            let loss = old.map_or(0, |old| {
                taste.reliance(old) / 2 + 15 * old.augments.len() as i64
            });
            let (blueprint, giving_up) = (card.key, old.map(|old| old.key));
            (
                taste.appeal(game, card) - loss,
                Command::Pick {
                    blueprint,
                    giving_up,
                },
            )
        }
        &Good::Augment(augment) => {
            let fits = game.cards().iter().filter_map(|old| {
                let new = old.with(game.rules(), augment).ok()?;
                Some((
                    taste.improvement(old, &new),
                    Command::Fit {
                        augment,
                        blueprint: old.key,
                    },
                ))
            });
            fits.max_by_key(|(worth, _)| *worth)?
        }
        &Good::Relic(key) => (taste.relic(game, key), Command::Claim(key)),
        &Good::Ship(key) => (taste.ship(game, key), Command::Claim(key)),
        Good::Repair(hull) => (hull_worth(game, *hull), Command::Repair),
        _ => return None,
    };
    Some((worth - i64::from(ware.price) / 2, command))
}

/// What a full hand would miss least. It keeps its cheapest tower, to start a battle with.
fn spare<'a>(game: &'a Defense, taste: &Taste) -> Option<&'a Card> {
    let towers = game
        .cards()
        .iter()
        .filter(|card| card.blueprint.kind == Kind::Tower);
    let cheapest = towers
        .min_by_key(|card| card.blueprint.materials)
        .map(|card| card.key);
    let others = game
        .cards()
        .iter()
        .filter(|card| Some(card.key) != cheapest);
    others
        .min_by_key(|card| taste.reliance(card))
        .filter(|_| game.cards().len() >= game.hand_limit())
}

/// Each point is worth more the less there is.
fn hull_worth(game: &Defense, change: i32) -> i64 {
    let ship = game.ship();
    let after = (ship.hull + change).clamp(0, ship.full_hull);
    let points =
        (after.min(ship.hull)..after.max(ship.hull)).map(|left| i64::from((14 - left / 2).max(3)));
    points.sum::<i64>() * i64::from(change.signum())
}

fn expectation(game: &Defense, choice: &Choice) -> i64 {
    let worth = |boons: &[Boon]| {
        boons
            .iter()
            .map(|boon| boon_worth(game, *boon))
            .sum::<i64>()
    };
    choice.risk.as_ref().map_or(worth(&choice.gives), |risk| {
        let percent = i64::from(risk.percent.get());
        (worth(&risk.gives) * percent + worth(&choice.gives) * (100 - percent)) / 100
    })
}

fn boon_worth(game: &Defense, boon: Boon) -> i64 {
    let battles_left = i64::from(game.terms().last_level.0 - game.battles_won());
    let by_rarity = |rarity| match rarity {
        Rarity::Legendary => 100,
        Rarity::Rare => 60,
        _ => 35,
    };
    match game.terms().handicap.boon(boon) {
        Boon::Money(money) => money.get().into(),
        Boon::Hull(hull) => hull_worth(game, hull.get()),
        Boon::FullHull(hull) => 6 * i64::from(hull.get()),
        Boon::Materials(amount) => i64::from(amount.get()) * (6 + 2 * battles_left),
        Boon::Fuel(amount) => i64::from(amount.get()) * (3 + battles_left / 2),
        Boon::Blueprint(_) => 80,
        Boon::Blueprints(rarity) | Boon::Augments(rarity) => by_rarity(rarity),
        Boon::Relics(rarity) => by_rarity(rarity) + 30,
        _ => 0,
    }
}

/// A place, and the best way on from it for some rows more.
fn way(game: &Defense, row: usize, lane: u8, depth: u32) -> i64 {
    let (node, ship) = (&game.map().rows()[row][usize::from(lane)], game.ship());
    let here = match &node.destination {
        Destination::Battle(mission) => {
            let prize = if mission.variant == Variant::Hard {
                85
            } else {
                0
            };
            let peril =
                mission.strength.0 + mission.fuel_goal / 3 + 6 * mission.path_lengths.len() as i32;
            prize - risk(peril, mission.level.0, ship.hull, ship.full_hull)
        }
        Destination::Shop => i64::from(ship.money).min(160) / 2,
        Destination::Dock => hull_worth(game, 10).max(35),
        _ => 45,
    };
    let onward = node
        .onward
        .iter()
        .filter(|_| depth > 1)
        .map(|lane| way(game, row + 1, *lane, depth - 1));
    here + onward.max().unwrap_or(0)
}

/// What a battle's peril counts for: more at higher levels, and in a ship that is hurt.
fn risk(peril: i32, level: u32, hull: i32, full_hull: i32) -> i64 {
    i64::from(peril) * i64::from(2 + level) * i64::from(full_hull) / i64::from(hull.max(1)) / 2
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_greatest_stakes_that_rules_allow_are_weighed_exactly() {
        assert_eq!(super::risk(20_000, 50, 1, 10_000), 5_200_000_000);
    }
}
