//! `share` and `note`: getting a recording ready to send.

use std::path::PathBuf;

use anyhow::ensure;
use clap::Args;
use sameseed_core::Tick;
use sameseed_core::replay::{Challenge, Code, Note};
use serde_json::json;

use super::Status;
use super::arguments::{self, Force};
use super::console::Console;
use super::recording::{Recording, named};
use crate::{files, library, printable};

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
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        let Recording { replay, .. } = Recording::read(&self.file, console)?;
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
    pub fn run(&self, console: &mut Console) -> anyhow::Result<Status> {
        let (recording, at) = Recording::read_to(&self.file, self.at, console)?;
        ensure!(
            recording.is_file,
            "{}: a code cannot be changed; `sameseed share CODE --out FILE` saves it",
            named(&self.file)
        );
        library::annotate(&self.file, &recording.replay, Note::new(at, &self.text))?;
        console.result(format_args!("marked tick {at}"), &json!({ "tick": at }))?;
        Ok(Status::Success)
    }
}
