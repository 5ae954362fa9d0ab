//! When a boss comes, and the rule that each bends.

use super::rules::{DamageType, Status};
use super::*;

fn siege(boss: &str, batches: &[(&str, u16)]) -> Scene {
    Scene::staged(rules(SETTING), plain(), wave(batches), &[], Some(boss))
}

#[test]
fn a_boss_comes_with_the_wave_that_fills_the_tank_and_is_weaker_the_sooner_that_is() {
    for (stills, waves) in [(0, 10), (1, 6)] {
        let mut scene = siege("tollkeeper", &[("skitter", 1)]);
        (0..stills).for_each(|x| _ = scene.build("fuel_still", x, 0));
        for _ in 1..waves {
            assert!(scene.battle.boss_due().is_none());
            scene.finish_wave();
        }

        assert_eq!(scene.battle.boss_due().unwrap().1.health.get(), 20 * waves);
        assert_eq!(
            scene.run(1).attacker(0).health(),
            Hp::of((20 * waves).into())
        );
        assert!(scene.finish_wave().battle.is_won());
        assert_eq!(scene.battle.economy().hull, 1000 - waves - 8);
    }
}

#[test]
fn a_tank_that_fills_early_does_not_escape_the_boss() {
    let rules = rules(&format!(
        "{SETTING}\nblueprints.leech_gun.powers = [{{ when = 'kills', do.gain = {{ resource = 'fuel', amount = 100 }} }}]"
    ));
    let mut scene = Scene::staged(rules, plain(), wave(&[("mite", 1)]), &[], Some("silencer"));
    scene.build("leech_gun", 5, 6).finish_wave();

    assert!(scene.stock()[2] > 100 && !scene.battle.is_won());
    assert!(scene.battle.boss_due().is_some());
    assert!(scene.finish_wave().battle.is_won());
}

#[test]
fn the_tollkeeper_charges_for_each_copy_that_stands() {
    let mut scene = siege("tollkeeper", &[("mite", 1)]);
    scene
        .build("picket", 0, 0)
        .build("picket", 1, 0)
        .build("picket", 2, 0)
        .build("thumper", 3, 0);
    assert_eq!(scene.stock()[0], 1000 - (10 + 11 + 12) - 15);

    scene.attempt(Command::Remove(Tile::new(2, 0))).unwrap();
    scene.run(1).cast("grenade", 9);
    let price = |name| scene.battle.blueprint(key(name)).unwrap().materials.get();
    assert_eq!(
        [price("picket"), price("grenade"), scene.stock()[0]],
        [12, 0, 1000 - 21 - 15]
    );
}

#[test]
fn the_silencer_jams_the_tower_that_has_dealt_most() {
    let mut scene = siege("silencer", &[("dummy", 1)]);
    scene.build("picket", 3, 6).build("stitcher", 9, 6);
    assert_eq!(scene.battle.to_be_jammed(), []);
    scene.finish_wave();
    assert_eq!(scene.battle.to_be_jammed(), [scene.building(9, 6).id()]);

    let jammed =
        |scene: &Scene| [3, 9].map(|x| scene.building(x, 6).condition().has(Status::Paralyzed));
    assert_eq!(jammed(scene.run(239)), [false, true]);
    assert_eq!(jammed(scene.run(1)), [false, false]);
}

#[test]
fn the_archivist_makes_attackers_resist_what_has_hurt_them_most() {
    let mut scene = siege("archivist", &[("dummy", 1)]);
    scene.build("picket", 3, 6).build("gnat", 11, 6);
    let mut hits = || {
        scene.events.clear();
        let mut hits = scene.finish_wave().hits();
        hits.dedup();
        (hits, scene.battle.resisted())
    };
    assert_eq!(hits(), (vec![200, 140], Some(DamageType::Physical)));
    assert_eq!(hits().0, [150, 140]);
}
