//! Opening the recording that a command is given, and describing one.

use std::path::Path;

use anyhow::{Context, ensure};
use sameseed_core::replay::Replay;
use sameseed_core::{Summary, Tick};
use serde_json::Value;

use super::console::Console;
use crate::files::{self, Problem, Source};
use crate::games::GameId;

/// A sound recording of a game that this build has.
pub struct Recording {
    pub game: GameId,
    pub replay: Replay,
    /// Whether it is a `.replay` file, and not a code.
    pub is_file: bool,
}

impl Recording {
    /// Reads a file or a code, with a warning if it has lost its end.
    pub fn read(place: &Path, console: &Console) -> anyhow::Result<Self> {
        Ok(Self::read_to(place, None, console)?.0)
    }

    /// Reads one for its state at tick `at`, or else its end. Damage after `at` is a warning.
    pub fn read_to(
        place: &Path,
        at: Option<Tick>,
        console: &Console,
    ) -> anyhow::Result<(Self, Tick)> {
        let Source {
            replay,
            is_file,
            damage,
        } = Source::read(place, at)?;
        let (name, end) = (named(place), replay.ticks());
        let damage = damage.map(|damage| format!("{damage}, after tick {end}"));
        if let Some(warning) = damage.or_else(|| loss(&replay)) {
            console.warn(format_args!("{name}: {warning}"));
        }

        let at = at.unwrap_or(end);
        ensure!(
            at <= end,
            "{name}: there is no tick {at}; the last is {end}"
        );
        let game = GameId::of(replay.header()).context(name)?;
        Ok((
            Self {
                game,
                replay,
                is_file,
            },
            at,
        ))
    }
}

/// A path or a code, as the context of an error.
pub fn named(place: &Path) -> String {
    files::label(place).display().to_string()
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
