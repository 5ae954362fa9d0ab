//! The command line, for any game. `docs/command-line.md` is its manual.
//!
//! This crate is internal, and may change.

mod arguments;
mod balance;
mod batch;
mod board;
mod bot;
mod by_link;
mod compare;
mod console;
mod coverage;
mod daily;
mod demo;
mod diff;
mod events;
mod export;
mod find;
mod generate;
mod golden;
mod info;
mod library;
mod manual;
mod network;
mod other_build;
mod outcome;
mod play;
mod program;
mod recording;
mod review;
mod rules;
mod schema;
mod search;
mod share;
mod shrink;
mod soak;
mod state;
mod terminal;
mod verify;
mod watch;
mod window;

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::PossibleValuesParser;
use clap::error::{ContextKind, ContextValue};
use clap::{Arg, CommandFactory, FromArgMatches, Parser, Subcommand};
use sameseed_screens::registry::{GameEntry, Registry};
use sameseed_session::printable;
use sameseed_session::program::COMMAND;

use self::console::Console;
use self::outcome::{Outcome, Status};
use self::program::Program;

pub use self::program::OpenWindow;

/// Procedurally generated strategy games that record themselves.
///
/// With no command, opens the window. With only a recording, a share code or a link, opens that in it.
#[derive(Parser)]
#[command(version, max_term_width = 100, after_help = EPILOGUE)]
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
    /// List today's games, or play one
    Daily(daily::Daily),
    /// Continue a recording
    Resume(play::Resume),
    /// Watch a recording in the window, or two side by side
    Watch(watch::Watch),
    /// Compare two attempts at one game, stage by stage
    Compare(compare::Compare),
    /// Audit many attempts, and rank them
    Board(board::MakeBoard),
    /// Find the mistakes in a game
    Review(review::Review),
    /// Start a match for another machine to join
    Host(network::Host),
    /// Join a match on another machine
    Join(network::Join),
    /// Start a match that is played by sending links
    Invite(by_link::Invite),
    /// Take your turn in a match by link, or list those that are open
    Turn(by_link::TakeTurn),
    /// Let a bot or another program play, and record it
    Bot(bot::Bot),
    /// Replay recordings, and check their hashes
    Verify(verify::Verify),
    /// Show a recording's header and summary
    Info(info::Info),
    /// Show the state at any tick of a recording
    State(state::State),
    /// List what happened in a recording
    Events(events::Events),
    /// Find the ticks of recordings at which a condition becomes true
    #[command(after_help = find::LANGUAGE)]
    Find(find::Find),
    /// Check a folder of recordings against their readable trails
    Golden(golden::Golden),
    /// Count what recordings exercise, and list what they never do
    Coverage(coverage::Coverage),
    /// Print the JSON Schemas of a game's commands, view, events and rules
    Schema(schema::Schema),
    /// Show what a seed generates
    Gen(generate::Generate),
    /// Print a game's built-in rules
    Rules(rules::PrintRules),
    /// Let bots and a monkey play many seeds, looking for faults
    Soak(soak::Soak),
    /// Turn a recording into a code or a link
    Share(share::Share),
    /// Move all the saved games out or in, as one ZIP archive
    Library(library::Library),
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
    /// Tabulate many games, or compare two sets of rules
    Balance(balance::Balance),
    /// Print a script that lets a shell complete commands and flags
    #[command(after_help = MAKE_THE_FOLDER)]
    Completions(manual::Completions),
    /// Print the manual page
    #[command(after_help = MAKE_THE_FOLDER)]
    Man,
}

/// The commands and their flags, for some games.
pub fn grammar(games: &Registry) -> clap::Command {
    let all = Vec::from_iter(games.iter().map(GameEntry::name));
    let hostable = Vec::from_iter(games.hostable().map(|(game, _)| game.name()));
    let fill_in = |command: clap::Command| {
        let names = if matches!(command.get_name(), "host" | "invite") {
            &hostable
        } else {
            &all
        };
        let command = command.mut_args(|argument: Arg| match argument.get_id() == "game" {
            true => argument.value_parser(PossibleValuesParser::new(names)),
            false => argument,
        });
        match command.get_name() {
            "diff" => command.override_usage(format!("{COMMAND} {}", diff::USAGE)),
            "search" => command.after_help(search::features(games)),
            _ => command,
        }
    };
    let program = Arguments::command().name(COMMAND.to_string());
    manual::with_examples(program.mut_subcommands(fill_in), games)
}

fn parse(
    games: &Registry,
    words: impl Iterator<Item = impl Into<OsString> + Clone>,
) -> clap::error::Result<Arguments> {
    Arguments::from_arg_matches(&grammar(games).try_get_matches_from(words)?)
}

/// Runs the command in this process's arguments. On Windows, whose shells do not, it expands any `*`
/// or `?` in them that is not in quotes.
pub fn run(games: Registry, open_window: OpenWindow) -> ExitCode {
    let program = &Program::new(games, open_window);
    let ran = match (parse(program.games(), wild::args_os()), lone_recording()) {
        (Ok(arguments), _) => dispatch(
            arguments.command,
            program,
            &mut Console::new(arguments.json),
        ),
        (Err(_), Some(place)) => play::open(place, program, &Console::new(false)),
        (Err(error), None) => return explain_usage(program.games(), &error),
    };
    let status = ran.unwrap_or_else(|failure| {
        Console::new(false).error(&failure.error);
        failure.status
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
    !is_flag && (place.is_file() || place.extension().is_some() || recording::label(place) != place)
}

/// What was meant by a game or a recording that is not where a command can take it.
fn misplaced(games: &Registry, words: &[String]) -> Option<String> {
    let (first, rest) = words.split_first()?;
    if let Ok(game) = games.named(&first.to_lowercase()) {
        return Some(format!("to play it, run `{COMMAND} play {}`", game.name()));
    }
    let word = match first.as_str() {
        "play" => rest.first().filter(|word| games.named(word).is_err())?,
        _ if grammar(games).find_subcommand(first).is_some() => return None,
        _ => first,
    };
    let advice =
        format!("a recording or a code goes after `{COMMAND} watch` or `{COMMAND} resume`");
    is_recording(Path::new(word)).then_some(advice)
}

/// Clap quotes a bad argument as it is, and that may be a file name that someone else chose.
fn explain_usage(games: &Registry, error: &clap::Error) -> ExitCode {
    let escaped = wild::args_os().map(|argument| printable::text(argument.display()));
    let words: Vec<_> = escaped.collect();
    match parse(games, words.iter()) {
        Err(mut same_error) => {
            if let Some(tip) = misplaced(games, words.get(1..).unwrap_or_default()) {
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

fn dispatch(command: Option<Command>, program: &Program, console: &mut Console) -> Outcome {
    let Some(command) = command else {
        return window::title(program, console);
    };
    match command {
        Command::Demo => demo::run(program, console),
        Command::Play(command) => command.run(program, console),
        Command::Daily(command) => command.run(program, console),
        Command::Compare(command) => command.run(program, console),
        Command::Board(command) => command.run(program, console),
        Command::Review(command) => command.run(program, console),
        Command::Resume(command) => command.run(program, console),
        Command::Watch(command) => command.run(program, console),
        Command::Host(command) => command.run(program, console),
        Command::Join(command) => command.run(program, console),
        Command::Invite(command) => command.run(program, console),
        Command::Turn(command) => command.run(program, console),
        Command::Bot(command) => command.run(program, console),
        Command::Verify(command) => command.run(program, console),
        Command::Info(command) => command.run(program, console),
        Command::State(command) => command.run(program, console),
        Command::Events(command) => command.run(program, console),
        Command::Find(command) => command.run(program, console),
        Command::Golden(command) => command.run(program, console),
        Command::Coverage(command) => command.run(program, console),
        Command::Schema(command) => command.run(program, console),
        Command::Gen(command) => command.run(program, console),
        Command::Rules(command) => command.run(program, console),
        Command::Soak(command) => command.run(program, console),
        Command::Share(command) => command.run(program, console),
        Command::Library(command) => command.run(program, console),
        Command::Search(command) => command.run(program, console),
        Command::Note(command) => command.run(program, console),
        Command::Diff(command) => command.run(program, console),
        Command::Export(command) => command.run(program, console),
        Command::Import(command) => command.run(program, console),
        Command::Shrink(command) => command.run(program, console),
        Command::Balance(command) => command.run(program, console),
        Command::Completions(command) => command.run(program, console),
        Command::Man => manual::man(program, console),
    }
}
