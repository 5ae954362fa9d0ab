//! Choosing targets, and each way of striking them.

use super::*;

#[test]
fn a_bolt_takes_time_to_arrive_and_the_tower_keeps_its_interval() {
    let mut scene = Scene::new(&[("dummy", 1)]);
    scene.build("picket", 5, 6);
    while scene.shots() == 0 {
        scene.run(1);
    }
    // At 2.9 tiles and 10 tiles a second.
    assert!(scene.run(5).hits().is_empty());
    assert_eq!(scene.run(1).hits(), [200]);
    assert_eq!(scene.run(16 * 4 - 7).shots(), 4);
    assert_eq!(scene.run(1).shots(), 5);
}

#[test]
fn each_priority_picks_its_own_attacker() {
    let cast = r#"
        attackers.frail = { name = "", health = 1, speed = 1, weight = 0 }
        attackers.stout = { name = "", health = 2000, speed = 1, weight = 0 }
        blueprints.probe = { name = "", kind = "tower", rarity = "special", weapon = { delivery.bolt.speed = 1, damage = 0, types = ["energy"], interval = 0.05, range = 25 } }
    "#;
    let line = [("dummy", 1), ("frail", 1), ("stout", 1), ("dummy", 2)];
    let choice = |priority, x| {
        let mut scene = Scene::on(plain(), cast, &line);
        scene
            .build("probe", x, 6)
            .run(159)
            .attempt(Command::Aim(Tile::new(x, 6), priority))
            .unwrap();
        let target = scene.run(1).building(x, 6).target();
        scene
            .battle
            .attackers()
            .iter()
            .position(|attacker| Some(attacker.id()) == target)
            .unwrap()
    };

    // They stand on tiles 7 down to 3.
    assert_eq!(
        Priority::ALL.map(|priority| choice(priority, 4)),
        [0, 4, 3, 0, 1, 2]
    );
    assert_eq!(choice(Priority::Farthest, 6), 4);
}

#[test]
fn a_tower_that_turns_fires_only_once_it_points_at_its_target() {
    let first_shot = |facing| {
        let mut scene = Scene::new(&[("dummy", 1)]);
        let place = Place::Tile(Tile::new(14, 6), facing);
        scene
            .attempt(Command::Use {
                blueprint: key("longshot"),
                place,
            })
            .unwrap();
        (1..).find(|_| scene.run(1).shots() > 0).unwrap()
    };
    // It turns 6 degrees a tick, and the attacker is 4 degrees off due west.
    assert_eq!([Direction::West, Direction::East].map(first_shot), [1, 30]);
}

#[test]
fn a_shell_flies_over_a_wall_and_lands_on_a_walking_crowd() {
    let mut world = plain();
    (0..15).for_each(|x| plot(&mut world, x, 5).height = 2);
    let mut scene = Scene::on(
        world,
        "blueprints.mortar.weapon.splash = 1.1",
        &[("dummy", 3)],
    );
    scene.build("mortar", 7, 3).build("longshot", 6, 3);

    let mut highest = Fixed::ZERO;
    while scene.hits().is_empty() {
        let shells = scene.run(1).battle.projectiles().iter();
        highest = shells.fold(highest, |highest, shell| highest.max(shell.at().altitude));
    }
    assert_eq!((scene.wounds(), scene.shots()), (vec![900, 900, 0], 1));
    assert_eq!(highest.round(), 3);
}

#[test]
fn a_shell_misses_a_target_that_is_pushed_away() {
    let mut scene = Scene::new(&[("dummy", 1)]);
    scene.build("mortar", 7, 3);
    while scene.shots() == 0 {
        scene.run(1);
    }
    scene.cast("repulsor", 4).run(40);
    assert!(
        scene
            .events
            .iter()
            .any(|event| matches!(event, Event::Blast { .. }))
    );
    assert!(scene.hits().is_empty());
}

#[test]
fn a_dart_pierces_as_many_as_it_may_along_its_lane() {
    let mut world = plain();
    world.hub = Tile::new(9, ROAD_Y);
    world.starts[0].length = 9;
    (9..14).for_each(|x| plot(&mut world, x, ROAD_Y).exits = Exits::default());
    let late = "blueprints.lance.weapon = { interval = 6, delivery.dart.pierce = 3 }";
    let mut scene = Scene::on(world, late, &[("dummy", 5)]);
    scene.build("lance", 10, ROAD_Y).build("lance", 10, 6);

    assert_eq!(scene.run(100).wounds(), [600, 0, 0, 0, 0]);
    assert_eq!(scene.run(95).wounds(), [1200, 600, 600, 0, 0]);
    assert_eq!(scene.building(10, 6).record().damage, Hp::ZERO);
}

#[test]
fn ranges_have_their_shapes() {
    let picture = |blueprint: &str| {
        let mut scene = Scene::new(&[("mite", 1)]);
        scene.build(blueprint, 7, 3);
        let reach = scene.battle.reach(scene.building(7, 3)).unwrap();
        let covers = |tile| {
            reach.covers(
                scene.battle.field().world().ground(centre(tile)),
                rules::Size::Small,
            )
        };
        let row = |y| {
            (4..=10)
                .map(|x| if covers(Tile::new(x, y)) { '#' } else { '.' })
                .collect()
        };
        [2, 3, 4].map::<_, std::string::String>(row).join(" ")
    };
    assert_eq!(picture("lance"), "....... ###.... .......");
    assert_eq!(picture("torch"), ".##.... .###... .##....");
    assert_eq!(picture("crossfire"), "...#... ####### ...#...");
    assert_eq!(picture("mortar"), "##...## ##...## ##...##");
}

#[test]
fn a_torch_cannot_aim_uphill() {
    let mut world = plain();
    (0..15).for_each(|x| plot(&mut world, x, ROAD_Y).height = 1);
    plot(&mut world, 9, 6).height = 1;
    let mut scene = Scene::on(world, "", &[("dummy", 1)]);
    scene
        .build("torch", 4, 6)
        .build("torch", 9, 6)
        .finish_wave();

    assert_eq!(
        [4, 9].map(|x| scene.building(x, 6).record().damage > Hp::ZERO),
        [false, true]
    );
}

#[test]
fn a_beam_grows_on_one_target_and_starts_again_on_the_next() {
    let mut scene = Scene::new(&[("mite", 2)]);
    scene.build("prism", 5, 6).finish_wave();
    assert_eq!(scene.hits(), [160, 192, 148, 160, 192, 148]);

    let mut scene = Scene::new(&[("dummy", 1)]);
    assert_eq!(
        scene.build("prism", 5, 6).finish_wave().hits().last(),
        Some(&800)
    );
}

#[test]
fn an_arc_leaps_along_a_line_to_those_out_of_range() {
    let mut scene = Scene::new(&[("dummy", 7)]);
    scene.build("arc_coil", 10, 6);
    while scene.shots() == 0 {
        scene.run(1);
    }
    assert_eq!(scene.wounds(), [600, 600, 600, 600, 600, 0, 0]);
}

#[test]
fn a_volley_is_at_different_attackers() {
    let mut scene = Scene::on(
        plain(),
        "blueprints.rime_needle.weapon.interval = 3",
        &[("dummy", 3)],
    );
    scene.build("rime_needle", 5, 6).run(150);
    assert_eq!(scene.wounds(), [300, 150, 0]);
}

#[test]
fn damage_counts_as_the_type_that_hurts_most() {
    let first_hit = |types: &str, attacker| {
        let gun = format!("blueprints.picket.weapon = {{ types = {types}, damage = 1.1 }}");
        let mut scene = Scene::on(plain(), &gun, &[(attacker, 1)]);
        scene.build("picket", 5, 6).finish_wave().hits()[0]
    };
    assert_eq!(
        first_hit(r#"["physical"]"#, "tick"),
        22,
        "a fifth always gets through armour"
    );
    assert_eq!(first_hit(r#"["physical"]"#, "colossus"), 60);
    assert_eq!(first_hit(r#"["physical", "energy"]"#, "tick"), 110);
    assert_eq!(first_hit(r#"["energy"]"#, "cinder"), 0);
    assert_eq!(first_hit(r#"["energy", "explosive"]"#, "cinder"), 137);
}
