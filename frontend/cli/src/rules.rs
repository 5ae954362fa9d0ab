//! `rules`: prints a game's built-in rules.

use clap::Args;
use serde_json::{Value, json};

use crate::arguments::Edition;
use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::program::Program;

#[derive(Args)]
pub struct PrintRules {
    /// The game
    #[arg(ignore_case = true)]
    game: String,
    #[command(flatten)]
    edition: Edition,
}

impl PrintRules {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let game = program.game(&self.game)?;
        let edition = self.edition.of(game.tools)?;
        let values: Value = toml::from_str(edition.toml).map_err(anyhow::Error::from)?;
        let json = json!({ "game": game.name(), "rules": edition.id, "values": values });
        console.result(edition.toml.trim_end(), &json)?;
        Ok(Status::Success)
    }
}
