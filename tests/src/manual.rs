//! Following the commands in `docs/qa.md`.

use crate::{Run, Sandbox};

/// The section that needs a build with a bug in it.
pub const REGRESSION: &str = "From a bug to a regression test";

/// Each section's title, and its lines of shell.
pub fn sections() -> impl Iterator<Item = (&'static str, Vec<&'static str>)> {
    include_str!("../../docs/qa.md")
        .split("\n## ")
        .map(|section| {
            let blocks = section
                .split("```")
                .filter_map(|block| block.strip_prefix("sh"));
            let title = section.lines().next().unwrap_or_default();
            (
                title,
                blocks.flat_map(|block| block.trim().lines()).collect(),
            )
        })
}

/// Runs a line, which must fail its check if it says so, and otherwise succeed.
#[track_caller]
pub fn follow(sandbox: &Sandbox, line: &str) -> Run {
    let run = sandbox.shell(line);
    assert_eq!(
        run.status,
        Some(line.ends_with("# fails").into()),
        "{line}: {run:#?}"
    );
    run
}
