//! How verifying grows with the length of a game, in time and in memory.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use sameseed_core::caverns::Caverns;
use sameseed_core::replay::{Header, Replay};
use sameseed_core::{Hash, Playback, Seed, Tick};

/// Names a file for this program to verify in a process of its own, so as to measure its memory.
const CHILD: &str = "SAMESEED_BENCH_VERIFY";

fn verify(file: &[u8]) -> Hash {
    let replay = Replay::from_bytes(file).unwrap();
    Playback::<Caverns>::new(replay).unwrap().verify().unwrap()
}

fn report_own_peak(path: &Path) {
    verify(&fs::read(path).unwrap());
    println!("{}", sameseed_tests::peak_memory());
}

fn report_footprint(ticks: u32, file: &[u8]) {
    let copy = tempfile::NamedTempFile::new().unwrap();
    fs::write(&copy, file).unwrap();

    println!("{ticks} ticks: a file of {} KiB", file.len() >> 10);
    let mut child = Command::new(env::current_exe().unwrap());
    assert!(child.env(CHILD, copy.path()).status().unwrap().success());
}

fn main() {
    if let Some(path) = env::var_os(CHILD) {
        return report_own_peak(path.as_ref());
    }

    let mut criterion = Criterion::default().configure_from_args();
    let mut group = criterion.benchmark_group("verify/caverns");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);

    for ticks in [10_000, 100_000, 1_000_000] {
        let header = Header::new::<Caverns>(Seed::from(1));
        let replay = sameseed::bot_replay::<Caverns>(header, "default", Tick(ticks));
        let file = replay.unwrap().to_bytes();
        report_footprint(ticks, &file);

        group.throughput(Throughput::Elements(ticks.into()));
        group.bench_function(BenchmarkId::from_parameter(ticks), |bench| {
            bench.iter(|| verify(&file));
        });
    }
    group.finish();
    criterion.final_summary();
}
