//! What a release stored still opens. The profile's and the settings' tests are beside their code.

use std::collections::BTreeSet;
use std::fs;

use sameseed_tests::Sandbox;
use serde_json::json;

use crate::golden::folder;

fn first_release() -> Sandbox {
    let sandbox = Sandbox::new();
    for file in fs::read_dir(folder("tests/released/0.1.0")).unwrap() {
        let file = file.unwrap();
        fs::copy(file.path(), sandbox.folder().join(file.file_name())).unwrap();
    }
    sandbox
}

#[test]
fn codes_and_exports_give_the_same_games() {
    let sandbox = first_release();
    for (command, hash) in [
        ("verify --audit replay-code.txt", "4d132238b425e019"),
        ("info challenge-code.txt", "979598b1ce9f5a29"),
        (
            "import export.jsonl --out imported.replay",
            "12f0af0b6ea5f86f",
        ),
    ] {
        let result = sandbox.run_with(command, &["--json"]).ok().json();
        assert_eq!(&result["hash"].as_str().unwrap()[..16], hash, "{command}");
    }
}

#[test]
fn rules_files_still_apply() {
    let sandbox = Sandbox::new();
    for game in ["caverns", "defense", "evolution", "tactics", "breach"] {
        let rules = folder("replays").join(format!("{game}-modded.toml"));
        let bot = format!("bot {game} --seed 1 --ticks 1 --out {game} --rules");
        sandbox.run_with(&bot, &[rules.to_str().unwrap()]).ok();
    }
}

#[test]
fn an_unfinished_match_is_resumed_with_the_code_in_its_ticket() {
    let host = "host --resume match.replay --bot camper --listen 127.0.0.1:0 --timeout 0.1 --json";
    let unanswered = first_release()
        .run(host)
        .fails(2, "no connection to the guest");
    assert_eq!(unanswered.json()["code"], "keepsake");
}

#[test]
fn saves_whose_writer_was_killed_pass_as_unfinished() {
    let sandbox = first_release();
    for (file, ticks) in [("killed.replay", 9), ("killed-on-resuming.replay", 9)] {
        let run = sandbox
            .run_with("verify --audit --json", &[file])
            .ok()
            .json();
        assert_eq!(
            json!([run["ticks"], run["complete"]]),
            json!([ticks, false])
        );
    }
}

#[test]
fn each_opponent_still_makes_the_moves_that_it_made() {
    let opponents = folder("tests/released/0.1.0-opponents");
    let run = Sandbox::new().run_with("verify --audit --json", &[opponents.to_str().unwrap()]);

    let lines = run.ok().json_lines();
    let names = BTreeSet::from_iter(lines.iter().flat_map(|line| line["opponent"].as_str()));
    assert_eq!(
        Vec::from_iter(names),
        ["camper", "default", "easy", "hard", "rusher", "tower"]
    );
}
