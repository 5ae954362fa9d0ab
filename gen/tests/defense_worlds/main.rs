//! Defense's worlds, judged from outside the generator.

mod census;
mod checker;
mod designing;

use std::collections::BTreeSet;

use sameseed_core::Meter;
use sameseed_core::Seed;
use sameseed_core::defense::{Exits, Level, Mission, Obstacle, Plot, Rules, World};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::rules::{RulesError, RulesRef};
use sameseed_gen::defense::world::{Generated, generate};

use census::Census;

fn load(overrides: &str) -> Result<Rules, RulesError> {
    RulesRef::overridden::<Rules>(overrides)?.load()
}

/// Each seed's mission is at one of these in turn: those of a run, and some far beyond.
const LEVELS: [u32; 11] = [1, 2, 3, 4, 5, 6, 7, 8, 12, 25, 50];

fn mission(rules: &Rules, seed: u64, terrain: &str) -> Mission {
    let level = Level(LEVELS[seed as usize % LEVELS.len()]);
    let mut mission = Mission::new(rules, &seed.into(), level);
    mission.terrain = terrain.parse().unwrap();
    mission
}

/// A mission's world, which has passed the checker.
fn checked(rules: &Rules, seed: u64, mission: &Mission) -> Generated {
    let generated = generate(rules, &seed.into(), mission, &Meter::unlimited()).unwrap();
    let world = &generated.world;
    if let Err(flaw) = checker::check(world, &rules.terrains[&mission.terrain], mission) {
        panic!("seed {seed}: {flaw}\n{mission:?}\n{}", world.chart(rules));
    }
    generated
}

fn worlds(rules: &Rules, terrain: &str, count: u64) -> Vec<Generated> {
    let world = |seed| checked(rules, seed, &mission(rules, seed, terrain));
    (0..count).map(world).collect()
}

fn holding(world: &World, obstacle: Obstacle) -> Vec<checker::Cell> {
    let holds = |cell: &_| checker::plot(world, *cell).obstacle == Some(obstacle);
    checker::cells().filter(holds).collect()
}

fn sweep(seeds: u64) {
    let rules = load("").unwrap();
    let mut census = Census::default();

    for (seed, (key, kind)) in (0..seeds).zip(rules.terrains.iter().cycle()) {
        let mission = mission(&rules, seed, key.as_str());
        let generated = checked(&rules, seed, &mission);
        census.count(&generated, &mission);

        let plots = generated.world.plots.iter();
        let heights: BTreeSet<_> = plots.map(|plot| i32::from(plot.height)).collect();
        assert!(
            heights.contains(&0) && heights.contains(&(kind.heights.get() - 1)),
            "seed {seed}"
        );
        for layer in &kind.layers {
            let count = holding(&generated.world, layer.obstacle).len() as i32;
            assert!(
                (layer.count[0].get()..=layer.count[1].get()).contains(&count),
                "seed {seed}"
            );
        }
    }

    println!("{census:#?}");
    assert_eq!(census.fallbacks, 0);
    for (quality, percent, [least, most]) in census.shares() {
        assert!((least..=most).contains(&percent), "{quality}: {percent}%");
    }
}

#[test]
fn a_sample_of_worlds_is_valid() {
    sweep(220);
}

#[test]
#[ignore = "slow; run it with --release after changing the generator or its rules"]
fn ten_thousand_worlds_are_valid() {
    sweep(10_000);
}

#[test]
fn a_world_depends_on_its_seed_and_level_and_its_main_paths_not_on_terrain() {
    let rules = load("").unwrap();
    let world = |seed: u64, mission: &Mission| checked(&rules, seed, mission).world;
    let first = mission(&rules, 0, "meadow");
    let mut second = first.clone();
    second.level = Level(2);

    assert_eq!(world(0, &first), world(0, &first));
    assert_ne!(world(0, &first), world(1, &first));
    assert_ne!(world(0, &first), world(0, &second));
    assert_eq!(
        world(0, &first).starts,
        world(0, &mission(&rules, 0, "mesa")).starts
    );
}

#[test]
fn the_terrain_types_play_differently() {
    let rules = load("").unwrap();
    let mean = |terrain: &str, counts: &dyn Fn(&Plot, i32, bool) -> bool| {
        let surfaces = &rules.terrains[&terrain.parse().unwrap()].surfaces;
        let plots = worlds(&rules, terrain, 22)
            .into_iter()
            .flat_map(|each| each.world.plots);
        let counted = plots.filter(|plot| {
            let surface = &surfaces[usize::from(plot.surface)];
            counts(plot, surface.speed.get(), surface.solid)
        });
        counted.count() / 22
    };

    assert!(mean("meadow", &|plot, _, _| plot.slant.is_some()) >= 15);
    assert!(mean("mesa", &|plot, _, _| plot.height >= 2) >= 40);
    assert!(mean("marsh", &|_, _, is_solid| !is_solid) >= 45);
    assert!(
        mean("marsh", &|plot, speed, _| plot.exits.count() > 0
            && speed < 0)
            >= 8
    );
    assert!(mean("ice", &|plot, speed, _| plot.exits.count() > 0 && speed > 0) >= 8);
    assert!(
        mean("caldera", &|plot, _, _| plot.obstacle
            == Some(Obstacle::Large))
            >= 8
    );
}

#[test]
fn a_mission_that_the_rules_could_not_set_is_refused() {
    let rules = load("").unwrap();
    assert!(
        generate(
            &rules,
            &Seed::from(0),
            &mission(&rules, 0, "moon"),
            &Meter::unlimited()
        )
        .is_err()
    );

    for lengths in [&[][..], &[7], &[43], &[20; 5]] {
        let mut mission = mission(&rules, 0, "meadow");
        mission.path_lengths = lengths.into();
        assert!(generate(&rules, &Seed::from(0), &mission, &Meter::unlimited()).is_err());
    }
}

/// Lays a path that is written as the initials of its directions.
fn lay(world: &mut World, from: [i32; 2], ways: &str) {
    let mut tile = Tile::from(from);
    for initial in ways.chars() {
        let way = Direction::ALL["NESW".find(initial).unwrap()];
        let exits = &mut at(world, tile.into()).exits;
        *exits = exits.with(way);
        tile = tile.step(way);
    }
}

fn at(world: &mut World, tile: [i32; 2]) -> &mut Plot {
    &mut world.plots[World::index(tile.into()).unwrap()]
}

#[test]
fn the_checker_finds_each_flaw() {
    let rules = load("").unwrap();
    let mut mission = mission(&rules, 0, "meadow");
    (mission.path_lengths, mission.branches) = (vec![11], 1);
    let mut sound = checked(&rules, 0, &mission).world;
    sound.plots.fill(Plot::default());
    sound.hub = Tile::new(7, 7);
    (sound.starts[0].tile, sound.starts[0].heading) = (Tile::new(0, 3), Direction::East);
    lay(&mut sound, [0, 3], "EEEEEEESSSS");

    let flaw = |spoil: fn(&mut World)| {
        let mut world = sound.clone();
        spoil(&mut world);
        checker::check(&world, &rules.terrains[&mission.terrain], &mission).err()
    };
    let finds = |words, spoil| {
        assert!(
            flaw(spoil).is_some_and(|flaw| flaw.contains(words)),
            "{words}"
        )
    };

    assert_eq!(flaw(|world| lay(world, [5, 3], "SSEE")), None);
    finds("hugs", |world| lay(world, [4, 3], "SEEE"));
    finds("two distances", |world| lay(world, [1, 3], "NNEESS"));
    finds("ends away", |world| {
        at(world, [7, 4]).exits = Exits::default()
    });
    finds("from no start", |world| lay(world, [9, 7], "WW"));
    finds("from outside", |world| {
        world.starts[0].heading = Direction::South
    });
    finds("near the edge", |world| world.hub.x = 2);
    finds("cliff", |world| at(world, [2, 3]).height = 1);
    finds("cliff", |world| {
        at(world, [2, 3]).slant = Some(Direction::North)
    });
    finds("too high", |world| at(world, [0, 0]).height = 4);
    finds("solid", |world| at(world, [2, 3]).surface = 1);
    finds("obstacle", |world| {
        at(world, [7, 7]).obstacle = Some(Obstacle::Small)
    });
}
