//! What towers see, over heights and obstacles.

use proptest::prelude::*;

use super::*;
use crate::defense::rules::Size;
use crate::math::Vector;

/// For each tile east of a picket at 2,2: `#` if it covers both sizes, `L` if only the large.
fn coverage(world: World) -> std::string::String {
    let mut scene = Scene::on(world, "blueprints.picket.weapon.range = 8", &[("mite", 1)]);
    scene.build("picket", 2, 2);
    let reach = scene.battle.reach(scene.building(2, 2)).unwrap();
    let mark = |x| {
        let ground = scene.battle.field().world().ground(centre(Tile::new(x, 2)));
        match [Size::Small, Size::Large].map(|size| reach.covers(ground, size)) {
            [true, _] => '#',
            [false, true] => 'L',
            [false, false] => '.',
        }
    };
    (3..12).map(mark).collect()
}

fn with_heights(heights: &[u8]) -> World {
    let mut world = plain();
    (2..)
        .zip(heights)
        .for_each(|(x, height)| plot(&mut world, x, 2).height = *height);
    world
}

#[test]
fn level_ground_is_seen_to_the_end_of_the_range() {
    assert_eq!(coverage(plain()), "########.");
}

#[test]
fn a_large_obstacle_blocks_sight_and_a_small_one_does_not() {
    let with = |obstacle| {
        let mut world = plain();
        plot(&mut world, 5, 2).obstacle = Some(obstacle);
        coverage(world)
    };
    assert_eq!(with(Obstacle::Large), "##.......");
    assert_eq!(with(Obstacle::Small), "########.");
}

#[test]
fn a_ridge_hides_the_ground_behind_it() {
    // The line to a tall target clears a ridge of 0.5 if that is within a third of the way; the
    // line to a small one, within two ninths.
    assert_eq!(coverage(with_heights(&[0, 1])), "#...LL##.");
    assert_eq!(coverage(with_heights(&[0, 0, 0, 2])), "###......");
}

#[test]
fn the_foot_of_a_cliff_is_hidden_from_its_top() {
    assert_eq!(coverage(with_heights(&[2, 2])), "#..#####.");
}

#[test]
fn a_slant_rises_toward_its_high_side() {
    let mut world = plain();
    *plot(&mut world, 2, 2) = Plot {
        height: 1,
        slant: Some(Direction::East),
        ..Plot::default()
    };
    let altitude = |quarters| {
        world
            .ground(Vector::new(Fixed::ratio(8 + quarters, 4), 2))
            .altitude
            .scale(1000)
    };
    assert_eq!([0, 1, 3].map(altitude), [500, 625, 875]);

    let (slant, level) = (world.plot(Tile::new(2, 2)).unwrap(), |height| Plot {
        height,
        ..Plot::default()
    });
    let joins = Direction::ALL.map(|way| [1, 2].map(|height| slant.joins(way, level(height))));
    assert_eq!(
        joins,
        [[false; 2], [false, true], [false; 2], [true, false]]
    );
}

proptest! {
    #![proptest_config(crate::seeded_cases(300))]

    /// Walking the line in small steps finds what looking only at tiles' edges does.
    #[test]
    fn sight_agrees_with_walking_the_line(
        relief in prop::collection::vec((0..2_u8, 0..12_usize), World::AREA),
        ends in [[64..384_i32, 64..384, 20..140], [64..384, 64..384, 20..140]],
    ) {
        let mut world = plain();
        for (plot, (height, slant)) in world.plots.iter_mut().zip(relief) {
            (plot.height, plot.slant) = (height, Direction::ALL.get(slant).copied());
        }
        let [from, to] = ends.map(|[x, y, height]| {
            let position = Vector::new(Fixed::ratio(2 * x + 1, 128), Fixed::ratio(2 * y + 1, 128));
            world.ground(position).raised(Fixed::ratio(height, 200))
        });

        let clearance = (0..=2000).map(|step| {
            let part = Fixed::ratio(step, 2000);
            let ground = world.ground(from.position + (to.position - from.position) * part);
            from.altitude + (to.altitude - from.altitude) * part - ground.altitude
        });
        let least = clearance.min().unwrap();
        prop_assume!(least.abs() > Fixed::ratio(1, 100));
        prop_assert_eq!(world.sees(from, to), least > Fixed::ZERO);
    }
}

#[test]
fn a_line_may_end_on_the_very_edge_of_a_cliff() {
    let world = with_heights(&[0, 2]);
    let at = |quarters| Point {
        position: Vector::new(Fixed::ratio(quarters, 4), Fixed::ratio(5, 2)),
        altitude: Fixed::ratio(1, 4),
    };
    assert!(world.sees(at(10), at(12)));
    assert!(!world.sees(at(10), at(13)));
}
