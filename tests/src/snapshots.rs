//! Settings for snapshot and property tests.

use std::fmt::Debug;

use proptest::test_runner::{Config, RngSeed};
use serde::Serialize;

/// Settings that keep a named snapshot in `golden/`.
pub fn golden() -> insta::Settings {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(concat!(env!("CARGO_MANIFEST_DIR"), "/../golden"));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings
}

/// Property tests draw the same cases on every run.
pub fn seeded_cases(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Bytes in hexadecimal, a space apart.
pub fn hex(bytes: &[u8]) -> String {
    let pairs: Vec<_> = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
    pairs.join(" ")
}

/// A logged value beside its bytes in a replay.
pub fn encoded(value: &(impl Serialize + Debug)) -> String {
    let bytes = bincode::serde::encode_to_vec(value, bincode::config::standard());
    format!(
        "{value:?}: {}",
        hex(&bytes.expect("a logged value encodes"))
    )
}
