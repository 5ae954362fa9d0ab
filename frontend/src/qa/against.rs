//! Finding the tick at which another build first disagrees with this one about a recording.
//!
//! The other build is asked only through `verify --json` and `state --json`, which every release has.

use std::path::Path;
use std::process::Command;
use std::time::Duration;
use std::{fs, io};

use anyhow::{Context, anyhow, bail, ensure};
use sameseed_core::replay::Replay;
use sameseed_core::{Fault, Game, Playback, Recorder, Tick};
use serde_json::{Value, json};
use tempfile::TempPath;

use super::diff::{BOTH_STOP, Difference};
use super::fields::state_json;
use super::process;
use super::transcript::step_json;
use crate::crash;
use crate::interruption::Deferral;

/// This many fit within the limit on a log's size.
const MOST_CHECKPOINTS: u32 = 300_000;

/// A build's state at a tick, or why it does not get that far.
pub type Answer = Result<Snapshot, String>;

pub struct Snapshot {
    pub hash: String,
    pub state: Value,
}

/// Something that can play the recording.
pub trait Build {
    fn state_at(&mut self, tick: Tick) -> anyhow::Result<Answer>;

    /// In another recording, the ticks of the last checkpoint that it matches and of the first that
    /// it does not, if there is one.
    fn first_mismatch(&mut self, replay: &Replay) -> anyhow::Result<Option<[Tick; 2]>>;
}

/// The first tick at which the builds differ. `None` if they agree to the end, and an error if they
/// agree until both stop.
///
/// States that part may come together again, and bisection alone would miss that. So the other build
/// first verifies a copy that has our hashes at every tick, or nearly so in a very long recording.
pub fn bisect<G: Game>(
    ours: &mut ThisBuild<G>,
    theirs: &mut impl Build,
) -> anyhow::Result<Option<Difference>> {
    let checked = ours.closely_checked()?;
    let (last_played, end) = (checked.ticks(), ours.0.replay().ticks());
    let mismatch = theirs.first_mismatch(&checked)?;
    // Builds that both stop agree only if they do so at the same tick.
    let mut stops = vec![Tick(0), last_played, last_played.next().min(end), end];
    stops.extend(mismatch.into_iter().flatten());
    stops.sort();
    stops.dedup();

    let mut differ = |tick| match (ours.played_to(tick), theirs.state_at(tick)?) {
        (Ok(ours), Ok(theirs)) => Ok(ours.hash != theirs.hash),
        (Err(fault), Err(_)) => Err(fault).context(BOTH_STOP),
        _ => Ok(true),
    };
    let (mut good, mut bad) = (Tick(0), None);
    for stop in stops {
        if differ(stop)? {
            bad = Some(stop);
            break;
        }
        good = stop;
    }

    let Some(mut bad) = bad else {
        return Ok(None);
    };
    while bad.0 - good.0 > 1 {
        let middle = Tick(good.0.midpoint(bad.0));
        *if differ(middle)? { &mut bad } else { &mut good } = middle;
    }
    Ok(Some(describe(
        ours.step_at(bad),
        bad,
        [ours.state_at(bad)?, theirs.state_at(bad)?],
    )))
}

fn describe(step: Value, tick: Tick, answers: [Answer; 2]) -> Difference {
    let steps = answers.each_ref().map(|answer| match answer {
        Ok(_) => step.clone(),
        Err(fault) => json!({ "fault": fault }),
    });
    Difference::new(
        tick,
        steps,
        answers.map(|answer| answer.ok().map(|snapshot| snapshot.state)),
    )
}

/// This process, with the recording at tick 0.
pub struct ThisBuild<G: Game>(pub Playback<G>);

impl<G: Game> ThisBuild<G> {
    /// The recording made afresh, as far as it plays, with as many checkpoints as fit.
    fn closely_checked(&self) -> anyhow::Result<Replay> {
        let mut header = self.0.replay().header().clone();
        header.check_every_ticks = self.0.replay().ticks().0 / MOST_CHECKPOINTS + 1;
        let mut recorder = Recorder::<G>::new(header)?;
        let mut steps = self.0.replay().steps::<G>().map_while(Result::ok);

        // Where this build stops is found by the bisection, so the reason is not needed here.
        _ = crash::catching(|| {
            steps.try_for_each(|step| recorder.record(&step, &mut (), &mut Vec::new()))
        });
        let [sound, _] = recorder.replays_after_panic();
        Ok(sound)
    }

    fn played_to(&self, tick: Tick) -> Result<Snapshot, Fault> {
        crash::guarded(&mut self.0.clone(), |playback| {
            playback.play_to(tick)?;
            let simulation = playback.simulation();
            Ok(Snapshot {
                hash: simulation.hash().to_string(),
                state: state_json(simulation.state()),
            })
        })
    }

    fn step_at(&self, tick: Tick) -> Value {
        let step = tick
            .0
            .checked_sub(1)
            .and_then(|before| self.0.replay().steps::<G>().nth(before as usize));
        step.and_then(Result::ok)
            .map_or(Value::Null, |step| step_json(&step, 1))
    }
}

impl<G: Game> Build for ThisBuild<G> {
    fn state_at(&mut self, tick: Tick) -> anyhow::Result<Answer> {
        Ok(self.played_to(tick).map_err(|fault| fault.to_string()))
    }

    fn first_mismatch(&mut self, replay: &Replay) -> anyhow::Result<Option<[Tick; 2]>> {
        Ok(
            match crash::guarded(&mut Playback::<G>::new(replay.clone())?, Playback::verify) {
                Err(Fault::Mismatch(mismatch)) => Some([mismatch.last_good, mismatch.tick]),
                _ => None,
            },
        )
    }
}

/// Another `sameseed` program, with a copy of the recording to read.
pub struct OtherBuild<'a> {
    program: &'a Path,
    file: TempPath,
    patience: Duration,
    /// Ctrl-C waits for the copy to be removed.
    deferral: Deferral,
}

impl<'a> OtherBuild<'a> {
    pub fn new(program: &'a Path, replay: &Replay, patience: Duration) -> io::Result<Self> {
        Ok(Self {
            deferral: Deferral::begin(),
            program,
            file: temporary_copy(replay)?,
            patience,
        })
    }

    /// Its line of JSON, or else what it said was wrong with the recording.
    fn ask(
        &self,
        command: &str,
        file: &Path,
        flags: &[&str],
    ) -> anyhow::Result<Result<Value, String>> {
        let program = self.program.display();
        let mut asking = Command::new(self.program);
        asking.arg(command).arg(file).arg("--json").args(flags);
        let ran = process::run(&mut asking, self.patience).with_context(|| {
            let is_here = self.program.is_file() && self.program.components().count() == 1;
            match is_here {
                true => format!("cannot run {program} (for the one in this folder, ./{program})"),
                false => format!("cannot run {program}"),
            }
        })?;
        ensure!(!self.deferral.is_interrupted(), "interrupted");
        let complaint = ran
            .stderr
            .trim()
            .replace(&format!("{}: ", file.display()), "");
        let complaint = complaint.strip_prefix("error: ").unwrap_or(&complaint);

        match (ran.ending, serde_json::from_str(&ran.stdout)) {
            (process::Ending::Status(2), _) => {
                bail!("{program} cannot play the recording: {complaint}")
            }
            (_, Ok(json)) => Ok(Ok(json)),
            (process::Ending::Status(0), Err(_)) => {
                bail!("{program} does not answer as Sameseed does")
            }
            (ending, Err(_)) if complaint.is_empty() => Ok(Err(ending.to_string())),
            (_, Err(_)) => Ok(Err(complaint.into())),
        }
    }
}

impl Build for OtherBuild<'_> {
    fn state_at(&mut self, tick: Tick) -> anyhow::Result<Answer> {
        let stranger = || {
            anyhow!(
                "{} does not answer as Sameseed does",
                self.program.display()
            )
        };
        match self.ask("state", &self.file, &["--at", &tick.to_string()])? {
            Ok(json) => {
                let hash = json["hash"].as_str().ok_or_else(stranger)?.into();
                Ok(Ok(Snapshot {
                    hash,
                    state: json["state"].clone(),
                }))
            }
            Err(_) if tick == Tick(0) => Err(stranger()),
            Err(fault) => Ok(Err(fault)),
        }
    }

    fn first_mismatch(&mut self, replay: &Replay) -> anyhow::Result<Option<[Tick; 2]>> {
        if replay.ticks() == Tick(0) {
            return Ok(None);
        }
        let json = self
            .ask("verify", &temporary_copy(replay)?, &[])?
            .unwrap_or_default();
        let tick = |key: &str| {
            Some(Tick(
                json.get("mismatch")?.get(key)?.as_u64()?.try_into().ok()?,
            ))
        };
        Ok(tick("last_good").zip(tick("first_bad")).map(Into::into))
    }
}

fn temporary_copy(replay: &Replay) -> io::Result<TempPath> {
    let path = tempfile::Builder::new()
        .suffix(".replay")
        .tempfile()?
        .into_temp_path();
    fs::write(&path, replay.to_first_format_bytes())?;
    Ok(path)
}
