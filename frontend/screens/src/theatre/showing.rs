//! A recording on its way into the theatre. It can be made on any thread.

use std::path::PathBuf;

use sameseed_kernel::replay::{ReadError, ShortCode};
use sameseed_kernel::{Side, Tick};
use sameseed_session::driver::OpenError;
use sameseed_ui::theme;

use super::{Clip, Reel, Theatre};
use crate::host::Environment;
use crate::registry::{GameEntry, Recording};
use crate::secrecy;
use crate::shell::Shell;

/// All that the theatre starts from.
pub struct Showing {
    game: &'static GameEntry,
    clip: Box<dyn Clip>,
    at: Tick,
    length: Tick,
    file: Option<PathBuf>,
    damage: Option<ReadError>,
    unbuilt: Option<Box<ShortCode>>,
    /// The only side whose view may be shown, if there is one. No tool then shows more.
    pub confined: Option<Side>,
}

impl Showing {
    /// Readies a recording. Notes will be saved to the file at its `path`, if it came from one.
    pub fn new(
        environment: &Environment,
        recording: Recording,
        path: Option<PathBuf>,
    ) -> Result<Self, OpenError> {
        let (length, file) = (recording.ticks(), path.filter(|_| recording.is_file));
        let clip = (recording.game.clip)(recording.replay)?;
        Ok(Self {
            game: recording.game,
            confined: secrecy::own_side(&*environment.network, &*clip, file.as_deref())?,
            clip,
            at: recording.at.unwrap_or_default(),
            length,
            file,
            damage: recording.damage,
            unbuilt: recording.unbuilt,
        })
    }

    /// Opens the theatre on it.
    pub fn open(self, shell: &mut Shell) -> Theatre {
        if let Some(damage) = self.damage {
            let notice = format!("{damage}. It is shown up to tick {}", self.length);
            shell.notify(notice, theme::BAD);
        }
        let footage = self.clip.into_footage(self.length, self.confined);
        let reel = Reel::new(footage, self.at, self.confined);
        Theatre::new(shell, self.game, reel, self.file, self.unbuilt.as_deref())
    }
}
