//! `state`: everything in a game's state at one tick.

use std::path::PathBuf;

use anyhow::Context;
use clap::Args;
use sameseed_core::replay::Replay;
use sameseed_core::{Fault, Game, Playback, Simulation, Tick};
use serde_json::{Value, json};

use super::console::Console;
use super::recording::{Recording, named};
use super::{Status, arguments};
use crate::games::with_game;
use crate::qa::fields;
use crate::{crash, printable};

/// A value that is longer than this on one line is opened out.
const INLINE_CHARACTERS: usize = 90;

#[derive(Args)]
pub struct State {
    /// The recording
    file: PathBuf,
    /// The state after this many ticks [default: the end]
    #[arg(long, value_name = "N", value_parser = arguments::tick)]
    at: Option<Tick>,
}

impl State {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        let (Recording { game, replay, .. }, at) =
            Recording::read_to(&self.file, self.at, console)?;
        with_game!(game, G => show::<G>(replay, at, console)).with_context(|| named(&self.file))?;
        Ok(Status::Success)
    }
}

/// A state past a mismatch is shown before the error, since it is what is being looked for.
fn show<G: Game>(replay: Replay, at: Tick, console: &mut Console) -> anyhow::Result<()> {
    let mut playback = Playback::<G>::new(replay)?;
    let played = crash::guarded(&mut playback, |playback| playback.play_to(at));
    if played.is_ok() {
        print(playback.simulation(), console)?;
    }

    played?;
    let mismatch = playback.mismatch().cloned().map(Fault::from);
    Ok(mismatch.map_or(Ok(()), Err)?)
}

fn print<G: Game>(simulation: &Simulation<G>, console: &mut Console) -> anyhow::Result<()> {
    let (tick, hash, state) = (simulation.tick(), simulation.hash(), simulation.state());
    let parts = fields::state_json(state);

    let mut lines = vec![
        format!("tick {tick}, hash {hash}"),
        state.summary().to_string(),
        format!("\n{}\n", state.board()),
    ];
    for (name, value) in parts.as_object().into_iter().flatten() {
        outline(name, value, 0, &mut lines);
    }
    console.result(
        lines.join("\n"),
        &json!({ "tick": tick, "hash": hash, "state": parts }),
    )
}

fn outline(label: &str, value: &Value, depth: usize, lines: &mut Vec<String>) {
    let label = format!("{}{}:", "  ".repeat(depth), printable::text(label));
    let inline = printable::json(value);
    let is_long = inline.len() > INLINE_CHARACTERS;

    match value {
        Value::Object(fields) if is_long => {
            lines.push(label);
            for (name, field) in fields {
                outline(name, field, depth + 1, lines);
            }
        }
        Value::Array(items) if is_long => {
            lines.push(label);
            for (index, item) in items.iter().enumerate() {
                outline(&format!("{index:>2}"), item, depth + 1, lines);
            }
        }
        _ => lines.push(format!("{label} {inline}")),
    }
}
