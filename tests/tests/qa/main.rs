//! The tools for whole folders, through the program.

mod balance;
mod coverage;
mod finding;
mod golden;
mod manual;
mod outside;
mod schemas;

use std::path::PathBuf;

/// A path in the repository.
fn ours(path: &str) -> String {
    let whole: PathBuf = [env!("CARGO_MANIFEST_DIR"), "..", path].iter().collect();
    whole.to_str().unwrap().into()
}
