//! `bot --exec`, with programs that play well, badly and not at all.

#![cfg(unix)]

use sameseed_tests::{Run, Sandbox};
use serde_json::Value;

use crate::ours;

/// Waits for three turns, and then does something else.
fn after_three_turns(sandbox: &Sandbox, deed: &str) -> Run {
    let script = format!(
        r#"read start; for turn in 1 2 3; do read turn; echo '{{"command":"wait"}}'; done; {deed}"#
    );
    sandbox.run_with(
        "bot caverns --seed 1 --timeout 2 --force --out a.replay --exec",
        &[&script],
    )
}

#[test]
fn a_program_that_goes_wrong_is_named_with_its_fault_and_the_game_is_kept() {
    let sandbox = Sandbox::new();
    for (deed, complaint) in [
        ("sleep 600", "did not answer within 2s"),
        ("exit 7", "exits with status 7 before it answers"),
        (
            r"printf 'thinking\033[2J\n'",
            r#"printed "thinking\u{1b}[2J", which is not"#,
        ),
        ("cat /dev/zero", "printed a line of over 4 MiB"),
        (
            r#"while read line; do echo '{"command":"drink"}'; done"#,
            "the last because you are at full health",
        ),
    ] {
        after_three_turns(&sandbox, deed)
            .fails(2, complaint)
            .fails(2, "The game so far is in a.replay");
        let info = sandbox.run("info a.replay --json").ok().json();
        assert_eq!(info["summary"]["turns"], 3, "{deed}");
        sandbox.run("verify a.replay --audit").ok();
    }
}

#[test]
fn a_refused_answer_gets_the_reason_and_another_chance() {
    let sandbox = Sandbox::new();
    let answers = [
        r#"{"command":"drink"}"#,
        r#"{"command":{"step":"up"}}"#,
        r#"{"clock":5}"#,
        r#"{"command":"wait"}"#,
    ];
    let script = answers
        .map(|answer| format!("echo '{answer}'; read -r line; printf '%s\\n' \"$line\" >> heard;"));
    let script = format!("read start; read turn; {}", script.concat());
    sandbox
        .run_with("bot caverns --seed 1 --out a.replay --exec", &[&script])
        .fails(2, "status 0");

    let heard = String::from_utf8(sandbox.read("heard")).unwrap();
    let heard = Vec::from_iter(heard.lines().map(|line| line.parse::<Value>().unwrap()));
    let reasons = Vec::from_iter(
        heard
            .iter()
            .filter_map(|message| message["reason"].as_str()),
    );
    insta::assert_snapshot!(reasons.join("\n"), @r#"
    you are at full health
    that is no command: step: unknown variant `up`, expected one of `north`, `east`, `south`, `west`
    the clock is not running, so give a command
    "#);
    assert_eq!(heard[3]["view"]["tally"]["turns"], 1);
}

#[test]
fn there_is_no_seat_for_a_third_program() {
    let run = Sandbox::new().run("bot breach --seed 1 --out a.replay --exec a --exec b --exec c");
    run.fails(2, "room for only 2");
}

#[test]
#[ignore = "it needs Python; `.ci/run` runs it"]
fn the_python_example_plays_each_game_and_itself() {
    let (sandbox, python) = (
        Sandbox::new(),
        format!("python3 '{}'", ours("docs/examples/bot.py")),
    );
    let play = |arguments: &str, programs: usize| {
        let command = format!("bot {arguments} --seed 1 --force --out a.replay --json");
        let played = sandbox
            .run_with(&command, &["--exec", &python].repeat(programs))
            .ok()
            .json();
        assert_ne!(played["outcome"], "unfinished", "{arguments}");
        sandbox.run("verify a.replay --audit").ok();
        sandbox.run("info a.replay --json").ok().json()["seats"].to_string()
    };

    for game in [
        "caverns --option turns=500",
        "defense",
        "evolution --option waves=3",
        "tactics",
        "breach",
    ] {
        assert_eq!(play(game, 1).matches("program").count(), 1);
    }
    assert_eq!(play("breach", 2).matches("program").count(), 2);
}

#[test]
fn a_mistyped_command_replaces_no_recording() {
    let sandbox = Sandbox::new();
    sandbox
        .run("bot caverns --seed 1 --ticks 20 --out a.replay")
        .ok();
    let before = sandbox.read("a.replay");

    sandbox
        .run("bot caverns --seed 1 --out a.replay --force --exec pyton3")
        .fails(2, "status 127");
    let shrink = sandbox.run_with(
        "shrink a.replay --out a.replay --force --run",
        &["false {}"],
    );
    shrink.fails(2, "a.replay is left as it was");
    assert_eq!(sandbox.read("a.replay"), before);
}
