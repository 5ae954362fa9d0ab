//! `diff`: the first tick at which two recordings, or two builds, disagree.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use sameseed_kernel::replay::{Challenge, Replay};
use sameseed_screens::registry::Recording;
use sameseed_session::printable;
use sameseed_tools::GameTools;
use sameseed_tools::diff::{self, Difference};
use sameseed_tools::fields::{self, Change, to_json};
use serde_json::json;

use crate::arguments::Patience;
use crate::console::Console;
use crate::other_build::OtherBuild;
use crate::outcome::{About, Failure, Outcome, Status, refusal, require};
use crate::program::Program;
use crate::recording::named;

pub const USAGE: &str = "diff [OPTIONS] <A> <B | --against BINARY>";

/// In text, more fields than this are only counted.
const MOST_FIELDS: usize = 40;

#[derive(Args)]
#[command(group = ArgGroup::new("other").args(["b", "against"]).required(true))]
pub struct Diff {
    /// A recording
    a: PathBuf,
    /// Another recording of the same game
    b: Option<PathBuf>,
    /// Another build of this program, to play the same recording
    #[arg(long, value_name = "BINARY")]
    against: Option<PathBuf>,
    #[command(flatten)]
    patience: Patience,
}

/// How two games compare.
struct Comparison {
    names: [String; 2],
    /// How their rules, seeds and options differ.
    setup: Vec<Change>,
    difference: Option<Difference>,
}

impl Diff {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let Recording { game, replay, .. } = program.read(&self.a, console)?;
        let ticks = replay.ticks();
        let comparison = match (&self.b, &self.against) {
            (Some(path), _) => {
                let other = program.read(path, console)?.replay;
                self.recordings(game.tools, [replay, other], path, console)?
            }
            (None, Some(build)) => self.builds(game.tools, replay, build)?,
            (None, None) => return Err(refusal("name a recording or a build")),
        };

        let Comparison {
            names,
            setup,
            difference,
        } = &comparison;
        let text = match difference {
            Some(difference) => lines(difference, names, setup, MOST_FIELDS),
            None => vec![format!("no difference in {ticks} ticks")],
        };
        let json = json!({
            "tick": difference.as_ref().map(|difference| difference.tick),
            "fields": difference.as_ref().map_or(&[][..], |difference| &difference.fields),
            "steps": difference.as_ref().map(|difference| &difference.steps),
            "setup": setup,
        });
        console.result(text.join("\n"), &json)?;
        Ok(if difference.is_some() {
            Status::CheckFailed
        } else {
            Status::Success
        })
    }

    fn recordings(
        &self,
        game: &dyn GameTools,
        replays: [Replay; 2],
        path: &Path,
        console: &Console,
    ) -> Result<Comparison, Failure> {
        let names = [named(&self.a), named(path)];
        let ([a, b], [game_a, game_b]) = (
            &names,
            replays.each_ref().map(|replay| &replay.header().game),
        );
        require(
            game_a == game_b,
            format_args!("{a} is a game of {game_a}, and {b} of {game_b}"),
        )?;
        for (name, replay) in names.iter().zip(&replays) {
            game.worlds(replay.header()).about(name)?;
        }

        let [setup_a, setup_b] = replays
            .each_ref()
            .map(|replay| to_json(&Challenge::of(replay.header())));
        let compared = game.diff(replays)?;
        for (name, mismatch) in names.iter().zip(&compared.mismatches) {
            if let Some(mismatch) = mismatch {
                console.warn(format_args!(
                    "{name}: {mismatch}; pass --against the build that recorded it"
                ));
            }
        }
        Ok(Comparison {
            names,
            setup: fields::changes(&setup_a, &setup_b),
            difference: compared.difference.about(diff::BOTH_STOP)?,
        })
    }

    fn builds(
        &self,
        game: &dyn GameTools,
        replay: Replay,
        build: &Path,
    ) -> Result<Comparison, Failure> {
        game.worlds(replay.header()).about(named(&self.a))?;
        let mut theirs = OtherBuild::new(build, &replay, self.patience.get())?;
        Ok(Comparison {
            names: ["this build".into(), named(build)],
            setup: Vec::new(),
            difference: game.bisect(replay, &mut theirs)?,
        })
    }
}

/// A difference between two games with some names, in words.
pub fn lines(
    Difference {
        tick,
        steps,
        fields,
    }: &Difference,
    names: &[String; 2],
    setup: &[Change],
    most_fields: usize,
) -> Vec<String> {
    let [a, b] = names.each_ref().map(printable::text);
    let mut lines = vec![format!("first difference at tick {tick}: {a} -> {b}")];
    lines.extend(setup.iter().map(|change| format!("setup {change}")));

    let describe = |step: &serde_json::Value| {
        if step.is_null() {
            "it has ended".into()
        } else {
            fields::brief(step)
        }
    };
    match steps {
        _ if tick.0 == 0 => {}
        [same, other] if same == other => lines.push(format!("step {}", describe(same))),
        [one, other] => lines.extend([
            format!("step in {a}: {}", describe(one)),
            format!("step in {b}: {}", describe(other)),
        ]),
    }
    lines.extend(
        fields
            .iter()
            .take(most_fields)
            .map(|change| format!("  {change}")),
    );
    if let Some(more @ 1..) = fields.len().checked_sub(most_fields) {
        lines.push(format!("  and {more} more; --json lists them all"));
    }
    lines
}
