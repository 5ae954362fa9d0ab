//! What must come out the same on every processor. It needs only `core`, `gen` and `ai`, so it is
//! quick to build for each, and `.ci/cross` compares its answers with `golden/`.

mod catalogue;

use std::error::Error;

use sameseed_ai::{Bots, Opponents};
use sameseed_core::breach::Breach;
use sameseed_core::caverns::Caverns;
use sameseed_core::defense::Defense;
use sameseed_core::evolution::Evolution;
use sameseed_core::replay::Replay;
use sameseed_core::tactics::Tactics;
use sameseed_core::{Hash, Playback};
use sameseed_gen::Generate;

type Audited = Result<Hash, Box<dyn Error>>;

/// The checks of one game.
struct Checks {
    game: &'static str,
    /// Makes the text of `golden/GAME-seeds.snap`.
    catalogue: fn() -> String,
    audit: fn(Replay) -> Audited,
}

impl Checks {
    const fn of<G: Generate + Bots>(catalogue: fn() -> String) -> Self {
        Self {
            game: G::NAME,
            catalogue,
            audit: |replay| {
                let mut playback = Playback::<G>::new(replay)?;
                let mut opponents = Opponents::new(playback.simulation().setup());
                let honest = |playback: &_, meter: &_| opponents.follow(playback, meter);
                Ok(sameseed_gen::audit_with(&mut playback, honest)?)
            },
        }
    }
}

const CHECKS: [Checks; 5] = [
    Checks::of::<Caverns>(catalogue::caverns),
    Checks::of::<Defense>(catalogue::defense),
    Checks::of::<Evolution>(catalogue::evolution),
    Checks::of::<Tactics>(catalogue::tactics),
    Checks::of::<Breach>(catalogue::breach),
];

/// Answers a game's name with its seed catalogue, and a replay file with the hash of its audit.
pub fn answer(question: &[u8]) -> String {
    match checks_of(question) {
        Some(checks) => (checks.catalogue)(),
        None => match audit(question) {
            Ok(hash) => format!("final hash {hash}"),
            Err(error) => format!("error: {error}"),
        },
    }
}

fn checks_of(game: &[u8]) -> Option<&'static Checks> {
    CHECKS.iter().find(|checks| checks.game.as_bytes() == game)
}

fn audit(file: &[u8]) -> Audited {
    let replay = Replay::from_bytes(file)?;
    let checks = checks_of(replay.header().game.as_bytes()).ok_or("unknown game")?;
    (checks.audit)(replay)
}
