//! Asking another build about a recording, only through `verify`, `state` and `import`, which every
//! release has.

use std::path::Path;
use std::process::Command;
use std::time::Duration;
use std::{fs, io};

use anyhow::{Context, anyhow, bail, ensure};
use sameseed_kernel::Tick;
use sameseed_kernel::replay::{Header, Replay};
use sameseed_native::interruption::Deferral;
use sameseed_native::{files, process};
use sameseed_tools::bisect::{self, Answer, BisectError, Build, Claim};
use serde_json::{Value, json};
use tempfile::TempPath;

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

    fn run(&self, command: &mut Command) -> anyhow::Result<process::Ran> {
        let program = self.program.display();
        let ran = process::run(command, self.patience).with_context(|| {
            let is_here = self.program.is_file() && self.program.components().count() == 1;
            match is_here {
                true => format!("cannot run {program} (for the one in this folder, ./{program})"),
                false => format!("cannot run {program}"),
            }
        })?;
        ensure!(!self.deferral.is_interrupted(), "interrupted");
        Ok(ran)
    }

    /// Fails if the program cannot be started at all.
    pub fn check_runs(&self) -> anyhow::Result<()> {
        self.run(Command::new(self.program).arg("--version"))
            .map(drop)
    }

    /// Has it record the lines of an export, as many as it allows, with its own hashes at nearly every
    /// tick. Otherwise gives what it said was wrong.
    pub fn record(
        &self,
        header: &Header,
        steps: &[Value],
        ticks: Tick,
    ) -> anyhow::Result<Result<Replay, String>> {
        // Every release knows these keys.
        let heading = json!({
            "game": header.game,
            "seed": header.seed,
            "rules": header.rules.id,
            "overrides": header.rules.overrides,
            "options": header.options,
            "seats": header.seats,
            "check_every": bisect::closest_checks(ticks),
        });
        let folder = tempfile::tempdir()?;
        let [text, made] = ["trial.jsonl", "trial.replay"].map(|name| folder.path().join(name));
        let lines = [&heading]
            .into_iter()
            .chain(steps)
            .map(|line| format!("{line}\n"));
        fs::write(&text, String::from_iter(lines))?;

        let answer = self.ask(
            "import",
            &text,
            &["--repair", "--out", &made.to_string_lossy()],
        )?;
        Ok(match answer {
            Ok(_) => Ok(files::read_replay(&made)?),
            Err(complaint) => Err(complaint),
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
        let ran = self.run(
            Command::new(self.program)
                .arg(command)
                .arg(file)
                .arg("--json")
                .args(flags),
        )?;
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

    fn state(&self, tick: Tick) -> anyhow::Result<Answer> {
        let stranger = || {
            anyhow!(
                "{} does not answer as Sameseed does",
                self.program.display()
            )
        };
        match self.ask("state", &self.file, &["--at", &tick.to_string()])? {
            Ok(json) => {
                let hash = json["hash"].as_str().ok_or_else(stranger)?.into();
                Ok(Ok(Claim {
                    hash,
                    state: json["state"].clone(),
                }))
            }
            Err(_) if tick == Tick(0) => Err(stranger()),
            Err(fault) => Ok(Err(fault)),
        }
    }

    fn mismatch(&self, replay: &Replay) -> anyhow::Result<Option<[Tick; 2]>> {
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

impl Build for OtherBuild<'_> {
    fn state_at(&mut self, tick: Tick) -> Result<Answer, BisectError> {
        self.state(tick).map_err(unanswered)
    }

    fn first_mismatch(&mut self, replay: &Replay) -> Result<Option<[Tick; 2]>, BisectError> {
        self.mismatch(replay).map_err(unanswered)
    }
}

fn unanswered(error: anyhow::Error) -> BisectError {
    BisectError::Unanswered(error.into())
}

fn temporary_copy(replay: &Replay) -> io::Result<TempPath> {
    let path = tempfile::Builder::new()
        .suffix(".replay")
        .tempfile()?
        .into_temp_path();
    fs::write(&path, replay.to_first_format_bytes())?;
    Ok(path)
}
