//! What a release stored still opens. The profile's and the settings' tests are beside their code.

use std::fs;

use sameseed_tests::Sandbox;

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
