//! Fits Tactics' estimate of difficulty to the default bot's results, and measures how good it is.
//!
//! `fit [RULES]` prints weights for the rules file. `measure [RULES]` prints the figures of
//! `docs/tactics.md`, on seeds that `fit` never uses, and draws its plot in `difficulty.svg`.

mod fit;
mod measure;

use std::process::ExitCode;
use std::{env, fs};

fn main() -> ExitCode {
    let overrides = env::args()
        .nth(2)
        .map(|path| fs::read_to_string(path).unwrap());
    let overrides = overrides.unwrap_or_default();
    match env::args().nth(1).as_deref() {
        Some("fit") => fit::run(&overrides),
        Some("measure") => measure::run(&overrides),
        _ => {
            eprintln!("usage: calibrate fit|measure [RULES]");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
