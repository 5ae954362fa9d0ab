//! Breach's bots against one another.
//!
//! `tournament FIRST_SEED MATCHES "OPTIONS" BOT:BOT...` plays so many matches for each pair. Each seed
//! is played twice with the sides swapped, unless a bot meets itself. The bot `first` is the AI cut
//! down to its first plan.

use std::process::ExitCode;

use rayon::prelude::*;
use sameseed_tests::breach::{Tally, rules, setup};

fn tournament(arguments: &[String]) -> Option<()> {
    let [first_seed, matches, options, pairs @ ..] = arguments else {
        return None;
    };
    let (first_seed, matches): (u64, u64) = (first_seed.parse().ok()?, matches.parse().ok()?);
    let rules = rules("");

    for pair in pairs {
        let (one, other) = pair.split_once(':')?;
        let each_seed = if one == other { 1 } else { 2 };
        let play = |nth: u64| {
            let setup = setup(&rules, first_seed + nth / each_seed, options);
            Tally::of(&setup, [one, other], (nth % 2) as usize)
        };
        let tally: Tally = (0..matches).into_par_iter().map(play).sum();
        println!("{one} against {other}: {tally}");
    }
    Some(())
}

fn main() -> ExitCode {
    if tournament(&Vec::from_iter(std::env::args().skip(1))).is_none() {
        eprintln!("usage: tournament FIRST_SEED MATCHES \"OPTIONS\" BOT:BOT...");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
