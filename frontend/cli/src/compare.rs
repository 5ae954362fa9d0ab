//! `compare`: two attempts at one game, stage by stage.

use std::path::PathBuf;

use clap::Args;
use sameseed_session::{printable, provenance};
use sameseed_tools::rivalry::{self, Rivalry};
use serde_json::json;

use crate::console::Console;
use crate::outcome::{About, Outcome, Status};
use crate::program::Program;
use crate::recording::named;

/// The text has about this many stages, however many there are.
const ROWS: usize = 25;
const LETTERS: [&str; 2] = ["A", "B"];

#[derive(Args)]
pub struct Compare {
    /// One recording
    a: PathBuf,
    /// The other
    b: PathBuf,
}

impl Compare {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let [a, b] = [&self.a, &self.b].map(|place| {
            let recording = program.read(place, console)?;
            let header = recording.replay.header().clone();
            let attempt = recording
                .game
                .tools
                .attempt(recording.replay)
                .about(named(place));
            attempt.map(|attempt| (header, attempt))
        });
        let ((a, first), (b, second)) = (a?, b?);
        let (differences, mut rivalry) = (
            rivalry::differences([&a, &b]),
            Rivalry::new([&first, &second]),
        );
        if a.game != b.game {
            rivalry.stages.clear();
        }
        let lead = rivalry
            .winner()
            .zip(rivalry.lead_won_at())
            .filter(|_| differences.is_empty());

        for (letter, (place, header)) in LETTERS.into_iter().zip([(&self.a, &a), (&self.b, &b)]) {
            let about = [named(place), provenance::byline(header)]
                .into_iter()
                .chain(provenance::caveats(header));
            let about = Vec::from_iter(about.filter(|part| !part.is_empty())).join(", ");
            console.text(printable::text(format_args!("{letter}: {about}")))?;
        }
        console.text(table(
            &rivalry,
            &first.stage_name,
            lead.map(|(_, stage)| stage),
        ))?;
        let scores = rivalry.scores;
        console.result(
            printable::text(match lead {
                _ if !differences.is_empty() => format!("not the same game; they differ in {}", differences.join("; ")),
                None => format!("a dead heat, at {}", scores[0]),
                Some((winner, stage)) => format!(
                    "{} wins, {} to {}, with a lead won in {} {stage}",
                    LETTERS[winner], scores[winner], scores[1 - winner], first.stage_name
                ),
            }),
            &json!({
                "same_game": differences.is_empty(),
                "differences": differences,
                "players": [a.byline.player, b.byline.player],
                "scores": scores,
                "winner": lead.map(|(winner, _)| winner),
                "lead_won_at": lead.map(|(_, stage)| stage),
                "stage": first.stage_name,
                "stages": Vec::from_iter(rivalry.stages.iter().map(|(stage, scores)| json!({ "stage": stage, "scores": scores }))),
            }),
        )?;
        Ok(Status::Success)
    }
}

fn table(rivalry: &Rivalry, stage_name: &str, lead: Option<u32>) -> String {
    let (count, mut text) = (
        rivalry.stages.len(),
        format!("{stage_name:>8} {:>9} {:>9} {:>9}", "A", "B", "A - B"),
    );
    for (place, &(stage, [a, b])) in rivalry.stages.iter().enumerate() {
        let mark = if lead == Some(stage) {
            "  lead won"
        } else {
            ""
        };
        if place % (count - 1).div_ceil(ROWS).max(1) == 0 || place + 1 == count || !mark.is_empty()
        {
            text += &format!("\n{stage:>8} {a:>9} {b:>9} {:>+9}{mark}", a - b);
        }
    }
    text
}
