//! The rules that relics bend in a battle, each beside the same scene without it.

use super::rules::{Gift, Stat, Status};
use super::*;

/// What is seen without a relic, and with it.
fn compare<T>(relic: &str, batches: &[(&str, u16)], look: impl Fn(&mut Scene) -> T) -> [T; 2] {
    [&[][..], &[relic]].map(|relics| look(&mut Scene::with_relics(relics, plain(), batches)))
}

fn share(scene: &Scene, x: i32, y: i32, stat: Stat) -> i32 {
    scene.building(x, y).condition().share(stat).0
}

const MITE: &[(&str, u16)] = &[("mite", 1)];

#[test]
fn a_ledger_pays_interest_up_to_its_limit() {
    assert_eq!(
        compare("ledger", MITE, |scene| scene.finish_wave().stock()[0]),
        [1010, 1018]
    );
}

#[test]
fn a_bulkhead_takes_the_first_two_breaches_of_a_battle() {
    let hull = |scene: &mut Scene| scene.finish_wave().finish_wave().battle.economy().hull;
    assert_eq!(compare("bulkhead", &[("tall", 2)], hull), [988, 994]);
}

#[test]
fn a_sample_is_paid_back_once_and_cannot_be_sold_as_well() {
    let left = |scene: &mut Scene| {
        scene.build("picket", 0, 0).build("picket", 1, 0);
        let built = scene.stock()[0];
        scene.attempt(Command::Remove(Tile::new(0, 0))).unwrap();
        [built, scene.stock()[0]]
    };
    assert_eq!(compare("sample_case", MITE, left), [[980, 990], [990, 990]]);
}

#[test]
fn old_hands_upgrade_the_first_six_towers() {
    let upgraded = |scene: &mut Scene| {
        let is_upgraded =
            |x: &i32| scene.build("picket", *x, 0).building(*x, 0).tier() == Tier::First;
        (0..8).filter(is_upgraded).count()
    };
    assert_eq!(compare("veterans", MITE, upgraded), [0, 6]);
}

#[test]
fn an_echo_pays_back_one_ability_a_wave_and_spilt_energy_becomes_materials() {
    let stocks = |scene: &mut Scene| {
        let first = scene.run(1).cast("grenade", 9).stock()[1];
        let second = scene.cast("grenade", 9).stock()[1];
        (first, second, scene.finish_wave().finish_wave().stock())
    };
    let [plain, echoed] = compare("echo_chamber", MITE, stocks);
    assert_eq!(
        (plain, echoed),
        ((0, 0, [1010, 20, 20]), (10, 0, [1030, 40, 20]))
    );
}

#[test]
fn overkill_goes_on_to_the_next_attacker() {
    let hits = |scene: &mut Scene| {
        scene.build("skylark", 9, 6);
        while scene.run(1).hits().is_empty() {}
        scene.hits()
    };
    assert_eq!(
        compare("ricochet", &[("mite", 2)], hits),
        [vec![500], vec![500, 150]]
    );
}

#[test]
fn fire_spreads_from_the_dead() {
    let mut scene = Scene::with_relics(
        &["wildfire"],
        plain(),
        &[("dummy", 1), ("mite", 1), ("tall", 1)],
    );
    while scene.run(1).battle.tally().kills == 0 {
        assert!(
            scene
                .battle
                .attackers()
                .get(2)
                .is_none_or(|it| !it.condition().has(Status::Burning))
        );
    }
    assert!(scene.attacker(1).condition().has(Status::Burning));
}

#[test]
fn the_frozen_are_brittle() {
    let hardest = |scene: &mut Scene| {
        scene
            .build("picket", 5, 6)
            .finish_wave()
            .hits()
            .into_iter()
            .max()
    };
    assert_eq!(
        compare("cold_iron", &[("dummy", 1)], hardest),
        [Some(200), Some(320)]
    );
}

#[test]
fn towers_gain_from_company_from_solitude_and_from_height() {
    let mut world = plain();
    plot(&mut world, 9, 0).height = 2;
    let mut scene = Scene::with_relics(&["work_songs", "lighthouse", "firing_tables"], world, MITE);
    for (x, y) in [(0, 0), (1, 0), (2, 1), (9, 0)] {
        scene.build("picket", x, y);
    }
    let stats =
        |(x, y)| [Stat::FireRate, Stat::Damage, Stat::Range].map(|stat| share(&scene, x, y, stat));
    assert_eq!(
        [(0, 0), (1, 0), (9, 0)].map(stats),
        [[115, 100, 100], [130, 100, 100], [100, 135, 108]]
    );
}

#[test]
fn stilts_stand_on_small_obstacles_only() {
    let mut world = plain();
    plot(&mut world, 0, 0).obstacle = Some(Obstacle::Small);
    plot(&mut world, 1, 0).obstacle = Some(Obstacle::Large);
    let mut scene = Scene::with_relics(&["stilts"], world, MITE);
    assert_eq!(
        [0, 1].map(|x| scene.try_building("picket", x, 0)),
        [Ok(()), Err(Refusal::Obstructed)]
    );
}

#[test]
fn a_field_crew_builds_in_a_wave_and_a_recycler_pays_back_after_one() {
    let built = |scene: &mut Scene| scene.run(1).try_building("picket", 0, 0);
    assert_eq!(
        compare("field_crew", MITE, built),
        [Err(Refusal::BuildingInWave), Ok(())]
    );

    let refund = |scene: &mut Scene| {
        let refund = scene
            .build("picket", 0, 0)
            .finish_wave()
            .building(0, 0)
            .refund();
        refund.map(|refund| refund.materials)
    };
    assert_eq!(compare("recycler", MITE, refund), [None, Some(10)]);
}

#[test]
fn the_hub_has_room_for_every_relic_at_once_and_each_fit_reaches_the_towers() {
    let rules = second("");
    let relics = &rules.second().relics;
    let scene = Scene::with_relics(
        &Vec::from_iter(relics.keys().map(Key::as_str)),
        plain(),
        MITE,
    );
    let (hub, picket) = (
        scene.building(HUB.x, HUB.y),
        scene.battle.blueprint(key("picket")).unwrap(),
    );

    for gift in relics.values().flat_map(|relic| &relic.gives) {
        if let Gift::Hub(power) = gift {
            assert!(hub.blueprint().powers.contains(power), "{power:?}");
        }
    }
    let weapon = picket.weapon.as_ref().unwrap();
    assert_eq!(
        (
            weapon.ignores_sight,
            weapon.volley.get(),
            weapon.types.iter().count()
        ),
        (true, 2, 2)
    );
}
