//! Batches of games, and what `balance` makes of them.

use sameseed_tests::{Run, Sandbox};

const GAMES: &str = "caverns --seeds 1..8 --ticks 300";

#[test]
fn a_folder_of_a_bots_games_gives_the_tables_that_playing_them_does() {
    let sandbox = Sandbox::new();
    for shard in ["1/2", "2/2"] {
        let recorded = sandbox.run(&format!("bot {GAMES} --shard {shard} --out batch --json"));
        assert_eq!(recorded.ok().json_lines().len(), 4);
    }
    sandbox
        .run(&format!("bot {GAMES} --out batch"))
        .fails(2, "caverns-8.replay");
    sandbox.write("rules.toml", "hero.health = 9");
    sandbox
        .run("bot caverns --seed 1 --ticks 9 --rules rules.toml --out batch/modded.replay")
        .ok();
    sandbox
        .run("bot tactics --seed 1 --ticks 9 --out batch/other.replay")
        .ok();

    let played = sandbox.run(&format!("balance {GAMES} --json")).ok();
    let read = sandbox
        .run("balance caverns batch --json")
        .warns("1 of the 9 recordings are left out");
    let tables = |run: &Run| {
        let mut rows = run.json_lines();
        (rows.iter_mut()).for_each(|row| (row["setup"], row["counted"]) = Default::default());
        rows
    };
    assert_eq!(tables(&read), tables(&played));
    sandbox
        .run("balance breach batch")
        .fails(2, "no recording of breach");

    let row = &played.json_lines()[0];
    let [low, high] = [0, 1].map(|end| row["intervals"]["mean_score"][end].as_f64().unwrap());
    assert!((low..high).contains(&row["mean_score"].as_f64().unwrap()));
}

#[test]
fn a_comparison_tells_a_real_change_from_none_and_its_shards_add_up() {
    let sandbox = Sandbox::new();
    sandbox.write("frail.toml", "hero.health = 1");
    sandbox.write("idle.toml", "shop.padding.price_rise = 1");
    let compare = |rest: &str| {
        sandbox
            .run(&format!("balance {GAMES} --by bot --json --compare {rest}"))
            .ok()
    };

    let (real, none) = (compare("frail.toml").json(), compare("idle.toml").json());
    assert!(
        real["interval"]["mean_score"][1].as_f64().unwrap() < 0.0,
        "{real}"
    );
    assert_eq!(real["noise"]["mean_score"], false);
    assert_eq!(none["difference"]["mean_score"], 0.0);
    assert_eq!(none["noise"]["mean_score"], true);

    sandbox.write("1.json", compare("frail.toml --shard 1/2").stdout);
    sandbox.write("2.json", compare("frail.toml --shard 2/2").stdout);
    let merged = sandbox.run("balance caverns --by bot --json --merge 1.json 2.json");
    assert_eq!(merged.ok().json(), real);
}

#[test]
fn shards_of_different_rules_are_not_merged() {
    let sandbox = Sandbox::new();
    sandbox.write("rules.toml", "hero.health = 9");
    for (file, flags) in [("1.json", "1/2"), ("2.json", "2/2 --rules rules.toml")] {
        let shard = sandbox.run(&format!("balance {GAMES} --json --shard {flags}"));
        sandbox.write(file, shard.ok().stdout);
    }
    let merged = sandbox.run("balance caverns --merge 1.json 2.json");
    merged.fails(2, "1.json and 2.json were played under different rules");
}

#[test]
fn shards_that_overlap_or_differ_are_not_merged_and_a_gap_is_told() {
    let sandbox = Sandbox::new();
    let shard = |name: &str, flags: &str| {
        let run = sandbox.run(&format!("balance caverns --seeds 1..4 --json {flags}"));
        sandbox.write(name, run.ok().stdout);
    };
    shard("1.json", "--shard 1/2 --ticks 20");

    for (flags, complaint) in [
        ("--shard 1/3 --ticks 20", "have a game in common"),
        ("--shard 2/2 --ticks 30", "with a different --ticks"),
        (
            "--shard 2/2 --ticks 20 --option turns=9",
            "with a different --option",
        ),
        ("--shard 2/2 --ticks 20 --by bot", "with a different --by"),
    ] {
        shard("2.json", flags);
        sandbox
            .run("balance caverns --merge 1.json 2.json")
            .fails(2, complaint);
    }
    sandbox
        .run("balance caverns --merge 1.json")
        .warns("no file has seed 2");
}

#[test]
fn a_copy_of_a_recording_is_counted_once() {
    let sandbox = Sandbox::new();
    sandbox
        .run("bot caverns --seeds 1..2 --ticks 20 --out games")
        .ok();

    let run = sandbox.run("balance caverns games games/caverns-1.replay --by bot --json");
    assert_eq!(run.ok().json()["games"], 2);
}
