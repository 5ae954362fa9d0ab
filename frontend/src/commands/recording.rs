//! Opening the recording that a command is given, and describing one.

use std::path::Path;

use anyhow::{Context, ensure};
use sameseed_core::replay::Replay;
use sameseed_core::{Summary, Tick};
use serde_json::Value;

use super::console::Console;
use crate::files;
use crate::games::GameId;

/// A sound recording of a game that this build has.
pub struct Recording {
    pub game: GameId,
    pub replay: Replay,
}

impl Recording {
    /// Reads a file, with a warning if its last frame is torn.
    pub fn read(path: &Path, console: &Console) -> anyhow::Result<Self> {
        let replay = files::read_replay(path)?;
        if let Some(warning) = torn_warning(path, &replay) {
            console.warn(warning);
        }
        Self::new(replay).with_context(|| named(path))
    }

    /// Reads a file for its state at tick `at`, or else its end. Damage after `at` is a warning.
    pub fn read_to(
        path: &Path,
        at: Option<Tick>,
        console: &Console,
    ) -> anyhow::Result<(Self, Tick)> {
        let Some(at) = at else {
            let recording = Self::read(path, console)?;
            let end = recording.replay.ticks();
            return Ok((recording, end));
        };

        let (replay, damage) = files::salvage_replay(path, at)?;
        let damage = damage
            .map(|damage| format!("{}: {damage}, after tick {}", named(path), replay.ticks()));
        if let Some(warning) = damage.or_else(|| torn_warning(path, &replay)) {
            console.warn(warning);
        }

        let end = replay.ticks();
        ensure!(
            at <= end,
            "{}: there is no tick {at}; the last is {end}",
            named(path)
        );
        Ok((Self::new(replay).with_context(|| named(path))?, at))
    }

    pub fn new(replay: Replay) -> anyhow::Result<Self> {
        let game = GameId::of(replay.header())?;
        Ok(Self { game, replay })
    }
}

/// A path, as the context of an error.
pub fn named(path: &Path) -> String {
    path.display().to_string()
}

pub fn torn_warning(path: &Path, replay: &Replay) -> Option<String> {
    Some(format!(
        "{}: the last frame, at byte {}, is torn and was dropped; {} ticks remain",
        named(path),
        replay.torn_at()?,
        replay.ticks(),
    ))
}

/// A summary's figures, as a JSON object.
pub fn figures(summary: &Summary) -> Value {
    summary.figures.iter().copied().collect()
}
