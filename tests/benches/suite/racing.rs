//! A board of 1,000 dailies, and a library of 10,000 recordings.

use std::process::{Command, Stdio};
use std::{env, fs};

use rayon::prelude::*;
use sameseed_core::Tick;
use sameseed_core::replay::{Day, Replay};
use sameseed_native::files::Disk;
use sameseed_screens::registry::GameEntry;
use sameseed_session::library;

use crate::measure::{ROLE, best_of, timed};

const DAYS: u16 = 200;
const COPIES: usize = 10;

/// The default bot's daily game, as a player's.
fn daily(game: &GameEntry, day: Day) -> Replay {
    let header = game.tools.daily(day).unwrap();
    let mut bots = game.tools.bot_game(header.clone(), "default").unwrap();
    bots.run_until(Tick(u32::MAX)).unwrap();
    bots.recorder().closed_replay().with_header(header)
}

pub fn run() {
    let (club, home) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    fs::create_dir(home.path().join("replays")).unwrap();
    for game in sameseed::GAMES {
        (0..DAYS).into_par_iter().for_each(|day| {
            let (name, bytes) = (
                format!("{}-{day}.replay", game.name()),
                daily(game, Day(day)).to_bytes(),
            );
            fs::write(club.path().join(&name), &bytes).unwrap();
            for copy in 0..COPIES {
                fs::write(home.path().join(format!("replays/{copy}-{name}")), &bytes).unwrap();
            }
        });
    }

    let (disk, mut count) = (Disk::at(home.path()), 0);
    let listing = best_of(|| timed(|| count = library::list(&disk).unwrap().len()));
    println!("listing {count} recordings: {listing:.2?}");

    let mut board = Command::new(env::current_exe().unwrap());
    board
        .env(ROLE, "program")
        .env("RAYON_NUM_THREADS", "2")
        .stderr(Stdio::null());
    board
        .arg("board")
        .arg(club.path())
        .args(["--json", "--html"])
        .arg(home.path().join("board.html"));
    let mut ranked = 0;
    let took = timed(|| {
        ranked = String::from_utf8(board.output().unwrap().stdout)
            .unwrap()
            .matches(r#""excluded":null"#)
            .count()
    });
    println!("a board that ranks {ranked} dailies, with its page, on two cores: {took:.1?}");
}
