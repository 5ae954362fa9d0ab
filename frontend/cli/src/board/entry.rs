//! One recording that is given to a board: its score, or why it is left out.

use sameseed_gen::AuditError;
use sameseed_kernel::replay::{Code, Header};
use sameseed_kernel::{Fault, Hash, Outcome, Tick};
use sameseed_screens::registry::{GameEntry, Recording};
use sameseed_session::provenance;
use sameseed_session::storage::Problem;

/// A recording, after its audit.
pub struct Entry {
    pub file: String,
    /// `None` if it could not be read.
    pub game: Option<(&'static GameEntry, Header)>,
    pub result: Result<Scored, String>,
}

/// What an audited recording comes to.
pub struct Scored {
    pub score: i64,
    pub is_over: bool,
    /// Its length and its last state, which a copy shares whatever its header says.
    pub end: (Tick, Hash),
    /// Empty unless it was asked for.
    pub code: String,
}

impl Entry {
    pub fn examine(file: String, recording: Result<Recording, Problem>, wants_code: bool) -> Self {
        let game = (recording.as_ref().ok())
            .map(|recording| (recording.game, recording.replay.header().clone()));
        let result = recording
            .map_err(|problem| problem.to_string())
            .and_then(|recording| score(recording, wants_code));
        Self { file, game, result }
    }

    pub fn header(&self) -> Option<&Header> {
        self.game.as_ref().map(|(_, header)| header)
    }

    pub fn player(&self) -> &str {
        let name = self.header().map(|header| header.byline.player.trim());
        name.filter(|name| !name.is_empty()).unwrap_or("(no name)")
    }

    pub fn score(&self) -> i64 {
        self.result.as_ref().map_or(0, |scored| scored.score)
    }
}

fn score(recording: Recording, wants_code: bool) -> Result<Scored, String> {
    let (tools, header) = (recording.game.tools, recording.replay.header());
    let unfit = [
        (!header.rules.is_standard()).then(|| "played under changed rules".to_owned()),
        provenance::take_overs(header),
        tools
            .stand_in(header)
            .map(|name| format!("played by the bot {name:.32}")),
        recording
            .replay
            .is_cut()
            .then(|| Problem::Cut(recording.ticks()).to_string()),
    ];
    if let Some(reason) = unfit.into_iter().flatten().next() {
        return Err(reason);
    }

    // Rebuilding a short code is an audit, and so is making one.
    let given = recording.unbuilt.as_ref().map(ToString::to_string);
    let replay = recording
        .whole()
        .map_err(|problem| format!("fails its audit: {problem}"))?
        .replay;
    let made = || wants_code.then(|| Some(tools.shorten(&replay, &mut |_| true)?.to_string()))?;
    let code = match given.or_else(made) {
        Some(code) => code,
        None => {
            tools
                .audit(replay.clone(), &mut |_| true)
                .map_err(|error| failure(&error))?;
            match wants_code {
                true => Code::Replay(replay.clone().into()).to_string(),
                false => String::new(),
            }
        }
    };

    let (ticks, end) = (
        replay.ticks(),
        tools.verify(replay).map_err(|error| error.to_string())?,
    );
    let is_over = end.summary.outcome != Outcome::Unfinished;
    Ok(Scored {
        score: end.score.total(),
        is_over,
        end: (ticks, end.hash),
        code,
    })
}

fn failure(error: &AuditError) -> String {
    match error {
        AuditError::Fault(Fault::TooCostly { .. }) => format!("cannot be audited: {error}"),
        _ => format!("forged, or fails its audit: {error}"),
    }
}
