//! What the program says about itself: the examples in `--help`, `completions` and `man`.

use std::io::{self, Write};

use clap::{Arg, Args, Command, ValueHint};
use clap_complete::Shell;
use clap_mangen::Man;
use sameseed_screens::registry::Registry;
use sameseed_session::program::COMMAND;

use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::program::Program;

/// The first examples, for someone who has not chosen a command. `GAME` stands for the first game, and
/// `PROGRAM` for the program.
const TOUR: [&str; 4] = [
    "play GAME --seed amber-badger-42 --out mine.replay",
    "watch mine.replay",
    "verify mine.replay --audit",
    "share mine.replay",
];

/// Each is shown in the help of the command that it starts with, before any that a game adds.
const EXAMPLES: &[&str] = &[
    "demo --json",
    "play GAME",
    "daily --date 2027-03-14",
    "compare mine.replay theirs.replay",
    "board mine.replay theirs.replay --html board.html",
    "review mine.replay",
    "resume mine.replay",
    "resume mine.replay --at 100 --out second-try.replay",
    "watch mine.replay --at 100",
    "watch mine.replay --at 100 --to 150 --gif clip.gif",
    "host --seed 42 --out match.replay",
    "join 192.168.1.20 --code K7QM-2XD9",
    "invite --seed 42",
    "turn",
    "turn message.txt --bot default",
    "bot GAME --seed 1 --ticks 500 --out mine.replay",
    "bot GAME --seeds 1..100 --out batch",
    "bot GAME --seed 1 --exec 'python3 bot.py' --out mine.replay",
    "verify mine.replay --audit",
    "verify replays --junit report.xml",
    "verify replays --against ./old-PROGRAM",
    "events mine.replay --from 100 --to 120",
    "find replays --where 'summary.outcome != unfinished'",
    "golden replays",
    "golden replays --update",
    "coverage replays --unused --values",
    "coverage replays --grow GAME --out replays",
    "schema GAME",
    "info mine.replay",
    "state mine.replay --at 100 --json",
    "gen GAME --seeds 1..3",
    "rules GAME",
    "soak GAME --seeds 1..20 --shard 1/4",
    "share mine.replay",
    "share mine.replay --challenge",
    "share mine.replay --site https://example.org/sameseed/ --at 200",
    "library --export games.zip",
    "note mine.replay 'the door is stuck' --at 100",
    "diff mine.replay theirs.replay",
    "diff mine.replay --against ./old-PROGRAM",
    "export mine.replay --out mine.jsonl",
    "import mine.jsonl --out edited.replay",
    "shrink mine.replay --out small.replay --against ./old-PROGRAM",
    "balance GAME --seeds 1..10",
    "balance GAME --seeds 1..100 --compare easier.toml",
    "balance GAME replays",
    "completions bash > ~/.local/share/bash-completion/completions/PROGRAM",
    "completions zsh > ~/.zfunc/_PROGRAM",
    "completions fish > ~/.config/fish/completions/PROGRAM.fish",
    "man > ~/.local/share/man/man1/PROGRAM.1",
];

#[derive(Args)]
pub struct Completions {
    /// The shell
    #[arg(ignore_case = true)]
    shell: Shell,
}

impl Completions {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        // A shell would otherwise offer files for any value at all.
        let hinted = |argument: Arg| match argument.get_value_hint() {
            ValueHint::Unknown if argument.get_action().takes_values() => {
                argument.value_hint(ValueHint::Other)
            }
            _ => argument,
        };
        let mut program =
            crate::grammar(program.games()).mut_subcommands(|command| command.mut_args(hinted));
        let mut script = Vec::new();
        let name = program.get_name().to_owned();
        clap_complete::generate(self.shell, &mut program, name, &mut script);
        print(&script, console)
    }
}

/// Prints one page for the program and all its commands.
pub fn man(program: &Program, console: &mut Console) -> Outcome {
    let mut program = crate::grammar(program.games()).disable_help_subcommand(true);
    program.build();

    let (mut page, front) = (Vec::new(), Man::new(program.clone()));
    front.render_title(&mut page)?;
    front.render_name_section(&mut page)?;
    front.render_synopsis_section(&mut page)?;
    front.render_description_section(&mut page)?;
    front.render_options_section(&mut page)?;
    write_extra(&program, &mut page)?;

    for command in program.get_subcommands() {
        let (mut section, man) = (Vec::new(), Man::new(command.clone()));
        man.render_description_section(&mut section)?;
        man.render_synopsis_section(&mut section)?;
        man.render_options_section(&mut section)?;
        let section = String::from_utf8_lossy(&section).replace(".SH DESCRIPTION\n", "");

        writeln!(
            page,
            ".SH \"{} {}\"",
            program.get_name().to_uppercase(),
            command.get_name().to_uppercase()
        )?;
        page.extend(section.replace("\n.SH ", "\n.SS ").bytes());
        write_extra(command, &mut page)?;
    }
    print(&page, console)
}

/// The end of a command's help, with its lines kept as they are.
fn write_extra(command: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    writeln!(page, ".PP\n.nf")?;
    for line in after_help(command).lines() {
        let line = line.replace('\\', "\\e").replace('-', "\\-");
        writeln!(
            page,
            "\\&{}",
            line.replace('\'', "\\(aq").replace('~', "\\(ti")
        )?;
    }
    writeln!(page, ".fi")
}

fn print(text: &[u8], console: &mut Console) -> Outcome {
    console.print(String::from_utf8_lossy(text).trim_end())?;
    Ok(Status::Success)
}

/// Ends the help of the program, and of each of its commands, with examples.
pub fn with_examples(program: Command, games: &Registry) -> Command {
    let (game, name) = (games.first().name(), COMMAND.to_string());
    let spelled = |example: &str| example.replace("PROGRAM", &name).replace("GAME", game);
    let of_games = games.iter().flat_map(|game| game.tools.examples());
    let examples = Vec::from_iter(EXAMPLES.iter().chain(of_games).copied().map(spelled));

    let program = program.mut_subcommands(|command| {
        let is_ours = |example: &&String| example.split(' ').next() == Some(command.get_name());
        let ours = Vec::from_iter(examples.iter().filter(is_ours).cloned());
        illustrated(command, &ours)
    });
    illustrated(program, &TOUR.map(spelled))
}

fn illustrated(command: Command, examples: &[String]) -> Command {
    if examples.is_empty() {
        return command;
    }
    let lines = String::from_iter(examples.iter().map(|line| format!("\n  {COMMAND} {line}")));
    let help = format!("Examples:{lines}\n\n{}", after_help(&command));
    command.after_help(help.trim_end().to_owned())
}

fn after_help(command: &Command) -> String {
    let help = command.get_after_help();
    help.map(ToString::to_string).unwrap_or_default()
}
