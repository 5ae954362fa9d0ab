//! `find` beside `verify`, verifying our own recordings, and the Python example's speed.

use std::process::{Command, Stdio};
use std::{env, fs};

use sameseed_core::replay::Replay;

use crate::measure::{ROLE, best_of, timed};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const TURNS: u32 = 20_000;
/// A recording of each game, with a plain path, a test of a list, a change within a list, and an event.
const SEARCHES: [(&str, [&str; 4]); 5] = [
    (
        "caverns-explorer",
        [
            "hero.health < 10",
            "any(monsters, mood == hunting)",
            "any(monsters, changed(tile))",
            "event == slew",
        ],
    ),
    (
        "defense-run",
        [
            "economy.hull < 10",
            "any(attackers, health > 9000)",
            "any(attackers, change(health) < -900)",
            "any(events, slain.kind == mite)",
        ],
    ),
    (
        "evolution-endless",
        [
            "economy.hull < 10",
            "all(devices, reload > 0)",
            "any(attackers, change(health) < -900)",
            "event == breached",
        ],
    ),
    (
        "tactics-climb",
        [
            "progress.gold < 10",
            "any(units, unit.is_leader and health < 8)",
            "any(units, change(health) < 0)",
            "event == died",
        ],
    ),
    (
        "breach-dark",
        [
            "match.standing.turn > 3",
            "count(units, is_alive) < 5",
            "any(units, changed(stance))",
            "event == killed",
        ],
    ),
];

fn run_program(arguments: &[&str]) -> std::time::Duration {
    let mut command = Command::new(env::current_exe().unwrap());
    command
        .args(arguments)
        .current_dir(ROOT)
        .env(ROLE, "program")
        .stdout(Stdio::null());
    best_of(|| timed(|| assert!(command.status().unwrap().success())))
}

pub fn run() {
    for (name, expressions) in SEARCHES {
        let replay =
            Replay::from_bytes(&fs::read(format!("{ROOT}/replays/{name}.replay")).unwrap())
                .unwrap();
        let tools = sameseed_tests::games().of(replay.header()).unwrap().tools;
        let verify = best_of(|| timed(|| tools.verify(replay.clone()).unwrap()));
        println!("{name}: verify {verify:.1?}");
        for expression in expressions {
            let find = best_of(|| {
                timed(|| {
                    tools
                        .find(replay.clone(), expression, &mut |_, _| true)
                        .unwrap()
                })
            });
            println!(
                "  {:4.1} times that: {expression}",
                find.div_duration_f64(verify)
            );
        }
    }
    println!(
        "verify replays: {:.2?}",
        run_program(&["verify", "replays"])
    );

    let (folder, turns) = (tempfile::tempdir().unwrap(), format!("turns={TURNS}"));
    let out = folder.path().join("a.replay");
    let game = [
        "bot",
        "caverns",
        "--seed",
        "1",
        "--option",
        &turns,
        "--force",
        "--out",
        out.to_str().unwrap(),
    ];
    let took = run_program(&[&game[..], &["--exec", "python3 docs/examples/bot.py"]].concat());
    println!(
        "the Python example: {:.0} moves a second",
        f64::from(TURNS) / took.as_secs_f64()
    );
}
