//! Share codes, notes, search and balance, through the program.

use std::fs;
use std::io::Write;
use std::process::Stdio;

use sameseed_tests::{Run, Sandbox};
use serde_json::json;

/// A sandbox with `game.replay` in it, and that file's hash.
fn recorded() -> (Sandbox, serde_json::Value) {
    let sandbox = Sandbox::new();
    sandbox.write("rules.toml", "economy.materials = 45");
    let bot = "bot defense --seed 7 --ticks 900 --option battles=2 --rules rules.toml --out game.replay --json";
    let hash = sandbox.run(bot).ok().json()["hash"].clone();
    (sandbox, hash)
}

#[test]
fn a_code_serves_wherever_a_file_does() {
    let (sandbox, hash) = recorded();
    let code = sandbox.run("share game.replay").ok().stdout;
    let lines: Vec<_> = code
        .as_bytes()
        .chunks(60)
        .map(String::from_utf8_lossy)
        .collect();
    let mail = format!(
        "Look at this!\r\n> ```\r\n> {}\r\n> ```\r\nBye",
        lines.join("\r\n> ")
    );
    let utf16: Vec<_> = format!("\u{feff}{mail}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    sandbox.write("mail.txt", &mail);
    sandbox.write("notepad.txt", utf16);

    for source in [&code, &mail, "mail.txt", "notepad.txt"] {
        for command in ["verify --audit --json", "info --json", "state --json"] {
            assert_eq!(
                sandbox.run_with(command, &[source]).ok().json()["hash"],
                hash,
                "{command}"
            );
        }
        sandbox.run_with("diff game.replay", &[source]).ok();
    }
    sandbox.run("share mail.txt --out back.replay").ok();
    assert_eq!(sandbox.read("back.replay"), sandbox.read("game.replay"));
}

#[test]
fn a_link_serves_wherever_a_code_does_and_may_name_a_tick() {
    let (sandbox, hash) = recorded();
    let shared = sandbox.run("share game.replay --json").ok().json();
    let code = shared["code"].as_str().unwrap();
    assert!(shared["link"].is_null());

    let link = sandbox
        .run("share game.replay --site https://example.org/a/ --at 40")
        .ok()
        .stdout;
    assert_eq!(link, format!("https://example.org/a/#{code}&t=40\n"));
    assert_eq!(
        sandbox
            .run_with("verify --audit --json", &[&link])
            .ok()
            .json()["hash"],
        hash
    );
    assert_eq!(
        sandbox.run_with("state --json", &[&link]).ok().json()["tick"],
        40
    );
    assert_eq!(
        sandbox
            .run_with("state --json --at 3", &[&link])
            .ok()
            .json()["tick"],
        3
    );

    fs::create_dir_all(sandbox.home()).unwrap();
    fs::write(
        sandbox.home().join("settings.toml"),
        "site = 'http://b.example'",
    )
    .unwrap();
    assert_eq!(
        sandbox.run("share game.replay --json").ok().json()["link"],
        format!("http://b.example#{code}")
    );

    sandbox
        .run("share game.replay --at 901")
        .fails(2, "there is no tick 901");
    sandbox
        .run("share game.replay --site example.org")
        .fails(2, "starts with https://");
    for command in ["verify", "info"] {
        sandbox
            .run_with(command, &["https://example.org/#file=a.replay"])
            .fails(2, "download it first");
    }
}

#[test]
fn a_library_moves_as_one_archive_and_nothing_in_it_is_added_twice() {
    let (here, _) = recorded();
    let (there, profile) = (Sandbox::new(), |run| {
        format!("version = 1\n[games.defense.scores]\n{run} = 5\n")
    });
    for (sandbox, run) in [(&here, "ours"), (&there, "theirs")] {
        fs::create_dir_all(sandbox.home().join("replays")).unwrap();
        fs::write(sandbox.home().join("profile.toml"), profile(run)).unwrap();
    }
    fs::write(
        here.home().join("replays/mine.replay"),
        here.read("game.replay"),
    )
    .unwrap();
    fs::write(here.home().join("replays/junk.replay"), "junk").unwrap();
    fs::write(here.home().join("settings.toml"), "volume_percent = 10").unwrap();

    assert_eq!(
        here.run("library --export all.zip --json").ok().json()["recordings"],
        2
    );
    there.write("all.zip", here.read("all.zip"));
    for (added, known) in [(1, 0), (0, 1)] {
        let import = there.run("library --import all.zip --json");
        let counts = import
            .fails(2, "replays/junk.replay: this is not a Sameseed replay")
            .json();
        assert_eq!(
            counts,
            json!({ "added": added, "known": known, "refused": 1 })
        );
    }

    let text = |name| fs::read_to_string(there.home().join(name)).unwrap();
    assert_eq!(there.saved_games().len(), 1);
    assert_eq!(
        fs::read(&there.saved_games()[0]).unwrap(),
        here.read("game.replay")
    );
    assert!(
        text("profile.toml").contains("ours = 5") && text("profile.toml").contains("theirs = 5")
    );
    assert_eq!(text("settings.toml"), "volume_percent = 10");
    here.run("library --import game.replay")
        .fails(2, "the archive cannot be read");
}

#[test]
fn a_code_can_be_piped_in() {
    let (sandbox, hash) = recorded();
    let mut command = sandbox.command();
    command
        .args(["verify", "--json", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(sandbox.run("share game.replay").stdout.as_bytes())
        .unwrap();
    assert_eq!(
        Run::from(child.wait_with_output().unwrap()).ok().json()["hash"],
        hash
    );
}

#[test]
fn a_challenge_is_short_and_starts_the_same_game() {
    let (sandbox, _) = recorded();
    let code = sandbox.run("share --challenge game.replay").ok().stdout;
    let [challenge, original] =
        [&code, "game.replay"].map(|source| sandbox.run_with("info --json", &[source]).ok().json());

    assert!(code.len() < 120, "{code}");
    assert_eq!(challenge["ticks"], 0);
    for key in ["game", "seed", "rules", "rules_hash", "options"] {
        assert_eq!(challenge[key], original[key]);
    }
}

#[test]
fn damaged_codes_and_wrong_files_are_named_for_what_they_are() {
    let (sandbox, _) = recorded();
    let code = sandbox.run("share --full game.replay").ok().stdout;
    let swapped = if &code[100..101] == "A" { "B" } else { "A" };
    sandbox
        .run_with("info", &[&code[..code.len() - 21]])
        .fails(2, "the code: the share code is cut short by 20");
    sandbox
        .run_with(
            "info",
            &[&format!("{}{swapped}{}", &code[..100], &code[101..])],
        )
        .fails(2, "code is damaged");
    sandbox
        .run_with("info", &[&code.replacen("r2", "r3", 1)])
        .fails(2, "newer format");

    sandbox.run("gen caverns --seed 1 --png map.png").ok();
    sandbox.run("export game.replay --out game.jsonl").ok();
    sandbox
        .run("info map.png")
        .fails(2, "not a Sameseed replay, but a picture");
    sandbox.run("info game.jsonl").fails(2, "`sameseed import`");
    sandbox
        .run("info rules.toml")
        .fails(2, "not a Sameseed replay");
    sandbox.run("map.png").fails(2, "but a picture");
    sandbox.run("verfy").fails(2, "verify");
}

#[test]
fn a_note_travels_with_the_recording_and_changes_no_hash() {
    let (sandbox, hash) = recorded();
    sandbox
        .run_with(
            "note game.replay --at 500",
            &["the mite walks through the wall"],
        )
        .ok();
    sandbox
        .run("note game.replay --at 901 late")
        .fails(2, "there is no tick 901");
    for (text, problem) in [
        ("--at=", "--at"),
        ("--tick", "unexpected argument"),
        (" ", "the note is empty"),
        (
            &"x".repeat(sameseed_core::limits::NOTE_BYTES + 1),
            "longer than the limit",
        ),
    ] {
        sandbox
            .run_with("note game.replay", &[text])
            .fails(2, problem);
    }

    let code = sandbox.run("share game.replay").ok().stdout;
    let info = sandbox.run_with("info --json", &[&code]).ok().json();
    assert_eq!(
        info["notes"],
        serde_json::json!([{ "tick": 500, "text": "the mite walks through the wall" }])
    );
    assert_eq!(info["hash"], hash);
}

#[test]
fn search_gives_matching_seeds_in_order_and_its_shards_add_up() {
    let sandbox = Sandbox::new();
    let search = |more: &str| -> Vec<(u64, u64)> {
        let expression = r#"paths >= 3 and terrain == "ice" and splits > 0"#;
        let run = sandbox.run_with(
            &format!("search defense --seeds 1..30 --json {more} --where"),
            &[expression],
        );
        let found = |line: &serde_json::Value| {
            assert_eq!(line["features"]["terrain"], serde_json::json!(["ice"]));
            (
                line["seed"].as_str().unwrap().parse().unwrap(),
                line["level"].as_u64().unwrap(),
            )
        };
        run.ok().json_lines().iter().map(found).collect()
    };

    let all = search("");
    assert!((3..30).contains(&all.len()) && all.is_sorted(), "{all:?}");
    let mut sharded = [search("--shard 1/2"), search("--shard 2/2")].concat();
    sharded.sort_unstable();
    assert_eq!(sharded, all);
    assert_eq!(search("--limit 2"), all[..2]);

    let (seed, level) = all[0];
    let world = sandbox
        .run(&format!("gen defense --seed {seed} --level {level} --json"))
        .ok()
        .json();
    assert_eq!(
        (&world["terrain"], world["starts"].as_array().unwrap().len()),
        (&"ice".into(), 3)
    );
}

#[test]
fn search_lists_its_features_and_explains_a_bad_expression() {
    let sandbox = Sandbox::new();
    let help = sandbox.run("search --help").ok().stdout;
    assert!(help.contains("Features of caverns") && help.contains("hub_height"));
    sandbox.run("search caverns --where paths>1").fails(
        2,
        "column 1: there is no feature `paths`; caverns has: floor",
    );
    sandbox
        .run("search caverns --where chests>999 --seeds 1..3")
        .warns("No seed matches");
}

#[test]
fn the_shards_of_balance_merge_to_the_whole() {
    let sandbox = Sandbox::new();
    for game in ["defense --option battles=2", "caverns --ticks 600"] {
        let balance = |more: &str| sandbox.run(&format!("balance {game} {more}")).ok().stdout;
        for shard in [1, 2] {
            sandbox.write(
                &format!("{shard}.json"),
                balance(&format!("--seeds 1..5 --shard {shard}/2 --json")),
            );
        }
        let name = game.split(' ').next().unwrap();
        let merged = sandbox
            .run(&format!("balance {name} --merge 2.json 1.json"))
            .ok()
            .stdout;
        assert_eq!(merged, balance("--seeds 1..5"));
    }
}

#[test]
fn balance_refuses_flags_that_it_would_ignore() {
    let sandbox = Sandbox::new();
    sandbox
        .run("balance caverns --merge 1.json --option turns=5")
        .fails(2, "cannot be used with");
    sandbox
        .run("--json balance caverns --seeds 1..1 --csv")
        .fails(2, "--csv or --json, not both");
}

#[test]
fn balance_counts_what_the_bot_really_did() {
    let sandbox = Sandbox::new();
    let played = sandbox
        .run("bot defense --seed 3 --bot naive --out game.replay --json")
        .ok()
        .json();
    let csv = sandbox
        .run("balance defense --seeds 3..3 --bot naive --csv")
        .ok()
        .stdout;

    let (heading, rows) = csv.split_once('\n').unwrap();
    let total = |column| {
        rows.lines()
            .map(|row| row.split(',').nth(column).unwrap().parse::<i64>().unwrap())
            .sum::<i64>()
    };
    let columns = "level,battles,won,waves,hull_lost,win_rate,mean_waves,mean_hull_lost";
    assert!(
        heading.starts_with(&format!("{columns},win_rate_low,win_rate_high,")),
        "{heading}"
    );
    assert_eq!(
        [total(2), total(3) - 1],
        ["victories", "waves"].map(|figure| played["summary"][figure].as_i64().unwrap())
    );
    sandbox
        .run("balance defense --seeds 1..1 --by moon")
        .fails(2, "this game has: bot, level");
}
