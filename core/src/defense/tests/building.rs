//! Building, paying, producing, and attackers walking to the Hub.

use super::*;
use crate::defense::rules::Site;

#[test]
fn each_site_refuses_for_its_own_reason() {
    let mut world = plain();
    plot(&mut world, 1, 1).obstacle = Some(Obstacle::Small);
    plot(&mut world, 2, 1).obstacle = Some(Obstacle::Minerals);
    plot(&mut world, 3, 1).slant = Some(Direction::North);
    plot(&mut world, 4, 1).surface = 1;
    let mut scene = Scene::on(world, "", &[("mite", 1)]);

    for (blueprint, x, y, verdict) in [
        ("picket", 1, 1, Err(Refusal::Obstructed)),
        ("picket", 2, 1, Err(Refusal::Obstructed)),
        ("picket", 4, 1, Err(Refusal::NotSolid)),
        ("picket", 3, ROAD_Y, Err(Refusal::OnPath)),
        ("picket", HUB.x, HUB.y, Err(Refusal::Occupied)),
        ("picket", i32::MAX, i32::MIN, Err(Refusal::Outside)),
        ("mortar", 3, 1, Err(Refusal::Slanted)),
        ("fuel_tap", 2, 1, Err(Refusal::NeedsSite(Site::Fuel))),
        ("spike_bed", 5, 5, Err(Refusal::NeedsSite(Site::Path))),
        ("grenade", 5, 5, Err(Refusal::AbilityOutsideWave)),
        ("picket", 3, 1, Ok(())),
        ("picket", 3, 1, Err(Refusal::Occupied)),
        ("ore_drill", 2, 1, Ok(())),
        ("spike_bed", 3, ROAD_Y, Ok(())),
    ] {
        assert_eq!(
            scene.try_building(blueprint, x, y),
            verdict,
            "{blueprint} at {x},{y}"
        );
    }
    assert_eq!(
        scene.run(1).try_building("picket", 9, 9),
        Err(Refusal::BuildingInWave)
    );
}

#[test]
fn the_hub_and_the_mines_produce_when_a_wave_ends() {
    let mut world = plain();
    plot(&mut world, 2, 1).obstacle = Some(Obstacle::Minerals);
    plot(&mut world, 3, 1).obstacle = Some(Obstacle::Fuel);
    let mut scene = Scene::on(world, "", &[("skitter", 1)]);
    assert_eq!(scene.battle.waves_left(), 10);

    scene.build("ore_drill", 2, 1).build("fuel_tap", 3, 1);
    assert_eq!(
        scene.battle.income(),
        Stock {
            materials: 15,
            energy: 10,
            fuel: 14
        }
    );
    assert_eq!(scene.battle.waves_left(), 8);
    assert_eq!(scene.finish_wave().stock(), [985, 20, 14]);

    (0..6).for_each(|_| _ = scene.finish_wave());
    assert_eq!((scene.stock()[1], scene.battle.is_won()), (40, false));
    assert_eq!(scene.finish_wave().events.last(), Some(&Event::Won));
}

#[test]
fn materials_make_up_for_energy_until_both_run_out() {
    let mut scene = Scene::on(plain(), "blueprints.grenade.energy = 504", &[("dummy", 1)]);
    assert_eq!(scene.run(1).cast("grenade", 9).stock(), [506, 0, 0]);
    assert_eq!(scene.cast("grenade", 9).stock(), [2, 0, 0]);
    assert_eq!(
        scene.try_casting("grenade", 9),
        Err(Refusal::TooLittleEnergy(502))
    );
}

#[test]
fn stored_energy_goes_with_its_building() {
    let mut scene = Scene::new(&[("skitter", 1)]);
    scene.build("solar_sail", 1, 1);
    (0..3).for_each(|_| _ = scene.finish_wave());
    assert_eq!(scene.stock()[1], 50);

    scene.attempt(Command::Remove(Tile::new(1, 1))).unwrap();
    assert_eq!(scene.stock()[1], 40);
}

#[test]
fn only_a_building_that_has_seen_no_wave_is_paid_back() {
    let mut scene = Scene::new(&[("skitter", 1)]);
    let remove = Command::Remove(Tile::new(1, 1));
    scene.build("fuel_still", 1, 1).attempt(remove).unwrap();
    assert_eq!(scene.stock(), [1000, 10, 0]);

    scene
        .build("fuel_still", 1, 1)
        .run(1)
        .attempt(remove)
        .unwrap();
    assert_eq!(scene.stock(), [983, 0, 0]);
    assert_eq!(scene.attempt(remove), Err(Refusal::NoBuilding));
    assert_eq!(scene.attempt(Command::Remove(HUB)), Err(Refusal::Permanent));
}

#[test]
fn a_cooldown_is_counted_in_waves() {
    let mut scene = Scene::new(&[("skitter", 1)]);
    scene.build("fuel_still", 1, 1);
    assert_eq!(
        scene.try_building("fuel_still", 2, 2),
        Err(Refusal::CoolingDown(2))
    );
    assert_eq!(
        scene.finish_wave().try_building("fuel_still", 2, 2),
        Err(Refusal::CoolingDown(1))
    );
    assert_eq!(scene.finish_wave().try_building("fuel_still", 2, 2), Ok(()));
}

#[test]
fn small_attackers_cost_one_hull_and_large_ones_three() {
    let mut scene = Scene::new(&[("dummy", 2), ("tall", 1)]);
    assert_eq!(scene.run(110).x(0), 500);
    assert_eq!(scene.finish_wave().battle.economy().hull, 995);
}

#[test]
fn attackers_take_each_way_of_a_split_in_turn_and_stay_evenly_spaced() {
    use Direction::{East, North, South};
    let mut world = plain();
    (2..5).for_each(|x| plot(&mut world, x, ROAD_Y).exits = Exits::default());
    for (y, out, back) in [(6, North, South), (8, South, North)] {
        pave(&mut world, 2, ROAD_Y, out);
        (2..5).for_each(|x| pave(&mut world, x, y, East));
        pave(&mut world, 5, y, back);
    }
    world.starts[0].length = 16;
    let mut scene = Scene::on(world, "", &[("dummy", 4)]);

    let rows =
        |scene: &Scene| [0, 1, 2, 3].map(|nth| tile_at(scene.attacker(nth).ground().position).y);
    assert_eq!(rows(scene.run(140)), [6, 8, 6, 8]);
    scene.run(110);
    assert_eq!([0, 1, 2, 3].map(|nth| scene.x(nth)), [1000, 900, 800, 700]);
}

#[test]
fn a_surface_changes_the_speed_of_those_on_it() {
    let ice = r##"terrains.meadow.surfaces = [
        { name = "grass", letter = "G", colour = "#00ff00", solid = true },
        { name = "ice", letter = "W", colour = "#ffffff", solid = true, speed = 100 },
    ]"##;
    let mut world = plain();
    (2..4).for_each(|x| plot(&mut world, x, ROAD_Y).surface = 1);
    let x = Scene::on(world, ice, &[("dummy", 1)]).run(110).x(0);
    assert!((595..=605).contains(&x), "{x}");
}
