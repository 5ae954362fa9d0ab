//! Wounds, perks, finds, and what a death comes to.

use alloc::collections::BTreeSet;

use super::*;
use crate::Outcome;

#[test]
fn rest_leaves_a_quarter_of_the_damage_and_a_camp_heals_that_once() {
    let mut scene = Scene::new(&["@^&^"], &[]);
    scene.play(&[EAST, WAIT, WAIT]);
    assert_eq!(scene.hero().health, points(97));

    scene.play(&[EAST]);
    assert_eq!(scene.hero().health, points(100));
    scene.play(&[EAST, WEST, WAIT, WAIT]);
    assert_eq!(scene.hero().health, points(97));
}

#[test]
fn each_offer_has_a_perk_of_each_school_that_is_not_yet_taken_and_choosing_takes_no_turn() {
    let mut scene = Scene::new(&["@"], &[]);
    scene.hero_mut().kit.choices = 7;
    for _ in 0..7 {
        let (offer, perks) = (scene.view().offer(), &scene.view().rules().second().perks);
        assert_eq!(
            BTreeSet::from_iter(offer.iter().map(|it| perks[it].school)).len(),
            3
        );
        assert!(offer.iter().all(|it| !scene.hero().kit.perks.contains(it)));
        scene.play(&[Command::Choose(offer[0])]);
    }
    assert_eq!(scene.view().tally().turns, 0);
    assert_eq!(
        scene.refusal(Command::Choose(key("giant"))),
        Refusal::NotOffered(key("giant"))
    );
}

#[test]
fn a_descent_counts_no_depth_past_a_living_boss() {
    for (mode, deepest) in [("descent", 2), ("endless", 25)] {
        let mut scene = Scene::with(&["@"], &[], "depth.tiles = 1", &[("mode", mode)]);
        scene.play(&[WAIT]);
        assert_eq!(
            (scene.view().tally().deepest, scene.hero().kit.choices),
            (Depth(deepest), deepest as u32)
        );
    }
}

#[test]
fn every_kill_gives_something() {
    let mut scene = Scene::new(&["@.00000000"], &["post"]);
    for x in 2..10 {
        let mut events = Vec::new();
        scene.0.kill(scene.monster(x, 0).id, &mut events);
        assert!(
            matches!(
                events[..],
                [Event::Slew { .. }, Event::Found(Loot::Gold(Gold(1..)))]
            ),
            "{events:?}"
        );
    }
}

#[test]
fn outgrown_gear_leaves_the_pack_but_never_from_the_hand() {
    let mut scene = Scene::new(&["@"], &[]);
    let mut weapons_after = |kind, bonus| {
        let item = Item {
            bonus,
            ..Item::plain(Slot::Weapon, key(kind))
        };
        scene.0.gain(Side::FIRST, Loot::Item(item), &mut Vec::new());
        let weapons = scene
            .hero()
            .pack
            .iter()
            .filter(|it| it.slot == Slot::Weapon);
        Vec::from_iter(weapons.map(|it| it.kind.as_str())).join(" ")
    };

    assert_eq!(weapons_after("axe", 0), "axe wooden_sword");
    assert_eq!(weapons_after("fang", 1), "axe fang wooden_sword");
    assert_eq!(weapons_after("spear", 2), "fang spear wooden_sword");
    assert_eq!(weapons_after("dagger", 5), "dagger wooden_sword");
}

#[test]
fn a_supply_with_no_room_becomes_gold_and_the_belt_keeps_its_places() {
    let mut scene = Scene::new(&["@"], &[]);
    let mut events = Vec::new();
    (0..3).for_each(|_| {
        scene
            .0
            .gain(Side::FIRST, Loot::Supply(key("knife")), &mut events)
    });
    assert!(matches!(events[2], Event::Overflowed { gold: Gold(3), .. }));

    scene.play(&[Command::Use(key("fire_flask"), Tile::new(5, 0))]);
    scene.hero_mut().kit.add(key("bomb"));
    assert_eq!(
        scene.hero().kit.belt,
        [
            (key("fire_flask"), 0),
            (key("web_flask"), 1),
            (key("knife"), 4),
            (key("bomb"), 1)
        ]
    );

    let others = Vec::from_iter(scene.0.rules.second().supplies.keys().copied());
    let kit = &mut scene.hero_mut().kit;
    let new = Vec::from_iter(
        others
            .into_iter()
            .filter(|it| kit.belt.iter().all(|(own, _)| own != it)),
    );
    new[..6].iter().for_each(|supply| kit.add(*supply));
    assert_eq!((kit.belt.len(), kit.belt[0]), (9, (new[5], 1)));
}

#[test]
fn death_ends_a_descent_with_its_cause_and_is_a_setback_otherwise() {
    let died = |options: &[(&str, &str)]| {
        let mut scene = Scene::with(&["@^"], &[], "", options);
        (
            scene.hero_mut().health,
            scene.hero_mut().gold,
            scene.0.tally.gold_found,
        ) = (points(5), Gold(10), Gold(10));
        scene.play(&[EAST]);
        scene
    };
    let (descent, expedition) = (died(&[]), died(&[("turns", "9")]));

    assert_eq!(
        (descent.0.summary().outcome, descent.view().fate()),
        (Outcome::Lost, Some(Fate::Slain(Cause::Trap(key("spikes")))))
    );
    assert_eq!(
        (
            expedition.hero().health,
            expedition.view().bundles()[0].gold
        ),
        (points(100), Gold(5))
    );
    assert_eq!(expedition.0.summary().outcome, Outcome::Unfinished);
}

#[test]
fn a_second_wind_comes_once() {
    let mut scene = Scene::new(&["@^^"], &[]);
    scene.hero_mut().kit.perks.push(key("second_wind"));
    scene.hero_mut().health = points(1);
    assert!(scene.play(&[EAST]).contains(&Event::Rallied(Side::FIRST)));
    scene.hero_mut().health = points(1);
    scene.play(&[EAST]);
    assert_eq!(scene.0.summary().outcome, Outcome::Lost);
}

#[test]
fn a_descent_that_lingers_is_sent_hunters() {
    for (mode, hunters) in [("descent", 2), ("endless", 0)] {
        let mut scene = Scene::with(
            &["@"],
            &[],
            "descent.patience_turns = 3\ndescent.hunter_turns = 2",
            &[("mode", mode)],
        );
        scene.play(&[WAIT; 5]);
        assert_eq!(
            scene.0.cave.monsters().filter(|it| it.is_hunting()).count(),
            hunters
        );
    }
}

#[test]
fn rules_that_name_what_is_not_there_are_refused() {
    for (edition, text) in [
        ("caverns-2", "descent.order = ['nowhere']"),
        ("caverns-2", "descent.strata.hollows.boss = 'nobody'"),
        ("caverns-2", "descent.vaults.arena.rows = ['#?#']"),
        ("caverns-2", "descent.vaults.arena.rows = ['#^#']"),
        ("caverns-2", "descent.vaults.arena.rows = ['##', '#']"),
        (
            "caverns-2",
            "descent.traps.net.act.does = [{ summon = 'nobody' }]",
        ),
        ("caverns-2", "descent.supplies.tonic.act.line = true"),
        ("caverns-1", "monsters.rat.ways.companions = 2"),
    ] {
        let loaded = RulesRef::of_edition::<Rules>(edition, text).and_then(|it| it.load::<Rules>());
        assert!(loaded.is_err(), "{text}");
    }
}
