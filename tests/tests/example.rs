//! The example game, built outside the workspace as a studio's would be, and used through its binaries.

use std::env;
#[cfg(unix)]
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

#[cfg(unix)]
use sameseed_tests::manual;
use sameseed_tests::{Run, Sandbox};

/// Cargo, in the example's folder, without the window. It needs no crate that the workspace does not.
fn cargo(command: &str) -> Run {
    cargo_in(&folder(), &[command, "--locked"])
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("example")
}

fn cargo_in(folder: &Path, arguments: &[&str]) -> Run {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(arguments)
        .arg("--no-default-features")
        // It builds soonest unoptimised.
        .args(["--config", r#"profile.dev.package."*".opt-level=0"#])
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", target());
    Run::from(cargo.output().unwrap()).ok()
}

fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("example")
}

/// The two programs: with a scene of its own, and with none.
static PROGRAMS: LazyLock<[PathBuf; 2]> = LazyLock::new(|| {
    cargo("build");
    ["mine", "mine-plain"].map(|name| {
        target()
            .join("debug")
            .join(name)
            .with_extension(env::consts::EXE_EXTENSION)
    })
});

#[test]
fn it_compiles_none_of_the_five_games() {
    let tree = cargo("tree").stdout;
    assert!(tree.contains("sameseed-kernel"));

    for name in sameseed::GAMES
        .map(|game| game.name())
        .into_iter()
        .chain(["core"])
    {
        assert!(!tree.contains(&format!("sameseed-{name}")), "{tree}");
    }
}

#[test]
fn it_records_verifies_diffs_shrinks_and_soaks() {
    for program in &*PROGRAMS {
        let sandbox = Sandbox::running(program);
        let recorded = sandbox
            .run("bot mine --seed 1 --out a.replay --json")
            .ok()
            .json();
        assert_eq!(
            (&recorded["ticks"], &recorded["outcome"]),
            (&13.into(), &"finished".into())
        );
        let verdict = sandbox.run("verify a.replay --audit --json").ok().json();
        assert_eq!(
            (&verdict["hash"], &verdict["audited"]),
            (&recorded["hash"], &true.into())
        );

        // The first vein that was dug is passed by instead.
        let export = sandbox.run("export a.replay").ok().stdout;
        let first_dig = export
            .lines()
            .position(|line| line.contains("\"Dig\""))
            .unwrap();
        sandbox.write("b.jsonl", export.replacen("\"Dig\"", "\"Pass\"", 1));
        sandbox.run("import b.jsonl --out b.replay").ok();
        let difference = sandbox
            .run("diff a.replay b.replay --json")
            .fails(1, "miner");
        assert_eq!(difference.json()["tick"], first_dig);

        let has_five_ticks = format!(
            "\"{}\" state {{}} --at 5 && exit 1 || exit 0",
            program.display()
        );
        let shrunk = sandbox.run_with(
            "shrink a.replay --out c.replay --json --run",
            &[&has_five_ticks],
        );
        assert_eq!(shrunk.ok().json()["ticks_after"], 5);

        let soaked = sandbox.run("soak mine --seeds 1..20 --json").ok().json();
        assert_eq!(
            (&soaked["games"], &soaked["faults"]),
            (&40.into(), &0.into())
        );
    }
}

#[test]
fn it_has_the_other_commands_under_its_own_name() {
    for (program, name) in PROGRAMS.iter().zip(["mine", "mine-plain"]) {
        let sandbox = Sandbox::running(program);
        let says = |arguments: &str, words: &str| {
            let said = sandbox.run(arguments).ok().stdout;
            assert!(said.contains(words), "{arguments}: {said}");
        };

        says("--help", &format!("  {name} play mine --seed"));
        says("demo", "verified");
        says("rules mine", "depth = 12");
        says("gen mine --seed 1 --png shaft.png", "as it starts");
        says("balance mine --seeds 1..3", "default");
        says("bot mine --seed 1 --out a.replay", "13 ticks");
        says("share a.replay", "sameseed-r2-");
        says(
            "watch a.replay --at 3 --screenshot a.png --json",
            r#""tick":3"#,
        );
        assert!(image::open(sandbox.path("shaft.png")).is_ok());

        sandbox
            .run("bot caverns --seed 1 --out b.replay")
            .fails(2, "possible values: mine");
        sandbox
            .run("host --bot default")
            .fails(2, "no game that two machines can play");
        sandbox
            .run("play mine")
            .fails(2, &format!("`{name} bot` plays with none"));
    }

    let found = Sandbox::running(&PROGRAMS[0]).run("search mine --where gold>70 --limit 1 --json");
    assert!(found.ok().json()["features"]["gold"].as_i64().unwrap() > 70);
}

/// Builds a copy of the game in which the pick's last dig finds nothing.
#[cfg(unix)]
fn with_a_bug() -> PathBuf {
    let copy = target().join("buggy");
    fs::create_dir_all(copy.join("src")).unwrap();
    let edit = |from: &str, to: &str, changes: &[(&str, &str)]| {
        let text = fs::read_to_string(folder().join(from)).unwrap();
        let change = |text: String, (old, new): &(&str, &str)| {
            assert!(text.contains(old), "{old}");
            text.replace(old, new)
        };
        fs::write(copy.join(to), changes.iter().fold(text, change)).unwrap();
    };

    let (name, sdk) = (
        ("\"mine\"", "\"buggy\""),
        format!("{:?}", folder().join("../../frontend/sdk")),
    );
    edit(
        "Cargo.toml",
        "Cargo.toml",
        &[name, ("\"../../frontend/sdk\"", &sdk)],
    );
    edit("Cargo.lock", "Cargo.lock", &[name]);
    let main = [
        ("mine::Mine", "game::Mine"),
        ("fn main", "mod game;\nfn main"),
    ];
    edit("src/bin/mine-plain.rs", "src/main.rs", &main);
    let bug = (
        "gold += digs * vein",
        "gold += digs * vein * self.digs.min(1)",
    );
    edit("src/game.rs", "src/game.rs", &[bug]);

    cargo_in(&copy, &["build", "--offline"]);
    target().join("debug/buggy")
}

#[test]
#[cfg(unix)]
fn the_page_on_testing_leads_from_a_planted_bug_to_a_regression_test() {
    let (good, sandbox) = (&PROGRAMS[1], Sandbox::running(&with_a_bug()));
    std::os::unix::fs::symlink(good, sandbox.path("good")).unwrap();
    sandbox
        .shell("./good bot mine --seeds 1..12 --out reports")
        .ok();

    let verdicts = sandbox
        .run("verify reports --against ./good --json")
        .json_lines();
    let failures = Vec::from_iter(verdicts.iter().filter(|verdict| verdict["ok"] == false));
    assert!((2..verdicts.len()).contains(&failures.len()));
    assert!(failures.iter().all(|failure| failure["group"] == 1));
    let example = failures[0]["cause"]["example"].as_str().unwrap();
    fs::rename(sandbox.path(example), sandbox.path("reports/first.replay")).unwrap();

    let mut sections = manual::sections();
    let (_, commands) = sections
        .find(|(title, _)| *title == manual::REGRESSION)
        .unwrap();
    let said = String::from_iter(
        commands
            .iter()
            .map(|line| manual::follow(&sandbox, line).stdout),
    );
    for words in [
        "the shortest is reports/first.replay",
        "bug.replay: 5 ticks and 4 commands, down from 13",
        "FAILED regressions/bug.replay: at tick 5, in miner",
        "ok regressions/bug.replay",
    ] {
        assert!(said.contains(words), "no {words:?} in {said}");
    }
    let junit = String::from_utf8(sandbox.read("report.xml")).unwrap();
    assert_eq!(
        junit
            .matches(r#"type="cause 1: mine, on `Dig`: miner""#)
            .count(),
        failures.len()
    );
}
