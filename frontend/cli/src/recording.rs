//! Opening the recording that a command is given, and describing one.

use std::path::Path;

use anyhow::ensure;
use sameseed_kernel::replay::{Code, Replay};
use sameseed_kernel::{Summary, Tick};
use sameseed_native::files;
use sameseed_screens::registry::{Input, Recording, Registry};
use sameseed_session::storage::{Problem, about};
use serde_json::Value;

use crate::console::Console;
use crate::program::Program;

impl Program {
    /// Reads a file or a code, with a warning if it has lost its end.
    pub fn read(&self, place: &Path, console: &Console) -> anyhow::Result<Recording> {
        Ok(self.read_to(place, None, console)?.0)
    }

    /// Reads one for its state at tick `at`, or else the one that its link names, or else its end.
    /// Damage after `at` is a warning.
    pub fn read_to(
        &self,
        place: &Path,
        at: Option<Tick>,
        console: &Console,
    ) -> anyhow::Result<(Recording, Tick)> {
        let (recording, at) = self.begin_to(place, at, console)?;
        Ok((about(label(place), || recording.whole())?, at))
    }

    /// Like [`Program::read_to`], but leaves a short code to be rebuilt while it is watched.
    pub fn begin_to(
        &self,
        place: &Path,
        at: Option<Tick>,
        console: &Console,
    ) -> anyhow::Result<(Recording, Tick)> {
        let mut recording = about(label(place), || self.games().begin(input(place)?, at))?;
        recording.is_file &= !files::is_standard(place);

        let (name, end) = (named(place), recording.ticks());
        let damage =
            (recording.damage.as_ref()).map(|damage| format!("{damage}, after tick {end}"));
        if let Some(warning) = damage.or_else(|| loss(&recording.replay)) {
            console.warn(format_args!("{name}: {warning}"));
        }

        let at = at.or(recording.at).unwrap_or(end);
        check_tick(place, at, end)?;
        Ok((recording, at))
    }
}

/// Refuses a tick that is past the end of the recording at `place`.
pub fn check_tick(place: &Path, at: Tick, end: Tick) -> anyhow::Result<()> {
    let name = named(place);
    ensure!(
        at <= end,
        "{name}: there is no tick {at}; the last is {end}"
    );
    Ok(())
}

/// The file at `place`, the code that `place` is, or standard input if it is `-`.
pub fn input(place: &Path) -> Result<Input, Problem> {
    Ok(match is_code(place) {
        true => Input::Text(place.to_string_lossy().into()),
        false => Input::File(files::read_bytes(place)?),
    })
}

fn is_code(place: &Path) -> bool {
    let text = place.to_string_lossy();
    !place.exists() && (Code::is_in(&text) || Registry::is_hosted(&text))
}

/// What to call a place in messages. A code is too long to repeat.
pub fn label(place: &Path) -> &Path {
    if is_code(place) {
        Path::new("the code")
    } else {
        place
    }
}

/// A path or a code, as the context of an error.
pub fn named(place: &Path) -> String {
    label(place).display().to_string()
}

/// What is missing from the end of a recording, if anything.
pub fn loss(replay: &Replay) -> Option<String> {
    let ticks = replay.ticks();
    if replay.is_cut() {
        return Some(Problem::Cut(ticks).to_string());
    }
    let offset = replay.torn_at()?;
    Some(format!(
        "the last frame, at byte {offset}, is torn; {ticks} ticks remain"
    ))
}

/// A summary's figures, as a JSON object.
pub fn figures(summary: &Summary) -> Value {
    summary.figures.iter().copied().collect()
}
