//! `verify` passes only what it checked, and says all that qualifies a pass.

mod costly;
mod finding;
mod opponents;

use std::fs;
use std::path::PathBuf;

use sameseed_core::replay::{Replay, Seat};
use sameseed_core::{Side, Tick};
use sameseed_tests::Sandbox;
use serde_json::json;

fn stored(path: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "..", path].iter().collect()
}

fn report(sandbox: &Sandbox) -> String {
    String::from_utf8(sandbox.read("report.xml")).unwrap()
}

#[test]
fn a_closed_recording_cut_at_any_byte_fails_in_the_status_the_json_and_the_report() {
    let sandbox = Sandbox::new();
    sandbox
        .run("bot tactics --seed 1 --ticks 6 --out whole")
        .ok();
    let whole = sandbox.read("whole");
    fs::create_dir(sandbox.path("cuts")).unwrap();
    for length in 0..whole.len() {
        sandbox.write(&format!("cuts/{length}.replay"), &whole[..length]);
    }

    let run = sandbox.run("verify cuts --json --junit report.xml");
    let lines = run.fails(2, "cut short").json_lines();
    assert_eq!(lines.len(), whole.len());
    assert!(lines.iter().all(|line| line["ok"] == false));
    assert_eq!(report(&sandbox).matches("<error ").count(), whole.len());
}

#[test]
fn a_long_recording_cut_between_its_frames_fails() {
    let whole = fs::read(stored("replays/evolution-endless.replay")).unwrap();
    let length_at = |start: usize| u32::from_le_bytes(*whole[start..].first_chunk().unwrap());
    let next = |start: &usize| Some(start + 13 + length_at(*start) as usize);
    let starts = std::iter::successors(Some(12), |start| {
        next(start).filter(|end| *end < whole.len())
    });
    let starts = Vec::from_iter(starts.skip(1));
    assert!(starts.len() > 1);

    for length in starts.into_iter().flat_map(|start| start..start + 12) {
        assert!(Replay::from_bytes(&whole[..length]).unwrap().is_cut());
    }
}

#[test]
fn noting_or_sharing_a_cut_recording_does_not_make_it_pass() {
    let sandbox = Sandbox::new();
    sandbox
        .run("bot caverns --seed 1 --ticks 300 --out whole")
        .ok();
    let whole = sandbox.read("whole");
    sandbox.write("cut", &whole[..whole.len() - 60]);

    sandbox.run("note cut odd").warns("cut short");
    sandbox.write("code", sandbox.run("share cut").ok().stdout);
    sandbox.run("share code --out copy").ok();
    for file in ["cut", "code", "copy"] {
        sandbox.run_with("verify", &[file]).fails(2, "cut short");
    }
}

#[test]
fn a_save_that_was_torn_as_it_was_written_passes_as_unfinished() {
    let sandbox = Sandbox::new();
    let killed = fs::read(stored("tests/released/0.1.0/killed.replay")).unwrap();
    sandbox.write("torn", &killed[..killed.len() - 2]);

    let run = sandbox
        .run("verify torn --junit report.xml")
        .warns("is torn");
    assert!(run.stdout.contains("8 ticks (not closed)") && run.stdout.contains("unfinished"));
    assert!(report(&sandbox).contains("<system-err>torn: the last frame"));
}

#[test]
fn changed_rules_show_in_every_verdict() {
    let sandbox = Sandbox::new();
    sandbox.write("rules.toml", "hero.health = 10000");
    let bot = "bot caverns --seed 1 --ticks 50 --out";
    sandbox.run(&format!("{bot} fair")).ok();
    sandbox
        .run(&format!("{bot} modded --rules rules.toml"))
        .ok();

    for (file, is_standard) in [("fair", true), ("modded", false)] {
        for command in [
            "verify",
            "verify --audit --force --junit report.xml",
            "info",
        ] {
            let text = sandbox.run_with(command, &[file]).ok().stdout;
            let json = sandbox.run_with(command, &[file, "--json"]).ok().json();
            assert_eq!(text.contains("changed"), !is_standard, "{text}");
            assert_eq!(json["standard_rules"], is_standard);
        }
        let property = format!(r#"name="standard_rules" value="{is_standard}""#);
        assert!(report(&sandbox).contains(&property));
    }
}

#[test]
fn a_take_over_shows_in_every_verdict_and_survives_every_copy() {
    let sandbox = Sandbox::new();
    sandbox
        .run("bot caverns --seed 1 --ticks 50 --out bot")
        .ok();
    let replay = Replay::from_bytes(&sandbox.read("bot")).unwrap();
    let mut header = replay.header().clone();
    header.hand_over(Tick(47), Side::FIRST, Seat::Player);
    sandbox.write("taken", replay.with_header(header).to_bytes());

    sandbox.run("note taken mine").ok();
    sandbox.write("code", sandbox.run("share taken").ok().stdout);
    sandbox.run("export taken --out lines").ok();
    sandbox.run("import lines --out imported").ok();
    sandbox.run("import lines --repair --out repaired").ok();
    assert_eq!(sandbox.read("imported"), sandbox.read("taken"));

    for file in ["taken", "code", "repaired"] {
        for command in ["verify --audit", "info"] {
            let text = sandbox.run_with(command, &[file]).ok().stdout;
            let json = sandbox.run_with(command, &[file, "--json"]).ok().json();
            assert!(text.contains("taken over at tick 47"), "{text}");
            assert_eq!(json["taken_over_at"], json!([47]));
        }
    }
}
