//! A recording as JSON Lines that a person can read and edit: its header, and then its steps.

use std::collections::BTreeMap;
use std::iter;

use sameseed_core::replay::{Header, Limit, Note, Replay, Seat};
use sameseed_core::rules::{Rules, RulesError, RulesRef};
use sameseed_core::{Fault, Game, Recorder, Seed, Side, Step, Tick, limits};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::fields::to_json;
use crate::crash;

/// A parsed line takes up to 40 times its bytes.
const LINE_BYTES: usize = 4 << 20;

/// The first line. All but the game and the seed may be left out.
#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Heading {
    pub game: String,
    seed: Seed,
    rules: Option<String>,
    #[serde(default)]
    overrides: String,
    #[serde(default)]
    options: BTreeMap<String, String>,
    #[serde(default)]
    name: String,
    seats: Option<Vec<Seat>>,
    build: Option<String>,
    check_every: Option<u32>,
    #[serde(default)]
    notes: Vec<Note>,
    complete: Option<bool>,
}

/// Any later line. Its tick is only for the reader.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, bound = "")]
struct Line<G: Game> {
    #[serde(default, rename = "tick")]
    _tick: serde::de::IgnoredAny,
    side: Option<Side>,
    command: Option<G::Command>,
    content: Option<G::Content>,
    clock: Option<u32>,
}

/// What is wrong with one line of a transcript.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {problem}")]
pub struct LineError {
    line: usize,
    problem: String,
    /// What the game made of a line that is well formed.
    pub fault: Option<Fault>,
}

impl LineError {
    fn unreadable(line: usize, problem: impl ToString) -> Self {
        Self {
            line,
            problem: problem.to_string(),
            fault: None,
        }
    }

    fn too_long(line: usize) -> Self {
        Self::unreadable(line, Limit::Ticks)
    }
}

/// A step, or several of the clock, and the tick of the first.
pub struct Run<G: Game> {
    pub tick: Tick,
    pub step: Step<G>,
    pub ticks: u32,
}

impl<G: Game> Run<G> {
    pub fn json(&self) -> Value {
        let mut line = json!({ "tick": self.tick });
        if let (Value::Object(line), Value::Object(step)) =
            (&mut line, step_json(&self.step, self.ticks))
        {
            line.extend(step);
        }
        line
    }
}

/// Groups the clock steps among some that start at tick `first`.
pub fn runs<G: Game>(
    first: Tick,
    steps: impl Iterator<Item = Result<Step<G>, Fault>>,
) -> impl Iterator<Item = Result<Run<G>, Fault>> {
    let (mut steps, mut next) = (steps.peekable(), first);
    iter::from_fn(move || {
        Some(steps.next()?.map(|step| {
            let mut run = Run {
                tick: next,
                step,
                ticks: 1,
            };
            while run.step == Step::Clock && steps.next_if_eq(&Ok(Step::Clock)).is_some() {
                run.ticks += 1;
            }
            next.0 += run.ticks;
            run
        }))
    })
}

pub fn step_json<G: Game>(step: &Step<G>, ticks: u32) -> Value {
    match step {
        Step::Content(content) => json!({ "content": to_json(content) }),
        Step::Command(side, command) => json!({ "side": side, "command": to_json(command) }),
        Step::Clock => json!({ "clock": ticks }),
    }
}

/// Each line of a recording's transcript. Nothing is played, so any recording has one.
pub fn export<G: Game>(replay: &Replay) -> impl Iterator<Item = Result<Value, Fault>> {
    let header = replay.header().clone();
    let heading = Heading {
        game: header.game,
        seed: header.seed,
        rules: Some(header.rules.id),
        overrides: header.rules.overrides,
        options: header
            .options
            .iter()
            .map(|(name, value)| (name.into(), value.into()))
            .collect(),
        name: header.name,
        seats: Some(header.seats),
        build: Some(header.build),
        check_every: Some(header.check_every_ticks),
        notes: header.notes,
        complete: Some(replay.final_hash().is_some()),
    };
    let steps = runs(Tick(1), replay.steps::<G>()).map(|run| Ok(run?.json()));
    iter::once(Ok(to_json(&heading))).chain(steps)
}

/// A transcript whose first line has been read.
pub struct Transcript<'a> {
    pub heading: Heading,
    heading_line: usize,
    text: &'a str,
}

impl<'a> Transcript<'a> {
    pub fn new(text: &'a str) -> Result<Self, LineError> {
        let empty = || LineError::unreadable(1, "expected a header, as `sameseed export` writes");
        let (heading_line, line) = numbered(text).next().ok_or_else(empty)?;
        if let Some((line, _)) = numbered(text).nth(limits::TICKS as usize + 1) {
            return Err(LineError::too_long(line));
        }
        Ok(Self {
            heading: parse(heading_line, line)?,
            heading_line,
            text,
        })
    }

    /// A new game with its header.
    pub fn recorder<G: Game>(&self) -> Result<Recorder<G>, LineError> {
        let unreadable =
            |error: &dyn std::fmt::Display| LineError::unreadable(self.heading_line, error);
        let (heading, mut header) = (&self.heading, Header::new::<G>(self.heading.seed.clone()));
        let edition = heading.rules.as_deref().unwrap_or(G::Rules::newest().id);

        header.rules =
            RulesRef::of_edition::<G::Rules>(edition, &heading.overrides).map_err(|error| {
                match error {
                    RulesError::UnknownId(_) => unreadable(&error),
                    _ => unreadable(&format_args!("at overrides: {error}")),
                }
            })?;
        heading
            .options
            .iter()
            .for_each(|(name, value)| header.choose::<G>(name, value));
        header.name.clone_from(&heading.name);
        header.notes.clone_from(&heading.notes);
        header.seats = heading.seats.clone().unwrap_or(header.seats);
        header.build = heading.build.clone().unwrap_or(header.build);
        header.check_every_ticks = heading.check_every.unwrap_or(header.check_every_ticks);
        Recorder::new(header).map_err(|error| unreadable(&error))
    }

    /// Each step after the header, with its line's number and how often it is taken.
    pub fn steps<G: Game>(
        &self,
    ) -> impl Iterator<Item = Result<(usize, Step<G>, u32), LineError>> + use<'a, G> {
        let mut room = limits::TICKS;
        numbered(self.text).skip(1).map(move |(number, text)| {
            let Line::<G> {
                side,
                command,
                content,
                clock,
                ..
            } = parse(number, text)?;
            room = (room.checked_sub(clock.unwrap_or(1))).ok_or(LineError::too_long(number))?;
            match (command, content, clock) {
                (Some(command), None, None) => Ok((
                    number,
                    Step::Command(side.unwrap_or(Side::FIRST), command),
                    1,
                )),
                (None, Some(content), None) => Ok((number, Step::Content(content), 1)),
                (None, None, Some(ticks)) => Ok((number, Step::Clock, ticks)),
                _ => Err(LineError::unreadable(
                    number,
                    "expected just one of `command`, `content` and `clock`",
                )),
            }
        })
    }

    /// Plays every line, and so makes fresh checkpoints.
    pub fn import<G: Game>(&self) -> Result<Replay, LineError> {
        let (mut recorder, mut events) = (self.recorder::<G>()?, Vec::new());
        // A line that cannot be read, or is past the limit, is found before time is spent on play.
        self.steps::<G>().try_for_each(|step| step.map(drop))?;

        for step in self.steps::<G>() {
            let (line, step, ticks) = step?;
            for _ in 0..ticks {
                let tick = recorder.simulation().tick().next();
                let fault = match crash::catching(|| recorder.record(&step, &mut (), &mut events)) {
                    Ok(recorded) => recorded.err().map(|error| Fault::Refused {
                        tick,
                        reason: error.to_string(),
                    }),
                    Err(panic) => Some(Fault::Panic {
                        tick,
                        message: panic.to_string(),
                    }),
                };
                if let Some(fault) = fault {
                    return Err(LineError {
                        line,
                        problem: fault.to_string(),
                        fault: Some(fault),
                    });
                }
                events.clear();
            }
        }

        Ok(finished(recorder, self.is_complete()))
    }

    /// Whether the recording is to be closed with its full hash.
    pub fn is_complete(&self) -> bool {
        self.heading.complete != Some(false)
    }
}

/// All that a recorder holds, closed with its full hash if it `is_complete`.
pub fn finished<G: Game>(mut recorder: Recorder<G>, is_complete: bool) -> Replay {
    recorder.flush(&mut ());
    match is_complete {
        true => recorder.closed_replay(),
        false => recorder.open_replay(),
    }
}

/// The lines that are not blank, counted from 1. Pasted text may be indented with no-break spaces.
fn numbered(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, line)| !line.is_empty())
}

fn parse<T: DeserializeOwned>(number: usize, line: &str) -> Result<T, LineError> {
    let unreadable = |problem| LineError::unreadable(number, problem);
    if line.len() > LINE_BYTES {
        let limit = LINE_BYTES >> 20;
        return Err(unreadable(format!(
            "it is longer than the limit of {limit} MiB"
        )));
    }
    let mut json: Value = serde_json::from_str(line).map_err(|error| {
        unreadable(format!(
            "it is not JSON: {}",
            error.to_string().replace("line 1 ", "")
        ))
    })?;
    if !json.is_object() {
        return Err(unreadable("expected a JSON object".into()));
    }

    make_whole(&mut json);
    serde_path_to_error::deserialize(json).map_err(|error| {
        match error.path().to_string().as_str() {
            "." => unreadable(error.inner().to_string()),
            path => unreadable(format!("at {path}: {}", error.inner())),
        }
    })
}

/// Some tools write `2.0` for `2`.
fn make_whole(json: &mut Value) {
    match json {
        Value::Number(number) if number.is_f64() => {
            let whole = number
                .as_f64()
                .filter(|float| float.fract() == 0.0 && float.abs() < 1e15);
            *number = whole.map_or(number.clone(), |whole| (whole as i64).into());
        }
        Value::Array(items) => items.iter_mut().for_each(make_whole),
        Value::Object(fields) => fields.values_mut().for_each(make_whole),
        _ => {}
    }
}
