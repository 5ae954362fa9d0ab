//! The example game, built outside the workspace as a studio's would be, and used through its binaries.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use sameseed_tests::{Run, Sandbox};

/// Cargo, in the example's folder, without the window. It needs no crate that the workspace does not.
fn cargo(command: &str) -> Run {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args([command, "--locked", "--no-default-features"])
        // It builds soonest unoptimised.
        .args(["--config", r#"profile.dev.package."*".opt-level=0"#])
        .current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("example"))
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
