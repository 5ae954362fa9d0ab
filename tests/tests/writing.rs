//! Nothing that is written is lost, left behind, or unreadable afterwards.

use std::fs;

use sameseed_tests::Sandbox;
use serde_json::json;

const BOT: &str = "bot caverns --seed 1 --ticks 20 --out";

fn names(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(sandbox.path(folder)).unwrap();
    let mut names =
        Vec::from_iter(entries.map(|entry| entry.unwrap().file_name().display().to_string()));
    names.sort();
    names
}

#[test]
fn a_header_that_could_not_be_read_back_replaces_nothing() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{BOT} good")).ok();
    let (good, long) = (sandbox.read("good"), "0".repeat(1_100_000));

    for excess in [
        json!({ "seats": [{ "bot": long }] }),
        json!({ "options": { "turns": format!("{long}5") } }),
        json!({ "take_overs": [{ "tick": 1, "side": 0, "seat": { "bot": long } }] }),
    ] {
        let mut heading = excess;
        (heading["game"], heading["seed"]) = (json!("caverns"), json!("1"));
        sandbox.write("lines", heading.to_string());
        for import in [
            "import lines --force --out good",
            "import lines --repair --force --out good",
        ] {
            sandbox.run(import).fails(2, "the bytes in a header");
            assert_eq!(sandbox.read("good"), good);
        }
    }
}

#[test]
fn a_note_that_would_overfill_the_header_is_refused() {
    let sandbox = Sandbox::new();
    let seats = json!([{ "bot": "b".repeat((1 << 20) - 200) }]);
    sandbox.write(
        "lines",
        json!({ "game": "caverns", "seed": "1", "seats": seats }).to_string(),
    );
    sandbox.run("import lines --out full").ok();

    sandbox
        .run_with("note full", &[&"n".repeat(500)])
        .fails(2, "no room for another note");
    sandbox.run("verify full").ok();
}

/// Even the administrator cannot make a file in this folder.
#[test]
#[cfg(target_os = "linux")]
fn a_folder_that_takes_no_file_is_refused_before_the_work() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{BOT} game")).ok();

    // Were the game played first, it would be saved elsewhere, and the trial would leave its mark.
    sandbox
        .run(&format!("{BOT} /proc/game"))
        .fails(2, "/proc/game");
    let shrink = sandbox.run_with(
        "shrink game --out /proc/small --run",
        &["touch ran; false {}"],
    );
    shrink.fails(2, "/proc/small");
    assert_eq!(names(&sandbox, "."), ["game"]);
}

#[test]
fn what_a_killed_write_left_is_cleared_by_the_next_and_nothing_else_is() {
    let sandbox = Sandbox::new();
    let left = [
        ".sameseed-0123456789abcdef.lock",
        ".sameseed-a1B2c3",
        ".tmpA1b2C3",
    ];
    for folder in ["home/replays", "other"] {
        fs::create_dir_all(sandbox.path(folder)).unwrap();
        for name in left
            .into_iter()
            .chain([".sameseed-in0use", ".sameseed-notes.txt"])
        {
            sandbox.write(&format!("{folder}/{name}"), "half");
        }
        let held = fs::File::open(sandbox.path(folder).join(".sameseed-in0use")).unwrap();
        held.lock().unwrap();
        sandbox.run(&format!("{BOT} {folder}/game")).ok();
    }

    let kept = [".sameseed-in0use", ".sameseed-notes.txt"];
    assert_eq!(names(&sandbox, "home/replays"), [kept[0], kept[1], "game"]);
    assert_eq!(
        names(&sandbox, "other"),
        [kept[0], kept[1], left[2], "game"]
    );
}

#[test]
fn a_recording_is_noted_and_replaced_in_place() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{BOT} game")).ok();
    let modified = || {
        fs::metadata(sandbox.path("game"))
            .unwrap()
            .modified()
            .unwrap()
    };
    let before = modified();

    sandbox.run("note game --at 5 odd").ok();
    assert_eq!(modified(), before);
    assert_eq!(
        sandbox.run("info game --json").ok().json()["notes"][0]["tick"],
        5
    );
    sandbox
        .run("bot caverns --seed 2 --ticks 30 --force --out game")
        .ok();
    assert_eq!(sandbox.run("verify game --json").ok().json()["ticks"], 30);
    assert_eq!(names(&sandbox, "."), ["game"]);
}

#[test]
fn an_export_is_imported_however_a_tool_has_laid_it_out() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{BOT} game")).ok();
    let objects = sandbox.run("export game").ok().json_lines();
    let pretty = String::from_iter(objects.iter().map(|object| format!("{object:#}\r\n")));
    let marked = format!("\u{feff}{pretty}");

    for text in [
        Vec::from_iter(marked.encode_utf16().flat_map(u16::to_le_bytes)),
        format!("```json\n{}```", pretty.replace("  ", "\u{a0} ")).into(),
        format!("{:#}", json!(objects)).into(),
        json!(objects).to_string().into(),
        marked.into(),
    ] {
        sandbox.write("lines", text);
        sandbox.run("import lines --force --out again").ok();
        assert_eq!(sandbox.read("again"), sandbox.read("game"));
    }
    sandbox.write("lines", "{\n\"game\": \"caverns\",\n\"seed\" \"1\"\n}");
    sandbox.run("import lines --out bad").fails(2, "at line 3");
}

#[test]
fn a_scene_with_no_content_of_its_own_gets_the_seeds() {
    let sandbox = Sandbox::new();
    let scene = [
        json!({"game": "caverns", "seed": "7"}),
        json!({"command": "wait"}),
    ];
    sandbox.write("scene", format!("{:#}\n{:#}\n", scene[0], scene[1]));

    sandbox.run("import scene --out plain").ok();
    sandbox.run("import scene --repair --out repaired").ok();
    sandbox.run("verify --audit plain").ok();
    assert_eq!(sandbox.read("plain"), sandbox.read("repaired"));
}

#[test]
fn a_repair_waits_for_a_command_to_be_allowed_and_tells_what_it_dropped() {
    let sandbox = Sandbox::new();
    let never = r#"{"command":{"remove":[0,0]}}"#;
    let wave = r#"{"command":"start_wave"}"#;
    let repaired = |lines: &[&str]| {
        sandbox.write(
            "lines",
            format!(
                "{}\n{}",
                json!({ "game": "defense", "seed": "7", "options": { "tutorial": "1" } }),
                lines.join("\n")
            ),
        );
        sandbox
            .run("import lines --repair --force --out made --json")
            .ok()
            .json()
    };

    let twice = repaired(&[wave, wave]);
    assert_eq!(twice["commands_dropped"], 0);
    assert_eq!(
        sandbox.run("info made --json").json()["summary"]["waves"],
        1
    );

    let hopeless = repaired(&[wave, never, wave]);
    assert_eq!(hopeless["hash"], twice["hash"]);
    assert_eq!(hopeless["dropped"][0]["line"], 3);
    assert_eq!(repaired(&[wave, never])["ticks"], 2);
}

#[test]
fn a_won_run_under_slightly_changed_rules_is_still_won_and_the_repair_says_so() {
    let sandbox = Sandbox::new();
    sandbox
        .run("bot defense --seed 1 --option battles=2 --out won")
        .ok();
    let lines = sandbox.run("export won").ok().stdout;
    let slower = r#""overrides":"attackers.mite.speed = 0.9""#;
    sandbox.write("lines", lines.replacen(r#""overrides":"""#, slower, 1));

    sandbox
        .run("import lines --out made")
        .fails(1, "refused command");
    let run = sandbox.run("import lines --repair --out made").ok();
    assert!(
        run.stdout.contains("outcome before: won; after: won"),
        "{run:?}"
    );
}

#[cfg(unix)]
mod interrupted {
    use std::os::unix::process::ExitStatusExt;
    use std::process::Child;

    use rustix::process::{Pid, Signal, kill_process};
    use sameseed_tests::desktop::eventually;

    use super::*;

    fn interrupt(mut child: Child) {
        kill_process(Pid::from_child(&child), Signal::INT).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_bot_saves_its_game_so_far() {
        let sandbox = Sandbox::new();
        let arguments = "bot caverns --seed 1 --ticks 4000000 --out game".split(' ');
        let bot = sandbox.command().args(arguments).spawn().unwrap();
        eventually("the bot to catch the signal", || {
            let status = fs::read_to_string(format!("/proc/{}/status", bot.id())).ok()?;
            let caught = status
                .lines()
                .find_map(|line| line.strip_prefix("SigCgt:"))?;
            let caught = u64::from_str_radix(caught.trim(), 16).ok()?;
            (caught >> (Signal::TERM.as_raw() - 1) & 1 == 1).then_some(())
        });

        interrupt(bot);
        let verdict = sandbox.run("verify game --json").ok().json();
        assert!(verdict["complete"] == true && verdict["ticks"] != 4_000_000);
    }

    #[test]
    fn shrink_saves_its_best_so_far_and_leaves_no_folder() {
        let sandbox = Sandbox::new();
        sandbox.run(&format!("{BOT} game")).ok();
        fs::create_dir(sandbox.path("temporary")).unwrap();
        let third_hangs =
            ": {}; echo >>trials; [ $(wc -l <trials) -lt 3 ] || exec sleep 600; exit 1";
        let mut shrink = sandbox.command();
        shrink.args(["shrink", "game", "--out", "small", "--run", third_hangs]);
        let shrink = shrink
            .env("TMPDIR", sandbox.path("temporary"))
            .spawn()
            .unwrap();
        eventually("the third trial", || {
            fs::read(sandbox.path("trials"))
                .ok()
                .filter(|marks| marks.len() == 3)
        });

        interrupt(shrink);
        assert_eq!(sandbox.run("verify small --json").ok().json()["ticks"], 10);
        assert_eq!(names(&sandbox, "temporary"), [""; 0]);
    }
}
