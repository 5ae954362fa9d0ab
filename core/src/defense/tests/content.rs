//! What a plan and a rules file may hold.

use std::string::ToString;

use super::run::{plan_for, start};
use super::*;

#[test]
fn each_flaw_in_a_plan_is_refused() {
    type Edit = fn(&mut Plan);
    let game = start("");
    let flaws: [(Edit, &str); 19] = [
        (|plan| plan.world.terrain = key("moon"), "terrain type"),
        (|plan| plan.world.plots.truncate(200), "15 tiles square"),
        (|plan| plan.world.hub.x = i32::MAX, "Hub is outside"),
        (|plan| plan.world.starts.clear(), "number of starts"),
        (
            |plan| plan.world.starts[0].tile.x = i32::MIN,
            "as far from the Hub",
        ),
        (
            |plan| plan.world.starts[0].heading = Direction::South,
            "not on the edge",
        ),
        (
            |plan| plot(&mut plan.world, 1, 1).height = 255,
            "higher than",
        ),
        (
            |plan| plot(&mut plan.world, 1, 1).surface = 9,
            "surface is unknown",
        ),
        (
            |plan| plot(&mut plan.world, 1, 1).exits = Exits(16),
            "unknown way",
        ),
        (
            |plan| pave(&mut plan.world, 1, 1, Direction::East),
            "from nowhere",
        ),
        (
            |plan| plot(&mut plan.world, 5, ROAD_Y).height = 1,
            "crosses a cliff",
        ),
        (
            |plan| plot(&mut plan.world, 5, ROAD_Y).obstacle = Some(Obstacle::Fuel),
            "blocked",
        ),
        (
            |plan| pave(&mut plan.world, 5, ROAD_Y, Direction::West),
            "differ in length",
        ),
        (
            |plan| pave(&mut plan.world, HUB.x, HUB.y, Direction::East),
            "leaves the world",
        ),
        (|plan| plan.waves.truncate(1), "number of waves"),
        (
            |plan| plan.waves[3].batches[0].count = 121,
            "too many attackers",
        ),
        (
            |plan| plan.waves[3].batches[0].count = 14,
            "too long to arrive",
        ),
        (
            |plan| plan.waves[3].batches[0].paths = Paths::only(1),
            "not there",
        ),
        (
            |plan| plan.waves[3].batches[0].attacker = key("colossus"),
            "not in the mission",
        ),
    ];

    assert_eq!(game.check_content(&plan_for(&game)), Ok(()));
    for (edit, reason) in flaws {
        let mut plan = plan_for(&game);
        edit(&mut plan);
        let refusal = game.check_content(&plan).unwrap_err().to_string();
        assert!(refusal.contains(reason), "{refusal}, not {reason}");
    }
}

#[test]
fn a_mistake_in_the_rules_is_named_with_its_place() {
    let power = |power: &str| format!("attackers.mite.powers = [{power}]");
    let mistakes = [
        "blueprints.picket.weapon.rnage = 3".into(),
        "blueprints.picket.weapon.range = 1e9".into(),
        "blueprints.picket.weapon.interval = 0".into(),
        "blueprints.picket.weapon.types = []".into(),
        "blueprints.ore_drill.kind = 'tower'".into(),
        "blueprints.hub.powers = []".into(),
        "attackers.mite.speed = 0".into(),
        "run.starters = ['picket', 'picket']".into(),
        "economy.fuel_goal = 5000".into(),
        power("{ when = 'ends', do.spawn = { attacker = 'brood', count = 1 } }"),
        power("{ when = 'ends', do.spawn = { attacker = 'moth', count = 1 } }"),
        power("{ when = 'always', do.heal = 1 }"),
        power("{ when = 'hits', do.heal = 1 }"),
        power("{ when = 'struck', to = 'towers', do.heal = 1 }"),
        power("{ when = 'struck', to = 'towers', within = 1, do.heal = 1 }"),
    ];
    let message = |text: &std::string::String| {
        let error = RulesRef::of_edition::<Rules>("defense-1", text)
            .unwrap_err()
            .to_string();
        error
            .split(", expected one of")
            .next()
            .unwrap()
            .split("; there are")
            .next()
            .unwrap()
            .to_string()
    };
    insta::assert_snapshot!(mistakes.iter().map(message).collect::<Vec<_>>().join("\n"), @r"
    in the rules at blueprints.picket.weapon.rnage: unknown field `rnage`
    in the rules at blueprints.picket.weapon.range: expected a number from 0 to 25, not 1000000000
    in the rules at blueprints.picket.weapon.interval: expected at least 0.05 seconds, which is one tick
    in the rules at blueprints.picket.weapon.types: expected at least one damage type
    in the rules at blueprints.ore_drill.weapon: a tower needs a weapon
    in the rules at blueprints.hub: the Hub must be a building that makes fuel at the end of each wave
    in the rules at attackers.mite.speed: it must be at least 0.1
    in the rules at run.starters[1]: picket is listed twice
    in the rules at economy.fuel_goal: the Hub must meet the last goal within 100 waves
    in the rules at attackers.brood.powers: what it spawns would go on spawning for ever
    in the rules at attackers.mite.powers[0].do.spawn.attacker: there is no moth
    in the rules at attackers.mite.powers[0].when: `always` is for boost, grant and store
    in the rules at attackers.mite.powers[0].when: this never happens to its owner
    in the rules at attackers.mite.powers[0].within: a power that reaches others needs a radius
    in the rules at attackers.mite.powers[0].to: the effect does nothing to them
    ");
}

#[test]
fn words_and_colours_are_in_no_hash() {
    let dressed = r#"
        blueprints.picket = { name = "Pea", about = "Green.", looks_like = "mortar" }
        attackers.mite.name = "Flea"
        terrains.meadow.name = "Lawn"
    "#;
    let hash = |text| RulesRef::overridden::<Rules>(text).unwrap().hash;
    assert_eq!(hash(dressed), hash(""));
    assert_ne!(hash("blueprints.picket.materials = 11"), hash(""));
}

#[test]
fn an_override_replaces_one_choice_with_another_and_merges_into_the_same() {
    let delivery = |blueprint: &str, text: &str| {
        let rules = rules(&format!("blueprints.{blueprint}.weapon.delivery = {text}"));
        let weapon = rules.blueprints[&key(blueprint)].weapon.as_ref().unwrap();
        format!("{:?}", weapon.delivery)
    };
    assert!(delivery("picket", "{ lob = { speed = 5 } }").starts_with("Lob"));
    assert_eq!(
        delivery("picket", "{ bolt = {} }"),
        delivery("picket", "{}")
    );
}

#[test]
fn a_module_that_is_in_use_may_reach_its_terrains_top_and_no_higher() {
    let cliff = |height, weight| {
        let module = format!("{{ tiles = '{height} {height} / 0 0', weight = {weight} }}");
        let overrides = format!("terrains.meadow.modules.cliff = {module}");
        RulesRef::overridden::<Rules>(&overrides).map_err(|error| error.to_string())
    };
    assert!(cliff(3, 1).is_ok() && cliff(4, 0).is_ok());
    assert!(
        cliff(4, 1)
            .unwrap_err()
            .ends_with("it reaches height 4, but the highest is 3")
    );
}

#[test]
fn only_a_powers_owner_can_spawn() {
    let power = "attackers.brood.powers = \
        [{ when = 'ends', to = 'towers', within = 1, do.spawn = { attacker = 'mite', count = 1 } }]";
    let error = RulesRef::overridden::<Rules>(power)
        .unwrap_err()
        .to_string();
    assert!(error.ends_with("only its owner can do this"), "{error}");
}

#[test]
fn a_chart_shows_the_road_and_the_hub() {
    let chart = plain().chart(&rules(""));
    assert_eq!(
        chart.lines().nth(ROAD_Y as usize),
        Some(&*("0> ".repeat(14) + "0H"))
    );
}
