//! What the program makes of damaged, forged and foreign files, and of odd seeds, names and rules.

use std::fs::{self, File};
use std::path::Path;

use sameseed_core::caverns::{Caverns, Rules};
use sameseed_core::replay::{Header, Replay};
use sameseed_core::rules::RulesRef;
use sameseed_core::{Awaits, Game, Recorder, Seed, Simulation, Step, Tick, limits};
use sameseed_gen::Generate;
use sameseed_tests::Sandbox;

const BOT: &str = "bot caverns --ticks 60 --force --out made.replay";

fn header(seed: &str) -> Header {
    Header::new::<Caverns>(Seed::new(seed).unwrap())
}

fn replay(ticks: u32) -> Replay {
    sameseed::bot_replay::<Caverns>(header("moss"), "default", Tick(ticks)).unwrap()
}

/// A sound file whose header was changed after its game was played.
fn forged(change: impl FnOnce(&mut Header)) -> Vec<u8> {
    let replay = replay(150);
    let mut header = replay.header().clone();
    change(&mut header);
    replay.with_header(header).to_bytes()
}

/// The file that `bot` makes with these further arguments.
fn made(sandbox: &Sandbox, arguments: &[&str]) -> Vec<u8> {
    sandbox.run_with(BOT, arguments).ok();
    sandbox.read("made.replay")
}

#[test]
fn five_kinds_of_bad_recording_get_five_messages() {
    let (mut damaged, mut newer) = (replay(150).to_bytes(), replay(150).to_bytes());
    *damaged.last_mut().unwrap() ^= 1;
    newer[8..12].copy_from_slice(&[9, 0, !9, !0]);
    let cases = [
        (damaged, 2, "damaged at byte"),
        (newer, 2, "newer format"),
        (
            forged(|header| header.rules.id = "caverns-99".into()),
            2,
            "unknown rules",
        ),
        (
            forged(|header| header.options.set("turns", 1)),
            1,
            "refused command at tick",
        ),
        (
            forged(|header| header.rules = more_potions()),
            1,
            "hash mismatch at tick",
        ),
    ];

    let sandbox = Sandbox::new();
    for (bytes, status, message) in &cases {
        sandbox.write("bad", bytes);
        for command in ["verify", "verify --audit", "verify --json", "info", "state"] {
            let run = sandbox.run_with(command, &["bad"]).fails(*status, message);
            let said = run.stdout + &run.stderr;
            assert_eq!(
                cases
                    .iter()
                    .filter(|(.., other)| said.contains(other))
                    .count(),
                1,
                "{said}"
            );
        }
    }
}

fn more_potions() -> RulesRef {
    RulesRef::overridden::<Rules>("hero.potions = 9").unwrap()
}

#[test]
fn only_an_audit_finds_content_from_another_seed() {
    let other = Simulation::<Caverns>::new(&header("other")).unwrap();
    let mut recorder = Recorder::<Caverns>::new(header("moss")).unwrap();
    while let Awaits::Content(region) = recorder.simulation().state().awaits() {
        let step = Step::Content(Caverns::generate(other.setup(), &region).unwrap());
        recorder.record(&step, &mut (), &mut Vec::new()).unwrap();
    }
    let sandbox = Sandbox::new();
    sandbox.write("edited", recorder.closed_replay().to_bytes());

    sandbox.run("verify edited").ok();
    sandbox
        .run("verify edited --audit")
        .fails(1, "audit failed at tick 1");
}

#[test]
fn a_cut_file_plays_with_a_warning_and_a_damaged_one_up_to_its_damage() {
    let mut endless = header("moss");
    endless.choose::<Caverns>(Caverns::MODE_OPTION, "endless");
    let long = sameseed::bot_replay::<Caverns>(endless, "masher", Tick(8000)).unwrap();
    let (sandbox, mut bytes) = (Sandbox::new(), long.to_bytes());
    sandbox.write("torn", &bytes[..bytes.len() - 100]);
    *bytes.last_mut().unwrap() ^= 1;
    sandbox.write("damaged", &bytes);

    let torn = sandbox.run("info torn --json").warns("is cut short").json();
    assert!((7900..8000).contains(&torn["ticks"].as_u64().unwrap()));
    assert_eq!(torn["complete"], false);

    let sound = Replay::salvage(&bytes).unwrap().0.ticks().0;
    assert!((1..7900).contains(&sound));
    let before = sandbox.run(&format!("state torn --json --at {sound}"));

    sandbox
        .run("verify damaged")
        .fails(2, &format!("resume FILE --at {sound}`"));
    let state = sandbox.run(&format!("state damaged --json --at {sound}"));
    assert_eq!(
        state.warns("warning: damaged: damaged").json()["hash"],
        before.warns("is cut short").json()["hash"]
    );
    sandbox
        .run(&format!("state damaged --at {}", sound + 1))
        .fails(2, "damaged at byte");
}

#[test]
fn files_of_other_kinds_are_named_as_such() {
    let sandbox = Sandbox::new();
    sandbox.write("empty", "");
    sandbox.write("picture", b"\x89PNG\r\n\x1a\n");
    sandbox.write("chess", forged(|header| header.game = "chess".into()));
    let huge = File::create(sandbox.path("huge")).unwrap();
    huge.set_len(limits::FILE_BYTES as u64 + 1).unwrap();

    sandbox.run("info empty").fails(2, "the file is empty");
    sandbox
        .run("info picture")
        .fails(2, "not a Sameseed replay");
    sandbox.run("info chess").fails(2, "unknown game \"chess\"");
    sandbox.run("info huge").fails(2, "larger than the limit");
    sandbox.run("info .").fails(2, "not a regular file");
    sandbox
        .run("gen caverns --seed 1 --rules huge")
        .fails(2, "larger than the limit");
    sandbox
        .run("bot caverns --seed 1 --force --out .")
        .fails(2, "not a regular file");
}

#[test]
fn what_lies_past_a_refused_step_is_not_made_up() {
    let sandbox = Sandbox::new();
    sandbox.write("bad", forged(|header| header.options.set("turns", 1)));
    let both_stop = "they agree until both stop: refused command at tick";
    sandbox.run("diff bad bad").fails(1, both_stop);
    let this_build = sameseed_tests::binary().display().to_string();
    sandbox
        .run_with("diff bad --against", &[&this_build])
        .fails(1, both_stop);
    sandbox.run("shrink bad --out small").fails(2, "pass --run");

    let info = sandbox.run("info bad --json").fails(1, "refused").json();
    for key in ["outcome", "summary", "hash"] {
        assert_eq!(info.get(key), Some(&serde_json::Value::Null), "{key}");
    }
}

#[test]
fn a_dash_is_never_taken_for_a_file_to_write() {
    let sandbox = Sandbox::new();
    sandbox.write("a.replay", replay(20).to_bytes());
    for command in [
        "bot caverns --seed 1 --out -",
        "gen caverns --seed 1 --png -",
        "share a.replay --force --out -",
        "watch a.replay --screenshot -",
    ] {
        sandbox
            .run(command)
            .fails(2, "cannot go to standard output");
    }
    assert!(!sandbox.path("-").exists());
}

#[test]
fn nothing_is_overwritten_without_force() {
    let sandbox = Sandbox::new();
    sandbox.write("a.replay", replay(20).to_bytes());
    sandbox.write("mine", "precious");

    for command in [
        "bot caverns --seed 1 --out mine",
        "gen caverns --seed 1 --png mine",
        "play caverns --out mine",
        "resume a.replay --at 5 --out mine",
        "watch a.replay --screenshot mine",
    ] {
        sandbox.run(command).fails(2, "--force");
        assert_eq!(sandbox.read("mine"), b"precious");
    }

    sandbox
        .run("bot caverns --seed moss --ticks 20 --out mine --force")
        .ok();
    assert_eq!(sandbox.read("mine"), sandbox.read("a.replay"));
    assert_eq!(fs::read_dir(sandbox.folder()).unwrap().count(), 2);
}

#[test]
#[cfg(unix)]
fn replacing_a_file_follows_a_link_and_keeps_its_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let sandbox = Sandbox::new();
    let permit =
        |mode| fs::set_permissions(sandbox.path("target"), fs::Permissions::from_mode(mode));
    sandbox.write("target", "old");
    symlink("target", sandbox.path("made.replay")).unwrap();

    permit(0o440).unwrap();
    sandbox
        .run_with(BOT, &["--seed", "1"])
        .fails(2, "read-only");
    permit(0o640).unwrap();
    assert_eq!(made(&sandbox, &["--seed", "1"]), sandbox.read("target"));

    assert!(sandbox.path("made.replay").is_symlink());
    assert_eq!(
        fs::metadata(sandbox.path("target"))
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o640
    );
}

#[test]
fn a_pasted_seed_gives_the_same_world() {
    let sandbox = Sandbox::new();
    let typed = made(&sandbox, &["--seed", "café"]);

    assert_eq!(made(&sandbox, &["--seed", " cafe\u{301}\u{a0}\r\n"]), typed);
    assert_eq!(
        made(&sandbox, &["--seed", "\u{200e}ca\u{ad}fé\u{202c}\n"]),
        typed
    );
    assert_ne!(made(&sandbox, &["--seed", "Café"]), typed);
}

#[test]
fn every_seed_shown_can_be_typed_back() {
    let sandbox = Sandbox::new();
    let longest = "long ".repeat(limits::SEED_BYTES / 5) + "!";

    for seed in ["-5", "--out", "007", "a  \"b\" \\ 洞", &longest] {
        made(&sandbox, &["--seed", seed]);
        let info = sandbox.run("info made.replay").ok().stdout;
        let shown = info.lines().find_map(|line| line.strip_prefix("seed"));
        assert_eq!(shown.map(str::trim), Some(seed));
    }
    sandbox
        .run_with(BOT, &["--seed", &(longest + "!")])
        .fails(2, "longer than the limit");
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let (sandbox, text) = (Sandbox::new(), "a\x1b[2J\u{9b}\x07b");
    made(&sandbox, &["--seed", text, "--name", text]);
    sandbox.write("option", forged(|header| header.options.set(text, text)));

    let runs = [
        sandbox.run("info made.replay"),
        sandbox.run("info made.replay --json"),
        sandbox.run("info option"),
        sandbox.run_with("gen caverns --seed", &[text]),
        sandbox.run_with("verify", &[text]),
        sandbox.run_with("info made.replay", &[text]),
    ];
    for run in &runs {
        let said = format!("{}{}", run.stdout, run.stderr).replace('\n', "");
        assert!(
            said.contains("[2J") && !said.contains(char::is_control),
            "{run:?}"
        );
    }
    assert!(runs[0].stdout.contains(r"$'a\x1b[2J\xc2\x9b\x07b'"));
    assert_eq!(runs[1].json()["seed"], text);
}

#[test]
fn how_a_rules_file_is_saved_changes_nothing() {
    let sandbox = Sandbox::new();
    let with_rules = |bytes: &[u8]| {
        sandbox.write("rules.toml", bytes);
        made(&sandbox, &["--seed", "1", "--rules", "rules.toml"])
    };
    let plain = with_rules(b"[hero]\nhealth = 70\npotions = 4\n");
    let windows = "\u{feff}# café\r\nhero.potions\u{a0}= 4\r\nhero.health = 70";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect();

    for bytes in [
        Vec::from(windows),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        assert_eq!(with_rules(&bytes), plain);
    }
    assert_ne!(with_rules(b""), plain);
}

#[test]
fn a_recording_carries_its_rules_and_ignores_local_ones() {
    let sandbox = Sandbox::new();
    sandbox.write("rules.toml", "hero.health = 70");
    made(&sandbox, &["--seed", "1", "--rules", "rules.toml"]);
    sandbox.write("rules.toml", "hero.health = 1");

    sandbox.run("verify --audit made.replay").ok();
    let start = sandbox.run("state made.replay --at 0 --json").ok().json();
    assert_eq!(start["state"]["hero"]["health"], "70.00");
}

#[test]
fn a_bad_rules_file_is_refused_by_place() {
    let sandbox = Sandbox::new();
    let cases: [(&[u8], &str); 4] = [
        (b"hero.helth = 70", "helth"),
        (b"hero.health = -1", "hero.health"),
        (b"\n[hero", "line 2"),
        (b"\n\n# caf\xe9", "line 3 is not UTF-8"),
    ];

    for (bytes, message) in cases {
        sandbox.write("mine.toml", bytes);
        let run = sandbox.run("gen caverns --seed 1 --rules mine.toml");
        run.fails(2, "mine.toml").fails(2, message);
    }
}

#[test]
#[cfg(unix)]
fn input_past_each_limit_is_refused_by_name_within_256_mib() {
    for case in sameseed_tests::oversized::CASES {
        println!("{}", case.name);
        case.offer(&case.sandbox()).fails(2, case.refusal);
    }
}

#[test]
fn paths_may_have_spaces_and_be_in_any_script() {
    let sandbox = Sandbox::new();
    let [folder, rules, game, lines, copy] = [
        "мои игры 洞窟",
        "قواعد é.toml",
        "-a b.replay",
        "σειρές 🎲.jsonl",
        "$HOME's `copy`.replay",
    ];
    let path = |name| format!("{folder}/{name}");
    fs::create_dir(sandbox.path(folder)).unwrap();
    sandbox.write(&path(rules), "hero.health = 70");

    let bot = "bot caverns --seed 1 --ticks 60 --rules";
    sandbox
        .run_with(bot, &[&path(rules), "--out", &path(game)])
        .ok();
    sandbox
        .run_with("export", &[&path(game), "--out", &path(lines)])
        .ok();
    sandbox
        .run_with("import", &[&path(lines), "--out", &path(copy)])
        .ok();

    let verified = sandbox
        .run_with("verify --json", &[folder])
        .ok()
        .json_lines();
    let files = verified.iter().map(|line| line["file"].as_str().unwrap());
    let expected = [copy, game].map(|name| Path::new(folder).join(name));
    assert_eq!(Vec::from_iter(files.map(Path::new)), expected);
    assert_eq!(sandbox.read(&path(game)), sandbox.read(&path(copy)));
}
