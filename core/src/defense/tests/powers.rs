//! The seven statuses, and powers of each kind.

use super::*;
use crate::defense::rules::{Stat, Status};

/// An ability named `gift`, which gives a status to everything of a kind.
fn gift(to: &str, status: &str, amount: u32) -> std::string::String {
    format!(
        r#"blueprints.gift = {{ name = "", kind = "ability", rarity = "special", powers = [
            {{ when = "begins", to = "{to}", within = 25, do.status = {{ status = "{status}", amount = {amount} }} }},
        ] }}
        blueprints.longshot.weapon = {{ damage = 2, interval = 1, turning = 1800 }}"#
    )
}

fn gifted(to: &str, status: &str, amount: u32) -> Scene {
    let mut scene = Scene::on(plain(), &gift(to, status, amount), &[("dummy", 1)]);
    scene
        .build("longshot", 2, 6)
        .run(10)
        .cast("gift", 0)
        .events
        .clear();
    scene
}

#[test]
fn burning_deals_its_damage_for_its_seconds() {
    let mut scene = Scene::on(
        plain(),
        &gift("attackers", "burning", 3),
        &[("dummy", 1), ("cinder", 1)],
    );
    assert_eq!(scene.run(30).cast("gift", 0).run(100).wounds(), [600, 0]);
}

#[test]
fn freezing_slows_for_its_seconds_and_some_are_immune() {
    let mut scene = Scene::new(&[("dummy", 1), ("colossus", 1)]);
    scene.run(30).cast("cold_snap", 0).run(160);
    assert_eq!([scene.x(0), scene.x(1)], [100 + 7 * 55 + 100, 375]);
}

#[test]
fn a_shield_takes_damage_until_it_is_spent() {
    assert_eq!(
        gifted("attackers", "shield", 3).run(60).hits(),
        [0, 100, 200]
    );
}

#[test]
fn stealth_hides_from_towers_but_not_from_pulses_or_radar() {
    let mut scene = gifted("attackers", "stealth", 3);
    assert_eq!((scene.run(59).shots(), scene.run(1).shots()), (0, 1));

    let shots = |buildings: &[&str]| {
        let mut scene = Scene::on(plain(), &gift("attackers", "stealth", 60), &[("dummy", 1)]);
        (8..)
            .zip(buildings)
            .for_each(|(x, building)| _ = scene.build(building, x, 6));
        scene.run(1).cast("gift", 0).finish_wave().shots()
    };
    assert_eq!(
        [
            shots(&["picket"]),
            shots(&["thumper"]),
            shots(&["picket", "radar_mast"])
        ],
        [0, 3, 8]
    );
}

#[test]
fn overclocking_adds_half_the_rate_for_its_waves() {
    let mut scene = gifted("towers", "overclocked", 2);
    assert_eq!(scene.run(200).shots(), 15);
    let is_overclocked = |scene: &mut Scene| {
        scene
            .finish_wave()
            .building(2, 6)
            .condition()
            .has(Status::Overclocked)
    };
    assert_eq!(
        [is_overclocked(&mut scene), is_overclocked(&mut scene)],
        [true, false]
    );
}

#[test]
fn a_paralyzed_building_does_nothing_for_its_seconds() {
    let mut scene = gifted("buildings", "paralyzed", 3);
    // After the 60 ticks it has 11 of reloading left, and needs one more to turn.
    assert_eq!((scene.run(71).shots(), scene.run(1).shots()), (0, 1));

    let mut scene = Scene::on(
        plain(),
        &gift("buildings", "paralyzed", 600),
        &[("dummy", 1)],
    );
    scene
        .build("picket", 2, 2)
        .build("amplifier", 3, 3)
        .run(1)
        .cast("gift", 0)
        .run(5);
    assert_eq!(
        scene.building(2, 2).condition().share(Stat::Damage),
        Percent(100)
    );
    assert_eq!(
        scene.finish_wave().stock()[2],
        10,
        "it wears off before the Hub produces"
    );
}

#[test]
fn an_electrified_tower_adds_energy_to_its_next_shots() {
    assert_eq!(
        gifted("towers", "electrified", 2).run(60).hits(),
        [200, 300, 200, 300, 200]
    );
}

#[test]
fn auras_add_up_and_end_with_their_buildings() {
    let mut scene = Scene::new(&[("dummy", 1)]);
    scene
        .build("picket", 5, 6)
        .build("amplifier", 4, 5)
        .build("amplifier", 6, 6)
        .build("amplifier", 7, 6);
    assert_eq!(scene.run(72).hits(), [340]);

    let influence = scene.battle.influence(scene.building(4, 5).id());
    assert_eq!(influence.buildings, [scene.building(5, 6).id()]);
    scene.attempt(Command::Remove(Tile::new(4, 5))).unwrap();
    assert_eq!(scene.run(16).hits(), [340, 270]);
}

#[test]
fn auras_reach_across_the_two_sides() {
    let mut scene = Scene::new(&[("damper", 1)]);
    scene.build("gravity_well", 5, 6).build("picket", 5, 8);
    let figures = |scene: &mut Scene| {
        let rate = scene.building(5, 8).condition().share(Stat::FireRate);
        (scene.battle.speed_of(scene.attacker(0)).scale(1000), rate.0)
    };
    assert_eq!(
        [figures(scene.run(50)), figures(scene.run(130))],
        [(700, 100), (455, 80)]
    );
}

#[test]
fn a_lent_power_acts_once_however_many_lend_it() {
    let mut scene = Scene::new(&[("dummy", 1)]);
    scene
        .build("picket", 5, 6)
        .build("kiln", 4, 5)
        .build("kiln", 5, 5);
    assert_eq!(scene.building(5, 6).condition().powers().len(), 1);
    assert!(scene.run(72).attacker(0).condition().has(Status::Burning));
}

#[test]
fn a_preview_has_its_boosts_and_changes_nothing() {
    let mut scene = Scene::new(&[("dummy", 1)]);
    scene.build("radar_mast", 5, 5);
    let preview = scene
        .battle
        .with_preview(key("picket"), Place::Tile(Tile::new(5, 6), Direction::East))
        .unwrap();

    assert_eq!(
        preview
            .reach(&preview.devices()[2])
            .unwrap()
            .range()
            .scale(100),
        377
    );
    assert_eq!(
        (scene.battle.devices().len(), preview.economy()),
        (2, scene.battle.economy())
    );
}

#[test]
fn boosts_from_occasions_last_for_the_battle() {
    let mut scene = Scene::new(&[("skitter", 2)]);
    scene
        .build("headhunter", 5, 6)
        .build("crystal_garden", 1, 1);
    (0..3).for_each(|_| _ = scene.finish_wave());

    assert_eq!(
        scene.building(5, 6).condition().share(Stat::Damage),
        Percent(130)
    );
    assert_eq!(scene.building(1, 1).record().produced.materials, 3 + 5 + 6);
}

#[test]
fn a_reaction_keeps_to_its_limit_in_each_wave() {
    let mut scene = Scene::new(&[("skitter", 12)]);
    scene
        .build("headhunter", 5, 6)
        .build("scrapper", 3, 6)
        .build("scrapper", 12, 6)
        .finish_wave()
        .finish_wave();
    assert_eq!(
        [3, 12].map(|x| scene.building(x, 6).record().produced.materials),
        [18, 0]
    );
}

#[test]
fn a_brood_sac_bursts_into_a_line_of_mites() {
    let mut scene = Scene::new(&[("brood", 1)]);
    scene.run(76).cast("sky_hammer", 3).run(24);
    assert_eq!([0, 1, 2, 3].map(|nth| scene.x(nth)), [300, 280, 260, 240]);
    assert_eq!(
        (scene.attacker(0).key(), scene.battle.tally().kills),
        (key("mite"), 1)
    );
}

#[test]
fn a_mender_heals_the_hurt_near_it_but_not_itself() {
    let mut scene = Scene::new(&[("dummy", 1), ("mender", 1), ("dummy", 1)]);
    scene.run(70).cast("grenade", 2).run(10);
    assert_eq!(scene.wounds(), [800, 800, 0]);
    assert_eq!(scene.run(20).wounds(), [500, 800, 0]);
}

#[test]
fn a_hopper_leaps_once() {
    let mut scene = Scene::new(&[("hopper", 1)]);
    scene.run(30).cast("grenade", 1).run(20);
    assert_eq!((scene.x(0), scene.run(20).x(0)), (500, 600));
}

#[test]
fn an_attacker_can_be_pushed_back_only_so_far() {
    let mut scene = Scene::new(&[("dummy", 1)]);
    scene.run(210);
    assert_eq!(
        [10, 7, 4].map(|x| scene.cast("repulsor", x).x(0)),
        [700, 400, 400]
    );

    let mut scene = Scene::new(&[("dummy", 1)]);
    assert_eq!(scene.run(30).cast("repulsor", 1).run(0).x(0), -50);
}

#[test]
fn a_dropped_turret_shoots_until_it_runs_out() {
    let mut scene = Scene::new(&[("dummy", 9)]);
    scene.run(1).cast("drop_turret", 0).run(239);
    assert_eq!(
        (
            scene.battle.devices().len(),
            scene.run(1).battle.devices().len()
        ),
        (2, 1)
    );
    assert_eq!(scene.shots(), 40);
}

#[test]
fn rules_that_feed_on_themselves_still_end_their_ticks() {
    let frenzy = r#"
        attackers.mite.powers = [
            { when = "struck", to = "attackers", within = 25, do.damage = { amount = 1, types = ["energy"] } },
            { when.death_within = 25, to = "attackers", within = 25, do.damage = { amount = 1, types = ["energy"] } },
        ]
        attackers.carrier.powers = [{ when.every = 0.05, do.spawn = { attacker = "mite", count = 12 } }]
    "#;
    let mut scene = Scene::on(plain(), frenzy, &[("carrier", 1)]);
    scene.build("thumper", 1, 6).run(100);
    assert!(scene.battle.tally().kills > 100);
}
