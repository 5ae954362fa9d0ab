//! Timing work that is too slow for Criterion, and finding how much memory it takes.

use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

/// Makes this program do one job in a process of its own, in place of the benchmarks.
pub const ROLE: &str = "SAMESEED_BENCH_ROLE";
/// Each figure is the best of this many, which leaves out the machine's own noise.
pub const REPEATS: usize = 5;

pub fn best_of(mut measure: impl FnMut() -> Duration) -> Duration {
    (0..REPEATS).map(|_| measure()).min().unwrap()
}

pub fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    let began = Instant::now();
    std::hint::black_box(work());
    began.elapsed()
}

/// The peak memory of a process that does only one job, on one file.
pub fn memory_to(role: &str, file: &[u8]) -> String {
    let copy = tempfile::NamedTempFile::new().unwrap();
    fs::write(&copy, file).unwrap();

    let mut child = Command::new(env::current_exe().unwrap());
    let output = child.env(ROLE, role).arg(copy.path()).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// The other end of [`memory_to`].
pub fn report_memory(job: fn(&[u8])) {
    job(&fs::read(env::args_os().nth(1).unwrap()).unwrap());

    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    print!(
        "peak memory {}",
        peak.map_or("is measured only on Linux", str::trim)
    );
}
