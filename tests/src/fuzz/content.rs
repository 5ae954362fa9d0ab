//! Hostile commands and content, given to a game that is well under way.
//!
//! An input is a golden recording's number, a place in it, and encoded [`Move`]s. One that is
//! refused is passed over, so a single changed byte does not waste all that follows it.

use std::sync::LazyLock;
use std::{fs, iter};

use sameseed_core::replay::Replay;
use sameseed_core::{Game, Playback, Recorder, Side, Step};
use serde::{Deserialize, Serialize};

use super::{TICKS, Target, Typed, bounded, inspect};

/// Kept inputs count on this order.
const RECORDINGS: [&str; 14] = [
    "caverns-explorer",
    "defense-run",
    "evolution-breeder",
    "tactics-climb",
    "breach-duel",
    "breach-disputed",
    "breach-dark",
    "breach-zone",
    "breach-campaign",
    "breach-puzzles",
    "tactics-tower",
    "caverns-descent",
    "caverns-pair",
    "defense-voyage",
];
/// The most places in each.
const PLACES: usize = 24;
const MOVES_PER_SEED: usize = 16;

pub const TARGET: Target = Target {
    name: "content",
    run: |input| {
        if let [recording, place, moves @ ..] = input
            && let Some(places) = STARTS.get(usize::from(*recording))
            && let Some(start) = places.get(usize::from(*place))
        {
            (start.play)(moves);
        }
    },
    seeds: || {
        let seeds = (0..).zip(&*STARTS).flat_map(|(recording, places)| {
            let seed =
                move |(place, start): (u8, &Start)| [&[recording, place], &*start.moves].concat();
            (0..).zip(places).map(seed)
        });
        seeds.collect()
    },
};

static STARTS: LazyLock<[Vec<Start>; RECORDINGS.len()]> = LazyLock::new(|| {
    RECORDINGS.map(|name| {
        let path = format!("{}/../replays/{name}.replay", env!("CARGO_MANIFEST_DIR"));
        let replay = Replay::from_bytes(&fs::read(path).unwrap()).unwrap();
        (Typed::find(replay.header()).unwrap().starts)(replay)
    })
});

#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
enum Move<G: Game> {
    Clock(u8),
    Command(Side, G::Command),
    Content(G::Content),
}

type Play = Box<dyn Fn(&[u8]) + Send + Sync>;

/// A place in a recording.
pub struct Start {
    play: Play,
    /// What was really played from there.
    moves: Vec<u8>,
}

/// Half of the places are just before a piece of content, and half just before a command.
pub fn starts<G: Game>(replay: Replay) -> Vec<Start> {
    let steps: Vec<_> = replay.steps::<G>().map(Result::unwrap).collect();
    let spread = |is_wanted: fn(&Step<G>) -> bool| {
        let ticks = Vec::from_iter((0..steps.len()).filter(|tick| is_wanted(&steps[*tick])));
        let stride = ticks.len().div_ceil(PLACES / 2);
        Vec::from_iter(ticks.into_iter().step_by(stride))
    };
    let places = [
        spread(|step| matches!(step, Step::Content(_))),
        spread(|step| matches!(step, Step::Command(..))),
    ];

    let playback = Playback::<G>::new(replay).unwrap();
    let mut recorder = Recorder::resume(playback, Default::default()).unwrap();
    let mut starts = Vec::new();
    for (tick, step) in steps.iter().enumerate() {
        if places.iter().any(|ticks| ticks.contains(&tick)) {
            let start = recorder.clone();
            starts.push(Start {
                play: Box::new(move |moves| play(start.clone(), moves)),
                moves: encoded(&steps[tick..]),
            });
        }
        recorder.record(step, &mut (), &mut Vec::new()).unwrap();
    }
    starts
}

fn encoded<G: Game>(steps: &[Step<G>]) -> Vec<u8> {
    let runs = steps.chunk_by(|step, next| *step == Step::Clock && step == next);
    let moves = runs.take(MOVES_PER_SEED).map(|run| match &run[0] {
        Step::Clock => Move::<G>::Clock(run.len().try_into().unwrap_or(u8::MAX)),
        Step::Command(side, command) => Move::Command(*side, command.clone()),
        Step::Content(content) => Move::Content(content.clone()),
    });
    moves
        .flat_map(|next| bincode::serde::encode_to_vec(next, bounded()).unwrap())
        .collect()
}

fn play<G: Game>(mut recorder: Recorder<G>, mut moves: &[u8]) {
    let steps = iter::from_fn(|| {
        let (next, length) = bincode::serde::decode_from_slice(moves, bounded()).ok()?;
        moves = &moves[length..];
        Some(match next {
            Move::<G>::Clock(count) => iter::repeat_n(Step::Clock, count.into()),
            Move::Command(side, command) => iter::repeat_n(Step::Command(side, command), 1),
            Move::Content(content) => iter::repeat_n(Step::Content(content), 1),
        })
    });

    for step in steps.flatten().take(2 * TICKS as usize) {
        if recorder.record(&step, &mut (), &mut Vec::new()).is_ok() {
            recorder.simulation().state().check_invariants().unwrap();
        }
    }
    inspect(recorder.simulation());
}
