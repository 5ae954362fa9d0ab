//! What the fuzzers of `tests/fuzz` run. Each takes any bytes at all, and panics only at a fault.
//!
//! Checksums and hashes would turn nearly every changed input away at the door, so most of these
//! take hostile content and put a sound wrapping on it themselves.

mod content;
mod letters;
mod network;
mod recordings;
mod rules;
mod search;

use bincode::config::{self, Config};
use sameseed::GAMES;
use sameseed_core::games::{Breach, Caverns, Defense, Evolution, Tactics};
use sameseed_core::replay::{Header, Replay};
use sameseed_core::{Game, Playback, Recorder, Side, Simulation, Tick, limits};
use sameseed_session::driver::{self, BotGame, DriveError, Driven};
use sameseed_tools::fields;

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

/// Every target.
pub const TARGETS: [Target; 8] = [
    recordings::REPLAY,
    recordings::CODE,
    recordings::IMPORT,
    content::TARGET,
    rules::TARGET,
    search::TARGET,
    network::TARGET,
    letters::TARGET,
];

/// The target with a name.
pub fn target(name: &str) -> &'static Target {
    let targets: &[_] = &TARGETS;
    let target = targets.iter().find(|target| target.name == name);
    target.expect("there is such a target")
}

/// The encoding of inputs, in which no length may claim much memory.
fn bounded() -> impl Config {
    config::standard().with_limit::<{ limits::RECORD_BYTES }>()
}

/// What the targets do that needs a game's own types.
struct Typed {
    start_of: fn(Replay) -> Replay,
    play: fn(Header),
    watch: fn(Replay),
    unframed: fn(&Replay) -> Vec<u8>,
    starts: fn(Replay) -> Vec<content::Start>,
    play_under: fn(&[u8]),
}

impl Typed {
    const fn of<G: Driven>() -> Self {
        Self {
            start_of: start_of::<G>,
            play: play::<G>,
            watch: recordings::watch::<G>,
            unframed: recordings::unframed::<G>,
            starts: content::starts::<G>,
            play_under: rules::play_under::<G>,
        }
    }

    /// For the game of a header, if there is such a game.
    fn find(header: &Header) -> Option<&'static Self> {
        let place = GAMES.iter().position(|game| game.name() == header.game)?;
        Some(&TYPED[place])
    }
}

/// In the order of [`GAMES`], which kept inputs count on.
static TYPED: [Typed; GAMES.len()] = [
    Typed::of::<Caverns>(),
    Typed::of::<Defense>(),
    Typed::of::<Evolution>(),
    Typed::of::<Tactics>(),
    Typed::of::<Breach>(),
];

/// The place of the game that an input's first byte chooses, and the rest of it.
fn choose_game(input: &[u8]) -> Option<(usize, &[u8])> {
    let (&first, rest) = input.split_first()?;
    (usize::from(first) < GAMES.len()).then_some((first.into(), rest))
}

fn for_game(game: usize, rest: impl AsRef<[u8]>) -> Vec<u8> {
    [&[game as u8], rest.as_ref()].concat()
}

/// The start of each game's demo.
fn demos() -> impl Iterator<Item = Replay> {
    (GAMES.iter().zip(&TYPED)).map(|(game, typed)| (typed.start_of)(game.tools.demo().unwrap()))
}

fn start_of<G: Game>(replay: Replay) -> Replay {
    let start = Recorder::resume(Playback::<G>::new(replay).unwrap(), Tick(TICKS / 2));
    start.unwrap().closed_replay()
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
