//! The command line's grammar, against its manual and its own examples.

use sameseed_cli::grammar;
use sameseed_tests::games;

/// The arguments that a shell would make of an example.
fn words(example: &str) -> Vec<&str> {
    let command = example.split(" > ").next().unwrap();
    let pieces = command.split('\'').enumerate();
    let words = pieces.flat_map(|(nth, piece)| match nth % 2 {
        0 => piece.split_whitespace().collect(),
        _ => vec![piece],
    });
    words.collect()
}

#[test]
fn every_command_has_an_example_and_every_example_parses() {
    let program = grammar(&games());
    for command in program.get_subcommands().chain([&program]) {
        let help = command.get_after_help().unwrap().to_string();
        let examples = Vec::from_iter(help.lines().filter(|line| line.starts_with("  sameseed ")));
        assert!(!examples.is_empty(), "{command}");

        for example in examples {
            let parsed = program.clone().try_get_matches_from(words(example));
            assert!(parsed.is_ok(), "{example}: {}", parsed.unwrap_err());
        }
    }
}

#[test]
fn the_manual_names_every_command_and_flag() {
    let manual = include_str!("../../../docs/command-line.md");
    grammar(&games()).debug_assert();

    for command in grammar(&games()).get_subcommands() {
        let name = command.get_name();
        assert!(manual.contains(&format!("`{name}")), "{name}");
        for flag in command
            .get_arguments()
            .filter_map(|argument| argument.get_long())
        {
            assert!(manual.contains(&format!("--{flag}")), "{name} --{flag}");
        }
    }
}
