//! Breach's bots against one another.
//!
//! `tournament EDITION FIRST_SEED GAMES "OPTIONS" BOT:BOT...` plays so many games for each pair, each on
//! a seed of its own. The bots swap sides from one to the next, but for a campaign or puzzles. The
//! option `style=each` goes through the styles.
//! [`sameseed_tests::breach::command`] names the bots, and [`Tally::of`] what is counted.

use std::process::ExitCode;

use rayon::prelude::*;
use sameseed_tests::breach::{STYLES, Tally, edition, setup, start};

fn tournament(arguments: &[String]) -> Option<()> {
    let [id, first_seed, games, options, pairs @ ..] = arguments else {
        return None;
    };
    let (first_seed, games): (u64, u64) = (first_seed.parse().ok()?, games.parse().ok()?);
    let rules = edition(id, "");
    let setup_of = |nth: u64| {
        let style = format!("style={}", STYLES[nth as usize / 2 % STYLES.len()]);
        setup(
            &rules,
            first_seed + nth,
            &options.replace("style=each", &style),
        )
    };
    let swaps = start(&setup_of(0)).series().is_none();

    for pair in pairs {
        let (one, other) = pair.split_once(':')?;
        let play = |nth: u64| {
            let setup = setup_of(nth);
            Tally::of(&setup, [one, other], usize::from(swaps && nth % 2 == 1))
        };
        let tally: Tally = (0..games).into_par_iter().map(play).sum();
        println!("{one} against {other}: {tally}");
    }
    Some(())
}

fn main() -> ExitCode {
    if tournament(&Vec::from_iter(std::env::args().skip(1))).is_none() {
        eprintln!("usage: tournament EDITION FIRST_SEED GAMES \"OPTIONS\" BOT:BOT...");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
