//! What the elements do to each other, and to heroes and monsters alike.

use super::*;

fn airs(scene: &Scene, count: i32) -> String {
    let letter = |x| match scene.0.air(at(x, 0)) {
        None => '.',
        Some(Air::Fire) => 'F',
        Some(Air::Gas) => 'G',
        Some(Air::Smoke) => 'S',
    };
    (0..count).map(letter).collect()
}

fn has(scene: &Scene, x: i32, status: Status) -> bool {
    scene.monster(x, 0).body.condition.has(status)
}

#[test]
fn fire_runs_through_fuel_a_tile_a_turn_and_stops_at_water() {
    let mut scene = Scene::new(&["@...\"wo~\""], &[]);
    scene.throw("fire_flask", 3, 0);
    assert_eq!(airs(&scene, 9), "..FFFF...");
    scene.play(&[WAIT]);
    assert_eq!(airs(&scene, 9), "..FFFFF..");
    scene.play(&[WAIT; 3]);
    assert_eq!(airs(&scene, 9), "......F..");
    assert_eq!(
        [4, 8].map(|x| scene.0.surface(at(x, 0))),
        [None, Some(Surface::Grass)]
    );
}

#[test]
fn fire_makes_steam_of_water_and_water_of_ice_and_water_makes_steam_of_fire() {
    let mut scene = Scene::new(&["@..~.-"], &[]);
    scene.throw("fire_flask", 4, 0);
    assert_eq!(
        (airs(&scene, 6), scene.0.surface(at(5, 0))),
        ("...SF.".into(), Some(Surface::Water))
    );
    scene.throw("water_flask", 6, 0);
    assert_eq!(airs(&scene, 6), "...SS.");
}

#[test]
fn one_flame_explodes_a_whole_cloud_of_gas() {
    let mut scene = Scene::new(&["@.....0"], &["post"]);
    scene.throw("gas_flask", 5, 0);
    assert!(has(&scene, 6, Status::Poisoned));

    let events = scene.throw("fire_flask", 2, 0);
    assert!(hits(&events, false).contains(&(Cause::Explosion, points(10))));
    assert!(!airs(&scene, 9).contains('G'));
}

#[test]
fn gas_drains_into_a_chasm() {
    let mut scene = Scene::new(&["@.._.."], &[]);
    scene.throw("gas_flask", 4, 0);
    assert_eq!(airs(&scene, 7), "....GGG");
}

#[test]
fn whoever_burns_is_hurt_each_turn_until_it_wades() {
    let mut scene = Scene::new(&["@.~"], &[]);
    assert_eq!(
        damages(&scene.throw("fire_flask", -1, 0), true),
        [points(3)]
    );
    assert_eq!(damages(&scene.play(&[EAST, EAST, WAIT]), true), [points(3)]);
}

#[test]
fn whoever_burns_lights_the_grass_that_it_walks_on() {
    let mut scene = Scene::new(&["@.\"\"\""], &[]);
    scene.throw("fire_flask", -1, 0);
    scene.play(&[EAST, EAST]);
    assert_eq!(&airs(&scene, 5)[2..], "FF.");
}

#[test]
fn a_monster_will_not_walk_into_fire_unless_it_is_fiery() {
    let reached = |monster| {
        let mut scene = Scene::new(&["#########", ".@.ooo.0#", "#########"], &[monster]).roused();
        scene.throw("fire_flask", 4, 1);
        scene.play(&[WAIT; 4]);
        scene.monster(7, 1).tile.x - CORNER.x
    };
    assert_eq!(["dummy", "salamander"].map(reached), [6, 2]);
}

#[test]
fn water_carries_a_shock_to_all_who_stand_in_it_and_not_to_what_flies() {
    let mut scene = Scene::with(&["@.0.0.1"], &["post", "bat"], "monsters.bat.pace = 0", &[]);
    (2..=6).for_each(|x| {
        scene
            .0
            .cave
            .furnishing_mut(CORNER)
            .unwrap()
            .cover(at(x, 0), Some(Surface::Water))
    });
    let shock = points(
        2 * i64::from(
            scene.0.rules.second().supplies[&key("spark_jar")]
                .act
                .damage(),
        ),
    );
    assert_eq!(damages(&scene.throw("spark_jar", 2, 0), false), [shock; 2]);
}

#[test]
fn frost_freezes_in_whoever_stands_in_water_and_a_push_slides_it_on() {
    let mut scene = Scene::new(&["@..0-----#"], &["post"]);
    scene.throw("water_flask", 4, 0);
    scene.throw("frost_flask", 3, 0);
    assert_eq!(scene.monster(3, 0).body.condition.rounds(Status::Dazed), 3);

    (4..=8).for_each(|x| {
        scene
            .0
            .cave
            .furnishing_mut(CORNER)
            .unwrap()
            .cover(at(x, 0), Some(Surface::Ice))
    });
    assert_eq!(
        hits(&scene.throw("gust_horn", 1, 0), false),
        [(Cause::Collision, points(4))]
    );
    assert_eq!(scene.monster(3, 0).tile, at(8, 0));
}

#[test]
fn a_web_holds_a_hero_and_a_monster_but_not_a_spider() {
    let mut scene = Scene::new(&["@w", "", "", "....01"], &["post", "spider"]);
    let events = scene.play(&[EAST, EAST]);
    assert_eq!(
        (
            scene.hero().tile,
            events.contains(&Event::Struggled(Status::Held))
        ),
        (at(1, 0), true)
    );

    let mut scene = Scene::with(
        &["@...01"],
        &["post", "spider"],
        "monsters.spider.pace = 0",
        &[],
    );
    scene.throw("web_flask", 4, 0);
    assert_eq!([4, 5].map(|x| has(&scene, x, Status::Held)), [true, false]);
}

#[test]
fn a_chasm_takes_a_monster_that_is_pushed_or_pulled_in_but_not_one_that_flies_or_is_heavy() {
    let lives = |monster, picture, (supply, x)| {
        let mut scene = Scene::new(&[picture], &[monster]);
        scene.throw(supply, x, 0);
        scene.view().tally().kills == 0
    };
    let pushed = |monster| lives(monster, "@0._..", ("gust_horn", 1));
    assert_eq!(["dummy", "harpy", "golem"].map(pushed), [false, true, true]);
    assert!(!lives("dummy", "@._.0", ("grapple", 4)));
}

#[test]
fn a_hero_cannot_step_into_a_chasm_and_climbs_out_when_a_feather_fails() {
    let mut scene = Scene::new(&["@_"], &[]);
    assert_eq!(scene.refusal(EAST), Refusal::Chasm);

    scene.throw("feather", 0, 0);
    let events = [scene.play(&[EAST]), scene.play(&[WAIT; 24])].concat();
    assert_eq!(hits(&events, true), [(Cause::Fall, points(20))]);
    assert_eq!(scene.hero().tile.steps_to(at(1, 0)), 1);
}

#[test]
fn darkness_hides_both_sides_until_fire_lights_it() {
    let mut scene = Scene::new(&["@...0"], &["post"]);
    scene.throw("smoke_flask", 5, 0);
    assert!(scene.view().monsters().is_empty());
    scene.throw("fire_flask", 4, 0);
    assert_eq!(scene.view().monsters().len(), 1);

    let notices = |monster| {
        let mut scene = Scene::new(&["@...0"], &[monster]);
        scene.throw("smoke_flask", 0, 0);
        scene.monster(4, 0).is_hunting()
    };
    assert_eq!(["dummy", "wraith"].map(notices), [false, true]);
}

#[test]
fn a_death_sets_off_another_and_a_trap_takes_whoever_is_pushed_onto_it() {
    let mut scene = Scene::with(
        &["@...00"],
        &["beetle"],
        "monsters.beetle = { health = 3, armour = 0 }",
        &[],
    );
    scene.throw("knife", 4, 0);
    assert_eq!(scene.view().tally().kills, 2);

    let mut scene = Scene::new(&["@0...^"], &["post"]);
    assert_eq!(
        hits(&scene.throw("gust_horn", 1, 0), false),
        [(Cause::Trap(key("spikes")), points(12))]
    );
    assert_eq!(scene.0.fixture(at(5, 0)), None);
}

#[test]
fn an_aim_is_refused_past_its_range_or_behind_a_wall() {
    let scene = Scene::new(&["@#"], &[]);
    for aim in [[3, 0], [0, 8], [i32::MAX, i32::MIN]] {
        assert_eq!(
            scene.refusal(Command::Use(key("fire_flask"), aim.into())),
            Refusal::OutOfRange
        );
    }
    assert_eq!(
        scene.refusal(Command::Use(key("fire_flask"), Tile::new(1, 0))),
        Refusal::Wall
    );
    assert_eq!(
        scene.refusal(Command::Use(key("bomb"), Tile::ORIGIN)),
        Refusal::NotCarried(key("bomb"))
    );
}

#[test]
fn a_web_stops_a_charge_and_fire_on_its_way_sets_it_alight() {
    let charged = |element, x| {
        let mut scene = Scene::new(&["@....0"], &["boar"]).roused();
        assert!(scene.monster(5, 0).casting(&scene.0.rules).is_some());
        scene.0.spill(at(x, 0), element, &mut Vec::new());
        let hits = damages(&scene.play(&[WAIT]), true).len();
        let tusker = scene.monster(5, 0);
        (
            hits,
            tusker.tile,
            tusker.body.condition.has(Status::Burning),
        )
    };
    assert_eq!(charged(Element::Web, 5), (0, at(5, 0), false));
    assert_eq!(charged(Element::Fire, 3), (1, at(1, 0), true));
}
