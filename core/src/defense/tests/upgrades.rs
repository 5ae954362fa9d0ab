//! What `defense-2` adds to a battle: upgrades, odd ways of aiming, revisions, edges and phases.

use super::rules::Stat;
use super::*;

fn scene(batches: &[(&str, u16)]) -> Scene {
    Scene::with_relics(&[], plain(), batches)
}

fn siege(boss: &str, overrides: &str, batches: &[(&str, u16)]) -> Scene {
    let rules = second(&format!("{SETTING}\n{STEADY}\n{overrides}"));
    Scene::staged(rules, plain(), wave(batches), &[], Some(boss))
}

/// The Hub then fills the tank in one wave, which the boss comes with.
const AT_ONCE: &str = "blueprints.hub.powers = [{ when = 'wave_ends', do.gain = { resource = 'fuel', amount = 100 } }]";

#[test]
fn a_tower_takes_the_shared_upgrade_and_then_one_fork_and_all_is_paid_back_before_a_wave() {
    let mut scene = scene(&[("dummy", 2)]);
    scene.build("picket", 5, 6).build("fuel_still", 0, 0);
    let before = scene.stock()[0];

    assert_eq!(scene.try_upgrading(0, 0, 0), Err(Refusal::NoUpgrade));
    assert_eq!(scene.try_upgrading(5, 6, 1), Err(Refusal::NoUpgrade));
    scene.try_upgrading(5, 6, 0).unwrap();
    scene.try_upgrading(5, 6, 1).unwrap();
    assert_eq!(scene.try_upgrading(5, 6, 0), Err(Refusal::NoUpgrade));
    assert_eq!(scene.building(5, 6).tier(), Tier::Forked(key("marksman")));
    assert_eq!(scene.stock()[0], before - 10 - 18);

    scene.attempt(Command::Remove(Tile::new(5, 6))).unwrap();
    assert_eq!(scene.stock()[0], before + 10);
}

#[test]
fn an_upgrade_changes_one_tower_and_waits_for_the_end_of_a_wave() {
    let mut scene = scene(&[("dummy", 1)]);
    scene.build("picket", 2, 6).build("picket", 11, 6);
    scene.try_upgrading(2, 6, 0).unwrap();

    assert_eq!(
        scene.run(1).try_upgrading(11, 6, 0),
        Err(Refusal::BuildingInWave)
    );
    let mut hits = scene.finish_wave().hits();
    hits.dedup();
    assert_eq!(hits, [320, 200]);
}

#[test]
fn every_tower_has_two_forks_and_each_makes_it_something_else() {
    let rules = second("");
    let campaign = rules.second();
    for (name, blueprint) in &rules.blueprints {
        if blueprint.kind != super::rules::Kind::Tower {
            continue;
        }
        let [one, other] = campaign.towers[name].forks.map(|fork| {
            let changes = campaign.upgrades[&fork].changes.iter();
            changes.fold(Blueprint::clone(blueprint), |so_far, change| {
                change.made_to(&so_far)
            })
        });
        assert!(
            one != other && one != **blueprint && other != **blueprint,
            "{name}"
        );
    }
}

#[test]
fn a_tower_offers_only_its_own_priorities() {
    let mut scene = scene(&[("dummy", 1)]);
    scene.build("harpoon", 5, 6);
    let mut aim = |priority| scene.attempt(Command::Aim(Tile::new(5, 6), priority));
    assert_eq!(
        [aim(Priority::First), aim(Priority::Weakest)],
        [Ok(()), Err(Refusal::OddPriority)]
    );
}

#[test]
fn a_skylark_never_fires_downhill() {
    let shots = |height| {
        let mut world = plain();
        plot(&mut world, 5, 6).height = height;
        let mut scene = Scene::with_relics(&[], world, &[("dummy", 1)]);
        scene.build("skylark", 5, 6).run(110);
        let idleness = scene.battle.idleness(scene.building(5, 6));
        (scene.shots() > 0, idleness)
    };
    assert_eq!(
        [0, 1].map(shots),
        [(true, None), (false, Some(Idleness::OutOfSight))]
    );
}

#[test]
fn a_harpoon_waits_for_the_large_and_a_vulture_for_the_hurt() {
    let mut small = scene(&[("dummy", 1)]);
    small.build("harpoon", 5, 6).build("vulture", 5, 8).run(110);
    let reasons = [6, 8].map(|y| small.battle.idleness(small.building(5, y)));
    assert_eq!((small.shots(), reasons), (0, [Some(Idleness::NoPrey); 2]));

    let mut hurt = scene(&[("mite", 1)]);
    hurt.build("vulture", 2, 8)
        .build("picket", 6, 6)
        .finish_wave();
    assert_eq!(hurt.hits(), [200, 300]);
}

#[test]
fn a_field_study_changes_every_tower_of_a_kind_and_those_still_to_be_built() {
    let mut scene = scene(&[("dummy", 1)]);
    scene
        .build("picket", 5, 6)
        .build("picket", 9, 6)
        .build("gnat", 11, 6)
        .run(1);
    let place = Place::Spot(Spot::nearest(centre(Tile::new(5, 6))));
    let blueprint = key("field_study");
    scene.attempt(Command::Use { blueprint, place }).unwrap();

    scene.finish_wave().build("picket", 0, 0);
    let damage = |(x, y)| {
        Hp::of(
            scene
                .building(x, y)
                .blueprint()
                .weapon
                .as_ref()
                .unwrap()
                .damage
                .get(),
        )
        .0
    };
    assert_eq!(
        [(5, 6), (9, 6), (0, 0), (11, 6)].map(damage),
        [224, 224, 224, 140]
    );
}

#[test]
fn a_false_beacon_thins_the_next_wave_and_no_other() {
    let mut scene = scene(&[("mite", 10)]);
    scene.run(1).cast("false_beacon", 0);
    let waves = scene.battle.waves_ahead().iter();
    let counts = Vec::from_iter(waves.take(3).map(|wave| wave.batches[0].count));
    assert_eq!(counts, [10, 7, 10]);
}

#[test]
fn a_hedge_hides_the_road_from_the_tower_behind_it_and_no_path_may_cross_one() {
    let rules = second("");
    let (hedge, _) = rules.terrains[&key("meadow")].edges().next().unwrap();
    let hedged = |tiles: &mut dyn Iterator<Item = Tile>, side: usize| {
        let mut edges = vec![[Edge::NONE; 2]; World::AREA];
        tiles.for_each(|tile| edges[World::index(tile).unwrap()][side] = hedge);
        World { edges, ..plain() }
    };

    let along = hedged(&mut (0..HUB.x).map(|x| Tile::new(x, ROAD_Y)), 1);
    let mut scene = Scene::with_relics(&[], along, &[("dummy", 1)]);
    scene
        .build("picket", 5, 5)
        .build("picket", 5, 9)
        .finish_wave();
    assert_eq!(
        [5, 9].map(|y| scene.building(5, y).record().damage > Hp::ZERO),
        [false, true]
    );

    let across = hedged(&mut [Tile::new(5, ROAD_Y)].into_iter(), 0);
    assert_eq!(
        Field::survey(&rules, &across).err(),
        Some("a path crosses a wall")
    );
}

#[test]
fn each_wave_is_tougher_than_the_last() {
    let rules = second(SETTING);
    let mut scene = Scene::staged(rules, plain(), wave(&[("dummy", 1)]), &[], None);
    let healths = [(); 3].map(|()| {
        let health = scene.run(1).attacker(0).health();
        scene.finish_wave();
        health.0 / 100
    });
    assert_eq!(healths, [1000, 1300, 1600]);
}

#[test]
fn a_boss_that_reaches_the_hub_ends_the_run_whatever_the_hull() {
    let mut scene = siege("tollkeeper", AT_ONCE, &[("mite", 1)]);
    scene.run(700);
    assert!(scene.battle.is_lost() && !scene.battle.is_won());
    assert_eq!(scene.events.last(), Some(&Event::Lost));
}

#[test]
fn a_boss_takes_up_each_phase_in_turn_and_puts_down_the_last() {
    let mut scene = siege("tollkeeper", AT_ONCE, &[("mite", 1)]);
    (0..6).for_each(|x| _ = scene.build("gnat", 2 * x, 6));
    let mut seen = Vec::new();
    while scene.run(1).attacker(0).tiles_left() > Fixed::ONE && seen.len() < 3 {
        let boss = scene.attacker(0);
        let shares = [Stat::PhysicalTaken, Stat::Speed].map(|stat| boss.condition().share(stat).0);
        if seen.last().is_none_or(|(_, last)| *last != shares) {
            seen.push((100 * boss.health().0 / boss.full_health().0, shares));
        }
    }
    assert_eq!(seen, [(100, [100, 100]), (63, [40, 100]), (27, [100, 210])]);
}

#[test]
fn the_matriarchs_large_followers_leave_young_and_the_fogwright_shortens_every_range() {
    let frail =
        "attackers.frail = { name = '', health = 1, speed = 1, weight = 0, size = 'large' }";
    let mut scene = siege("matriarch", frail, &[("frail", 1)]);
    scene.build("picket", 3, 6);
    while scene.run(1).battle.tally().kills == 0 {}
    let kinds = Vec::from_iter(scene.battle.attackers().iter().map(Attacker::key));
    assert_eq!(kinds, [key("mite"); 2]);

    let mut scene = siege("fogwright", "", &[("mite", 1)]);
    let tower = scene.build("picket", 3, 6).building(3, 6);
    assert_eq!(tower.condition().share(Stat::Range), Percent(88));
}
