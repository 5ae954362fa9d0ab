//! Grenades and rockets.

use super::*;
use Weapon::{Grenade, Rocket, Shotgun};

fn fire(x: i32, y: i32) -> Order {
    Order::Fire(Spot::new(x, y))
}

fn blasts(scene: &Scene) -> Vec<(u32, Spot)> {
    let blast = |(tick, event)| match event {
        Event::Exploded { at, .. } => Some((tick, Spot::near(at))),
        _ => None,
    };
    scene.run(100).1.into_iter().filter_map(blast).collect()
}

#[test]
fn a_grenade_lands_where_it_is_aimed_up_to_its_range_and_waits_for_its_fuse() {
    let thrown = |x| Scene::default().unit(GREEN, Grenade, [100, 200], &[fire(x, 200)]);
    assert_eq!(blasts(&thrown(200)), [(39, Spot::new(200, 200))]);
    assert_eq!(blasts(&thrown(900)), [(39, Spot::new(400, 200))]);
}

#[test]
fn a_grenade_passes_over_low_blocks_and_bounces_off_walls() {
    let scene = |kind| {
        (Scene::default().with(kind, [0, 300], [1000, 8])).unit(
            GREEN,
            Grenade,
            [100, 200],
            &[fire(250, 350)],
        )
    };
    assert_eq!(
        blasts(&scene(BlockKind::Window)),
        [(39, Spot::new(250, 350))]
    );

    let [(_, bounced)] = blasts(&scene(BlockKind::Wall))[..] else {
        panic!()
    };
    assert!(bounced.distance(Spot::new(250, 250)) <= 2, "{bounced}");
}

#[test]
fn a_blast_kills_friend_and_foe_within_its_radius_but_not_behind_walls_or_ducked_behind_cover() {
    let scene = (Scene::default().unit(GREEN, Grenade, [100, 200], &[fire(300, 200)]))
        .unit(GREEN, Grenade, [300, 139], &[])
        .unit(GREEN, Grenade, [300, 137], &[])
        .with(BlockKind::Wall, [320, 190], [8, 20])
        .unit(RED, Grenade, [340, 200], &[])
        .with(BlockKind::Box, [280, 220], [40, 10])
        .unit(RED, Grenade, [300, 240], &[Order::Duck])
        .unit(RED, Grenade, [310, 240], &[]);
    assert_eq!(scene.dead(), [id(GREEN, 1), id(RED, 2)]);
}

#[test]
fn a_rocket_breaches_the_first_wall_and_kills_whoever_was_behind_it() {
    let scene = (Scene::default().with(BlockKind::Wall, [300, 0], [8, 400]))
        .with(BlockKind::Box, [270, 190], [10, 20])
        .unit(GREEN, Rocket, [100, 200], &[fire(900, 200)])
        .unit(RED, Shotgun, [330, 200], &[]);
    assert_eq!(scene.dead(), [id(RED, 0)]);

    let field = scene.run(100).0;
    let areas: Vec<_> = field
        .terrain
        .blocks()
        .iter()
        .map(|block| block.area)
        .collect();
    let expected = [
        ([300, 0], [8, 161]),
        ([300, 239], [8, 161]),
        ([270, 190], [10, 20]),
    ];
    assert_eq!(
        areas,
        expected.map(|(corner, size)| Area::new(corner, size))
    );
    assert!(
        field
            .terrain
            .can_walk(Spot::new(250, 225), Spot::new(350, 225))
    );
}

#[test]
fn a_second_shot_waits_for_the_reload() {
    let scene = Scene::default().unit(
        GREEN,
        Grenade,
        [100, 200],
        &[fire(300, 200), fire(300, 100)],
    );
    assert_eq!(
        blasts(&scene),
        [(39, Spot::new(300, 200)), (98, Spot::new(300, 100))]
    );
}

#[test]
fn a_shell_at_ones_own_feet_is_deadly() {
    for weapon in [Grenade, Rocket] {
        let scene = Scene::default().unit(GREEN, weapon, [100, 200], &[fire(100, 200)]);
        assert_eq!(scene.dead(), [id(GREEN, 0)]);
    }
}
