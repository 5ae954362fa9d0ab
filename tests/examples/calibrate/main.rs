//! Fits Tactics' tower to the default bot's results, and measures how good it is.
//!
//! `fit [RULES]` prints the weights of the estimate for the rules file, and `par [RULES]` then prints the
//! tower's par. `climbs`, `adaptive` and `breeding` print the figures of `docs/tactics-design.md`, on seeds
//! that those two never use, and draw its plots in the current folder.

mod breeding;
mod climbs;
mod fit;
mod plot;

use std::process::ExitCode;
use std::{env, fs};

use rayon::prelude::*;

/// Seeds that nothing is fitted to.
fn fresh_seeds(count: u64) -> impl ParallelIterator<Item = u64> {
    (300_000..300_000 + count).into_par_iter()
}

fn main() -> ExitCode {
    let overrides = env::args()
        .nth(2)
        .map(|path| fs::read_to_string(path).unwrap());
    let overrides = overrides.unwrap_or_default();
    match env::args().nth(1).as_deref() {
        Some("fit") => fit::weights(&overrides),
        Some("par") => fit::par(&overrides),
        Some("climbs") => climbs::whole(&overrides),
        Some("adaptive") => climbs::adaptive(&overrides),
        Some("breeding") => breeding::run(&overrides),
        _ => {
            eprintln!("usage: calibrate fit|par|climbs|adaptive|breeding [RULES]");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
