//! What the fuzzers of `tests/fuzz` run. Each takes any bytes at all, and panics only at a fault.
//!
//! Checksums and hashes would turn nearly every changed input away at the door, so most of these
//! take hostile content and put a sound wrapping on it themselves.

mod content;
mod recordings;
mod rules;
mod search;

use bincode::config::{self, Config};
use sameseed_core::replay::{Header, Replay};
use sameseed_core::{Game, Side, Simulation, Tick, limits};

use crate::driver::{self, DriveError, Driven};
use crate::games::{GameId, Presented, with_game};
use crate::net;
use crate::qa::fields;

/// The most ticks that one input is played for.
const TICKS: u32 = 300;

/// One way in for untrusted input.
pub struct Target {
    /// Its name in `tests/fuzz`.
    pub name: &'static str,
    /// Feeds it an input.
    pub run: fn(&[u8]),
    /// Makes sound inputs, for the fuzzer to start from.
    pub seeds: fn() -> Vec<Vec<u8>>,
}

const TARGETS: [Target; 7] = [
    recordings::REPLAY,
    recordings::CODE,
    recordings::IMPORT,
    content::TARGET,
    rules::TARGET,
    search::TARGET,
    net::FUZZ_TARGET,
];

/// The target with a name.
pub fn target(name: &str) -> &'static Target {
    let targets: &[_] = &TARGETS;
    let target = targets.iter().find(|target| target.name == name);
    target.expect("there is such a target")
}

/// The encoding of inputs, in which no length may claim much memory.
pub(crate) fn bounded() -> impl Config {
    config::standard().with_limit::<{ limits::RECORD_BYTES }>()
}

/// The game that an input's first byte chooses, and the rest of it.
fn choose_game(input: &[u8]) -> Option<(GameId, &[u8])> {
    let (first, rest) = input.split_first()?;
    Some((*GameId::ALL.get(usize::from(*first))?, rest))
}

fn for_game(game: GameId, rest: impl AsRef<[u8]>) -> Vec<u8> {
    [&[game as u8], rest.as_ref()].concat()
}

/// The start of each game's demo.
fn demos() -> impl Iterator<Item = Replay> {
    GameId::ALL.iter().map(|game| {
        with_game!(game, G => {
            let demo = Replay::from_bytes(G::DEMO).unwrap();
            let playback = sameseed_core::Playback::<G>::new(demo).unwrap();
            let start = sameseed_core::Recorder::resume(playback, Tick(TICKS / 2));
            start.unwrap().closed_replay()
        })
    })
}

/// Does to a state all that the commands do to show one.
fn inspect<G: Game>(simulation: &Simulation<G>) {
    let state = simulation.state();
    state.check_invariants().unwrap();
    (0..G::SIDES).for_each(|side| _ = state.view(Side(side)));
    _ = (state.summary(), state.board(), fields::state_json(state));
}

/// Has the default bot play. A header may be refused, and its rules may allow no content.
fn play<G: Driven>(header: Header) {
    let played = driver::bot_driver::<G>(header, "default").and_then(|mut driver| {
        driver.run_until(Tick(TICKS / 3))?;
        inspect(driver.simulation());
        Ok(())
    });
    if let Err(error @ (DriveError::Refused(_) | DriveError::Idle(_))) = played {
        panic!("{error}");
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use super::*;

    #[test]
    fn every_target_runs_its_seeds_and_any_input_that_has_shown_a_fault() {
        let found = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/fuzz/found");
        for target in &TARGETS {
            let seeds = (target.seeds)();
            assert!(!seeds.is_empty(), "{}", target.name);
            seeds.iter().step_by(7).for_each(|seed| (target.run)(seed));

            for file in fs::read_dir(found.join(target.name)).into_iter().flatten() {
                let path = file.unwrap().path();
                println!("{}", path.display());
                (target.run)(&fs::read(path).unwrap());
            }
        }
    }
}
