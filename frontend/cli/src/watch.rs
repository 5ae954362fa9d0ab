//! `watch`: a recording in the theatre, beside another, or as a picture or a GIF.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::Args;
use sameseed_kernel::Tick;
use sameseed_kernel::replay::Replay;
use sameseed_native::files::LockedFile;
use sameseed_screens::film::{FilmError, Framing};
use sameseed_screens::registry::Recording;
use sameseed_screens::secrecy;
use sameseed_screens::task::Progress;
use sameseed_screens::theatre::{Clip, Pair, Purpose};
use sameseed_session::printable;
use serde_json::json;

use crate::arguments::{self, Force};
use crate::console::Console;
use crate::outcome::{About, Failure, Outcome, Status, require};
use crate::program::Program;
use crate::recording::named;
use crate::window;

#[derive(Args)]
pub struct Watch {
    /// The recording
    file: PathBuf,
    /// Another attempt at the same game, to play beside it
    #[arg(conflicts_with_all = ["at", "screenshot", "gif"])]
    other: Option<PathBuf>,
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
        if let Some(other) = &self.other {
            let [one, other] =
                [&self.file, other].map(|place| read_openly(program, place, console));
            let pair = Pair::new(program.games(), [one?, other?]);
            return window::compare(program, pair.map_err(anyhow::Error::from_boxed)?);
        }
        let (mut recording, _) = program.begin_to(&self.file, self.to.or(self.at), console)?;
        recording.at = self.at.or(recording.at);
        let (at, to) = (
            recording.at.unwrap_or_default(),
            self.to.unwrap_or(recording.ticks()),
        );
        require(at <= to, format_args!("--to {to} is before --at {at}"))?;
        let Some(path) = self.screenshot.as_ref().or(self.gif.as_ref()) else {
            return window::watch(program, recording, &self.file, Purpose::Watching);
        };

        LockedFile::check_free(path, self.force.overwrite())?;
        let Recording { game, replay, .. } = recording.whole().about(named(&self.file))?;
        let clip = (game.clip)(replay).about(named(&self.file))?;
        let confined = secrecy::own_side(&program.environment, &*clip, Some(&self.file));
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
        let gif = console.with_progress(100, |_, bar| {
            let mut filming = clip.animation(ticks, framing)?;
            loop {
                match filming.advance()? {
                    Progress::Percent(percent) => bar.set_position(percent.into()),
                    Progress::Done(gif) => return Ok::<_, FilmError>(gif),
                }
            }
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

/// Reads a recording, unless it still has secrets from this machine's player.
fn read_openly(program: &Program, place: &Path, console: &Console) -> Result<Replay, Failure> {
    let Recording { game, replay, .. } = program.read(place, console)?;
    let clip = (game.clip)(replay.clone()).about(named(place))?;
    let confined = secrecy::own_side(&program.environment, &*clip, Some(place))?;
    require(confined.is_none(), secrecy::REASON).about(named(place))?;
    Ok(replay)
}
