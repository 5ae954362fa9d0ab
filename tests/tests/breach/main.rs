//! Breach's generators and AI with its rules, and through the program.

mod ai;
mod levels;
mod puzzles;
mod reach;

use sameseed_core::breach::{Command, Order, Plan, Spot, Task, Weapon};
use sameseed_core::math::Angle;
use sameseed_tests::{Sandbox, encoded, golden};

#[test]
fn gen_gives_rooms_and_doors_for_each_style() {
    let sandbox = Sandbox::new();
    let level = |style: &str| {
        sandbox
            .run(&format!("gen breach --seed 7 --json {style}"))
            .ok()
            .json()
    };
    assert_eq!(level(""), level("--style tight"));
    assert_eq!(level("--option style=open"), level("--style Open"));

    for level in [level(""), level("--style open")] {
        let (rooms, doors) = (
            level["rooms"].as_array().unwrap(),
            level["doors"].as_array().unwrap(),
        );
        assert!(rooms.iter().all(|room| room.as_array().unwrap().len() == 4));
        assert!(doors.iter().any(|door| door["rooms"][1].is_null()));
        assert!(
            doors
                .iter()
                .all(|door| door["rooms"][0].as_u64().unwrap() < rooms.len() as u64)
        );
    }

    sandbox
        .run("gen breach --seed 7 --style cosy")
        .fails(2, "depot, open, tight, warren");
    sandbox
        .run("gen breach --seed 7 --level 2")
        .fails(2, "one level");
    sandbox
        .run("gen caverns --seed 7 --style open")
        .fails(2, "no option \"style\"");
}

#[test]
fn rules_that_allow_no_level_are_an_error() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "shut.toml",
        "styles.tight.walls.min_edge_width_for_door = 2000",
    );
    sandbox
        .run("gen breach --seed 1 --rules shut.toml")
        .fails(2, "no way to generate");
}

#[test]
fn search_finds_levels_by_their_features() {
    let sandbox = Sandbox::new();
    let found = sandbox.run_with(
        "search breach --seeds 1..30 --json --where",
        &["weapon == \"rocket\" and rooms >= 8"],
    );
    let found = found.ok().json_lines();
    assert!((1..30).contains(&found.len()));

    let level = sandbox.run(&format!(
        "gen breach --json --seed {}",
        found[0]["seed"].as_str().unwrap()
    ));
    let level = level.ok().json();
    assert!(level["rooms"].as_array().unwrap().len() >= 8);
    assert!(
        level["squad"]
            .as_array()
            .unwrap()
            .contains(&"rocket".into())
    );
}

#[test]
fn soak_finds_no_fault_in_the_dark_with_crates() {
    let options =
        "--option mode=disputed --option sight=dark --option opponent=rusher --option turns=3";
    let result = Sandbox::new()
        .run(&format!("soak breach --seeds 1..1 --json {options}"))
        .ok()
        .json();
    assert_eq!(
        (&result["games"], &result["faults"]),
        (&6.into(), &0.into())
    );
}

#[test]
fn the_encoding_of_logged_types_is_pinned() {
    let spot = Spot::new(3, 700);
    let orders = [
        Order::Move(spot),
        Order::Aim(Angle(1 << 14)),
        Order::StopAiming,
        Order::Duck,
        Order::Stand,
        Order::Wait(20),
        Order::Engage,
        Order::KeepGoing,
        Order::Fire(spot),
    ];
    let commands = [
        Command::Commit(Plan::from_iter([(1, vec![Order::Duck])])),
        Command::Concede,
    ];
    let weapons = Weapon::ALL;

    let lines = (orders.iter().map(encoded))
        .chain(commands.iter().map(encoded))
        .chain(weapons.iter().map(encoded))
        .chain([encoded(&Command::Draft(vec![
            Weapon::Sniper,
            Weapon::Unarmed,
        ]))])
        .chain(
            [Task::Survive, Task::Kill(2), Task::Target(3)]
                .iter()
                .map(encoded),
        );
    golden()
        .bind(|| insta::assert_snapshot!("breach-encoding", lines.collect::<Vec<_>>().join("\n")));
}
