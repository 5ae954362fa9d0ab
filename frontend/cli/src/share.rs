//! `share` and `note`: getting a recording ready to send.

use std::path::PathBuf;

use clap::Args;
use sameseed_kernel::Tick;
use sameseed_kernel::replay::{Challenge, Code, Note};
use sameseed_native::files;
use sameseed_screens::registry::Recording;
use sameseed_session::program::COMMAND;
use sameseed_session::site::{self, Site};
use sameseed_session::{library, printable};
use serde_json::json;

use crate::arguments::{self, Force};
use crate::console::Console;
use crate::outcome::{Outcome, Status, require};
use crate::program::Program;
use crate::recording::{check_tick, named};

#[derive(Args)]
pub struct Share {
    /// The recording
    file: PathBuf,
    /// Give a challenge, with only the game, rules, seed and options
    #[arg(long)]
    challenge: bool,
    /// Give the full code, which holds the generated content and every hash
    #[arg(long, conflicts_with = "challenge")]
    full: bool,
    /// Give a link to this site [default: the one in the settings, or else any built in]
    #[arg(long, value_name = "URL")]
    site: Option<Site>,
    /// Have it open after this many ticks
    #[arg(long, value_name = "N", value_parser = arguments::tick, conflicts_with = "challenge")]
    at: Option<Tick>,
    /// Write the recording itself to a file instead, as from a code
    #[arg(long, value_name = "FILE", conflicts_with_all = ["challenge", "full", "site", "at"])]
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
        let Recording { game, replay, .. } = program.read(&self.file, console)?;
        check_tick(&self.file, self.at.unwrap_or_default(), replay.ticks())?;
        if let Some(path) = &self.out {
            files::save(path, &replay, self.force.overwrite())?;
            let ticks = replay.ticks();
            console.result(
                format_args!("{}: a recording of {ticks} ticks", printable::path(path)),
                &json!({ "file": named(path), "ticks": ticks }),
            )?;
            return Ok(Status::Success);
        }

        let site = program.site(self.site.as_ref(), console);
        let challenge = Code::Challenge(Challenge::of(replay.header())).to_string();
        let code = match (self.challenge, self.full) {
            (true, _) => challenge.clone(),
            (_, true) => Code::Replay(replay.into()).to_string(),
            _ => game.tools.code(replay, &mut |_| true),
        };

        let text = site::link(site.as_ref(), &code, self.at);
        let link = site.map(|_| &text);
        console.result(
            &text,
            &json!({ "code": code, "link": link, "challenge": challenge }),
        )?;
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
