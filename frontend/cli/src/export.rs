//! `export` and `import`: to and from JSON Lines that a person can edit.

use std::fs::File;
use std::path::PathBuf;

use anyhow::{Context, ensure};
use clap::Args;
use sameseed_kernel::replay::Replay;
use sameseed_native::files::{self, LockedFile};
use sameseed_screens::registry::Recording;
use sameseed_session::printable;
use sameseed_tools::GameTools;
use sameseed_tools::OBJECT_BYTES;
use sameseed_tools::repair::Repair;
use sameseed_tools::transcript::{TRANSCRIPT_BYTES, Transcript};
use serde_json::{Value, json};

use crate::arguments::Force;
use crate::console::Console;
use crate::outcome::{About, Failure, Outcome, Status};
use crate::program::Program;
use crate::recording::named;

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
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let Recording { game, replay, .. } = program.read(&self.file, console)?;
        let (_, undecoded) = game.tools.count_commands(&replay);
        undecoded.map_or(Ok(()), Err).about(named(&self.file))?;
        self.export(game.tools, &replay, console)?;
        Ok(Status::Success)
    }

    fn export(
        &self,
        game: &dyn GameTools,
        replay: &Replay,
        console: &mut Console,
    ) -> anyhow::Result<()> {
        match self.out.as_ref().filter(|path| !files::is_standard(path)) {
            Some(path) => LockedFile::create_with(path, self.force.overwrite(), |file| {
                in_pieces(game, replay, |piece| {
                    Ok(writeln!(file, "{piece}").map(|()| true)?)
                })
                .with_context(|| named(path))
            }),
            None => in_pieces(game, replay, |piece| {
                console.print(piece).map(|()| !console.is_unread())
            }),
        }
    }
}

/// Gives `write` a transcript some lines at a time, for as long as it says `true`.
fn in_pieces(
    game: &dyn GameTools,
    replay: &Replay,
    mut write: impl FnMut(&str) -> anyhow::Result<bool>,
) -> anyhow::Result<()> {
    let mut lines = game.export(replay).peekable();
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
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        LockedFile::check_free(&self.out, self.force.overwrite())?;
        let text = files::open_text(&self.file, TRANSCRIPT_BYTES)?;
        let imported = self.read(program, text, console);
        let Imported {
            replay,
            text,
            json: more,
        } = imported.about(named(&self.file))?;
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

    fn read(
        &self,
        program: &Program,
        mut text: File,
        console: &Console,
    ) -> Result<Imported, Failure> {
        let mut transcript = Transcript::new(&mut text)?;
        let game = program.game(&transcript.heading.game)?.tools;
        match self.repair {
            true => repaired(game, &mut transcript, console),
            false => Ok(Imported {
                replay: game.import(&mut transcript)?,
                text: String::new(),
                json: Value::Null,
            }),
        }
    }
}

fn repaired(
    game: &dyn GameTools,
    transcript: &mut Transcript,
    console: &Console,
) -> Result<Imported, Failure> {
    let (mut count, mut listed) = (0, Vec::new());
    let Repair {
        performance,
        outcome_before,
        outcome,
    } = game.repair(transcript, &mut |line, reason| {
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
