//! `share` and `note`: getting a recording ready to send.

use std::path::PathBuf;

use clap::Args;
use sameseed_kernel::Tick;
use sameseed_kernel::replay::{Challenge, Code, Note};
use sameseed_native::files;
use sameseed_screens::registry::Recording;
use sameseed_session::program::COMMAND;
use sameseed_session::{library, printable};
use serde_json::json;

use crate::arguments::{self, Force};
use crate::console::Console;
use crate::outcome::{Outcome, Status, require};
use crate::program::Program;
use crate::recording::named;

#[derive(Args)]
pub struct Share {
    /// The recording
    file: PathBuf,
    /// Give the short code, with only the game, rules, seed and options
    #[arg(long)]
    challenge: bool,
    /// Write the recording itself to a file instead, as from a code
    #[arg(long, value_name = "FILE", conflicts_with = "challenge")]
    out: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

#[derive(Args)]
pub struct Annotate {
    /// The recording, which is changed in place
    file: PathBuf,
    /// What to say
    #[arg(allow_negative_numbers = true, value_parser = arguments::note)]
    text: String,
    /// The tick to mark [default: the last]
    #[arg(long, value_name = "N", value_parser = arguments::tick)]
    at: Option<Tick>,
}

impl Share {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let Recording { replay, .. } = program.read(&self.file, console)?;
        if let Some(path) = &self.out {
            files::save(path, &replay, self.force.overwrite())?;
            let ticks = replay.ticks();
            console.result(
                format_args!("{}: a recording of {ticks} ticks", printable::path(path)),
                &json!({ "file": named(path), "ticks": ticks }),
            )?;
            return Ok(Status::Success);
        }

        let challenge = Code::Challenge(Challenge::of(replay.header())).to_string();
        let code = if self.challenge {
            challenge.clone()
        } else {
            Code::Replay(replay.into()).to_string()
        };
        console.result(&code, &json!({ "code": code, "challenge": challenge }))?;
        Ok(Status::Success)
    }
}

impl Annotate {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let (recording, at) = program.read_to(&self.file, self.at, console)?;
        let advice = format_args!("`{COMMAND} share CODE --out FILE` saves it");
        require(
            recording.is_file,
            format_args!("{}: a code cannot be changed; {advice}", named(&self.file)),
        )?;
        library::annotate(
            program.storage(),
            &self.file,
            &recording.replay,
            Note::new(at, &self.text),
        )?;
        console.result(format_args!("marked tick {at}"), &json!({ "tick": at }))?;
        Ok(Status::Success)
    }
}
