//! A recording as JSON Lines that a person can read and edit: its header, and then its steps.

use std::collections::BTreeMap;
use std::io::{Read, Seek};
use std::iter;

use sameseed_gen::{Generate, GenerateError, generate_limited};
use sameseed_kernel::replay::{Byline, Header, Limit, Note, Replay, Seat, TakeOver};
use sameseed_kernel::rules::{Rules, RulesError, RulesRef};
use sameseed_kernel::{
    Awaits, Fault, Game, Playback, RecordError, Recorder, Seed, Side, Step, Tick, limits,
};
use sameseed_session::program::COMMAND;
use sameseed_session::{calendar, crash};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::fields::to_json;
use crate::objects::Objects;

/// Room for every tick to be a command.
pub const TRANSCRIPT_BYTES: usize = 512 << 20;
/// A longer recording is not played for its outcome, so that an export stays quick and small.
const PLAYED_TICKS: Tick = Tick(300_000);

/// The first line. All but the game and the seed may be left out.
#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Heading {
    /// The game's name, as it was typed.
    pub game: String,
    seed: Seed,
    rules: Option<String>,
    #[serde(default)]
    overrides: String,
    #[serde(default)]
    options: BTreeMap<String, String>,
    #[serde(default)]
    name: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    player: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    date: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    attempt: Option<u32>,
    seats: Option<Vec<Seat>>,
    build: Option<String>,
    check_every: Option<u32>,
    #[serde(default)]
    notes: Vec<Note>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    take_overs: Vec<TakeOver>,
    complete: Option<bool>,
    /// How the recording ended when it was exported. Only a repair reads it, to compare.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub outcome: Option<String>,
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
    pub(crate) fn unreadable(line: usize, problem: impl ToString) -> Self {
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
    /// The tick of the first.
    pub tick: Tick,
    /// The step.
    pub step: Step<G>,
    /// How many times it is taken.
    pub ticks: u32,
}

impl<G: Game> Run<G> {
    /// Its line in a transcript.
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

/// A step that is taken some times, as a transcript has it.
pub fn step_json<G: Game>(step: &Step<G>, ticks: u32) -> Value {
    match step {
        Step::Content(content) => json!({ "content": to_json(content) }),
        Step::Command(side, command) => json!({ "side": side, "command": to_json(command) }),
        Step::Clock => json!({ "clock": ticks }),
    }
}

/// Each line of a recording's transcript. Even one that does not play has one.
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
        player: header.byline.player,
        date: header.byline.day.map(calendar::iso),
        attempt: header.byline.attempt,
        seats: Some(header.seats),
        build: Some(header.build),
        check_every: Some(header.check_every_ticks),
        notes: header.notes,
        take_overs: header.take_overs,
        complete: Some(replay.final_hash().is_some()),
        outcome: outcome::<G>(replay),
    };
    let steps = runs(Tick(1), replay.steps::<G>()).map(|run| Ok(run?.json()));
    iter::once(Ok(to_json(&heading))).chain(steps)
}

fn outcome<G: Game>(replay: &Replay) -> Option<String> {
    let short = (replay.ticks() <= PLAYED_TICKS).then(|| replay.clone())?;
    let mut playback = Playback::<G>::new(short).ok()?;
    crash::guarded(&mut playback, Playback::verify).ok()?;
    Some(playback.simulation().state().summary().outcome.to_string())
}

/// Where a transcript's content comes from. A scene that was written from nothing has none of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ContentFrom {
    /// It is in the transcript.
    Lines,
    /// It is generated.
    Seed,
}

/// Text that can be read more than once.
pub trait Text: Read + Seek {}

impl<T: Read + Seek> Text for T {}

/// A transcript whose first line has been read. The rest is read afresh for each pass.
pub struct Transcript<'a> {
    /// Its first line.
    pub heading: Heading,
    heading_line: usize,
    text: &'a mut dyn Text,
}

impl<'a> Transcript<'a> {
    /// Reads the first line, and refuses a text with too many.
    pub fn new(text: &'a mut dyn Text) -> Result<Self, LineError> {
        let empty = || {
            LineError::unreadable(
                1,
                format_args!("expected a header, as `{COMMAND} export` writes"),
            )
        };
        let (heading_line, heading) = objects(text)?.next()?.ok_or_else(empty)?;
        if let Some(line) = objects(text)?.line_of(limits::TICKS as usize + 1) {
            return Err(LineError::too_long(line));
        }
        Ok(Self {
            heading,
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
        let day = heading.date.as_deref().map(calendar::parse).transpose();
        header.byline = Byline {
            player: heading.player.clone(),
            day: day.map_err(|error| unreadable(&format_args!("at date: {error}")))?,
            attempt: heading.attempt,
        };
        header.notes.clone_from(&heading.notes);
        header.take_overs.clone_from(&heading.take_overs);
        header
            .take_overs
            .sort_by_key(|take_over| (take_over.tick, take_over.side));
        header.seats = heading.seats.clone().unwrap_or(header.seats);
        header.build = heading.build.clone().unwrap_or(header.build);
        header.check_every_ticks = heading.check_every.unwrap_or(header.check_every_ticks);
        Recorder::new(header).map_err(|error| unreadable(&error))
    }

    /// Gives `take` each step after the header, with its line's number and how often it is taken.
    pub fn for_each_step<G: Game>(
        &mut self,
        take: &mut dyn FnMut(usize, Step<G>, u32) -> Result<(), LineError>,
    ) -> Result<(), LineError> {
        let (mut objects, mut room) = (objects(self.text)?, limits::TICKS);
        objects.next::<serde::de::IgnoredAny>()?;

        while let Some((number, line)) = objects.next::<Line<G>>()? {
            let (step, ticks) = match (line.command, line.content, line.clock) {
                (Some(command), None, None) => {
                    (Step::Command(line.side.unwrap_or(Side::FIRST), command), 1)
                }
                (None, Some(content), None) => (Step::Content(content), 1),
                (None, None, Some(ticks)) => (Step::Clock, ticks),
                _ => {
                    let problem = "expected just one of `command`, `content` and `clock`";
                    return Err(LineError::unreadable(number, problem));
                }
            };
            room = room.checked_sub(ticks).ok_or(LineError::too_long(number))?;
            take(number, step, ticks)?;
        }
        Ok(())
    }

    /// Plays every line, and so makes fresh checkpoints.
    pub fn import<G: Generate>(&mut self) -> Result<Replay, LineError> {
        let (mut recorder, mut source) = (self.recorder::<G>()?, ContentFrom::Seed);
        // A line that cannot be read, or is past the limit, is found before time is spent on play.
        self.for_each_step::<G>(&mut |_, step, _| {
            if let Step::Content(_) = step {
                source = ContentFrom::Lines;
            }
            Ok(())
        })?;
        self.play_on(&mut recorder, source)?;
        Ok(finished(recorder, self.is_complete()))
    }

    /// Records each line as it is written, up to the first that cannot be.
    pub fn play_on<G: Generate>(
        &mut self,
        recorder: &mut Recorder<G>,
        source: ContentFrom,
    ) -> Result<(), LineError> {
        self.for_each_step(&mut |line, step, ticks| {
            let recorded = (0..ticks).try_for_each(|_| {
                if source == ContentFrom::Seed {
                    supply(recorder)?;
                }
                record(recorder, &step)
            });
            recorded.map_err(|fault| LineError {
                line,
                problem: fault.to_string(),
                fault: Some(fault),
            })
        })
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

/// Records whatever content is awaited, as the seed gives it.
fn supply<G: Generate>(recorder: &mut Recorder<G>) -> Result<(), Fault> {
    while let Awaits::Content(request) = recorder.simulation().state().awaits() {
        let simulation = recorder.simulation();
        let content = generate_limited::<G>(simulation.setup(), &request);
        let refused = |error: GenerateError| Fault::Refused {
            tick: simulation.tick().next(),
            reason: error.to_string(),
        };
        let content = content.map_err(refused)?;
        record(recorder, &Step::Content(content))?;
    }
    Ok(())
}

fn record<G: Game>(recorder: &mut Recorder<G>, step: &Step<G>) -> Result<(), Fault> {
    let tick = recorder.simulation().tick().next();
    let recorded = crash::catching(|| recorder.record(step, &mut (), &mut Vec::new()));
    match recorded {
        Ok(Ok(())) => Ok(()),
        Ok(Err(RecordError::TooCostly(limit))) => Err(Fault::TooCostly { tick, limit }),
        Ok(Err(error)) => Err(Fault::Refused {
            tick,
            reason: error.to_string(),
        }),
        Err(panic) => Err(Fault::Panic {
            tick,
            message: panic.to_string(),
        }),
    }
}

fn objects(text: &mut dyn Text) -> Result<Objects<&mut dyn Text>, LineError> {
    text.rewind()
        .map_err(|error| LineError::unreadable(1, error))?;
    Ok(Objects::new(text))
}
