//! `export` and `import`: to and from JSON Lines that a person can edit.

use std::fs::File;
use std::path::PathBuf;

use anyhow::{Context, ensure};
use clap::Args;
use sameseed_core::Game;
use sameseed_core::replay::Replay;
use sameseed_gen::Generate;
use serde_json::{Value, json};

use super::Status;
use super::arguments::Force;
use super::console::Console;
use super::recording::{Recording, named};
use crate::files::{self, LockedFile};
use crate::games::{GameId, with_game};
use crate::printable;
use crate::qa::objects::OBJECT_BYTES;
use crate::qa::repair::{Repair, repair};
use crate::qa::transcript::{self, TRANSCRIPT_BYTES, Transcript};

/// Lines are printed in pieces of about this size.
const PIECE_BYTES: usize = 64 << 10;
/// The JSON of a repair lists no more dropped commands than this. Each has its warning.
const DROPS_LISTED: usize = 1000;

#[derive(Args)]
pub struct Export {
    /// The recording
    file: PathBuf,
    /// The file to write [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

#[derive(Args)]
pub struct Import {
    /// JSON Lines, as `export` writes them, or - for standard input
    file: PathBuf,
    /// The recording to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Add any content and clock steps that are lacking, and drop commands that are still refused
    #[arg(long)]
    repair: bool,
    #[command(flatten)]
    force: Force,
}

impl Export {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        let Recording { game, replay, .. } = Recording::read(&self.file, console)?;
        with_game!(game, G => self.export::<G>(&replay, console))?;
        Ok(Status::Success)
    }

    fn export<G: Game>(&self, replay: &Replay, console: &mut Console) -> anyhow::Result<()> {
        let decoded = replay.steps::<G>().try_for_each(|step| step.map(drop));
        decoded.with_context(|| named(&self.file))?;

        match self.out.as_ref().filter(|path| !files::is_standard(path)) {
            Some(path) => LockedFile::create_with(path, self.force.overwrite(), |file| {
                in_pieces::<G>(
                    replay,
                    |piece| Ok(writeln!(file, "{piece}").map(|()| true)?),
                )
                .with_context(|| named(path))
            }),
            None => in_pieces::<G>(replay, |piece| {
                console.print(piece).map(|()| !console.is_unread())
            }),
        }
    }
}

/// Gives `write` a transcript some lines at a time, for as long as it says `true`.
fn in_pieces<G: Game>(
    replay: &Replay,
    mut write: impl FnMut(&str) -> anyhow::Result<bool>,
) -> anyhow::Result<()> {
    let mut lines = transcript::export::<G>(replay).peekable();
    let (mut piece, mut bytes) = (String::new(), 0);
    while let Some(line) = lines.next() {
        let line = printable::json(&line?);
        bytes += line.len() + 1;
        ensure!(
            line.len() <= OBJECT_BYTES && bytes <= TRANSCRIPT_BYTES,
            "`import` could not read it back: the limits are {} MiB, and {} MiB a line",
            TRANSCRIPT_BYTES >> 20,
            OBJECT_BYTES >> 20
        );

        piece += &line;
        if piece.len() < PIECE_BYTES && lines.peek().is_some() {
            piece.push('\n');
        } else if write(&piece)? {
            piece.clear();
        } else {
            break;
        }
    }
    Ok(())
}

/// A recording, and what more there is to say of how it was made.
struct Imported {
    replay: Replay,
    text: String,
    json: Value,
}

impl Import {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        LockedFile::check_free(&self.out, self.force.overwrite())?;
        let text = files::open_text(&self.file, TRANSCRIPT_BYTES)?;
        let imported = self.read(text, console);
        let Imported {
            replay,
            text,
            json: more,
        } = imported.with_context(|| named(&self.file))?;
        files::save(&self.out, &replay, self.force.overwrite())?;

        let (ticks, hash) = (replay.ticks(), replay.final_hash());
        let ending = hash.map_or("not closed".into(), |hash| format!("hash {hash}"));
        let mut json = json!({ "file": named(&self.out), "ticks": ticks, "hash": hash });
        for (key, value) in more.as_object().into_iter().flatten() {
            json[key] = value.clone();
        }
        let file = printable::path(&self.out);
        console.result(format_args!("{file}: {ticks} ticks, {ending}{text}"), &json)?;
        Ok(Status::Success)
    }

    fn read(&self, text: File, console: &Console) -> anyhow::Result<Imported> {
        let mut transcript = Transcript::new(text)?;
        with_game!(GameId::named(&transcript.heading.game.to_lowercase())?, G => match self.repair {
            true => repaired::<G>(&mut transcript, console),
            false => Ok(Imported {
                replay: transcript.import::<G>()?,
                text: String::new(),
                json: Value::Null,
            }),
        })
    }
}

fn repaired<G: Generate>(
    transcript: &mut Transcript<File>,
    console: &Console,
) -> anyhow::Result<Imported> {
    let (mut count, mut listed) = (0, Vec::new());
    let Repair {
        performance,
        outcome_before,
        outcome,
    } = repair::<G>(transcript, |line, reason| {
        console.warn(format_args!(
            "line {line}: the command is refused, and was dropped: {reason}"
        ));
        count += 1;
        if count <= DROPS_LISTED {
            listed.push(json!({ "line": line, "reason": reason }));
        }
    })?;
    if let Some(panic) = performance.panic {
        console.warn(format_args!("the recording ends with a panic: {panic}"));
    }

    let [before, after] = [&outcome_before, &outcome]
        .map(|outcome| printable::text(outcome.as_deref().unwrap_or("unknown")));
    Ok(Imported {
        replay: performance.replay,
        text: format!("\ncommands dropped: {count}; outcome before: {before}; after: {after}"),
        json: json!({
            "commands_dropped": count,
            "dropped": listed,
            "outcome_before": outcome_before,
            "outcome": outcome,
        }),
    })
}
