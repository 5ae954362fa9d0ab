//! `rules`: prints a game's built-in rules.

use clap::Args;
use sameseed_core::Game;
use sameseed_core::rules::Rules;
use serde_json::{Value, json};

use super::Status;
use super::console::Console;
use crate::games::GameId;

#[derive(Args)]
pub struct PrintRules {
    /// The game
    #[arg(ignore_case = true)]
    pub game: GameId,
}

pub fn print<G: Game>(console: &mut Console) -> anyhow::Result<Status> {
    let edition = G::Rules::newest();
    let values: Value = toml::from_str(edition.toml)?;

    let json = json!({ "game": G::NAME, "rules": edition.id, "values": values });
    console.result(edition.toml.trim_end(), &json)?;
    Ok(Status::Success)
}
