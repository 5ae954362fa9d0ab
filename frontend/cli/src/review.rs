//! `review`: a game's mistakes.

use std::path::PathBuf;

use clap::Args;
use sameseed_screens::registry::Recording;
use sameseed_session::printable;
use serde_json::json;

use crate::console::Console;
use crate::outcome::{About, Outcome, Status, require};
use crate::program::Program;
use crate::recording::named;

#[derive(Args)]
pub struct Review {
    /// The recording
    file: PathBuf,
}

impl Review {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let Recording { game, replay, .. } = program.read(&self.file, console)?;
        require(
            game.tools.has_coach(),
            format_args!("{} has nobody to judge its moves", game.name()),
        )?;
        let review = console.with_progress(replay.ticks().0.into(), |_, bar| {
            game.tools.review(replay, &mut |tick| {
                bar.set_position(tick.0.into());
                true
            })
        });

        let mistakes = review.about(named(&self.file))?.mistakes;
        for mistake in &mistakes {
            let (tick, grade, cost) = (mistake.tick, mistake.grade.name(), mistake.cost());
            let [played, better] = [&mistake.played, &mistake.better].map(printable::text);
            console.result(
                format_args!("tick {tick}: {grade}, which cost {cost}\n  played: {played}\n  better: {better}"),
                &json!({
                    "tick": tick,
                    "grade": grade,
                    "loss": mistake.loss,
                    "lost_in": mistake.lost_in,
                    "played": mistake.played,
                    "better": mistake.better,
                }),
            )?;
        }
        if mistakes.is_empty() {
            console.text("no move was clearly worse than the bot's")?;
        }
        Ok(Status::Success)
    }
}
