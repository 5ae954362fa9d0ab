//! `demo`: replays the recordings that are built in.

use sameseed_core::Playback;
use sameseed_core::replay::Replay;
use serde_json::json;

use super::Status;
use super::console::Console;
use super::recording::figures;
use crate::games::{GameId, Presented, with_game};

pub fn run(console: &mut Console) -> anyhow::Result<Status> {
    for game in GameId::ALL {
        with_game!(game, G => show::<G>(console))?;
    }
    Ok(Status::Success)
}

fn show<G: Presented>(console: &mut Console) -> anyhow::Result<()> {
    let mut playback = Playback::<G>::new(Replay::from_bytes(G::DEMO)?)?;
    let hash = playback.verify()?;

    let (game, seed) = (G::NAME, &playback.replay().header().seed);
    let (state, ticks) = (playback.simulation().state(), playback.simulation().tick());
    let (board, summary) = (state.board(), state.summary());
    console.result(
        format_args!("{game}, seed {seed}, {ticks} ticks\n\n{board}\n\n{summary}\nverified {hash}"),
        &json!({
            "game": game,
            "seed": seed,
            "ok": true,
            "ticks": ticks,
            "hash": hash,
            "outcome": summary.outcome.to_string(),
            "summary": figures(&summary),
        }),
    )
}
