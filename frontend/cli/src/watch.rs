//! `watch`: a recording in the theatre, or as a picture or a GIF.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::Args;
use sameseed_kernel::Tick;
use sameseed_native::files::LockedFile;
use sameseed_screens::film::Framing;
use sameseed_screens::registry::Recording;
use sameseed_screens::secrecy;
use sameseed_screens::theatre::Clip;
use sameseed_session::printable;
use serde_json::json;

use crate::arguments::{self, Force};
use crate::console::Console;
use crate::outcome::{About, Outcome, Status, require};
use crate::program::Program;
use crate::recording::named;
use crate::window;

#[derive(Args)]
pub struct Watch {
    /// The recording
    file: PathBuf,
    /// Open after this many ticks; the tick of a picture, or the first of a GIF
    #[arg(long, value_name = "N", value_parser = arguments::tick)]
    at: Option<Tick>,
    /// Save a picture of the game, with no window
    #[arg(long, value_name = "PNG", conflicts_with = "gif")]
    screenshot: Option<PathBuf>,
    /// Save an animation, with no window; over 16 seconds of play are sped up to fit
    #[arg(long, value_name = "GIF")]
    gif: Option<PathBuf>,
    /// The last tick of the GIF [default: the last of all]
    #[arg(long, value_name = "N", value_parser = arguments::tick, requires = "gif")]
    to: Option<Tick>,
    #[command(flatten)]
    force: Force,
}

impl Watch {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let at = self.at.unwrap_or_default();
        let to = self.to.unwrap_or(at);
        require(at <= to, format_args!("--to {to} is before --at {at}"))?;

        let (
            Recording {
                game,
                replay,
                is_file,
                ..
            },
            _,
        ) = program.read_to(&self.file, self.to.or(self.at), console)?;
        let out = self.screenshot.as_ref().or(self.gif.as_ref());
        out.map(|path| LockedFile::check_free(path, self.force.overwrite()))
            .transpose()?;
        let to = self.to.unwrap_or(replay.ticks());
        let clip = (game.clip)(replay).about(named(&self.file))?;
        let Some(path) = out else {
            return window::watch(program, game, clip, at, is_file.then(|| self.file.clone()));
        };

        let confined = secrecy::own_side(&program.tcp, &*clip, Some(&self.file));
        let framing = Framing::default().confined(confined.about(named(&self.file))?);
        if self.gif.is_some() {
            return self.save_gif(clip, at..=to, framing, path, console);
        }
        let bytes = clip.picture(at, framing).about(named(&self.file))?;
        LockedFile::create(path, &bytes, self.force.overwrite())?;
        console.json(&json!({ "file": named(path), "tick": at }))?;
        Ok(Status::Success)
    }

    fn save_gif(
        &self,
        clip: Box<dyn Clip>,
        ticks: RangeInclusive<Tick>,
        framing: Framing,
        path: &Path,
        console: &mut Console,
    ) -> Outcome {
        let (at, to) = ticks.clone().into_inner();
        let gif = console.with_progress(0, |_, bar| {
            clip.animation(ticks, framing, &mut |done, all| {
                bar.set_length(all.into());
                bar.set_position(done.into());
                true
            })
        });
        let gif = gif.about(named(&self.file))?;
        LockedFile::create(path, &gif.bytes, self.force.overwrite())?;

        let (last, frames, speed) = (gif.last, gif.frames, gif.speed);
        if last < to {
            console.warn(format_args!(
                "tick {} cannot be played, so the GIF ends before it",
                last.next()
            ));
        }
        let file = printable::path(path);
        console.result(
            format_args!("{file}: ticks {at} to {last}, {frames} frames at {speed:.1}x speed"),
            &json!({
                "file": named(path),
                "from": at,
                "to": last,
                "frames": frames,
                "speed": speed,
            }),
        )?;
        Ok(Status::Success)
    }
}
