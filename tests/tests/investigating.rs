//! From a bug report to its cause, through the program: verify, diff, export, import and shrink.

use sameseed_core::defense::Rules;
use sameseed_core::replay::Replay;
use sameseed_core::rules::RulesRef;
use sameseed_tests::Sandbox;
use serde_json::{Value, json};

const STRONGER: &str = "blueprints.picket.weapon.damage = 3";

/// A sandbox with `game.replay`, and `desync.replay`: the same log as a build with another rule has it.
fn desynced() -> Sandbox {
    desynced_with("")
}

fn desynced_with(flags: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .run(&format!(
            "bot defense --edition defense-1 --seed 7 --ticks 1500 --out game.replay {flags}"
        ))
        .ok();
    let replay = Replay::from_bytes(&sandbox.read("game.replay")).unwrap();
    let mut header = replay.header().clone();
    header.rules = RulesRef::of_edition::<Rules>("defense-1", STRONGER).unwrap();
    sandbox.write("desync.replay", replay.with_header(header).to_bytes());
    sandbox
}

fn export(sandbox: &Sandbox) -> Vec<Value> {
    sandbox.run("export game.replay").ok().json_lines()
}

fn write_lines(sandbox: &Sandbox, lines: &[Value]) {
    sandbox.write(
        "edited.jsonl",
        lines
            .iter()
            .map(|line| format!("{line}\r\n"))
            .collect::<String>(),
    );
}

#[test]
fn a_mismatch_is_reported_with_its_checkpoints_parts_and_steps() {
    let sandbox = desynced();
    sandbox
        .run("verify desync.replay")
        .fails(1, "parts that differ: ");
    let report = sandbox
        .run("verify desync.replay --json")
        .fails(1, "")
        .json();
    let mismatch = &report["mismatch"];

    let [good, bad] = ["last_good", "first_bad"].map(|key| mismatch[key].as_u64().unwrap());
    let steps = mismatch["steps"].as_array().unwrap();
    assert_eq!((bad - good, &steps[0]["tick"]), (100, &json!(good + 1)));
    assert_eq!(
        steps
            .iter()
            .map(|step| step["clock"].as_u64().unwrap_or(1))
            .sum::<u64>(),
        100
    );
    assert!(
        !mismatch["parts"]
            .as_array()
            .unwrap()
            .contains(&json!("economy"))
    );
}

#[test]
fn the_junit_report_counts_failures_and_errors_and_keeps_names_as_text() {
    let sandbox = desynced();
    sandbox
        .run_with(
            "verify --junit report.xml game.replay desync.replay",
            &["<a&\"\u{1}>.replay"],
        )
        .fails(2, "1 of 3");
    let xml = String::from_utf8(sandbox.read("report.xml")).unwrap();

    assert!(
        xml.contains(r#"<testsuite name="sameseed verify" tests="3" failures="1" errors="1">"#),
        "{xml}"
    );
    assert!(
        xml.contains(r#"name="&lt;a&amp;&quot;\u{1}&gt;.replay""#),
        "{xml}"
    );
    assert!(
        xml.contains("<failure message=\"desync.replay: hash mismatch")
            && xml.contains("last good checkpoint")
    );
    sandbox
        .run("verify --junit report.xml game.replay")
        .fails(2, "--force");
}

#[test]
fn diff_names_the_first_tick_and_its_fields() {
    let sandbox = desynced();
    let same = sandbox
        .run("diff game.replay game.replay --json")
        .ok()
        .json();
    assert_eq!((&same["tick"], &same["fields"]), (&json!(null), &json!([])));

    let found = sandbox
        .run("diff game.replay desync.replay --json")
        .fails(1, "")
        .json();
    assert_eq!(
        found["fields"],
        json!([{ "path": "projectiles[0].shot.damage", "a": 200, "b": 300 }])
    );
    let hash = |file, tick: u64| {
        sandbox
            .run(&format!("state {file} --json --at {tick}"))
            .json()["hash"]
            .clone()
    };
    let tick = found["tick"].as_u64().unwrap();
    assert_eq!(
        [tick - 1, tick].map(|tick| hash("game.replay", tick) == hash("desync.replay", tick)),
        [true, false]
    );

    sandbox
        .run("bot caverns --seed 1 --ticks 9 --out cave.replay")
        .ok();
    sandbox
        .run("diff game.replay cave.replay")
        .fails(2, "cave.replay of caverns");
}

#[cfg(unix)]
#[test]
fn diff_bisects_against_another_build() {
    use std::os::unix::fs::PermissionsExt;
    let (sandbox, program) = (desynced_with("--check-every 1"), sameseed_tests::binary());
    // A build with a stronger picket plays the file as this one plays the desynced copy.
    sandbox.write(
        "other",
        format!(
            "#!/bin/sh\nc=$1; shift 2; exec '{}' $c desync.replay \"$@\"",
            program.display()
        ),
    );
    std::fs::set_permissions(sandbox.path("other"), PermissionsExt::from_mode(0o755)).unwrap();

    let bisected = sandbox
        .run("diff game.replay --against ./other --json")
        .fails(1, "")
        .json();
    let compared = sandbox.run("diff game.replay desync.replay --json").json();
    assert_eq!(
        (&bisected["tick"], &bisected["fields"]),
        (&compared["tick"], &compared["fields"])
    );

    sandbox
        .run_with("diff game.replay --against", &[program.to_str().unwrap()])
        .ok();
    sandbox
        .run("diff game.replay --against ./absent")
        .fails(2, "cannot run ./absent");
    sandbox
        .run("diff game.replay --against true")
        .fails(2, "does not answer as Sameseed does");
}

#[test]
fn every_golden_recording_survives_export_and_import_byte_for_byte() {
    let (sandbox, folder) = (
        Sandbox::new(),
        concat!(env!("CARGO_MANIFEST_DIR"), "/../replays"),
    );
    let files = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let files: Vec<_> = files
        .filter(|file| file.extension() == Some("replay".as_ref()))
        .collect();
    assert!(!files.is_empty());

    for file in files {
        sandbox
            .run_with("export --force --out text.jsonl", &[file.to_str().unwrap()])
            .ok();
        sandbox
            .run("import text.jsonl --force --out back.replay")
            .ok();
        assert!(
            sandbox.read("back.replay") == std::fs::read(&file).unwrap(),
            "{file:?}"
        );
    }
}

#[test]
fn a_refused_line_is_reported_or_repaired() {
    let sandbox = desynced();
    let mut lines = export(&sandbox);
    lines.insert(3, lines[2].clone());
    write_lines(&sandbox, &lines);

    sandbox.run("import edited.jsonl --out new.replay").fails(
        1,
        "line 4: refused command at tick 3: a building is already there",
    );
    assert!(!sandbox.path("new.replay").exists());
    sandbox
        .run("import edited.jsonl --repair --out new.replay")
        .warns("line 4");
    sandbox.run("diff game.replay new.replay").ok();
}

#[test]
fn an_edited_header_means_the_same_with_repair_and_without() {
    let sandbox = desynced();
    let mut lines = export(&sandbox);
    for import in ["import", "import --repair"] {
        let import = format!("{import} edited.jsonl --out new.replay --force --json");
        lines[0]["complete"] = json!(false);
        lines[0]["overrides"] = json!("");
        write_lines(&sandbox, &lines);
        let made = sandbox.run(&import).ok().json();
        assert_eq!(
            (&made["ticks"], &made["hash"]),
            (&json!(1500), &json!(null))
        );

        lines[0]["overrides"] = json!("a = ");
        write_lines(&sandbox, &lines);
        sandbox.run(&import).fails(2, "line 1: at overrides: ");
    }
}

#[test]
fn edited_content_verifies_but_fails_the_audit() {
    let sandbox = desynced();
    let mut lines = export(&sandbox);
    let last = lines[1]["content"]["waves"]
        .as_array_mut()
        .unwrap()
        .last_mut()
        .unwrap();
    last["batches"][0]["count"] = json!(1);
    write_lines(&sandbox, &lines);

    sandbox.run("import edited.jsonl --out new.replay").ok();
    sandbox.run("verify new.replay").ok();
    sandbox
        .run("verify --audit new.replay")
        .fails(1, "audit failed at tick 1");
}

#[cfg(unix)]
#[test]
fn shrink_keeps_only_what_the_failure_needs() {
    let sandbox = desynced();
    let check = format!(
        "! '{}' info '{{}}' | grep -q 'kills [1-9]'",
        sameseed_tests::binary().display()
    );
    let sizes = sandbox
        .run_with(
            "shrink game.replay --out small.replay --json --run",
            &[&check],
        )
        .ok()
        .json();

    let info = sandbox.run("info small.replay --json").ok().json();
    assert_eq!(
        (&sizes["ticks_before"], &sizes["ticks_after"]),
        (&json!(1500), &info["ticks"])
    );
    // One tower, and calling the wave.
    assert_eq!(
        (&sizes["commands_after"], &info["summary"]["kills"]),
        (&json!(2), &json!(1))
    );
    sandbox.run("verify --audit small.replay").ok();
}

#[cfg(unix)]
#[test]
fn shrink_says_why_it_cannot_start_and_gives_up_on_a_trial_that_hangs() {
    let sandbox = desynced();
    let shrink = |line: &str| {
        sandbox.run_with(
            "shrink game.replay --out small.replay --timeout 0.2 --trials 3 --json --run",
            &[line],
        )
    };
    shrink("true {}").fails(2, "does not fail on this recording");
    shrink("false").fails(2, "needs {}");
    shrink("no-such-program {}").fails(2, "could not be run");
    sandbox
        .run("shrink game.replay --out small.replay")
        .fails(2, "pass --run");

    assert_eq!(
        shrink("cmp -s {} game.replay && exit 1; sleep 600")
            .ok()
            .json()["ticks_after"],
        1500
    );
}

#[cfg(unix)]
#[test]
fn interrupting_shrink_ends_its_trial() {
    use std::os::unix::process::ExitStatusExt;

    use rustix::process::{Pid, Signal, kill_process, test_kill_process};
    use sameseed_tests::desktop::eventually;

    let sandbox = desynced();
    let mut shrink = sandbox.command();
    shrink.args(["shrink", "game.replay", "--out", "small.replay", "--run"]);
    let mut shrink = shrink
        .arg(": {}; echo $$ >pid; exec sleep 600")
        .spawn()
        .unwrap();
    let trial = eventually("the trial starts", || {
        let text = std::fs::read_to_string(sandbox.path("pid")).ok()?;
        Pid::from_raw(text.trim().parse().ok()?)
    });

    kill_process(Pid::from_child(&shrink), Signal::INT).unwrap();
    assert_eq!(shrink.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
    assert!(test_kill_process(trial).is_err());
}
