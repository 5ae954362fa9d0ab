//! Seeking in two hours of Defense, and how `search` and `verify` gain from a second core.

use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs};

use sameseed_core::defense::{Defense, Rules};
use sameseed_core::replay::{Header, Replay};
use sameseed_core::rules::RulesRef;
use sameseed_core::{Playback, Seed, Tick, Timeline};

use crate::measure::{REPEATS, ROLE, best_of, memory_to, timed};

const TWO_HOURS: Tick = Tick(2 * 3600 * Tick::PER_SECOND);

/// A run of 40 battles, each as hard as the eighth, with the means to last. The other bots
/// gather fuel so fast that they win it sooner.
pub fn long_run() -> Header {
    let battles = "{ paths = [1, 3], branches = 3, attackers = 8 },".repeat(40);
    let rules = format!(
        "run.battles = [{battles}]
        economy = {{ hull = 10000, materials = 100, fuel_goal = 170, fuel_goal_per_level = 0 }}
        waves = {{ rate = 3.5, rate_per_level = 0 }}"
    );
    let mut header = Header::new::<Defense>(Seed::from(1));
    header.rules = RulesRef::overridden::<Rules>(&rules).unwrap();
    header
}

fn two_hours() -> Replay {
    let replay = sameseed::bot_replay::<Defense>(long_run(), "caster", TWO_HOURS).unwrap();
    assert_eq!(replay.ticks(), TWO_HOURS);
    replay
}

fn indexed(replay: Replay) -> Timeline<Defense> {
    let mut timeline = Timeline::new(Playback::new(replay).unwrap());
    timeline.index(u32::MAX);
    timeline
}

fn seeking() {
    let replay = two_hours();
    let playback = Playback::<Defense>::new(replay.clone()).unwrap();
    let verify = best_of(|| timed(|| playback.clone().verify().unwrap()));

    // Going backward, each seek starts from a snapshot. These come within 10 ticks of any other.
    let (mut timeline, targets) = (indexed(replay.clone()), (0..TWO_HOURS.0).step_by(10).rev());
    let mut times = vec![Duration::MAX; targets.len()];
    for _ in 0..REPEATS {
        for (tick, best) in targets.clone().zip(&mut times) {
            *best = timed(|| timeline.seek(Tick(tick))).min(*best);
        }
    }
    let slowest = times.into_iter().max().unwrap();

    let (size, ratio) = (
        replay.to_bytes().len() >> 10,
        verify.div_duration_f64(slowest),
    );
    println!(
        "two hours in {size} KiB: verify {verify:.1?}, slowest seek {slowest:.2?}, 1/{ratio:.0} of it"
    );
    println!("indexed, {}", memory_to("index", &replay.to_bytes()));
}

fn scaling(name: &str, arguments: &[&str]) {
    let [one, two] = ["1", "2"].map(|threads| {
        let mut command = Command::new(env::current_exe().unwrap());
        command
            .args(arguments)
            .env(ROLE, "program")
            .env("RAYON_NUM_THREADS", threads)
            .stdout(Stdio::null());
        best_of(|| timed(|| assert!(command.status().unwrap().success())))
    });
    println!(
        "{name}: {one:.2?} on one core, {two:.2?} on two, {:.2} times as fast",
        one.div_duration_f64(two)
    );
}

pub fn index(file: &[u8]) {
    indexed(Replay::from_bytes(file).unwrap());
}

pub fn run() {
    let folder = tempfile::tempdir().unwrap();
    seeking();
    for seed in 1..=40 {
        let header = Header::new::<Defense>(Seed::from(seed));
        let replay = sameseed::bot_replay::<Defense>(header, "default", TWO_HOURS).unwrap();
        fs::write(
            folder.path().join(format!("{seed}.replay")),
            replay.to_bytes(),
        )
        .unwrap();
    }
    scaling(
        "verify, 40 runs",
        &["verify", folder.path().to_str().unwrap()],
    );
    scaling(
        "search, 200 seeds",
        &[
            "search",
            "defense",
            "--seeds",
            "1..200",
            "--where",
            "splits >= 4",
        ],
    );
}
