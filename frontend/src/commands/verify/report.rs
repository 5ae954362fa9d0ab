//! What became of one recording, in words and in JSON.

use std::fmt;
use std::path::Path;
use std::time::Duration;

use sameseed_core::replay::Replay;
use sameseed_core::{Game, Hash, Mismatch, Tick};
use serde_json::{Value, json};

use crate::commands::Status;
use crate::commands::console::Console;
use crate::commands::recording::named;
use crate::printable;
use crate::qa::{fields, transcript};

/// Of more steps than this between two checkpoints, only the last are listed.
const MOST_STEPS: usize = 200;

pub struct Report {
    pub name: String,
    /// Its ticks, and whether it was closed; `None` if it could not be read.
    pub length: Option<(Tick, bool)>,
    pub warning: Option<String>,
    pub verdict: anyhow::Result<Hash>,
    pub evidence: Option<Evidence>,
    pub took: Duration,
}

/// A mismatch, and the steps that led to it from the last good checkpoint.
pub struct Evidence {
    mismatch: Mismatch,
    steps: Vec<Value>,
}

impl Evidence {
    pub fn gather<G: Game>(replay: &Replay, mismatch: Mismatch) -> Self {
        let between = replay
            .steps::<G>()
            .take(mismatch.tick.0 as usize)
            .skip(mismatch.last_good.0 as usize);
        let runs = transcript::runs(mismatch.last_good.next(), between);
        let mut steps: Vec<_> = runs.flatten().map(|run| run.json()).collect();
        steps.drain(..steps.len().saturating_sub(MOST_STEPS));
        Self { mismatch, steps }
    }

    fn json(&self) -> Value {
        let Mismatch {
            tick,
            last_good,
            parts,
            ..
        } = &self.mismatch;
        json!({ "last_good": last_good, "first_bad": tick, "parts": parts, "steps": self.steps })
    }
}

impl fmt::Display for Evidence {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Mismatch {
            tick,
            last_good,
            parts,
            ..
        } = &self.mismatch;
        let parts = if parts.is_empty() {
            "not known from the final hash".into()
        } else {
            parts.join(", ")
        };
        writeln!(formatter, "  last good checkpoint: tick {last_good}")?;
        writeln!(formatter, "  first bad checkpoint: tick {tick}")?;
        write!(formatter, "  parts that differ: {parts}\n  steps between:")?;
        self.steps
            .iter()
            .try_for_each(|step| write!(formatter, "\n    {}", fields::brief(step)))
    }
}

impl Report {
    pub fn new(path: &Path, verdict: anyhow::Result<Hash>) -> Self {
        Self {
            name: named(path),
            length: None,
            warning: None,
            verdict,
            evidence: None,
            took: Duration::ZERO,
        }
    }

    pub fn status(&self) -> Status {
        self.verdict
            .as_ref()
            .map_or_else(Status::of, |_| Status::Success)
    }

    pub fn print(&self, console: &mut Console) -> anyhow::Result<()> {
        if let Some(warning) = &self.warning {
            console.warn(warning);
        }
        console.json(&json!({
            "file": self.name,
            "ok": self.verdict.is_ok(),
            "ticks": self.length.map(|(ticks, _)| ticks),
            "hash": self.verdict.as_ref().ok(),
            "complete": self.length.map(|(_, complete)| complete),
            "error": self.verdict.as_ref().err().map(|error| format!("{error:#}")),
            "mismatch": self.evidence.as_ref().map(Evidence::json),
        }))?;

        match &self.verdict {
            Ok(hash) => console.text(self.success(*hash))?,
            Err(error) if self.status() == Status::CouldNotRun => console.error(error),
            Err(error) => console.text(printable::text(format_args!("FAILED {error:#}")))?,
        }
        self.evidence
            .iter()
            .try_for_each(|evidence| console.text(evidence))
    }

    fn success(&self, hash: Hash) -> String {
        let length = self.length.map(|(ticks, complete)| match complete {
            true => format!("{ticks} ticks, "),
            false => format!("{ticks} ticks (not closed), "),
        });
        format!(
            "ok {}: {}hash {hash}",
            printable::text(&self.name),
            length.unwrap_or_default()
        )
    }
}
