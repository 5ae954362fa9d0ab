//! `demo`: replays the recordings that are built in.

use sameseed_kernel::Fault;
use sameseed_session::driver::Standing;
use sameseed_tools::{GameTools, Snapshot};
use serde_json::json;

use crate::console::Console;
use crate::outcome::{Failure, Outcome, Status};
use crate::program::Program;
use crate::recording::figures;

pub fn run(program: &Program, console: &mut Console) -> Outcome {
    for game in program.games().iter() {
        show(game.tools, console)?;
    }
    Ok(Status::Success)
}

fn show(tools: &dyn GameTools, console: &mut Console) -> Result<(), Failure> {
    let replay = tools.demo()?;
    let (game, seed, end) = (tools.name(), replay.header().seed.clone(), replay.ticks());
    let Snapshot {
        standing,
        board,
        mismatch,
        ..
    } = tools.snapshot(replay, end)?;
    mismatch.map_or(Ok(()), |mismatch| Err(Fault::from(mismatch)))?;

    let Standing {
        tick: ticks,
        hash,
        summary,
    } = standing;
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
    )?;
    Ok(())
}
