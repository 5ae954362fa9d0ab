//! What became of one recording, in words and in JSON.

use std::fmt;
use std::time::Duration;

use sameseed_kernel::replay::Replay;
use sameseed_kernel::{Hash, Mismatch, Tick};
use sameseed_session::{printable, provenance};
use sameseed_tools::{GameTools, fields};
use serde_json::{Value, json};

use super::causes::Cause;
use crate::console::Console;
use crate::outcome::{Failure, Status, explained};
use crate::recording::loss;

/// Of more steps than this between two checkpoints, only the last are listed.
const MOST_STEPS: usize = 200;

pub struct Report {
    pub file: String,
    /// Its place among the recordings of a text that holds several, from 1.
    pub number: Option<usize>,
    /// Those two, in words.
    pub name: String,
    /// `None` if it could not be read.
    pub facts: Option<Facts>,
    pub verdict: Result<Passed, Failure>,
    pub evidence: Option<Evidence>,
    /// A failing recording that is yet to be compared with another build.
    pub suspect: Option<(&'static dyn GameTools, Replay)>,
    /// What that showed.
    pub cause: Option<Cause>,
    pub took: Duration,
}

/// What was found to hold.
pub struct Passed {
    pub hash: Hash,
    pub is_audited: bool,
}

/// What a recording says of itself.
pub struct Facts {
    ticks: Tick,
    is_closed: bool,
    /// What a killed writer left half written.
    pub tear: Option<String>,
    is_standard: bool,
    taken_over_at: Vec<Tick>,
    caveats: Vec<String>,
    pub opponent: Option<String>,
}

impl Facts {
    pub fn of(replay: &Replay) -> Self {
        let header = replay.header();
        Self {
            ticks: replay.ticks(),
            is_closed: replay.final_hash().is_some(),
            tear: loss(replay).filter(|_| !replay.is_cut()),
            is_standard: header.rules.is_standard(),
            taken_over_at: header.taken_over_at(),
            caveats: provenance::caveats(header),
            opponent: None,
        }
    }
}

/// A mismatch, and the steps that led to it from the last good checkpoint.
pub struct Evidence {
    mismatch: Mismatch,
    steps: Vec<Value>,
}

impl Evidence {
    pub fn gather(game: &dyn GameTools, replay: &Replay, mismatch: Mismatch) -> Self {
        let mut steps = game.steps_to(replay, &mismatch);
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
    pub fn status(&self) -> Status {
        self.verdict
            .as_ref()
            .map_or_else(|failure| failure.status, |_| Status::Success)
    }

    pub fn warning(&self) -> Option<String> {
        Some(format!(
            "{}: {}",
            self.name,
            self.facts.as_ref()?.tear.as_ref()?
        ))
    }

    pub fn json(&self) -> Value {
        let (facts, passed) = (self.facts.as_ref(), self.verdict.as_ref().ok());
        json!({
            "file": self.file,
            "code": self.number,
            "ok": passed.is_some(),
            "audited": passed.is_some_and(|passed| passed.is_audited),
            "standard_rules": facts.map(|facts| facts.is_standard),
            "taken_over_at": facts.map(|facts| &facts.taken_over_at),
            "opponent": facts.map(|facts| &facts.opponent),
            "ticks": facts.map(|facts| facts.ticks),
            "hash": passed.map(|passed| passed.hash),
            "complete": facts.map(|facts| facts.is_closed),
            "error": self.verdict.as_ref().err().map(|Failure { error, .. }| explained(error)),
            "mismatch": self.evidence.as_ref().map(Evidence::json),
            "group": self.cause.as_ref().map(|cause| cause.group),
            "cause": self.cause.as_ref().map(Cause::json),
        })
    }

    pub fn print(&self, console: &mut Console) -> anyhow::Result<()> {
        if let Some(warning) = self.warning() {
            console.warn(warning);
        }
        console.json(&self.json())?;

        match &self.verdict {
            Err(Failure {
                status: Status::CouldNotRun,
                error,
            }) => console.error(error),
            _ => console.text(printable::text(self.line()))?,
        }
        match (&self.cause, &self.evidence) {
            (Some(cause), _) => console.text(format_args!("  {}", cause.line())),
            (None, Some(evidence)) => console.text(evidence),
            (None, None) => Ok(()),
        }
    }

    /// The verdict, and then whatever qualifies it.
    pub fn line(&self) -> String {
        let verdict = match (&self.verdict, &self.facts) {
            (Ok(Passed { hash, is_audited }), Some(facts)) => {
                let open = if facts.is_closed { "" } else { " (not closed)" };
                let unfinished = if facts.is_closed { "" } else { "; unfinished" };
                let audited = match (is_audited, &facts.opponent) {
                    (true, Some(opponent)) => format!("; audited, with the opponent {opponent}"),
                    (true, None) => "; audited".into(),
                    (false, _) => String::new(),
                };
                let (name, ticks) = (&self.name, facts.ticks);
                format!("ok {name}: {ticks} ticks{open}, hash {hash}{unfinished}{audited}")
            }
            (Err(Failure { error, .. }), _) => format!("FAILED {}", explained(error)),
            (Ok(_), None) => format!("ok {}", self.name),
        };
        let caveats = self.facts.iter().flat_map(|facts| &facts.caveats);
        caveats.fold(verdict, |line, caveat| format!("{line}; {caveat}"))
    }
}
