//! `info`: a recording's header, and how its game stands.

use std::path::PathBuf;

use clap::Args;
use sameseed_kernel::replay::{Replay, TakeOver};
use sameseed_screens::registry::Recording;
use sameseed_session::{calendar, printable, provenance};
use sameseed_tools::Verified;
use serde_json::{Value, json};

use crate::console::Console;
use crate::outcome::{About, Outcome, Status};
use crate::program::Program;
use crate::recording::{figures, named};

#[derive(Args)]
pub struct Info {
    /// The recording
    file: PathBuf,
}

impl Info {
    /// The header is shown even if the recording does not play, since it may tell why.
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let Recording { game, replay, .. } = program.read(&self.file, console)?;
        let opponent = game.tools.opponent(replay.header());
        let opponent = opponent.as_deref();
        let (mut rows, mut json) = (rows(&replay, opponent), json(&replay, opponent));

        let ending = game.tools.verify(replay);
        if let Ok(Verified {
            summary,
            hash,
            score,
        }) = &ending
        {
            rows.extend([
                ("summary", summary.to_string()),
                ("score", score.total().to_string()),
                ("hash", hash.to_string()),
            ]);
            json["outcome"] = summary.outcome.to_string().into();
            json["summary"] = figures(summary);
            json["score"] = score.total().into();
            json["hash"] = json!(hash);
        }

        rows.retain(|(_, value)| !value.is_empty());
        let lines = rows
            .iter()
            .map(|(label, value)| format!("{label:<10}{}", printable::text(value)));
        console.result(lines.collect::<Vec<_>>().join("\n"), &json)?;

        ending.about(named(&self.file))?;
        Ok(Status::Success)
    }
}

fn rows(replay: &Replay, opponent: Option<&str>) -> Vec<(&'static str, String)> {
    let (header, rules) = (replay.header(), &replay.header().rules);
    let overrides = rules.overrides.lines().filter(|line| !line.is_empty());
    let options = header
        .options
        .iter()
        .map(|(name, value)| format!("{name}={value}"));
    let complete = match replay.final_hash() {
        Some(_) => "yes",
        None if replay.is_cut() => "no: the file is cut short",
        None => "no: the file was not closed",
    };
    let standard = match rules.is_standard() {
        true => "",
        false => ", changed",
    };
    // Any other bot's name is only what the header says.
    let opponent = match opponent {
        Some(name) => format!("the computer's {name}, whose moves `verify --audit` checks"),
        None if header.seats.len() > 1 => "no computer opponent".into(),
        None => String::new(),
    };

    let mut rows = vec![
        ("game", header.game.clone()),
        ("name", header.name.clone()),
        ("played", provenance::byline(header)),
        ("seed", printable::seed(&header.seed)),
        (
            "rules",
            format!("{} ({:.16}){standard}", rules.id, rules.hash),
        ),
        ("overrides", overrides.collect::<Vec<_>>().join(" ")),
        ("options", options.collect::<Vec<_>>().join(" ")),
        ("seats", provenance::seats(header).join(", ")),
        ("opponent", opponent),
        ("build", header.build.clone()),
        ("ticks", replay.ticks().to_string()),
        ("complete", complete.into()),
    ];
    rows.extend(header.take_overs.iter().map(|take_over| {
        let TakeOver {
            tick, side, seat, ..
        } = take_over;
        (
            "take-over",
            format!("side {} taken over at tick {tick}, by {seat}", side.0),
        )
    }));
    rows.extend(
        header
            .notes
            .iter()
            .map(|note| ("note", format!("tick {}: {}", note.tick, note.text))),
    );
    rows
}

fn json(replay: &Replay, opponent: Option<&str>) -> Value {
    let header = replay.header();
    json!({
        "game": header.game,
        "name": header.name,
        "player": header.byline.player,
        "date": header.byline.day.map(calendar::iso),
        "attempt": header.byline.attempt,
        "seed": header.seed,
        "rules": header.rules.id,
        "rules_hash": header.rules.hash,
        "overrides": header.rules.overrides,
        "standard_rules": header.rules.is_standard(),
        "options": header.options,
        "seats": provenance::seats(header),
        "opponent": opponent,
        "taken_over_at": header.taken_over_at(),
        "build": header.build,
        "notes": header.notes,
        "check_every": header.check_every_ticks,
        "ticks": replay.ticks(),
        "complete": replay.final_hash().is_some(),
        "outcome": null,
        "summary": null,
        "score": null,
        "hash": null,
    })
}
