//! `diff`: the first tick at which two recordings, or two builds, disagree.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use clap::{ArgGroup, Args};
use sameseed_core::replay::{Challenge, Replay};
use sameseed_core::{Game, Playback};
use serde_json::json;

use super::Status;
use super::arguments::Patience;
use super::console::Console;
use super::recording::{Recording, named};
use crate::games::with_game;
use crate::printable;
use crate::qa::against::{self, OtherBuild, ThisBuild};
use crate::qa::diff::{self, Difference};
use crate::qa::fields::{self, Change, to_json};

/// In text, more fields than this are only counted.
const MOST_FIELDS: usize = 40;

#[derive(Args)]
#[command(group = ArgGroup::new("other").args(["b", "against"]).required(true))]
#[command(override_usage = "sameseed diff [OPTIONS] <A> <B | --against BINARY>")]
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
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        let Recording { game, replay, .. } = Recording::read(&self.a, console)?;
        let ticks = replay.ticks();
        let comparison = with_game!(game, G => match (&self.b, &self.against) {
            (Some(other), _) => self.recordings::<G>(replay, other, console),
            (None, program) => self.builds::<G>(replay, program.as_deref().context("name a recording or a build")?),
        })?;

        let Comparison {
            setup, difference, ..
        } = &comparison;
        let text = comparison
            .lines()
            .unwrap_or_else(|| vec![format!("no difference in {ticks} ticks")]);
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

    fn recordings<G: Game>(
        &self,
        a: Replay,
        path: &Path,
        console: &Console,
    ) -> anyhow::Result<Comparison> {
        let (b, names) = (
            Recording::read(path, console)?.replay,
            [named(&self.a), named(path)],
        );
        ensure!(
            b.header().game == G::NAME,
            "{} is a game of {}, and {} of {}",
            names[0],
            G::NAME,
            names[1],
            b.header().game
        );
        let [setup_a, setup_b] = [&a, &b].map(|replay| to_json(&Challenge::of(replay.header())));

        let mut a = Playback::<G>::new(a).with_context(|| names[0].clone())?;
        let mut b = Playback::<G>::new(b).with_context(|| names[1].clone())?;
        let difference = diff::first_difference([&mut a, &mut b]);
        for (name, playback) in names.iter().zip([a, b]) {
            if let Some(mismatch) = playback.mismatch() {
                console.warn(format_args!(
                    "{name}: {mismatch}; pass --against the build that recorded it"
                ));
            }
        }
        Ok(Comparison {
            names,
            setup: fields::changes(&setup_a, &setup_b),
            difference: difference.context(diff::BOTH_STOP)?,
        })
    }

    fn builds<G: Game>(&self, replay: Replay, program: &Path) -> anyhow::Result<Comparison> {
        let mut theirs = OtherBuild::new(program, &replay, self.patience.get())?;
        let mut ours = ThisBuild(Playback::<G>::new(replay).with_context(|| named(&self.a))?);
        Ok(Comparison {
            names: ["this build".into(), named(program)],
            setup: Vec::new(),
            difference: against::bisect(&mut ours, &mut theirs)?,
        })
    }
}

impl Comparison {
    fn lines(&self) -> Option<Vec<String>> {
        let Difference {
            tick,
            steps,
            fields,
        } = self.difference.as_ref()?;
        let [a, b] = self.names.each_ref().map(printable::text);
        let mut lines = vec![format!("first difference at tick {tick}: {a} -> {b}")];
        lines.extend(self.setup.iter().map(|change| format!("setup {change}")));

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
                .take(MOST_FIELDS)
                .map(|change| format!("  {change}")),
        );
        if let Some(more @ 1..) = fields.len().checked_sub(MOST_FIELDS) {
            lines.push(format!("  and {more} more; --json lists them all"));
        }
        Some(lines)
    }
}
