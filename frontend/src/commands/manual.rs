//! What the program says about itself: the examples in `--help`, `completions` and `man`.

use std::io::{self, Write};

use clap::{Arg, Args, Command, ValueHint};
use clap_complete::Shell;
use clap_mangen::Man;

use super::Status;
use super::console::Console;

/// The first examples, for someone who has not chosen a command.
const TOUR: [&str; 4] = [
    "play caverns --seed amber-badger-42 --out mine.replay",
    "watch mine.replay",
    "verify mine.replay --audit",
    "share mine.replay",
];

/// Each is shown in the help of the command that it starts with.
const EXAMPLES: &[&str] = &[
    "demo --json",
    "play defense",
    "play caverns --seed amber-badger-42 --terminal",
    "play breach --option sight=dark --out match.replay",
    "resume mine.replay",
    "resume mine.replay --at 100 --out second-try.replay",
    "watch mine.replay --at 100",
    "watch mine.replay --at 100 --to 150 --gif clip.gif",
    "host --local-network --option sight=dark",
    "host --bot hard --code practice",
    "join 192.168.1.20 --code K7QM-2XD9",
    "bot caverns --seed 1 --ticks 500 --out mine.replay",
    "bot defense --seed 1 --bot naive --out naive.replay",
    "verify mine.replay --audit",
    "verify replays --junit report.xml",
    "info mine.replay",
    "state mine.replay --at 100 --json",
    "gen tactics --seed 42 --level 8",
    "gen defense --seed 42 --png world.png",
    "rules caverns",
    "soak caverns --seeds 1..20 --shard 1/4",
    "share mine.replay",
    "share mine.replay --challenge",
    "search defense --where 'paths >= 3 and terrain == \"ice\"' --limit 5",
    "note mine.replay 'the door is stuck' --at 100",
    "diff mine.replay theirs.replay",
    "diff mine.replay --against ./old-sameseed",
    "export mine.replay --out mine.jsonl",
    "import mine.jsonl --out edited.replay",
    "shrink mine.replay --out small.replay --run 'sameseed diff {} --against ./old-sameseed'",
    "balance defense --seeds 1..10 --by blueprint",
    "completions bash > ~/.local/share/bash-completion/completions/sameseed",
    "completions zsh > ~/.zfunc/_sameseed",
    "completions fish > ~/.config/fish/completions/sameseed.fish",
    "man > ~/.local/share/man/man1/sameseed.1",
];

#[derive(Args)]
pub struct Completions {
    /// The shell
    #[arg(ignore_case = true)]
    shell: Shell,
}

impl Completions {
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        // A shell would otherwise offer files for any value at all.
        let hinted = |argument: Arg| match argument.get_value_hint() {
            ValueHint::Unknown if argument.get_action().takes_values() => {
                argument.value_hint(ValueHint::Other)
            }
            _ => argument,
        };
        let mut program = super::program().mut_subcommands(|command| command.mut_args(hinted));
        let mut script = Vec::new();
        let name = program.get_name().to_owned();
        clap_complete::generate(self.shell, &mut program, name, &mut script);
        print(&script, console)
    }
}

/// Prints one page for the program and all its commands.
pub fn man(console: &mut Console) -> anyhow::Result<Status> {
    let mut program = super::program().disable_help_subcommand(true);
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
            ".SH \"SAMESEED {}\"",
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

fn print(text: &[u8], console: &mut Console) -> anyhow::Result<Status> {
    console.print(String::from_utf8_lossy(text).trim_end())?;
    Ok(Status::Success)
}

/// Ends the help of the program, and of each of its commands, with examples.
pub fn with_examples(program: Command) -> Command {
    let program = program.mut_subcommands(|command| {
        let examples = examples_of(&command);
        illustrated(command, &examples)
    });
    illustrated(program, &TOUR)
}

fn examples_of(command: &Command) -> Vec<&'static str> {
    let is_ours = |example: &&str| example.split(' ').next() == Some(command.get_name());
    EXAMPLES.iter().copied().filter(is_ours).collect()
}

fn illustrated(command: Command, examples: &[&str]) -> Command {
    let lines = String::from_iter(examples.iter().map(|line| format!("\n  sameseed {line}")));
    let help = format!("Examples:{lines}\n\n{}", after_help(&command));
    command.after_help(help.trim_end().to_owned())
}

fn after_help(command: &Command) -> String {
    let help = command.get_after_help();
    help.map(ToString::to_string).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::commands::program;

    /// The arguments that a shell would make of an example.
    fn words(example: &str) -> Vec<&str> {
        let command = example.split(" > ").next().unwrap();
        let pieces = command.split('\'').enumerate();
        let words = pieces.flat_map(|(nth, piece)| match nth % 2 {
            0 => piece.split_whitespace().collect(),
            _ => vec![piece],
        });
        ["sameseed"].into_iter().chain(words).collect()
    }

    #[test]
    fn every_command_has_an_example_and_every_example_parses() {
        for command in program().get_subcommands() {
            assert!(!examples_of(command).is_empty(), "{command}");
        }
        for example in EXAMPLES.iter().chain(&TOUR) {
            let parsed = program().try_get_matches_from(words(example));
            assert!(parsed.is_ok(), "{example}: {}", parsed.unwrap_err());
        }
    }
}
