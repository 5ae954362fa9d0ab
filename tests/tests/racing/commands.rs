//! `daily`, `compare`, `board` and `review`, through the program.

use std::fs;

use sameseed_core::games::Tactics;
use sameseed_core::replay::Day;
use sameseed_tests::Sandbox;
use serde_json::{Value, json};

use crate::blunders::pair;

/// Has a bot play a floor of Tactics, edits the lines of its export, and gives the score of the result.
fn enter(sandbox: &Sandbox, file: &str, bot: &str, edit: impl FnOnce(&mut Vec<Value>)) -> Value {
    let arguments = format!(
        "bot tactics --edition tactics-1 --seed 4 --option floors=1 --bot {bot} --out scratch.replay --force"
    );
    sandbox.run(&arguments).ok();
    let mut lines = sandbox.run("export scratch.replay").ok().json_lines();
    lines[0]["seats"][0] = "player".into();
    edit(&mut lines);
    sandbox.write(
        "scratch.jsonl",
        Vec::from_iter(lines.iter().map(Value::to_string)).join("\n"),
    );
    sandbox
        .run(&format!("import scratch.jsonl --out {file}"))
        .ok();
    sandbox.run(&format!("info {file} --json")).ok().json()["score"].clone()
}

fn by(player: &str, date: &str) -> impl FnOnce(&mut Vec<Value>) {
    move |lines| (lines[0]["player"], lines[0]["date"]) = (player.into(), date.into())
}

#[test]
fn a_daily_is_the_same_whatever_the_profile_and_its_par_is_the_bots_score() {
    let sandbox = Sandbox::new();
    let listed = sandbox
        .run("daily --date 2027-03-14 --json")
        .ok()
        .json_lines();
    assert_eq!(listed.len(), 5);
    fs::create_dir_all(sandbox.home()).unwrap();
    sandbox.write(
        "home/profile.toml",
        "version = 1\n[games.defense]\nlevel = 3\n",
    );
    let defense = sandbox
        .run("daily defense --date 2027-03-14 --json")
        .ok()
        .json();
    assert_eq!(defense, listed[1]);

    let options = defense["options"].as_object().unwrap().iter();
    let options = String::from_iter(
        options.map(|(name, value)| format!(" --option {name}={}", value.as_str().unwrap())),
    );
    sandbox
        .run(&format!(
            "bot defense --seed daily-2027-03-14 --out par.replay{options}"
        ))
        .ok();
    assert_eq!(
        sandbox.run("info par.replay --json").ok().json()["score"],
        defense["par"]
    );
    assert_eq!(
        sandbox.run("share par.replay --json").ok().json()["challenge"],
        defense["challenge"]
    );
    sandbox
        .run("daily --date 03/04/2027")
        .fails(2, "written as 2027-03-14");
}

#[test]
fn a_byline_outlasts_a_file_an_export_and_both_kinds_of_code() {
    let sandbox = Sandbox::new();
    enter(&sandbox, "a.replay", "default", |lines| {
        by("Åsa 🦊", "2027-03-14")(lines);
        lines[0]["attempt"] = 2.into();
    });
    let [short, full] =
        ["", " --full"].map(|flag| sandbox.run(&format!("share a.replay{flag}")).ok().stdout);

    for source in ["a.replay", &short, &full] {
        let info = sandbox.run_with("info --json", &[source]).ok().json();
        assert_eq!(
            json!([info["player"], info["date"], info["attempt"]]),
            json!(["Åsa 🦊", "2027-03-14", 2])
        );
    }
    sandbox
        .run("bot caverns --seed 1 --ticks 9 --out b.replay")
        .ok();
    let info = sandbox.run("info b.replay --json").ok().json();
    assert_eq!(json!([info["player"], info["date"]]), json!(["", null]));
}

#[test]
fn two_attempts_are_compared_by_stage_and_other_games_are_said_to_differ() {
    let sandbox = Sandbox::new();
    let scores = [("a.replay", "default"), ("b.replay", "naive")]
        .map(|(file, bot)| enter(&sandbox, file, bot, |_| ()));
    let compared = sandbox.run("compare a.replay b.replay --json").ok().json();
    assert_eq!(
        (&compared["same_game"], &compared["scores"]),
        (&json!(true), &json!(scores))
    );
    let stages = compared["stages"].as_array().unwrap();
    assert_eq!(stages[0], json!({ "stage": 0, "scores": [0, 0] }));
    assert_eq!(stages[stages.len() - 1]["scores"], json!(scores));
    insta::assert_snapshot!(sandbox.run("compare a.replay b.replay").ok().stdout, @r"
    A: a.replay
    B: b.replay
        turn         A         B     A - B
           0         0         0        +0
           1         0         0        +0
           2       100         0      +100
           3       200       -50      +250
           4       200      1560     -1360
           5      1800      1560      +240  lead won
    A wins, 1800 to 1560, with a lead won in turn 5
    ");

    sandbox
        .run("bot tactics --edition tactics-1 --seed 5 --ticks 9 --out c.replay")
        .ok();
    let compared = sandbox.run("compare a.replay c.replay --json").ok().json();
    assert_eq!(
        (&compared["same_game"], &compared["winner"]),
        (&json!(false), &Value::Null)
    );
    assert_eq!(
        compared["differences"],
        json!(["seed: 4 and 5", "option floors: 1 and not set"])
    );
}

#[test]
fn a_board_ranks_fair_games_once_and_says_why_it_leaves_out_the_rest() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("club")).unwrap();
    let good = enter(
        &sandbox,
        "club/ada.replay",
        "default",
        by("Ada", "2027-03-14"),
    );
    let poor = enter(&sandbox, "bo.replay", "naive", by("Bo", "2027-03-14"));
    assert!(good.as_i64() > poor.as_i64());
    enter(
        &sandbox,
        "club/a-thief.replay",
        "default",
        by("Thief", "2027-03-15"),
    );
    enter(&sandbox, "club/bot.replay", "naive", |lines| {
        lines[0]["seats"][0] = json!({ "bot": "naive" })
    });
    enter(&sandbox, "club/rules.replay", "naive", |lines| {
        lines[0]["overrides"] = "combat.rewinds = 9".into()
    });
    enter(&sandbox, "club/taken.replay", "naive", |lines| {
        lines[0]["take_overs"] = json!([{ "tick": 9, "side": 0, "seat": "player" }]);
    });
    enter(&sandbox, "club/forged.replay", "naive", |lines| {
        lines[0]["seed"] = "5".into();
        lines.truncate(2);
    });
    let link = sandbox
        .run("share bo.replay --site https://example.org/")
        .ok()
        .stdout;
    sandbox.write(
        "club/chat.txt",
        format!("[9:01] Bo: {link}[9:02] Cy: {} oops", &link[..60]),
    );
    sandbox.write("club/README.md", "Put your games here.");
    sandbox.write("club/torn.replay", &sandbox.read("bo.replay")[..20]);

    let rows = sandbox.run("board club --json").ok().json_lines();
    let ranked = Vec::from_iter(
        rows.iter()
            .take(2)
            .map(|row| json!([row["rank"], row["player"], row["score"], row["excluded"]])),
    );
    assert_eq!(
        ranked,
        [json!([1, "Ada", good, null]), json!([2, "Bo", poor, null])]
    );
    let reasons = [
        ("a-thief", "a copy of"),
        ("bot", "played by the bot naive"),
        ("chat.txt (code 2)", "cut short"),
        ("forged", "fails its audit"),
        ("rules", "changed rules"),
        ("taken", "taken over at tick 9"),
        ("torn", "cut short"),
    ];
    assert_eq!(rows.len(), 2 + reasons.len());
    for (file, reason) in reasons {
        let row = rows
            .iter()
            .find(|row| row["file"].as_str().unwrap()[5..].starts_with(file))
            .unwrap();
        assert!(
            row["rank"].is_null() && row["excluded"].as_str().unwrap().contains(reason),
            "{row}"
        );
    }
    sandbox
        .run("board club/README.md")
        .fails(2, "no recording to rank");
}

#[test]
fn a_name_stays_text_on_a_board_whose_rows_play() {
    let sandbox = Sandbox::new();
    enter(
        &sandbox,
        "a.replay",
        "default",
        by("=1+1,\"<img src=x>\u{1b}", "2027-03-14"),
    );
    let csv = sandbox
        .run("board a.replay --csv --html a.html --site https://example.org/?a&b")
        .ok()
        .stdout;
    assert!(csv.contains(r#",1,"'=1+1,""<img src=x>\u{1b}","#), "{csv}");

    let page = String::from_utf8(sandbox.read("a.html")).unwrap();
    assert!(page.contains("&lt;img src=x&gt;") && !page.contains("<img"));
    let link = page
        .split("<li><a href=\"")
        .nth(1)
        .unwrap()
        .split('"')
        .next()
        .unwrap();
    assert!(link.starts_with("https://example.org/?a&amp;b#sameseed-r2-"));
    sandbox.run_with("diff a.replay", &[link]).ok();
}

#[test]
fn a_review_says_what_was_played_what_was_better_and_what_it_cost() {
    let (sandbox, [_, planted]) = (
        Sandbox::new(),
        (200..).find_map(|day| pair::<Tactics>(Day(day))).unwrap(),
    );
    sandbox.write("a.replay", planted.replay.to_bytes());

    let mark = sandbox.run("review a.replay --json").ok().json();
    assert_eq!(mark["tick"], planted.planted.start().0);
    insta::assert_snapshot!(sandbox.run("review a.replay").ok().stdout, @r"
    tick 29: blunder, which cost about 345 points, mostly in companions lost
      played: have Bram go 3 steps north and wait in the enemy's reach
      better: have Corwen stay and attack Cavalier
    ");
}
