//! `coverage`, and what it says of our own recordings.

use std::collections::BTreeSet;

use sameseed_core::rules::Rules;
use sameseed_core::{breach, caverns, defense, evolution, tactics};
use sameseed_tests::Sandbox;
use serde_json::Value;

use crate::ours;

fn names(rows: &[Value], kind: &str) -> BTreeSet<String> {
    let rows = rows.iter().filter(|row| row["kind"] == kind);
    rows.map(|row| row["name"].as_str().unwrap().into())
        .collect()
}

/// If this fails, `replays/record.sh` shows how to grow the recordings that are lacking.
#[test]
fn our_recordings_exercise_all_content_commands_and_events_of_every_edition() {
    let rows = Sandbox::new()
        .run_with("coverage --json", &[&ours("replays")])
        .ok()
        .json_lines();
    let unused = Vec::from_iter(
        rows.iter()
            .filter(|row| row["count"] == 0)
            .map(Value::to_string),
    );
    assert!(unused.is_empty(), "{}", unused.join("\n"));

    let editions = [
        caverns::Rules::EDITIONS,
        defense::Rules::EDITIONS,
        evolution::Rules::EDITIONS,
        tactics::Rules::EDITIONS,
        breach::Rules::EDITIONS,
    ];
    for edition in editions.into_iter().flatten() {
        let own = Vec::from_iter(
            rows.iter()
                .filter(|row| row["rules"] == edition.id)
                .cloned(),
        );
        let lacks = |kind| names(&own, kind).is_empty();
        assert!(
            !["content", "command", "event"].into_iter().any(lacks),
            "{}",
            edition.id
        );
    }
}

#[test]
fn it_counts_what_one_game_does_and_lists_the_rest() {
    let sandbox = Sandbox::new();
    let commands = r#"{"command":"wait"}{"command":"wait"}{"command":"drink"}"#;
    sandbox.write(
        "a.jsonl",
        format!(r#"{{"game":"caverns","seed":"1"}}{commands}"#),
    );
    sandbox.run("import a.jsonl --repair --out a.replay").ok();

    let rows = sandbox.run("coverage a.replay --json").ok().json_lines();
    let used = rows.iter().filter(|row| row["count"] != 0);
    let used =
        Vec::from_iter(used.map(|row| format!("{} {} {}", row["kind"], row["name"], row["count"])));
    assert_eq!(used, [r#""command" "wait" 2"#, r#""event" "arrived" 1"#]);

    let unused = sandbox
        .run("coverage a.replay --unused --json")
        .ok()
        .json_lines();
    assert_eq!(unused.len(), rows.len() - 2);
    assert!(names(&unused, "content").contains("monsters.ghoul"));
    assert!(names(&unused, "command").contains("buy.potion"));
    sandbox
        .run("coverage a.replay --require")
        .fails(1, "FAILED caverns-2 has only content 0 of");
}

#[test]
fn a_file_that_is_no_recording_is_named_with_its_cause_once() {
    let sandbox = Sandbox::new();
    sandbox.write("a.txt", "words");

    for command in ["coverage a.txt", "find a.txt --where tick"] {
        let line = "error: a.txt: this is not a Sameseed replay\n";
        sandbox.run(command).fails(2, line);
    }
}

#[test]
fn a_value_is_noticed_by_play_or_by_an_audit_and_not_where_it_is_overridden() {
    let sandbox = Sandbox::new();
    sandbox.write("rules.toml", "hero.potions = 7");
    sandbox
        .run("bot caverns --seed 1 --ticks 10 --rules rules.toml --out a.replay")
        .ok();
    let unnoticed = |shard: &str| {
        let run = sandbox.run(&format!(
            "coverage a.replay --values --unused --json --shard {shard}"
        ));
        names(&run.ok().json_lines(), "value")
    };

    let whole = unnoticed("1/1");
    for (name, is_unnoticed) in [
        ("hero.health", false),
        ("cave.rock", false),
        ("hero.potions", true),
        ("shop.potion.price", true),
    ] {
        assert_eq!(whole.contains(name), is_unnoticed, "{name}");
    }
    assert_eq!(&unnoticed("1/2") | &unnoticed("2/2"), whole);
}

#[test]
fn grown_games_add_coverage_and_the_smallest_set_keeps_it() {
    let sandbox = Sandbox::new();
    sandbox
        .run("bot caverns --edition caverns-1 --seeds 1..3 --ticks 30 --out all")
        .ok();
    let unused = |files: &str| {
        sandbox
            .run(&format!("coverage {files} --unused --json"))
            .ok()
            .json_lines()
    };
    let before = unused("all").len();

    let grown = sandbox.run(
        "coverage all --grow caverns --edition caverns-1 --seeds 4..5 --ticks 600 --out all --json",
    );
    let grown = grown.ok().json_lines();
    let added: usize = grown
        .iter()
        .map(|game| game["adds"].as_array().unwrap().len())
        .sum();
    assert!(added > 0 && grown.len() < 10);
    assert_eq!(unused("all").len(), before - added);
    sandbox.run("verify all --audit").ok();

    let smallest = sandbox.run("coverage all --smallest").ok().stdout;
    assert!(smallest.lines().count() < 3 + grown.len());
    assert_eq!(unused(&smallest), unused("all"));
}
