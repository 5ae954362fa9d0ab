//! `state`: everything in a game's state at one tick.

use std::path::PathBuf;

use clap::Args;
use sameseed_kernel::{Fault, Tick};
use sameseed_screens::registry::Recording;
use sameseed_session::driver::Standing;
use sameseed_session::printable;
use sameseed_tools::Snapshot;
use serde_json::{Value, json};

use crate::arguments;
use crate::console::Console;
use crate::outcome::{About, Outcome, Status};
use crate::program::Program;
use crate::recording::named;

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
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let (Recording { game, replay, .. }, at) = program.read_to(&self.file, self.at, console)?;
        let snapshot = game.tools.snapshot(replay, at).about(named(&self.file))?;

        // A state past a mismatch is shown before the error, since it is what is being looked for.
        print(&snapshot, console)?;
        let fault = snapshot.mismatch.map(Fault::from);
        fault
            .map_or(Ok(Status::Success), Err)
            .about(named(&self.file))
    }
}

fn print(snapshot: &Snapshot, console: &mut Console) -> anyhow::Result<()> {
    let Snapshot {
        standing,
        board,
        parts,
        ..
    } = snapshot;
    let Standing {
        tick,
        hash,
        summary,
    } = standing;

    let mut lines = vec![
        format!("tick {tick}, hash {hash}"),
        summary.to_string(),
        format!("\n{board}\n"),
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
