//! The command line. `docs/command-line.md` is its manual.

mod arguments;
mod balance;
mod bot;
mod console;
mod demo;
mod diff;
mod export;
mod generate;
mod info;
mod manual;
mod network;
mod parallel;
mod play;
mod recording;
mod rules;
mod search;
mod share;
mod shrink;
mod soak;
mod state;
mod verify;
#[cfg_attr(not(feature = "window"), path = "no_window.rs")]
mod windowed;

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue};
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use sameseed_core::Fault;

use self::console::Console;
use crate::driver::{AuditError, DriveError, OpenError, Rescue};
use crate::games::{GameId, with_game};
use crate::net::Stopped;
use crate::qa::transcript::LineError;
use crate::{files, printable};

/// Procedurally generated strategy games that record themselves.
///
/// With no command, opens the window. With only a recording or a share code, opens that in it.
#[derive(Parser)]
#[command(name = "sameseed", version, max_term_width = 100, after_help = EPILOGUE)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Print each result as one line of JSON
    #[arg(long, global = true, display_order = 100)]
    json: bool,
}

const EPILOGUE: &str = "\
Exit status: 0 success; 1 a check ran and failed; 2 it could not run.
SAMESEED_HOME names the folder for saved games and settings. NO_COLOR turns colour off.";
const MAKE_THE_FOLDER: &str = "Make the folder first, with `mkdir -p`.";

#[derive(Subcommand)]
enum Command {
    /// Replay and verify the built-in recordings
    Demo,
    /// Play a game, and record it
    Play(play::Play),
    /// Continue a recording
    Resume(play::Resume),
    /// Watch a recording in the window
    Watch(play::Watch),
    /// Start a match of Breach for another machine to join
    Host(network::Host),
    /// Join a match of Breach on another machine
    Join(network::Join),
    /// Let a bot play, and record it
    Bot(bot::Bot),
    /// Replay recordings, and check their hashes
    Verify(verify::Verify),
    /// Show a recording's header and summary
    Info(info::Info),
    /// Show the state at any tick of a recording
    State(state::State),
    /// Show what a seed generates
    Gen(generate::Generate),
    /// Print a game's built-in rules
    Rules(rules::PrintRules),
    /// Let bots and a monkey play many seeds, looking for faults
    Soak(soak::Soak),
    /// Turn a recording into a text code
    Share(share::Share),
    /// Find seeds whose worlds match an expression
    Search(search::Search),
    /// Mark a tick of a recording with a note
    Note(share::Annotate),
    /// Find the first tick at which two recordings, or two builds, differ
    Diff(diff::Diff),
    /// Write a recording as JSON Lines that can be edited
    Export(export::Export),
    /// Make a recording from JSON Lines
    Import(export::Import),
    /// Find the smallest recording that still shows a fault
    Shrink(shrink::Shrink),
    /// Tabulate what a bot makes of many seeds
    Balance(balance::Balance),
    /// Print a script that lets a shell complete commands and flags
    #[command(after_help = MAKE_THE_FOLDER)]
    Completions(manual::Completions),
    /// Print the manual page
    #[command(after_help = MAKE_THE_FOLDER)]
    Man,
}

/// How a command ended, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success = 0,
    CheckFailed = 1,
    CouldNotRun = 2,
}

impl Status {
    fn of(error: &anyhow::Error) -> Self {
        let fault = (error.downcast_ref::<Fault>())
            .or_else(|| error.downcast_ref::<LineError>()?.fault.as_ref());
        let fault = match (
            error.downcast_ref(),
            error.downcast_ref(),
            error.downcast_ref(),
        ) {
            (Some(OpenError::Fault(fault)), ..)
            | (_, Some(DriveError::Refused(fault)), _)
            | (.., Some(AuditError::Fault(fault))) => Some(fault),
            _ => fault,
        };
        // Of a recording that is too costly, nothing is known either way.
        let check_failed = fault.is_some_and(|fault| !matches!(fault, Fault::TooCostly { .. }))
            || error.is::<Rescue>()
            || matches!(error.downcast_ref(), Some(Stopped { halt, .. }) if halt.is_fault())
            || matches!(
                error.downcast_ref(),
                Some(AuditError::Content(_) | AuditError::Opponent(_) | AuditError::Seat { .. })
            );
        if check_failed {
            Self::CheckFailed
        } else {
            Self::CouldNotRun
        }
    }
}

fn program() -> clap::Command {
    manual::with_examples(Arguments::command())
}

fn parse(
    words: impl Iterator<Item = impl Into<OsString> + Clone>,
) -> clap::error::Result<Arguments> {
    Arguments::from_arg_matches(&program().try_get_matches_from(words)?)
}

/// Runs the `sameseed` program with this process's arguments. On Windows, whose shells do not, it
/// expands any `*` or `?` in them that is not in quotes.
pub fn run() -> ExitCode {
    let ran = match (parse(wild::args_os()), lone_recording()) {
        (Ok(arguments), _) => dispatch(arguments.command, &mut Console::new(arguments.json)),
        (Err(_), Some(place)) => play::open(place, &mut Console::new(false)),
        (Err(error), None) => return explain_usage(&error),
    };

    let status = ran.unwrap_or_else(|error| {
        Console::new(false).error(&error);
        Status::of(&error)
    });
    ExitCode::from(status as u8)
}

/// The only argument, if it looks like a file or a code and not a mistyped command.
fn lone_recording() -> Option<PathBuf> {
    let [place] = env::args_os()
        .skip(1)
        .map(PathBuf::from)
        .collect::<Vec<_>>()
        .try_into()
        .ok()?;
    is_recording(&place).then_some(place)
}

fn is_recording(place: &Path) -> bool {
    let is_flag = place.as_os_str().as_encoded_bytes().starts_with(b"-");
    !is_flag && (place.is_file() || place.extension().is_some() || files::label(place) != place)
}

/// What was meant by a game or a recording that is not where a command can take it.
fn misplaced(words: &[String]) -> Option<String> {
    let (first, rest) = words.split_first()?;
    if let Ok(game) = GameId::named(&first.to_lowercase()) {
        return Some(format!("to play it, run `sameseed play {}`", game.name()));
    }
    let word = match first.as_str() {
        "play" => rest.first().filter(|word| GameId::named(word).is_err())?,
        _ if program().find_subcommand(first).is_some() => return None,
        _ => first,
    };
    let advice = "a recording or a code goes after `sameseed watch` or `sameseed resume`";
    is_recording(Path::new(word)).then(|| advice.into())
}

/// Clap quotes a bad argument as it is, and that may be a file name that someone else chose.
fn explain_usage(error: &clap::Error) -> ExitCode {
    let escaped = wild::args_os().map(|argument| printable::text(argument.display()));
    let words: Vec<_> = escaped.collect();
    match parse(words.iter()) {
        Err(mut same_error) => {
            if let Some(tip) = misplaced(words.get(1..).unwrap_or_default()) {
                same_error.insert(
                    ContextKind::Suggested,
                    ContextValue::StyledStrs(vec![tip.into()]),
                );
            }
            same_error.exit()
        }
        Ok(_) => Console::new(false).note(format_args!("error: {}", error.kind())),
    }
    ExitCode::from(Status::CouldNotRun as u8)
}

fn dispatch(command: Option<Command>, console: &mut Console) -> anyhow::Result<Status> {
    match command {
        None => windowed::title(console),
        Some(Command::Demo) => demo::run(console),
        Some(Command::Play(play)) => play.run(console),
        Some(Command::Resume(resume)) => resume.run(console),
        Some(Command::Watch(watch)) => watch.run(console),
        Some(Command::Host(host)) => host.run(console),
        Some(Command::Join(join)) => join.run(console),
        Some(Command::Bot(bot)) => with_game!(bot.game, G => bot.run::<G>(console)),
        Some(Command::Verify(verify)) => verify.run(console),
        Some(Command::Info(info)) => info.run(console),
        Some(Command::State(state)) => state.run(console),
        Some(Command::Gen(generate)) => with_game!(generate.game, G => generate.run::<G>(console)),
        Some(Command::Rules(rules)) => with_game!(rules.game, G => rules::print::<G>(console)),
        Some(Command::Soak(soak)) => with_game!(soak.game, G => soak.run::<G>(console)),
        Some(Command::Share(share)) => share.run(console),
        Some(Command::Search(search)) => with_game!(search.game, G => search.run::<G>(console)),
        Some(Command::Note(note)) => note.run(console),
        Some(Command::Diff(diff)) => diff.run(console),
        Some(Command::Export(export)) => export.run(console),
        Some(Command::Import(import)) => import.run(console),
        Some(Command::Shrink(shrink)) => shrink.run(console),
        Some(Command::Balance(balance)) => with_game!(balance.game, G => balance.run::<G>(console)),
        Some(Command::Completions(completions)) => completions.run(console),
        Some(Command::Man) => manual::man(console),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_names_every_command_and_flag() {
        let manual = include_str!("../../../docs/command-line.md");
        program().debug_assert();

        for command in program().get_subcommands() {
            let name = command.get_name();
            assert!(manual.contains(&format!("`{name}")), "{name}");
            for flag in command.get_arguments().filter_map(clap::Arg::get_long) {
                assert!(manual.contains(&format!("--{flag}")), "{name} --{flag}");
            }
        }
    }
}
