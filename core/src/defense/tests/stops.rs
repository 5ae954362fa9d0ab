//! Rewards, shops and events.

use std::collections::BTreeSet;

use super::rules::{Boon, Rarity};
use super::run::{SHORT, collect, fight, fly_on, give, start, start_with};
use super::*;

fn blueprints(wares: &[Ware]) -> Vec<Card> {
    let card = |ware: &Ware| match &ware.good {
        Good::Blueprint(card) => Some(card.clone()),
        _ => None,
    };
    wares.iter().filter_map(card).collect()
}

fn pick(card: &Card, giving_up: Option<&str>) -> Command {
    Command::Pick {
        blueprint: card.key,
        giving_up: giving_up.map(key),
    }
}

/// Flies from the first battle to the shop of the next row, and gives its wares.
pub(super) fn at_the_shop(game: &mut Defense) -> Vec<Ware> {
    (game.course, game.voyage.stops) = (Course::Travelling, Vec::new());
    let lane = game.map().rows()[1]
        .iter()
        .position(|node| node.destination == Destination::Shop);
    give(game, Command::Travel(lane.unwrap() as u8)).unwrap();
    game.wares().into()
}

fn at_an_event(rules: &Arc<Rules>, seed: u64, event: Key) -> Defense {
    let mut game = start_with(rules, seed, &[]).unwrap();
    (game.course, game.voyage.stops) = (Course::Travelling, vec![Stop::Event(event)]);
    (game.voyage.ship.money, game.voyage.ship.hull) = (100, 12);
    game
}

#[test]
fn a_reward_is_one_of_three_not_yet_picked_and_a_full_hand_gives_one_up() {
    let mut game = start(SHORT);
    fight(&mut game);
    let first = blueprints(game.wares());
    let picket = game.cards()[0].clone();
    assert_eq!((game.phase(), first.len()), (Phase::Reward, 3));
    assert_eq!(
        give(&mut game, pick(&picket, None)),
        Err(Refusal::NotOffered(picket.key))
    );
    assert_eq!(give(&mut game, Command::Travel(0)), Err(Refusal::Undecided));
    assert_eq!(give(&mut game, Command::StartWave), Err(Refusal::NoBattle));

    give(&mut game, pick(&first[1], None)).unwrap();
    assert_eq!(
        give(&mut game, pick(&first[0], None)),
        Err(Refusal::NoOffer)
    );
    assert_eq!(give(&mut game, Command::Travel(3)), Err(Refusal::NoWay));
    fly_on(&mut game);
    fight(&mut game);

    let second = blueprints(game.wares());
    assert_eq!(
        give(&mut game, pick(&second[0], None)),
        Err(Refusal::HandFull)
    );
    give(&mut game, pick(&second[0], Some(first[1].key.as_str()))).unwrap();
    assert_eq!(game.cards()[5], second[0]);

    for row in 0..300 {
        game.voyage.stops = vec![Stop::Shop(Vec::new()); row];
        collect(&mut game);
        let offered = blueprints(game.stops()[row].wares());
        assert!(
            offered
                .iter()
                .all(|card| card.key != first[1].key && card.key != second[0].key)
        );
    }
}

/// The blueprints in the rewards of 200 seeds, after a battle.
fn offers(level: u32, variant: Variant, unlocks: u32) -> Vec<Card> {
    let rules = rules("");
    let offer = |seed| {
        let mut game = start_with(&rules, seed, &[("unlocks", unlocks), ("battles", 1)]).unwrap();
        game.voyage.mission = Mission::on_map(
            &rules,
            &crate::Seed::from(seed),
            Level(level),
            variant,
            &Default::default(),
        )
        .into();
        collect(&mut game);
        blueprints(game.wares())
    };
    (0..200).flat_map(offer).collect()
}

fn percent(cards: &[Card], rarity: Rarity) -> usize {
    100 * cards
        .iter()
        .filter(|card| card.blueprint.rarity == rarity)
        .count()
        / cards.len()
}

#[test]
fn rare_blueprints_grow_more_common_and_hard_battles_and_bosses_offer_better() {
    let [early, hard, late, boss] = [
        (2, Variant::Usual),
        (2, Variant::Hard),
        (8, Variant::Usual),
        (3, Variant::Usual),
    ]
    .map(|(level, variant)| offers(level, variant, 3));
    assert!((15..27).contains(&percent(&early, Rarity::Rare)));
    assert!((38..52).contains(&percent(&hard, Rarity::Rare)));
    assert!((50..64).contains(&percent(&late, Rarity::Rare)));
    assert!(percent(&boss, Rarity::Legendary) >= 66);
    assert_eq!(
        percent(&late, Rarity::Starter) + percent(&late, Rarity::Special),
        0
    );
    assert!((60..120).contains(&late.iter().filter(|card| card.augments.len() == 1).count()));
}

#[test]
fn unlocks_add_blueprints_but_make_no_rarity_likelier() {
    let [locked, unlocked] = [0, 3].map(|unlocks| offers(5, Variant::Usual, unlocks));
    assert!(locked.iter().all(|card| card.blueprint.unlock.get() == 0));

    let kinds = |cards: &[Card]| {
        cards
            .iter()
            .map(|card| card.key)
            .collect::<BTreeSet<_>>()
            .len()
    };
    assert!(kinds(&unlocked) >= kinds(&locked) + 10);
    let rarities = |cards: &[Card]| Vec::from_iter(cards.iter().map(|card| card.blueprint.rarity));
    assert_eq!(rarities(&locked), rarities(&unlocked));
}

#[test]
fn a_shop_sells_each_thing_once_to_whoever_can_pay() {
    let mut game = start("");
    let wares = at_the_shop(&mut game);
    let buy = pick(&blueprints(&wares)[0], None);
    assert_eq!((game.phase(), wares.len()), (Phase::Shop, 7));
    assert_eq!(
        give(&mut game, buy),
        Err(Refusal::TooLittleMoney(wares[0].price))
    );

    game.voyage.ship.money = 500;
    assert_eq!(give(&mut game, Command::Repair), Err(Refusal::Undamaged));
    game.voyage.ship.hull = 10;
    give(&mut game, Command::Repair).unwrap();
    give(&mut game, buy).unwrap();
    assert_eq!(
        (game.ship().hull, game.ship().money),
        (16, 470 - wares[0].price)
    );
    assert!(give(&mut game, Command::Repair).is_err() && give(&mut game, buy).is_err());

    let Good::Augment(augment) = wares[3].good else {
        panic!()
    };
    let held: Vec<_> = game.hand().map(|(key, _)| key).collect();
    let blueprint = held
        .into_iter()
        .find(|&blueprint| give(&mut game, Command::Fit { augment, blueprint }).is_ok());
    assert!(
        game.voyage
            .hand
            .card(blueprint.unwrap())
            .unwrap()
            .augments
            .contains(&augment)
    );

    give(&mut game, Command::Pass).unwrap();
    assert_eq!(game.stops(), []);
}

#[test]
fn every_choice_of_every_event_gives_what_it_says() {
    let rules = second("");
    let choices = rules.events.iter().flat_map(|(key, event)| {
        (0..)
            .zip(&event.choices)
            .map(move |(nth, choice)| (*key, nth, choice))
    });
    assert!(rules.events.values().all(|event| event.choices.len() >= 2));

    for (event, nth, choice) in choices {
        let mut outcomes = BTreeSet::new();
        for seed in 0..12 {
            let mut game = at_an_event(&rules, seed, event);
            let mut ship = game.ship();
            give(&mut game, Command::Choose(nth)).unwrap();

            let risk = choice
                .risk
                .as_ref()
                .filter(|_| game.decision().unwrap().went_wrong);
            outcomes.insert(risk.is_some());
            let mut stops = game.stops().iter().map(Stop::wares);
            for boon in risk.map_or(&choice.gives, |risk| &risk.gives) {
                match *boon {
                    Boon::Money(change) => ship.money += change.get(),
                    Boon::Hull(change) => ship.hull += change.get(),
                    Boon::FullHull(change) => {
                        (ship.full_hull, ship.hull) =
                            (25 + change.get(), ship.hull + change.get().max(0))
                    }
                    Boon::Materials(change) => ship.materials += change.get(),
                    Boon::Fuel(change) => ship.fuel += change.get(),
                    Boon::Blueprint(key) => {
                        assert_eq!(blueprints(stops.next().unwrap())[0].key, key)
                    }
                    Boon::Blueprints(rarity) => {
                        assert_eq!(percent(&blueprints(stops.next().unwrap()), rarity), 100)
                    }
                    Boon::Relics(rarity) => {
                        let is_such = |ware: &&Ware| matches!(ware.good, Good::Relic(key) if rules.second().relics[&key].rarity == rarity);
                        assert_eq!(stops.next().unwrap().iter().filter(is_such).count(), 3);
                    }
                    Boon::Augments(rarity) => {
                        let is_such = |ware: &Ware| matches!(ware.good, Good::Augment(key) if rules.augments[&key].rarity == rarity);
                        assert_eq!(
                            stops
                                .next()
                                .unwrap()
                                .iter()
                                .filter(|ware| is_such(ware))
                                .count(),
                            3
                        );
                    }
                }
            }
            assert_eq!((game.ship(), stops.next()), (ship, None), "{event} {nth}");
        }
        assert_eq!(
            outcomes.len(),
            1 + usize::from(choice.risk.is_some()),
            "{event} {nth}"
        );
    }
}

#[test]
fn an_events_price_must_be_met_and_it_never_takes_the_last_of_the_hull() {
    let rules = rules(
        "events.derelict.choices = [{ label = '', result = '', gives = [], risk = { percent = 100, result = '', gives = [{ hull = -99 }] } }]",
    );
    let mut game = at_an_event(&rules, 1, key("tinker"));
    (game.voyage.ship.money, game.voyage.ship.hull) = (50, 4);
    let refusals = [0, 1, 3].map(|nth| give(&mut game, Command::Choose(nth)).unwrap_err());
    assert_eq!(
        refusals,
        [
            Refusal::TooLittleMoney(5),
            Refusal::TooLittleHull,
            Refusal::NoSuchChoice
        ]
    );

    let mut game = at_an_event(&rules, 1, key("derelict"));
    give(&mut game, Command::Choose(0)).unwrap();
    assert_eq!(game.ship().hull, 1);
}

#[test]
fn what_an_event_stows_is_there_at_the_next_landing() {
    let rules = rules(
        "events.comet.choices = [{ label = '', result = '', gives = [{ fuel = 6 }, { materials = 3 }] }]",
    );
    let mut game = at_an_event(&rules, 1, key("comet"));
    give(&mut game, Command::Choose(0)).unwrap();
    fly_on(&mut game);
    game.install(&super::run::plan_for(&game), &mut Vec::new());

    let stock = game.battle().unwrap().economy().stock;
    assert_eq!((stock.materials, stock.fuel), (28, 6));
}
