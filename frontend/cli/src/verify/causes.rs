//! `verify --against`: where each failure first differs from another build, and which have one cause.

use std::path::Path;
use std::time::Duration;

use sameseed_kernel::Tick;
use sameseed_kernel::replay::Replay;
use sameseed_session::printable;
use sameseed_tools::GameTools;
use sameseed_tools::bisect::BisectError;
use sameseed_tools::diff::{BOTH_STOP, Difference};
use sameseed_tools::triage::{self, Symptom};
use sameseed_ui::phrasing::counted;
use serde_json::{Value, json};

use super::report::Report;
use crate::console::Console;
use crate::diff;
use crate::other_build::OtherBuild;
use crate::outcome::Failure;
use crate::recording::named;

/// More of an example's fields than this are only counted.
const MOST_FIELDS: usize = 8;

/// Why one recording fails, and what it shares with others.
pub struct Cause {
    /// From 1, the largest group first.
    pub group: usize,
    /// What first differs in the group's example.
    pub title: String,
    /// The group's shortest recording.
    pub example: String,
    /// The group, and its example's difference, as lines.
    pub account: String,
    difference: Option<Difference>,
}

impl Cause {
    pub fn line(&self) -> String {
        let tick = (self.difference.as_ref()).map(|it| format!(", from tick {}", it.tick));
        format!("cause {}{}", self.group, tick.unwrap_or_default())
    }

    pub fn json(&self) -> Value {
        let difference = self.difference.as_ref();
        json!({
            "title": self.title,
            "example": self.example,
            "tick": difference.map(|difference| difference.tick),
            "fields": difference.map_or(&[][..], |difference| &difference.fields),
        })
    }
}

/// One failure, compared.
struct Finding {
    /// The place of its report.
    place: usize,
    ticks: Tick,
    difference: Option<Difference>,
}

/// Gives each report with a suspect its cause, prints those reports, and then each group.
pub fn explain(
    reports: &mut [Report],
    build: &Path,
    patience: Duration,
    console: &mut Console,
) -> Result<(), Failure> {
    let suspects = reports.iter_mut().enumerate();
    let suspects =
        Vec::from_iter(suspects.filter_map(|(place, it)| Some((place, it.suspect.take()?))));
    let (mut findings, mut symptoms) = (Vec::new(), Vec::new());
    let examine = |(place, (game, replay)): (usize, (&dyn GameTools, Replay))| {
        let ticks = replay.ticks();
        let (symptom, difference) = compare(game, replay, build, patience)?;
        let finding = Finding {
            place,
            ticks,
            difference,
        };
        Ok::<_, Failure>((finding, symptom))
    };
    console.in_parallel(suspects.into_iter(), examine, |_, examined| {
        let (finding, symptom) = examined?;
        findings.push(finding);
        symptoms.push(symptom);
        Ok(true)
    })?;

    let mut accounts = Vec::new();
    for (group, members) in (1..).zip(triage::groups(&symptoms)) {
        let shortest = *members
            .iter()
            .min_by_key(|it| findings[**it].ticks)
            .unwrap_or(&0);
        let (title, finding) = (symptoms[shortest].to_string(), &findings[shortest]);
        let example = reports[finding.place].name.clone();
        let failures = counted(members.len(), "failure");
        let mut lines = vec![
            format!("cause {group}, {failures}: {title}"),
            format!("  the shortest is {example}, of {} ticks", finding.ticks),
        ];
        let names = ["this build".into(), named(build)];
        let details = finding
            .difference
            .iter()
            .flat_map(|it| diff::lines(it, &names, &[], MOST_FIELDS));
        lines.extend(details.map(|line| format!("  {line}")));

        let account = Vec::from_iter(lines.iter().map(printable::text)).join("\n");
        for member in members {
            reports[findings[member].place].cause = Some(Cause {
                group,
                title: title.clone(),
                example: example.clone(),
                account: account.clone(),
                difference: findings[member].difference.take(),
            });
        }
        accounts.push(account);
    }

    (findings.iter()).try_for_each(|finding| reports[finding.place].print(console))?;
    Ok((accounts.iter()).try_for_each(|account| console.text(format_args!("\n{account}")))?)
}

fn compare(
    game: &dyn GameTools,
    replay: Replay,
    build: &Path,
    patience: Duration,
) -> Result<(Symptom, Option<Difference>), Failure> {
    let mut theirs = OtherBuild::new(build, &replay, patience)?;
    theirs.check_runs()?;
    let other = |what: &str| (Symptom::other(game.name(), what), None);
    Ok(match game.bisect(replay, &mut theirs) {
        Ok(Some(difference)) => (Symptom::of(game.name(), &difference), Some(difference)),
        Ok(None) => other("both builds play it alike, so neither made it as it is"),
        Err(BisectError::BothStop(fault)) => other(&format!("{BOTH_STOP}: {fault}")),
        Err(error) => other(&error.to_string()),
    })
}
