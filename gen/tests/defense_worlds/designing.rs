//! What a designer's own rules do: modules, layers, mistakes, and demands that cannot be met.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sameseed_core::defense::rules::Block;
use sameseed_core::defense::{Obstacle, Plot, Rules};
use sameseed_core::rules::RulesError;
use sameseed_gen::defense::world::Generated;

use crate::checker::distance_squared;
use crate::{checked, holding, load, mission, worlds};

const CLIFFS: &str = r#"
    modules.flat = { tiles = "0 0 / 0 0", weight = 80 }
    modules.cliff = { tiles = "1 1 / 0 0", weight = 16 }
    modules.point = { tiles = "1 0 / 0 0", weight = 16 }
    modules.nook = { tiles = "1 1 / 1 0", weight = 16 }
"#;
const ROCKS: &str = r#"{ obstacle = "large", count = [1, 1], chance = 1 }"#;

/// Rules with a terrain type named `test`.
fn custom(heights: u8, layers: &str, modules: &str) -> Result<Rules, RulesError> {
    load(&format!(
        r##"[terrains.test]
        name = "Test"
        weight = 1
        heights = {heights}
        surfaces = [
            {{ name = "land", letter = "L", colour = "#00ff00", solid = true }},
            {{ name = "sea", letter = "S", colour = "#0000ff", solid = false }},
        ]
        layers = [{layers}]
        {modules}"##
    ))
}

fn place(rules: Result<Rules, RulesError>) -> String {
    match rules {
        Err(RulesError::Invalid { place, .. }) => place,
        other => panic!("{:?}", other.err()),
    }
}

/// The blocks of one module, on four heights.
fn blocks(module: &str) -> Vec<Block> {
    let rules = load(&format!(
        "terrains.meadow.modules.spur_top = {{ weight = 10, {module} }}"
    ));
    let mut kind = rules.unwrap().terrains[&"meadow".parse().unwrap()].clone();
    kind.modules.retain(|key, _| key.as_str() == "spur_top");
    kind.blocks()
}

#[test]
fn a_module_is_used_in_each_distinct_form_at_each_height() {
    let counts = [
        (r#"tiles = "1 1 / 0^ 0""#, 24),
        (r#"tiles = "1 1 / 0^ 0", raise = 0"#, 8),
        (r#"tiles = "1 1 / 0^ 0", mirror = false"#, 12),
        (r#"tiles = "1 1 / 0^ 0", turn = false"#, 6),
        (r#"tiles = "1 1 / 0^ 0^""#, 12),
        (r#"tiles = "0 0 / 0 0""#, 4),
    ];
    for (module, count) in counts {
        assert_eq!(blocks(module).len(), count, "{module}");
    }
}

#[test]
fn a_slant_turns_and_mirrors_with_its_module() {
    for block in blocks(r#"tiles = "1 1 / 0^ 0", raise = 0"#) {
        // The nth side runs from the nth corner to the next.
        let uphill = block.plots.iter().find_map(|plot| plot.slant).unwrap() as usize;
        let heights = [uphill, (uphill + 1) % 4].map(|corner| block.plots[corner].height);
        assert_eq!(heights, [1, 1], "{block:?}");
    }
}

#[test]
fn every_four_tiles_of_a_world_are_a_module() {
    let rules = load("").unwrap();
    for (key, kind) in &rules.terrains {
        let world = worlds(&rules, key.as_str(), 1).remove(0).world;
        let ground = |plot: &Plot| (plot.height, plot.slant, plot.surface);
        let known: Vec<_> = kind
            .blocks()
            .iter()
            .map(|block| block.plots.each_ref().map(ground))
            .collect();

        for first in (0..14 * 15).filter(|first| first % 15 < 14) {
            let four = [0, 1, 16, 15].map(|offset| ground(&world.plots[first + offset]));
            assert!(known.contains(&four), "{key}: {four:?}");
        }
    }
}

#[test]
fn a_force_draws_or_repels() {
    let mean_distance_squared = |force: &str| {
        let layers =
            format!(r#"{ROCKS}, {{ obstacle = "small", count = [5, 5], chance = {force} }} }}"#);
        let rules = custom(2, &layers, CLIFFS).unwrap();
        let distances = worlds(&rules, "test", 20).into_iter().flat_map(|each| {
            let rock = holding(&each.world, Obstacle::Large)[0];
            let stones = holding(&each.world, Obstacle::Small).into_iter();
            stones.map(move |stone| distance_squared(rock, stone))
        });
        distances.sum::<i32>() / 100
    };

    let [drawn, free, repelled] = [
        "0, forces = { large = 0.2",
        "0.1, forces = { large = 0",
        "0.1, forces = { large = -0.8",
    ]
    .map(mean_distance_squared);
    assert!(
        drawn + 15 < free && free + 15 < repelled,
        "{drawn} {free} {repelled}"
    );
}

#[test]
fn a_layer_places_its_fewest_against_the_odds_but_only_where_it_may() {
    let layers = r#"
        { obstacle = "fuel", count = [9, 20], chance = 0, forces = { fuel = -10 } },
        { obstacle = "small", count = [9, 20], chance = 1, on = ["S"] },
    "#;
    let world = worlds(&custom(2, layers, CLIFFS).unwrap(), "test", 1)
        .remove(0)
        .world;

    assert_eq!(holding(&world, Obstacle::Fuel).len(), 9);
    assert_eq!(holding(&world, Obstacle::Small), []);
}

#[test]
fn paths_that_cannot_be_annealed_fall_back_to_a_valid_pattern() {
    let rules = load("paths.steps_per_tile = 1").unwrap();
    for (seed, lengths) in (0..).zip([[42; 4], [42, 41, 8, 39], [9, 40, 42, 42]]) {
        let mut mission = mission(&rules, seed, "meadow");
        mission.path_lengths = lengths.into();
        assert!(checked(&rules, seed, &mission).has_fallback_paths);
    }
}

#[test]
fn terrain_that_cannot_be_solved_falls_back_to_a_plain() {
    // Cliffs with no corners run right across the world, and so across the paths.
    let modules = r#"
        modules.flat = { tiles = "0 0 / 0 0", weight = 1 }
        modules.cliff = { tiles = "1 1 / 0 0", weight = 1 }
    "#;
    let rules = custom(6, ROCKS, modules).unwrap();
    let mut mission = mission(&rules, 0, "test");
    mission.path_lengths = vec![30; 3];
    let generated = checked(&rules, 0, &mission);

    assert!(generated.has_fallback_terrain);
    assert!(generated.world.plots.iter().all(|plot| plot.height == 0));
}

#[test]
fn a_mistake_is_refused_with_its_place() {
    let mistakes = [
        ("paths.steps_per_tile = 1000000", "paths.steps_per_tile"),
        ("paths.least_length = 30", "paths"),
        ("terrains.mesa.hieghts = 3", "terrains.mesa.hieghts"),
        ("terrains.mesa.heights = 99", "terrains.mesa.heights"),
        (
            "terrains.mesa.heights = 1",
            "terrains.mesa.modules.cliff.tiles",
        ),
        (
            "terrains.mesa.modules.flat.weight = 0",
            "terrains.mesa.modules",
        ),
        ("terrains.mesa.layers = []", "terrains.mesa.layers"),
    ];
    for (overrides, expected) in mistakes {
        assert_eq!(place(load(overrides)), expected);
    }

    for tiles in [
        "",
        "0 0 0 0",
        "0 0 / 0 x",
        "0 0 / 0 0^^",
        "0 0 / 0 0Q",
        "0 0 / 0 3^",
    ] {
        let module = format!(r#"{CLIFFS}modules.odd = {{ tiles = "{tiles}", weight = 1 }}"#);
        assert_eq!(
            place(custom(4, ROCKS, &module)),
            "terrains.test.modules.odd.tiles"
        );
    }

    let layers = [
        ("count = [3, 2]", "count"),
        (r#"count = [1, 2], on = ["Q"]"#, "on"),
        (r#"count = [1, 2], on = ["S"]"#, "on"),
        ("count = [1, 2], forces = { fuel = 11 }", "forces.fuel"),
    ];
    for (keys, key) in layers {
        let layer = format!(r#"{{ obstacle = "fuel", chance = 1, {keys} }}"#);
        assert_eq!(
            place(custom(4, &layer, CLIFFS)),
            format!("terrains.test.layers[0].{key}")
        );
    }
}

#[test]
fn modules_that_cannot_tile_are_refused() {
    let flat = r#"modules.flat = { tiles = "0 0 / 0 0", weight = 1 }"#;
    let topless_ramp = format!(r#"{CLIFFS}modules.ramp = {{ tiles = "0^ 0^ / 0 0", weight = 1 }}"#);
    let module = |index| format!(r#"modules.m{index} = {{ tiles = "1 1 / 0^ 0", weight = 1 }}"#);
    let crowd: Vec<_> = (0..30).map(module).collect();

    assert_eq!(
        place(custom(2, ROCKS, &topless_ramp)),
        "terrains.test.modules.ramp"
    );
    assert_eq!(place(custom(2, ROCKS, flat)), "terrains.test.modules");
    assert_eq!(
        place(custom(4, ROCKS, &format!("{CLIFFS}{}", crowd.join("\n")))),
        "terrains.test.modules"
    );
}

#[test]
fn the_example_in_the_designers_page_works() {
    let page = include_str!("../../../docs/defense-worlds.md");
    let (_, example) = page.split_once("## A worked example").unwrap();
    let (_, example) = example.split_once("```toml").unwrap();
    let rules = load(example.split_once("```").unwrap().0).unwrap();

    let atolls = worlds(&rules, "atoll", 22);
    let has_lagoon = |it: &&Generated| it.world.plots.iter().any(|plot| plot.surface == 1);
    assert!(atolls.iter().all(|atoll| !atoll.has_fallback_terrain));
    assert!(atolls.iter().filter(has_lagoon).count() >= 18);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_rules_that_load_give_a_valid_world(
        paths in (2..=9, 0..=12, 1..40, 0..=10, 0..=100, 1..=20, 4..=40),
        weights in prop::collection::vec(prop::sample::select(&[0, 1, 1, 100, 10_000]), 64),
        terrain in prop::sample::select(&["meadow", "mesa", "marsh", "ice", "caldera"]),
        lengths in prop::collection::vec(8..=42_u8, 1..=4),
        seed: u64,
    ) {
        let (spacing, lone, steps, heat, crowding, nearest, longest) = paths;
        let mut text = format!(
            "[paths]
            start_spacing = {spacing}
            lone_start_steps = {lone}
            steps_per_tile = {steps}
            temperature = [{heat}, 0]
            end_crowding = {crowding}
            join_chance = 1
            nearest_join = {nearest}
            longest_branch = {longest}
            [terrains.{terrain}.modules]\n"
        );
        let built_in = load("").unwrap();
        for (key, weight) in built_in.terrains[&terrain.parse().unwrap()].modules.keys().zip(weights) {
            text += &format!("{key}.weight = {weight}\n");
        }

        match load(&text) {
            Ok(rules) => {
                let mut mission = mission(&rules, seed, terrain);
                (mission.path_lengths, mission.branches) = (lengths, 8);
                checked(&rules, seed, &mission);
            }
            refused => {
                let modules = format!("terrains.{terrain}.modules");
                prop_assert!(place(refused).starts_with(&modules));
            }
        }
    }
}
