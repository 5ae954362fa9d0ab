//! Golden trails: a readable account of how a recording plays, and recording its moves again.

use std::fmt::{self, Write};

use sameseed_kernel::replay::{Header, Replay};
use sameseed_kernel::rules::{RulesError, RulesRef};
use sameseed_kernel::{Fault, Game, Outcome, Playback, Recorder, SetupError, Tick, limits};
use sameseed_session::crash;
use sameseed_session::driver::Driven;

use crate::performer::Cue;
use crate::script::Script;
use crate::stand_in::Style;
use crate::transcript::finished;

/// A trail has a line at the start, and at each of this many evenly spaced ticks.
const STOPS: u32 = 20;
/// A game is gutted if it loses more than one in so many of its commands,
const GUTTING_COMMANDS: u32 = 10;
/// or of its ticks.
const GUTTING_TICKS: u32 = 2;

/// Where a recording leaves its own hashes, or its trail.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Departure {
    /// The first tick at which it is known to.
    pub tick: Tick,
    /// The parts of the state, or of the trail, that differ.
    pub parts: Vec<String>,
    /// How they do.
    pub detail: String,
}

impl fmt::Display for Departure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "tick {}", self.tick)?;
        if !self.parts.is_empty() {
            write!(formatter, ", in {}", self.parts.join(", "))?;
        }
        write!(formatter, ": {}", self.detail)
    }
}

impl Departure {
    fn new(tick: Tick, parts: &[&str], detail: impl ToString) -> Self {
        Self {
            tick,
            parts: parts.iter().map(ToString::to_string).collect(),
            detail: detail.to_string(),
        }
    }
}

impl From<Fault> for Departure {
    fn from(fault: Fault) -> Self {
        match &fault {
            Fault::Mismatch(mismatch) => {
                let last_good = mismatch.last_good;
                let detail = format!("hash mismatch (last good: tick {last_good})");
                Self::new(mismatch.tick, &mismatch.parts, detail)
            }
            Fault::Refused { reason, .. } => {
                Self::new(fault.tick(), &[], format_args!("refused command: {reason}"))
            }
            Fault::Panic { message, .. } => {
                Self::new(fault.tick(), &[], format_args!("panic: {message}"))
            }
            _ => Self::new(fault.tick(), &[], &fault),
        }
    }
}

/// The header with the hash that its rules have in this build, whose numbers may have been changed.
fn under_present_rules<G: Game>(header: &Header) -> Result<Header, RulesError> {
    let mut header = header.clone();
    header.rules = RulesRef::of_edition::<G::Rules>(&header.rules.id, &header.rules.overrides)?;
    Ok(header)
}

/// The state's hash and summary along a recording, and its last board.
pub fn trail<G: Game>(replay: Replay) -> Result<Result<String, Departure>, SetupError> {
    let header = under_present_rules::<G>(replay.header())?;
    let has_new_rules = header.rules.hash != replay.header().rules.hash;
    let mut playback = Playback::<G>::new(replay.with_header(header))?;

    Ok(match crash::guarded(&mut playback, write_trail) {
        Err(fault) => Err(fault.into()),
        Ok(_) if has_new_rules => {
            let detail = "they have changed, though this game plays as it did";
            Err(Departure::new(Tick(0), &["the rules"], detail))
        }
        Ok(trail) => Ok(trail),
    })
}

fn write_trail<G: Game>(playback: &mut Playback<G>) -> Result<String, Fault> {
    let (header, ticks) = (playback.replay().header(), playback.replay().ticks().0);
    let mut text = format!(
        "seed {:?}, rules {}\n",
        header.seed.as_str(),
        header.rules.id
    );

    for stop in 0..=STOPS {
        let tick = Tick(ticks * stop / STOPS);
        while playback.simulation().tick() < tick {
            playback.step_verified(&mut Vec::new())?;
        }
        let (hash, state) = (playback.simulation().hash(), playback.simulation().state());
        _ = writeln!(text, "{tick:>6} {hash:.16} {}", state.summary());
    }

    let hash = playback.verify()?;
    let board = playback.simulation().state().board();
    Ok(format!("{text}final hash {hash}\n\n{board}"))
}

/// One of a trail's lines of a tick.
struct Stop<'a> {
    tick: Tick,
    hash: &'a str,
    summary: &'a str,
}

impl<'a> Stop<'a> {
    fn read(line: &'a str) -> Option<Self> {
        let (tick, rest) = line.trim().split_once(' ')?;
        let (hash, summary) = rest.split_once(' ')?;
        let tick = Tick(tick.parse().ok()?);
        Some(Self {
            tick,
            hash,
            summary,
        })
    }

    fn last(trail: &'a str) -> Option<Self> {
        Self::read(trail.trim_start().lines().nth(STOPS as usize + 1)?)
    }

    /// The names of what differs. A summary starts with its outcome.
    fn differences(&self, other: &Self) -> Vec<&'a str> {
        if self.tick != other.tick {
            return vec!["the length"];
        }
        let figures = self.summary.split(", ").zip(other.summary.split(", "));
        let differing = figures.filter(|(ours, theirs)| ours != theirs);
        let names = differing.map(|(ours, _)| ours.rsplit_once(' ').map_or("outcome", |it| it.0));
        let hash = (self.hash != other.hash).then_some("the hash");
        names.chain(hash).collect()
    }
}

/// How a trail's game ends, in words.
pub fn ending(trail: &str) -> Option<String> {
    Stop::last(trail).map(|stop| format!("{} ticks, {}", stop.tick, stop.summary))
}

/// The first place at which a fresh trail is not the stored one. White space that an editor may
/// strip or add does not count.
pub fn compare(stored: &str, fresh: &str) -> Option<Departure> {
    let end = Stop::last(fresh).map(|stop| stop.tick).unwrap_or_default();
    let [stored, fresh] =
        [stored, fresh].map(|it| Vec::from_iter(it.trim().lines().map(str::trim_end)));
    let place = (0..stored.len().max(fresh.len())).find(|at| stored.get(*at) != fresh.get(*at))?;
    let [was, is] = [stored, fresh].map(|lines| lines.get(place).copied().unwrap_or_default());

    let (tick, parts) = match (Stop::read(was), Stop::read(is)) {
        _ if place == 0 => (Tick(0), vec!["the seed or the rules"]),
        _ if place == STOPS as usize + 2 => (end, vec!["the hash"]),
        _ if place > STOPS as usize + 2 => (end, vec!["the board"]),
        (Some(was), Some(is)) => (is.tick, is.differences(&was)),
        (_, is) => (is.map_or(end, |is| is.tick), Vec::new()),
    };
    let (line, was, is) = (place + 1, was.trim(), is.trim());
    let detail =
        format!("line {line} of the trail has `{was:.200}`, but the game gives `{is:.200}`");
    Some(Departure::new(tick, &parts, detail))
}

/// A recording's moves, recorded again under this build's rules.
pub struct Remake {
    /// The new recording.
    pub replay: Replay,
    /// How many commands the old one had.
    pub commands: u32,
    /// How many of those were no longer allowed.
    pub dropped: u32,
    /// How many a bot gave, to finish turns that no longer ended.
    pub added: u32,
    ticks_before: Tick,
}

impl Remake {
    /// Whether so little is left that it no longer tests what it did.
    pub fn is_gutted(&self) -> bool {
        self.dropped * GUTTING_COMMANDS > self.commands
            || self.replay.ticks().0 * GUTTING_TICKS < self.ticks_before.0
    }
}

/// Gives the same commands in a new game. If the game had ended in its `old_trail`, its last run of the
/// clock goes on for as long as it now will.
pub fn remake<G: Driven>(
    replay: &Replay,
    old_trail: &str,
) -> Result<Result<Remake, Departure>, SetupError> {
    let mut header = under_present_rules::<G>(replay.header())?;
    let script = Script::<G>::of(Playback::new(replay.clone().with_header(header.clone()))?);
    let unfinished = Outcome::Unfinished.to_string();
    let had_ended = Stop::last(old_trail).is_some_and(|end| !end.summary.starts_with(&unfinished));

    let performer = script.performer(
        &Recorder::new(header.clone())?,
        &(0..0),
        Tick(limits::TICKS),
    );
    let (mut performer, mut dropped) = (performer.patient().helped(Style::PLAIN), 0);
    let performed = crash::catching(|| {
        for cue in script.cues.iter().chain(had_ended.then_some(&Cue::WaitOut)) {
            dropped += u32::from(performer.follow(cue).is_err());
        }
    });
    let end = performer.recorder.simulation().tick();
    if let Err(panic) = performed {
        return Ok(Err(Departure::new(
            end.next(),
            &[],
            format_args!("panic: {panic}"),
        )));
    }

    (header.notes.iter_mut()).for_each(|note| note.tick = note.tick.min(end));
    (header.take_overs.iter_mut()).for_each(|take_over| take_over.tick = take_over.tick.min(end));
    let commands = script
        .cues
        .iter()
        .filter(|cue| matches!(cue, Cue::Command(..)));
    Ok(Ok(Remake {
        commands: commands.count() as u32,
        dropped,
        added: performer.commands_added,
        ticks_before: replay.ticks(),
        replay: finished(performer.recorder, true).with_header(header),
    }))
}
