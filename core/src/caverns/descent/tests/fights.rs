//! Blows, intents, and the ways of monsters.

use alloc::string::ToString;

use super::*;
use crate::math::Fixed;

const STRIKE: Intent = Intent::Strike(Who::Hero(Side::FIRST));

#[test]
fn a_monster_does_only_what_it_showed() {
    let mut scene = Scene::new(&["@..0"], &["dummy"]);
    let mut next = |command| {
        let events = scene.play(&[command]);
        (scene.monster(3, 0).body.intent, damages(&events, true))
    };

    assert_eq!(next(WAIT), (Intent::Startled, Vec::new()));
    assert_eq!(next(WAIT).0, Intent::Approach(Who::Hero(Side::FIRST)));
    let steps = [next(WAIT), next(WAIT), next(WAIT)];
    let first = steps
        .iter()
        .position(|(intent, _)| *intent == STRIKE)
        .unwrap();
    assert!(steps[..=first].iter().all(|(_, damage)| damage.is_empty()));
    assert_eq!(next(WAIT).1, [points(4)]);
}

#[test]
fn a_blow_follows_a_sidestep_but_not_a_step_straight_back_unless_the_monster_is_fast() {
    let after = |monster, step| {
        damages(
            &Scene::new(&["@0"], &[monster]).roused().play(&[step]),
            true,
        )
        .len()
    };

    assert_eq!([NORTH, WEST].map(|step| after("dummy", step)), [1, 0]);
    assert_eq!(after("wraith", WEST), 1);
}

#[test]
fn what_is_shown_as_incoming_is_what_lands() {
    for step in [NORTH, SOUTH, WEST, WAIT] {
        let mut scene =
            Scene::new(&["..0.....", "..@1...2"], &["dummy", "dummy", "archer"]).roused();
        scene.hero_mut().kit.perks.push(key("thick_skin"));
        scene.hero_mut().kit.condition.set(Status::Warded, 9);
        let tile = match step {
            Command::Step(way) => scene.hero().tile.step(way),
            _ => scene.hero().tile,
        };
        let tile = if scene.0.who_at(tile).is_some() {
            scene.hero().tile
        } else {
            tile
        };
        let shown = scene.view().incoming(tile, &scene.view().threats());

        scene.play(&[step]);
        let rounding = (points(100) - scene.hero().health - shown)
            .hundredths()
            .abs();
        assert!(rounding <= 1, "{step:?}: {shown} was shown");
    }

    let mut scene = Scene::new(&["@~~0"], &["tide_mother"]).roused();
    let cast = Intent::Cast {
        power: 1,
        quarry: Who::Hero(Side::FIRST),
        aim: at(3, 0),
        rounds: 1,
    };
    scene
        .0
        .cave
        .monster_mut(scene.monster(3, 0).id)
        .unwrap()
        .body
        .intent = cast;
    let shown = scene.view().incoming(at(1, 0), &scene.view().threats());
    assert_eq!(
        (damages(&scene.play(&[EAST]), true), shown),
        ([points(12)].into(), points(12))
    );
}

/// The figures of the source's own fight, which has a multiplier of 1.2.
#[test]
fn spent_armour_comes_back_two_rounds_later_and_a_crowd_wears_it_out() {
    let (mut condition, absorption) = (Condition::default(), Fixed::ratio(36, 100));
    let mut round = |blows: usize| {
        let dealt = (0..blows).map(|_| {
            condition
                .absorb(points(3), points(5), absorption)
                .to_string()
        });
        let dealt = Vec::from_iter(dealt).join(" ");
        condition.pass_round();
        dealt
    };
    assert_eq!(
        [round(1), round(2), round(2)],
        ["1.92", "2.28 3.00", "1.92 3.00"]
    );
}

#[test]
fn a_monster_off_guard_takes_half_as_much_again() {
    let mut scene = Scene::new(&["@0"], &["dummy"]);
    assert_eq!(
        damages(&scene.play(&[EAST, EAST]), false),
        [points(15).times(Fixed::ratio(1, 2)), points(5)]
    );
}

#[test]
fn a_charge_runs_along_its_line_whoever_is_there_by_then() {
    let mut scene = Scene::new(&["@...0"], &["boar"]).roused();
    let line = Vec::from_iter((-2..=3).rev().map(|x| at(x, 0)));
    assert_eq!(scene.view().threats()[0].tiles, line);

    assert!(damages(&scene.play(&[NORTH]), true).is_empty());
    let Monster { tile, body, .. } = scene.monster(4, 0);
    assert_eq!((tile, body.health), (at(-2, 0), body.full_health));
}

#[test]
fn an_arrow_follows_its_quarry_but_not_behind_a_wall_or_into_the_dark() {
    let after = |picture: &[&str]| {
        damages(
            &Scene::new(picture, &["archer"]).roused().play(&[NORTH]),
            true,
        )
        .len()
    };

    assert_eq!(after(&["......", "@....0"]), 1);
    assert_eq!(after(&[".#....", "@....0"]), 0);
    assert_eq!(after(&["d.....", "@....0"]), 0);
}

#[test]
fn dazing_a_monster_ends_its_windup() {
    let mut scene = Scene::new(&["@..0"], &["boar"]).roused();
    assert!(damages(&scene.throw("flash_powder", 0, 0), true).is_empty());
    assert_eq!(scene.monster(3, 0).body.intent, Intent::Pause);
}

#[test]
fn a_slime_splits_under_a_sword_and_not_under_a_firebrand() {
    let count = |weapon| {
        let mut scene =
            Scene::with(&["@0"], &["slime"], "monsters.slime.health = 50", &[]).roused();
        scene.wield(weapon);
        scene.play(&[EAST]);
        scene.view().monsters().len()
    };
    assert_eq!(["wooden_sword", "firebrand"].map(count), [2, 1]);
}

#[test]
fn a_thief_keeps_what_it_stole_until_it_dies() {
    let mut scene = Scene::with(&["@0"], &["goblin"], "monsters.goblin.health = 5", &[]).roused();
    let carried = |scene: &Scene| {
        scene
            .hero()
            .kit
            .belt
            .iter()
            .map(|(_, count)| count)
            .sum::<u32>()
    };
    let before = carried(&scene);

    scene.play(&[WAIT]);
    let booty = scene.monster(1, 0).body.booty.unwrap();
    assert_eq!(
        (carried(&scene), scene.monster(1, 0).body.intent),
        (before - 1, Intent::Flee(Who::Hero(Side::FIRST)))
    );
    assert!(
        scene
            .throw("knife", 1, 0)
            .contains(&Event::Found(Loot::Supply(booty)))
    );
}

#[test]
fn a_skeleton_rises_once_unless_its_heap_is_struck() {
    let felled = || {
        let mut scene = Scene::with(
            &["@0"],
            &["skeleton"],
            "monsters.skeleton = { health = 4, armour = 0 }",
            &[],
        )
        .roused();
        scene.play(&[EAST]);
        scene
    };
    let (mut left, mut smashed) = (felled(), felled());

    left.play(&[WAIT, WAIT]);
    assert_eq!(left.monster(1, 0).body.health, points(4));
    left.play(&[EAST]);
    smashed.play(&[EAST]);
    assert_eq!((left.find(1, 0), smashed.find(1, 0)), (None, None));
}

#[test]
fn a_troll_heals_unless_it_is_poisoned() {
    let healed = |weapon| {
        let mut scene = Scene::new(&["@0"], &["troll"]).roused();
        scene.wield(weapon);
        scene
            .play(&[EAST])
            .iter()
            .any(|it| matches!(it, Event::Healed { .. }))
    };
    assert_eq!(["wooden_sword", "fang"].map(healed), [true, false]);
}

#[test]
fn what_lurks_is_unseen_until_the_hero_is_close_and_a_mimic_is_a_chest() {
    let mut scene = Scene::new(&["@...0", "", "", "", "", "..1"], &["shade", "mimic"]);
    assert!(scene.view().monsters().is_empty());
    assert_eq!(
        scene.view().features(at(2, 5), 0),
        [(at(2, 5), Feature::Chest)]
    );

    assert!(damages(&scene.play(&[EAST, EAST]), true).is_empty());
    assert_eq!(scene.view().monsters()[0].body.intent, STRIKE);
}

#[test]
fn a_summoner_runs_dry_and_what_it_summons_gives_one_coin_and_no_points() {
    let mut scene = Scene::with(
        &["@....0"],
        &["brood"],
        "monsters.spiderling = { damage = 1, pace = 0 }",
        &[],
    )
    .roused();
    let events = scene.play(&[WAIT; 60]);
    let young = Vec::from_iter(events.iter().filter_map(|it| {
        if let Event::Appeared(young) = it {
            Some(young.id)
        } else {
            None
        }
    }));
    assert_eq!(young.len(), 6);

    scene.0.kill(young[0], &mut Vec::new());
    assert_eq!(
        (scene.hero().gold, scene.view().tally().kill_points),
        (Gold(1), 0)
    );
}

#[test]
fn a_pack_spreads_round_the_hero_and_hits_harder_for_it() {
    let mut scene = Scene::with(&["@...000"], &["rat"], "monsters.rat.damage = 2", &[]).roused();
    scene.play(&[WAIT; 8]);
    assert_eq!(damages(&scene.play(&[WAIT]), true), [points(4); 3]);
}

#[test]
fn a_maddened_monster_turns_on_another() {
    let mut scene = Scene::new(&["@....01"], &["dummy", "post"]).roused();
    scene.throw("madcap", 4, 0);
    assert!(hits(&scene.play(&[WAIT]), false).contains(&(Cause::Monster(key("dummy")), points(4))));
}

#[test]
fn a_spear_strikes_two_in_a_line_and_an_axe_all_around() {
    let struck = |weapon| {
        let mut scene = Scene::new(&["0.0", ".@00"], &["post"]);
        scene.wield(weapon);
        damages(&scene.play(&[EAST]), false).len()
    };
    assert_eq!(["wooden_sword", "spear", "axe"].map(struck), [1, 2, 3]);
}

#[test]
fn the_hasted_act_twice_in_a_round_and_the_unseen_are_let_be() {
    let blows_after = |supply| {
        let mut scene = Scene::new(&["@0"], &["dummy"]).roused();
        let events = [scene.throw(supply, 0, 0), scene.play(&[WAIT; 8])].concat();
        damages(&events, true).len()
    };
    assert_eq!(
        ["tonic", "quicksilver", "ghost_cap"].map(blows_after),
        [9, 4, 0]
    );
}

#[test]
fn a_guess_holds_nothing_that_is_hidden() {
    let scene = Scene::new(&["@.0..d.1", "#####", "k.2"], &["dummy", "shade", "dummy"]);
    let guess = scene.0.guess(Seed::from(2));
    assert_eq!(
        Vec::from_iter(guess.cave.monsters().map(|it| it.tile)),
        [at(2, 0)]
    );
    assert_eq!(guess.cave.awake_fixtures().count(), 0);
}
