//! Fuzzes the target that `FUZZ_TARGET` names, having put its seeds in the folder `FUZZ_CORPUS`.

#![no_main]

use std::path::Path;
use std::sync::LazyLock;
use std::{env, fs};

use sameseed_tests::fuzz::{self, Target};

static TARGET: LazyLock<&Target> =
    LazyLock::new(|| fuzz::target(&env::var("FUZZ_TARGET").expect("FUZZ_TARGET is set")));

fn sow() {
    if let Some(corpus) = env::var_os("FUZZ_CORPUS") {
        for (nth, seed) in (TARGET.seeds)().iter().enumerate() {
            fs::write(Path::new(&corpus).join(format!("seed-{nth}")), seed).unwrap();
        }
    }
}

libfuzzer_sys::fuzz_target!(init: sow(), |input: &[u8]| (TARGET.run)(input));
