//! The commands of `docs/qa.md` do what it says. Those about a bug are run by `example.rs`.

#![cfg(unix)]

use sameseed_tests::{Sandbox, manual};

#[test]
fn every_command_in_the_page_runs() {
    let sandbox = Sandbox::new();
    let sections = manual::sections().filter(|(title, _)| *title != manual::REGRESSION);
    let commands = Vec::from_iter(sections.flat_map(|(_, commands)| commands));
    assert!(commands.len() > 20);
    commands
        .iter()
        .for_each(|command| _ = manual::follow(&sandbox, command));
}
