//! `board`: audits many attempts, and ranks those at each game.

mod entry;
mod page;
mod ranking;

use std::path::{Path, PathBuf};

use clap::Args;
use sameseed_kernel::replay::ReadError;
use sameseed_native::files::{self, LockedFile};
use sameseed_screens::registry::{Recording, Registry};
use sameseed_session::site::Site;
use sameseed_session::storage::{Problem, StorageError, names};
use sameseed_session::{calendar, printable};
use serde_json::{Value, json};

use self::entry::Entry;
use self::ranking::{Board, Row};
use crate::arguments::Force;
use crate::console::Console;
use crate::outcome::{Outcome, Status, require};
use crate::program::Program;
use crate::recording::{input, named};

const COLUMNS: [&str; 11] = [
    "game", "seed", "options", "rank", "player", "score", "finished", "attempt", "date", "file",
    "excluded",
];

/// What to call a recording, and it or why it cannot be read.
type Found = (String, Result<Recording, Problem>);

#[derive(Args)]
pub struct MakeBoard {
    /// Recordings, codes, links, chat logs, or folders of any of those; - reads standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also write a page, on which every row plays
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// The site that plays the page's rows [default: the settings', or any built in, or else
    /// sameseed.html beside the page]
    #[arg(long, value_name = "URL", requires = "html")]
    site: Option<Site>,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    force: Force,
}

impl MakeBoard {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        require(
            !(self.csv && console.is_json()),
            "give --csv or --json, not both",
        )?;
        if let Some(path) = &self.html {
            LockedFile::check_free(path, self.force.overwrite())?;
        }
        let found = Vec::from_iter(
            self.paths
                .iter()
                .flat_map(|path| find(program.games(), path)),
        );
        let (mut entries, wants_code) = (Vec::new(), self.html.is_some());
        let has_any = found.iter().any(|(_, recording)| recording.is_ok());
        let examine = |(file, recording): Found| Entry::examine(file, recording, wants_code);
        console.in_parallel(found.into_iter(), examine, |_, entry| {
            entries.push(entry);
            Ok(true)
        })?;

        let board = Board::new(entries);
        if self.csv {
            console.text(csv(&board)?)?;
        } else {
            console.text(text(&board))?;
            board.rows().try_for_each(|row| console.json(&json(row)))?;
        }
        require(has_any, "there is no recording to rank")?;
        if let Some(path) = &self.html {
            let site = program.site(self.site.as_ref(), console);
            if site.is_none() {
                console.note("With no site, the rows need sameseed.html beside the page to play.");
            }
            LockedFile::create(
                path,
                page::write(&board, site.as_ref()).as_bytes(),
                self.force.overwrite(),
            )?;
        }
        Ok(Status::Success)
    }
}

/// Every recording in a file, a text, or any file under a folder. A folder may hold other things too.
fn find(games: &Registry, path: &Path) -> Vec<Found> {
    if !path.is_dir() {
        return read(games, path);
    }
    let is_stray = |path: &Path, found: &[Found]| {
        let is_other = |problem: &Problem| {
            matches!(
                problem,
                Problem::OtherKind(_)
                    | Problem::OnlyChallenge
                    | Problem::Replay(ReadError::NotAReplay | ReadError::Empty)
            )
        };
        !names::is_replay_name(path) && matches!(found, [(_, Err(problem))] if is_other(problem))
    };
    let each = files::files_under(path)
        .into_iter()
        .flat_map(|found| match found {
            Ok(path) => Some(read(games, &path))
                .filter(|found| !is_stray(&path, found))
                .unwrap_or_default(),
            Err(StorageError { path, problem }) => vec![(named(&path), Err(problem))],
        });
    each.collect()
}

fn read(games: &Registry, path: &Path) -> Vec<Found> {
    let recordings = Vec::from_iter(games.recordings_in(input(path)));
    let (name, is_alone) = (named(path), recordings.len() == 1);
    let label = |number| {
        if is_alone {
            name.clone()
        } else {
            format!("{name} (code {number})")
        }
    };
    (1..).map(label).zip(recordings).collect()
}

fn json(Row { entry, rank }: &Row) -> Value {
    let (header, result) = (
        entry.game.as_ref().map(|(_, header)| header),
        entry.result.as_ref(),
    );
    json!({
        "game": header.map(|header| &header.game),
        "seed": header.map(|header| &header.seed),
        "options": header.map(|header| &header.options),
        "rank": rank,
        "player": header.map(|header| &header.byline.player),
        "score": result.ok().map(|result| result.score),
        "finished": result.ok().map(|result| result.is_over),
        "attempt": header.and_then(|header| header.byline.attempt),
        "date": header.and_then(|header| header.byline.day).map(calendar::iso),
        "file": entry.file,
        "excluded": result.err(),
    })
}

fn text(board: &Board) -> String {
    let mut lines = Vec::new();
    for table in &board.tables {
        lines.push(format!("{}: {}", table.game.info.title, table.subject));
        for row @ Row { entry, rank } in &table.rows {
            let (rank, score, remark) = (rank.unwrap_or(0), entry.score(), row.remark());
            let player = printable::text(entry.player());
            lines.push(printable::text(format_args!(
                "{rank:>4}  {player:<24} {score:>8}  {remark:<26} {}",
                entry.file
            )));
        }
        lines.push(String::new());
    }
    lines.extend((!board.left_out.is_empty()).then(|| "Left out".into()));
    lines.extend(
        board
            .left_out
            .iter()
            .map(|row| printable::text(format_args!("  {}: {}", row.entry.file, row.remark()))),
    );
    lines.join("\n").trim_end().into()
}

fn csv(board: &Board) -> anyhow::Result<String> {
    let cell = |value: &Value| match value {
        Value::Null => String::new(),
        Value::String(text) => as_text(text),
        Value::Object(options) => {
            let pairs = options
                .iter()
                .map(|(name, value)| format!("{name}={}", value.as_str().unwrap_or("")));
            as_text(&Vec::from_iter(pairs).join(" "))
        }
        other => other.to_string(),
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(COLUMNS)?;
    for row in board.rows().map(json) {
        writer.write_record(COLUMNS.map(|column| cell(&row[column])))?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?.trim_end().into())
}

/// A cell that neither a terminal nor a spreadsheet will act on.
fn as_text(text: &str) -> String {
    let text = printable::text(text);
    match text.trim_start().starts_with(['=', '+', '-', '@']) {
        true => format!("'{text}"),
        false => text,
    }
}
