//! Walking, routes, the checks on a plan, and what must hold whatever the plans are.

use alloc::vec;

use proptest::prelude::*;

use super::*;
use crate::math::{Fixed, Vector};
use Weapon::{Grenade, MachineGun};

fn walker(orders: &[Order]) -> Scene {
    Scene::default().unit(GREEN, MachineGun, [100, 200], orders)
}

#[test]
fn aiming_ducking_and_waiting_slow_a_unit_down() {
    let reached = |first: &[Order]| {
        walker(&[first, &[go(900, 200)]].concat())
            .run(100)
            .0
            .soldiers[0]
            .spot()
            .x
    };
    assert_eq!(reached(&[]), 400);
    assert_eq!(reached(&[Order::Aim(SOUTH)]), 265);
    assert_eq!(reached(&[Order::Aim(SOUTH), Order::StopAiming]), 400);
    assert_eq!(reached(&[Order::Duck]), 269);
    assert_eq!(reached(&[Order::Wait(40)]), 280);
    assert_eq!(reached(&[go(101, 200), go(101, 200), go(102, 200)]), 400);
}

#[test]
fn a_unit_faces_its_aim_or_else_its_way() {
    assert_eq!(walker(&[go(100, 300)]).run(5).0.soldiers[0].facing, SOUTH);
    assert_eq!(
        walker(&[Order::Aim(WEST), go(100, 300)]).run(7).0.soldiers[0].facing,
        WEST
    );
}

#[test]
fn a_bad_plan_is_refused_with_its_cause() {
    let field = walker(&[])
        .with(BlockKind::Window, [200, 100], [6, 200])
        .field();
    let check =
        |number, orders: &[Order]| field.check(GREEN, &Plan::from_iter([(number, orders.into())]));
    let spot = Spot::new;

    assert_eq!(check(0, &[go(192, 200), go(192, 92), go(300, 92)]), Ok(()));
    assert_eq!(
        check(0, &[go(193, 200)]),
        Err(Refusal::Blocked(spot(100, 200), spot(193, 200)))
    );
    assert_eq!(
        check(0, &[go(100, 93), go(300, 93)]),
        Err(Refusal::Blocked(spot(100, 93), spot(300, 93)))
    );
    assert_eq!(
        check(0, &[go(7, 200)]),
        Err(Refusal::Blocked(spot(100, 200), spot(7, 200)))
    );
    assert_eq!(
        check(0, &[go(-9000, 200)]),
        Err(Refusal::OffTheMap(spot(-9000, 200)))
    );
    assert_eq!(
        check(0, &[Order::Fire(spot(1, 1))]),
        Err(Refusal::NoLauncher)
    );
    assert_eq!(check(0, &[Order::Wait(0)]), Err(Refusal::BadWait));
    assert_eq!(check(0, &[Order::Duck; 101]), Err(Refusal::TooManyOrders));
    assert_eq!(check(1, &[Order::Duck]), Err(Refusal::NoSuchUnit));
    assert_eq!(check(255, &[Order::Duck]), Err(Refusal::NoSuchUnit));
}

#[test]
fn a_route_takes_the_nearer_gap_that_a_unit_fits_through() {
    let routes = |gap: i32| {
        let scene = (Scene::default().with(BlockKind::Wall, [200, 40], [8, 160])).with(
            BlockKind::Wall,
            [200, 200 + gap],
            [8, 200 - gap],
        );
        Routes::new(scene.field().terrain(), Spot::new(100, 150))
    };
    let (spot, goal) = (Spot::new, Spot::new(300, 150));
    assert_eq!(
        routes(16).to(goal),
        Some(vec![spot(192, 208), spot(216, 208), goal])
    );
    assert_eq!(
        routes(15).to(goal),
        Some(vec![spot(192, 32), spot(216, 32), goal])
    );
    assert_eq!(routes(15).to(spot(204, 100)), None);
}

type Unit = (Weapon, Spot, Vec<Order>);

fn spots() -> impl Strategy<Value = Spot> {
    (0..16, 0..16).prop_map(|(x, y)| Spot::new(10 + 20 * x, 10 + 20 * y))
}

/// Coarse places and few weapons, so that ties are common.
fn squads() -> impl Strategy<Value = Vec<Unit>> {
    let order = prop_oneof![
        4 => spots().prop_map(Order::Move),
        2 => spots().prop_map(Order::Fire),
        1 => (0..4_u16).prop_map(|quarter| Order::Aim(Angle(quarter << 14))),
        1 => prop::sample::select(vec![Order::Duck, Order::Stand, Order::Wait(9), Order::KeepGoing, Order::Engage]),
    ];
    let unit = (
        prop::sample::select(&Weapon::ALL[..]),
        spots(),
        prop::collection::vec(order, 0..5),
    );
    prop::collection::vec(unit, 1..=4)
}

fn blocks() -> impl Strategy<Value = Vec<Block>> {
    let kinds = prop::sample::select(vec![
        BlockKind::Wall,
        BlockKind::Wall,
        BlockKind::Window,
        BlockKind::Box,
    ]);
    let one =
        (kinds, spots(), 10..200, any::<bool>()).prop_map(|(kind, spot, length, is_upright)| {
            block(
                kind,
                spot.parts(),
                if is_upright { [2, length] } else { [length, 2] },
            )
        });
    prop::collection::vec(one, 0..10)
}

/// Each waypoint is routed to, and whatever is illegal is left out.
fn staged(blocks: &[Block], squads: [&[Unit]; 2]) -> Scene {
    let mut scene = Scene {
        blocks: blocks.into(),
        ..Scene::default()
    };
    let terrain = scene.field().terrain;

    for (side, (weapon, start, wishes)) in SIDES
        .into_iter()
        .zip(squads)
        .flat_map(|(side, squad)| squad.iter().map(move |unit| (side, unit)))
    {
        let start = terrain.room_near(*start, 100).unwrap();
        let (mut at, mut orders) = (start, Vec::new());
        for wish in wishes {
            match *wish {
                Order::Move(goal) => {
                    let route = Routes::new(&terrain, at).to(goal).unwrap_or_default();
                    at = route.last().copied().unwrap_or(at);
                    orders.extend(route.into_iter().map(Order::Move));
                }
                Order::Fire(_) if RULES.launcher(*weapon).is_none() => {}
                order => orders.push(order),
            }
        }
        scene = scene
            .unit(side, *weapon, start.parts(), &orders)
            .that(|soldier| soldier.facing = SOUTH);
    }
    scene
}

proptest! {
    #![proptest_config(crate::seeded_cases(300))]

    #[test]
    fn swapping_sides_or_unit_order_changes_no_outcome(blocks in blocks(), green in squads(), red in squads()) {
        let fates = |squads: [&[Unit]; 2]| {
            let scene = staged(&blocks, squads);
            let mut field = scene.field();
            [100, 160].iter().for_each(|at| field.crates.put(Spot::new(*at + 10, 150)));
            field.play(scene.plans.each_ref(), &mut Vec::new());

            let fate = |soldier: &Soldier| (soldier.is_alive, soldier.position, soldier.facing, soldier.has_crate);
            let fates: Vec<_> = field.soldiers.iter().map(fate).collect();
            (fates, field.tick, Vec::from(field.terrain.blocks()), field.crates.lying)
        };
        let expected = fates([&green, &red]);

        let mut swapped = fates([&red, &green]);
        swapped.0.rotate_left(red.len());
        prop_assert_eq!(&swapped, &expected);

        let [green_back, red_back] = [&green, &red].map(|squad| Vec::from_iter(squad.iter().rev().cloned()));
        let mut reversed = fates([&green_back, &red_back]);
        reversed.0[..green.len()].reverse();
        reversed.0[green.len()..].reverse();
        prop_assert_eq!(&reversed, &expected);
    }

    /// Checked by distances and by sampling, with none of the line tests that the rules use.
    #[test]
    fn nothing_passes_through_a_wall_or_a_corner(blocks in blocks(), green in squads()) {
        let throwers: Vec<_> = green.iter().map(|(_, spot, orders)| (Grenade, *spot, orders.clone())).collect();
        let scene = staged(&blocks, [&throwers, &[]]);
        let mut field = scene.field();

        for _ in 0..Field::TURN_TICKS {
            field.step(scene.plans.each_ref(), &mut Vec::new());
            for block in &blocks {
                let touches = |soldier: &Soldier| block.area.is_within(Fixed::ratio(799, 100), soldier.position);
                prop_assert!(!field.soldiers.iter().any(touches));
                let is_inside = |&Shell { position: at, .. }: &Shell| {
                    let [min, max] = [block.area.min, block.area.max].map(Vector::from);
                    (min.x..=max.x).contains(&at.x) && (min.y..=max.y).contains(&at.y)
                };
                prop_assert!(block.kind != BlockKind::Wall || !field.shells.iter().any(is_inside));
            }
        }
    }

    #[test]
    fn no_grenade_leaves_a_closed_room_of_thin_walls(from in (20..180, 20..180), to in (0..400, 0..400)) {
        let sides = [([0, 200], [201, 1]), ([200, 0], [1, 201])];
        let scene = sides.iter().fold(Scene::default(), |scene, (corner, size)| scene.with(BlockKind::Wall, *corner, *size));
        let (from, field) = (Spot::new(from.0, from.1).into(), scene.field());

        for target in [Spot::new(to.0, to.1), Spot::new(200, 200)] {
            let shell = Shell::new(id(GREEN, 0), Grenade, &RULES.grenade, from, target);
            let (at, _) = shell.landing(&RULES.grenade, field.terrain());
            prop_assert!(at.x < 200.into() && at.y < 200.into(), "{at:?}");
        }
    }
}

#[test]
fn areas_overlap_only_if_they_share_more_than_an_edge() {
    let square = |corner| Area::new(corner, [10, 10]);
    let others = [[9, 9], [-9, -9], [10, 0], [0, 10], [-10, 0], [0, -10]];

    let overlaps = others.map(|corner| square([0, 0]).overlaps(square(corner)));
    assert_eq!(overlaps, [true, true, false, false, false, false]);
}
