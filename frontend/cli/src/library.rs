//! `library`: all the saved games, out to one ZIP archive and in from one.

use std::path::{Path, PathBuf};

use clap::Args;
use sameseed_native::files::{self, LockedFile};
use sameseed_screens::archive::{self, Imported};
use sameseed_session::printable;
use serde_json::json;

use crate::arguments::Force;
use crate::console::Console;
use crate::outcome::{About, Outcome, Status};
use crate::program::Program;
use crate::recording::named;

#[derive(Args)]
pub struct Library {
    /// Write every saved game, the profile and the settings to this archive
    #[arg(long, value_name = "ZIP", required_unless_present = "import")]
    export: Option<PathBuf>,
    /// Add the games in this archive that are not here yet, and merge its profile
    #[arg(long, value_name = "ZIP", conflicts_with = "export")]
    import: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

impl Library {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        match (&self.export, &self.import) {
            (Some(file), _) => self.export(file, program, console),
            (None, Some(file)) => import(file, program, console),
            (None, None) => unreachable!("one of them is required"),
        }
    }

    fn export(&self, file: &Path, program: &Program, console: &mut Console) -> Outcome {
        let (bytes, count) = archive::export(program.storage())?;
        LockedFile::create(file, &bytes, self.force.overwrite())?;
        console.result(
            format_args!("{}: recordings exported: {count}", printable::path(file)),
            &json!({ "file": named(file), "recordings": count }),
        )?;
        Ok(Status::Success)
    }
}

fn import(file: &Path, program: &Program, console: &mut Console) -> Outcome {
    let bytes = files::read_bytes(file).about(named(file))?;
    let Imported {
        added,
        known,
        refused,
    } = archive::import(program.storage(), &bytes).about(named(file))?;
    refused.iter().for_each(|error| console.warn(error));

    console.result(
        format_args!("recordings added: {added}; already here: {known}"),
        &json!({ "added": added, "known": known, "refused": refused.len() }),
    )?;
    Ok(match refused.is_empty() {
        true => Status::Success,
        false => Status::CouldNotRun,
    })
}
