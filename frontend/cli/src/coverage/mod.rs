//! `coverage`: what some recordings exercise, and what they never do.

mod growth;
mod survey;

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::{Args, value_parser};
use sameseed_session::printable;
use sameseed_tools::coverage::Kind;
use serde_json::json;

use self::growth::Growth;
use self::survey::{Asked, Survey, Surveys};
use crate::arguments::Shard;
use crate::batch;
use crate::console::Console;
use crate::outcome::{Failure, Outcome, Status};
use crate::program::Program;
use crate::recording::named;

#[derive(Args)]
pub struct Coverage {
    /// Recordings, share codes, or folders to search for *.replay
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// List only what is never exercised
    #[arg(long)]
    unused: bool,
    /// Also change each number of the rules in turn, and list those that no recording notices
    #[arg(long)]
    values: bool,
    /// Fail unless all content, commands and events are covered, and this share of any values
    #[arg(long, value_name = "PERCENT", num_args = 0..=1, default_missing_value = "100")]
    #[arg(value_parser = value_parser!(u8).range(..=100), conflicts_with_all = ["smallest", "grow"])]
    require: Option<u8>,
    /// List instead a few of the files that cover as much as all do
    #[arg(long, conflicts_with_all = ["unused", "grow"])]
    smallest: bool,
    /// Change only every Nth number, starting with the Ith; I is from 1 to N
    #[arg(long, value_name = "I/N", default_value = "1/1", requires = "values")]
    #[arg(conflicts_with_all = ["smallest", "grow"])]
    shard: Shard,
    #[command(flatten)]
    growth: Growth,
}

impl Coverage {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let only = self.growth.game(program)?;
        self.growth.prepare()?;
        let (mut surveys, mut status) = (Surveys::default(), Status::Success);
        let found = batch::find(&self.paths, Shard::WHOLE).into_iter();
        // A folder that is to be grown may start empty.
        let found = found.filter(|found| only.is_none() || !batch::place(found).is_dir());
        let examine = |found| {
            batch::with(program.games(), found, |path, recording| {
                let is_wanted = only.is_none_or(|game| game.name() == recording.game.name());
                is_wanted
                    .then(|| Survey::examine(named(path), recording))
                    .transpose()
            })
        };
        console.in_parallel(
            Vec::from_iter(found).into_iter(),
            examine,
            |console, examined| {
                if let Some((game, file, witness)) = console.go_on(examined, &mut status).flatten()
                {
                    surveys
                        .of(game, &witness.replay.header().rules.id)?
                        .add(file, witness);
                }
                Ok(true)
            },
        )?;

        if let Some(game) = only {
            let survey = surveys.of(game, &self.growth.edition(game)?)?;
            return self
                .growth
                .run(survey, self.values, console)
                .map(|()| status);
        }
        for survey in surveys.iter_mut() {
            if self.values {
                survey.try_values(self.shard, Asked::All, console)?;
            }
            match self.smallest {
                true => print_smallest(survey, console)?,
                false => status = status.max(self.print(survey, console)?),
            }
        }
        Ok(status)
    }

    fn print(&self, survey: &Survey, console: &mut Console) -> Outcome {
        let mut counts = survey.counts();
        counts.retain(|(kind, _), _| *kind == Kind::Value || self.shard.is_first());
        let mut shares = BTreeMap::<Kind, [usize; 2]>::new();
        for ((kind, _), count) in &counts {
            let [covered, all] = shares.entry(*kind).or_default();
            (*covered, *all) = (*covered + usize::from(*count > 0), *all + 1);
        }

        let share = |(kind, [covered, all]): (&Kind, &[usize; 2])| {
            let plural = if *kind == Kind::Content { "" } else { "s" };
            format!(
                "{kind}{plural} {covered} of {all} ({}%)",
                100 * covered / all
            )
        };
        let (edition, files) = (&survey.rules.id, survey.files.len());
        let heading = Vec::from_iter(shares.iter().map(share)).join(", ");
        console.text(format_args!("{edition}, recordings {files}: {heading}"))?;

        for ((kind, name), count) in counts {
            let is_listed =
                count == 0 || !self.unused && (kind != Kind::Value || console.is_json());
            if is_listed {
                let game = survey.game.name();
                let json = json!({ "game": game, "rules": edition, "kind": kind.to_string(), "name": name, "count": count });
                console.result(
                    format_args!("{count:>9}  {kind:<7}  {}", printable::text(name)),
                    &json,
                )?;
            }
        }

        let falls_short = |(kind, [covered, all]): (&Kind, &[usize; 2])| match (kind, self.require)
        {
            (_, None) => false,
            (Kind::Value, Some(percent)) => 100 * covered < usize::from(percent) * all,
            (_, Some(_)) => covered < all,
        };
        let short = Vec::from_iter(shares.iter().filter(|it| falls_short(*it)).map(share));
        if short.is_empty() {
            return Ok(Status::Success);
        }
        console.text(format_args!(
            "FAILED {edition} has only {}",
            short.join(", ")
        ))?;
        Ok(Status::CheckFailed)
    }
}

fn print_smallest(survey: &Survey, console: &mut Console) -> Result<(), Failure> {
    let (chosen, edition) = (survey.smallest(), &survey.rules.id);
    for place in &chosen {
        let file = &survey.files[*place];
        let json = json!({ "game": survey.game.name(), "rules": edition, "file": file });
        console.result(printable::text(file), &json)?;
    }
    let (few, all) = (chosen.len(), survey.files.len());
    console.note(format_args!(
        "{edition}: {few} of the {all} recordings cover as much"
    ));
    Ok(())
}
