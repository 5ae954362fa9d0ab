//! Every headless command: its output, its JSON keys and its exit status.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use sameseed_tests::{Run, Sandbox};
use serde_json::{Value, json};

/// A sandbox with `a.replay`, and what `bot` said of it.
fn recorded() -> (Sandbox, Value) {
    let sandbox = Sandbox::new();
    let run = sandbox.run("bot caverns --seed moss --ticks 300 --out a.replay --json");
    (sandbox, run.ok().json())
}

#[test]
fn with_no_display_the_bare_command_says_so_and_runs_the_demo() {
    let sandbox = Sandbox::new();
    let demo = sandbox.run("demo").ok();
    let hash = sandbox.run("demo --json").ok().json_lines()[0]["hash"].clone();

    assert!(demo.stdout.contains('@') && demo.stdout.contains("score"));
    assert!(demo.stdout.contains(hash.as_str().unwrap()));
    // Other systems always have a display.
    if cfg!(target_os = "linux") {
        let bare = sandbox.run("").ok();
        assert_eq!(bare.stdout, demo.stdout);
        assert_eq!(bare.stderr.lines().count(), 1);
    }
}

#[test]
fn bot_verify_info_and_state_agree() {
    let (sandbox, bot) = recorded();
    let hash = &bot["hash"];
    assert_eq!(
        (&bot["ticks"], &bot["outcome"]),
        (&json!(300), &json!("unfinished"))
    );
    assert_eq!(hash.as_str().unwrap().len(), 64);

    for verify in ["verify a.replay --json", "verify --audit --json a.replay"] {
        let expected = json!({
            "file": "a.replay", "ok": true, "ticks": 300, "hash": hash, "complete": true, "error": null,
            "mismatch": null, "group": null, "cause": null, "code": null, "audited": verify.contains("audit"),
            "standard_rules": true, "taken_over_at": [], "opponent": null,
        });
        assert_eq!(sandbox.run(verify).ok().json(), expected);
    }

    let info = sandbox.run("info a.replay --json").ok().json();
    let keys = ["game", "seed", "rules", "ticks", "complete", "hash"];
    assert_eq!(
        json!(keys.map(|key| &info[key])),
        json!(["caverns", "moss", "caverns-2", 300, true, hash])
    );

    let state = sandbox.run("state a.replay --json").ok().json();
    assert_eq!((&state["tick"], &state["hash"]), (&json!(300), hash));
    assert_eq!(state["state"]["hero"]["gold"], bot["summary"]["gold"]);

    for command in ["verify a.replay", "info a.replay", "state a.replay"] {
        let run = sandbox.run(command).ok();
        assert!(
            run.stdout.contains(hash.as_str().unwrap()) && run.stderr.is_empty(),
            "{run:?}"
        );
    }
}

#[test]
fn the_state_at_a_tick_is_that_of_a_game_stopped_there() {
    let (sandbox, _) = recorded();

    for tick in [0, 1, 137] {
        let short = format!("bot CAVERNS --seed moss --ticks {tick} --out {tick}.replay --json");
        let state = format!("state a.replay --at {tick} --json");
        assert_eq!(
            sandbox.run(&state).ok().json()["hash"],
            sandbox.run(&short).ok().json()["hash"]
        );
    }
    sandbox
        .run("state a.replay --at 301")
        .fails(2, "the last is 300");
}

#[test]
fn a_bot_plays_to_the_end_and_stops_by_itself_where_there_is_none() {
    let sandbox = Sandbox::new();
    let ending = sandbox
        .run("bot caverns --seed 1 --option turns=40 --out a --json")
        .ok()
        .json();
    let endless = sandbox
        .run("bot caverns --seed 1 --option mode=endless --bot masher --out b --json")
        .ok()
        .json();

    assert_eq!(
        (&ending["outcome"], &ending["summary"]["turns"]),
        (&json!("finished"), &json!(40))
    );
    assert_eq!(endless["ticks"], 10_000);
}

#[test]
fn a_name_and_the_gap_between_checkpoints_are_in_no_hash() {
    let (sandbox, bot) = recorded();
    sandbox
        .run("bot caverns --seed moss --ticks 300 --name Mine --check-every 1 --out b")
        .ok();

    let info = sandbox.run("info b --json").ok().json();
    assert_eq!(
        json!([info["name"], info["check_every"], info["hash"]]),
        json!(["Mine", 1, bot["hash"]])
    );
}

#[test]
fn verify_reports_every_file_in_order_and_exits_with_the_worst_status() {
    let (sandbox, _) = recorded();
    fs::create_dir_all(sandbox.path("all/sub")).unwrap();
    sandbox.run("verify all").fails(2, "no replay found");

    for name in [
        "all/z.replay",
        "all/sub/m.REPLAY",
        "all/b.replay",
        "all/notes.txt",
    ] {
        sandbox.write(name, sandbox.read("a.replay"));
    }
    sandbox.write("all/c.replay", "junk");
    let run = sandbox
        .run("verify --json all a.replay")
        .fails(2, "not a Sameseed replay");

    let verdicts = run.json_lines().into_iter().map(|line| {
        let file = line["file"].as_str().unwrap().replace('\\', "/");
        format!("{file} {}", line["ok"])
    });
    let expected = [
        "all/b.replay true",
        "all/c.replay false",
        "all/sub/m.REPLAY true",
        "all/z.replay true",
        "a.replay true",
    ];
    assert_eq!(verdicts.collect::<Vec<_>>(), expected);
}

#[test]
fn gen_shows_a_region_as_text_json_and_a_picture() {
    let sandbox = Sandbox::new();
    let region = sandbox
        .run("gen caverns --seed 5 --region=-1,2 --json")
        .ok()
        .json();
    let text = sandbox
        .run("gen caverns --seed 5 --region -1,2 --png r.png")
        .ok()
        .stdout;
    let rows: Vec<String> = serde_json::from_value(region["rows"].clone()).unwrap();

    assert_eq!(rows.len(), 50);
    assert!(
        rows.iter()
            .all(|row| row.len() == 50 && row.chars().all(|cell| "#.CM".contains(cell)))
    );
    assert_eq!(
        rows.concat().matches('M').count(),
        region["monsters"].as_array().unwrap().len()
    );
    let ground: Vec<String> = serde_json::from_value(region["ground"].clone()).unwrap();
    assert!(text.contains(&ground.join("\n")));
    assert_eq!(
        ground.concat().replace(|cell| !"#CM".contains(cell), "."),
        rows.concat()
    );
    assert!(sandbox.read("r.png").starts_with(b"\x89PNG"));
    assert_ne!(
        sandbox.run("gen caverns --seed 5 --json").ok().json()["rows"],
        region["rows"]
    );
}

#[test]
fn a_later_seed_in_a_process_equals_the_same_seed_in_a_fresh_one() {
    let sandbox = Sandbox::new();
    let many = sandbox
        .run("gen caverns --seeds 8..10 --json")
        .ok()
        .json_lines();
    let alone = |seed| {
        sandbox
            .run(&format!("gen caverns --seed {seed} --json"))
            .ok()
            .json()
    };

    assert_eq!(many, [8, 9, 10].map(alone));
}

#[test]
fn the_printed_rules_change_nothing_when_passed_back() {
    let (sandbox, _) = recorded();
    sandbox.write("all.toml", sandbox.run("rules caverns").ok().stdout);
    sandbox
        .run("bot caverns --seed moss --ticks 300 --rules all.toml --out b")
        .ok();

    assert_eq!(sandbox.read("b"), sandbox.read("a.replay"));
    assert_eq!(
        sandbox.run("rules caverns --json").ok().json()["values"]["hero"]["health"],
        50
    );
}

#[test]
fn the_shards_of_a_soak_add_up_to_the_whole() {
    let sandbox = Sandbox::new();
    let games = |shard| {
        let soak = format!("soak caverns --seeds 1..3 --ticks 200 --json --shard {shard}");
        let result = sandbox.run(&soak).ok().json();
        assert_eq!(result["faults"], 0);
        result["games"].as_u64().unwrap()
    };

    assert_eq!(["1/1", "1/2", "2/2"].map(games), [18, 12, 6]);
    assert!(!sandbox.home().exists());
}

#[test]
fn bad_usage_is_named_and_makes_no_file() {
    let sandbox = Sandbox::new();
    let cases = [
        ("bot chess --seed 1 --out a", "caverns"),
        ("bot caverns --seed 1", "--out"),
        ("bot caverns --seed= --out a", "the seed is empty"),
        (
            "bot caverns --seed 1 --out a --bot hal",
            "this game has: default",
        ),
        (
            "bot caverns --seed 1 --out a --option size=3",
            "this game has: turns",
        ),
        ("bot caverns --seed 1 --out a --option turns=0", "from 1 to"),
        ("bot caverns --seed 1 --out a --option turns", "KEY=VALUE"),
        (
            "bot caverns --seed 1 --out a --ticks 99999999999",
            "from 0 to",
        ),
        (
            "bot caverns --seed 1 --out a --check-every 0",
            "--check-every",
        ),
        ("bot caverns --seed 1 --out missing/a", "missing/a"),
        ("gen caverns", "--seed"),
        ("gen caverns --seeds 5..1", "after the last"),
        ("gen caverns --seeds 1..2 --png a", "--png"),
        ("gen caverns --seed 1 --level 2", "--region"),
        (
            "gen caverns --seed 1 --region=-2147483648,0",
            "must be from",
        ),
        ("soak caverns --seeds 1..2 --shard 0/2", "from 1 to N"),
        ("play caverns --terminal --seed 1", "needs a terminal"),
        ("resume missing.replay", "missing.replay"),
        ("watch missing.replay", "missing.replay"),
        ("verify", "PATH"),
    ];

    for (arguments, message) in cases {
        assert_eq!(sandbox.run(arguments).fails(2, message).stdout, "");
    }
    assert_eq!(fs::read_dir(sandbox.folder()).unwrap().count(), 0);
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_the_window_s_commands_say_what_to_do_instead() {
    let (sandbox, _) = recorded();

    sandbox.run("play caverns").fails(2, "--terminal");
    sandbox.run("resume a.replay").fails(2, "--terminal");
    sandbox.run("watch a.replay").fails(2, "sameseed state");
    assert!(sandbox.library_files().is_empty());
    assert!(
        sameseed_core::replay::Replay::from_bytes(&sandbox.read("a.replay"))
            .unwrap()
            .final_hash()
            .is_some()
    );
}

#[test]
fn a_closed_pipe_ends_the_work_and_is_no_error() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command();
    command.args(["gen", "caverns", "--seeds", &format!("0..{}", u64::MAX)]);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();

    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();

    assert!(first.unwrap().unwrap().starts_with("seed 0"));
    assert_eq!(Run::from(child.wait_with_output().unwrap()).ok().stderr, "");
}

#[test]
fn the_program_describes_itself_to_people_shells_and_man() {
    let sandbox = Sandbox::new();
    let said = |arguments| sandbox.run(arguments).ok().stdout;

    assert_eq!(
        said("--version"),
        concat!("sameseed ", env!("CARGO_PKG_VERSION"), "\n")
    );
    assert!(said("--help").contains("Examples:\n  sameseed play caverns"));
    assert!(said("verify --help").contains("\n  sameseed verify mine.replay --audit\n"));
    for shell in ["completions bash", "completions Zsh", "completions fish"] {
        assert!(
            ["junit", "shrink"]
                .iter()
                .all(|word| said(shell).contains(word))
        );
    }
    let page = said("man");
    assert!(page.contains(".TH sameseed 1") && page.contains(".SH \"SAMESEED VERIFY\""));
    assert!(page.contains(r"\-\-junit"));
}

#[test]
fn a_newcomers_mistakes_are_named() {
    let sandbox = Sandbox::new();
    let bot = "bot caverns --seed 1 --ticks 30 --bot Default --out mine.replay";
    sandbox.run(bot).ok();
    sandbox.write("theirs", "");

    for (line, message) in [
        ("Caverns", "run `sameseed play caverns`"),
        ("mine.replay --at 5", "goes after `sameseed watch`"),
        ("play mine.replay", "goes after `sameseed watch`"),
        ("import mine.replay --out new", "`sameseed export`"),
        ("diff mine.replay --against theirs", "./theirs"),
        ("gen defense --seed 1 --level 0", "the first level is 1"),
        (
            "gen breach --seed 1 --style open --option style=tight",
            "not both",
        ),
    ] {
        sandbox.run(line).fails(2, message);
    }
    let shrink = sandbox.run_with(
        "shrink mine.replay --out small --run",
        &["echo mistyped >&2 && exit 3 && {}"],
    );
    shrink.warns("with no tick played, so it may be mistyped. It said \"mistyped");

    let shard = sandbox.run("balance caverns --seeds 1..1 --ticks 30 --json");
    sandbox.write("shard", shard.ok().stdout);
    let merge = sandbox.run("balance caverns --merge shard shard");
    merge.fails(2, "would be counted twice");

    sandbox.write(
        "scene",
        "{\"game\":\"caverns\",\"seed\":\"1\"}\n{\"command\":\"drink\"}",
    );
    let repair = sandbox.run("import scene --repair --out scene.replay");
    repair.warns("was dropped: you are at full health");
}

#[cfg(unix)]
#[test]
fn an_export_can_be_piped_into_import() {
    let sandbox = Sandbox::new();
    sandbox
        .run("bot caverns --seed 1 --ticks 30 --out mine")
        .ok();
    sandbox
        .shell("sameseed export mine --out - | sameseed import - --out again")
        .ok();
    assert_eq!(sandbox.read("again"), sandbox.read("mine"));
}
