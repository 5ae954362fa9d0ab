//! `schema`: the JSON Schemas of a game, and of the protocol by which a program plays it.

use clap::Args;

use crate::console::Console;
use crate::outcome::{Outcome, Status};
use crate::program::Program;

#[derive(Args)]
pub struct Schema {
    /// The game
    #[arg(ignore_case = true)]
    game: String,
}

impl Schema {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let schemas = program.game(&self.game)?.tools.schemas();
        console.result(format_args!("{schemas:#}"), &schemas)?;
        Ok(Status::Success)
    }
}
