//! The command line. `docs/command-line.md` is its manual.

mod arguments;
mod bot;
mod console;
mod demo;
mod generate;
mod info;
mod play;
mod recording;
mod rules;
mod soak;
mod state;
mod verify;
#[cfg_attr(not(feature = "window"), path = "no_window.rs")]
mod windowed;

use std::env;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use sameseed_core::Fault;

use self::console::Console;
use crate::driver::{AuditError, DriveError, OpenError};
use crate::games::with_game;
use crate::printable;

/// Procedurally generated strategy games that record themselves.
///
/// With no command, opens the window.
#[derive(Parser)]
#[command(name = "sameseed", version, max_term_width = 100, after_help = EXIT_STATUS)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Print each result as one line of JSON
    #[arg(long, global = true, display_order = 100)]
    json: bool,
}

const EXIT_STATUS: &str = "Exit status: 0 success; 1 a check ran and failed; 2 it could not run.";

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
        let check_failed = error.is::<Fault>()
            || matches!(error.downcast_ref(), Some(OpenError::Fault(_)))
            || matches!(error.downcast_ref(), Some(DriveError::Refused(_)))
            || matches!(
                error.downcast_ref(),
                Some(AuditError::Fault(_) | AuditError::Content(_))
            );
        if check_failed {
            Self::CheckFailed
        } else {
            Self::CouldNotRun
        }
    }
}

/// Runs the `sameseed` program with this process's arguments.
pub fn run() -> ExitCode {
    let arguments = match Arguments::try_parse() {
        Ok(arguments) => arguments,
        Err(error) => return explain_usage(&error),
    };
    let console = &mut Console::new(arguments.json);

    let status = dispatch(arguments.command, console).unwrap_or_else(|error| {
        console.error(&error);
        Status::of(&error)
    });
    ExitCode::from(status as u8)
}

/// Clap quotes a bad argument as it is, and that may be a file name that someone else chose.
fn explain_usage(error: &clap::Error) -> ExitCode {
    let escaped = env::args_os().map(|argument| printable::text(argument.display()));
    match Arguments::try_parse_from(escaped) {
        Err(same_error) => same_error.exit(),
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
        Some(Command::Bot(bot)) => with_game!(bot.game, G => bot.run::<G>(console)),
        Some(Command::Verify(verify)) => verify.run(console),
        Some(Command::Info(info)) => info.run(console),
        Some(Command::State(state)) => state.run(console),
        Some(Command::Gen(generate)) => with_game!(generate.game, G => generate.run::<G>(console)),
        Some(Command::Rules(rules)) => with_game!(rules.game, G => rules::print::<G>(console)),
        Some(Command::Soak(soak)) => with_game!(soak.game, G => soak.run::<G>(console)),
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn the_manual_names_every_command_and_flag() {
        let manual = include_str!("../../../docs/command-line.md");
        Arguments::command().debug_assert();

        for command in Arguments::command().get_subcommands() {
            let name = command.get_name();
            assert!(manual.contains(&format!("`{name}")), "{name}");
            for flag in command.get_arguments().filter_map(clap::Arg::get_long) {
                assert!(manual.contains(&format!("--{flag}")), "{name} --{flag}");
            }
        }
    }
}
