//! A recording on its way into the theatre. It can be made on any thread.

use std::path::PathBuf;

use sameseed_kernel::replay::{ReadError, ShortCode};
use sameseed_kernel::{Side, Tick};
use sameseed_session::driver::OpenError;
use sameseed_ui::theme;

use super::arrival::{Keeping, Offer};
use super::drawer::Page;
use super::{Clip, Reel, Theatre};
use crate::host::Environment;
use crate::registry::{GameEntry, Recording};
use crate::secrecy;
use crate::shell::Shell;

/// Why a recording is opened.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// To be watched at once.
    Watching,
    /// For its review.
    Reviewing,
    /// It has come from someone else. If a player made it, it is offered as a race.
    Receiving,
}

/// All that the theatre starts from.
pub struct Showing {
    game: &'static GameEntry,
    clip: Box<dyn Clip>,
    at: Tick,
    length: Tick,
    file: Option<PathBuf>,
    damage: Option<ReadError>,
    purpose: Purpose,
    /// Whether it goes into the library.
    is_to_keep: bool,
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
        purpose: Purpose,
    ) -> Result<Self, OpenError> {
        let (length, file) = (recording.ticks(), path.filter(|_| recording.is_file));
        let is_sent = purpose == Purpose::Receiving || !recording.is_file;
        let is_sound = recording.damage.is_none() && !recording.replay.is_cut();
        let clip = (recording.game.clip)(recording.replay)?;
        Ok(Self {
            game: recording.game,
            confined: secrecy::own_side(environment, &*clip, file.as_deref())?,
            clip,
            at: recording.at.unwrap_or_default(),
            length,
            file,
            damage: recording.damage,
            purpose,
            is_to_keep: is_sent && is_sound,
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
        let mut theatre = Theatre::new(shell, self.game, reel, self.file, self.unbuilt.as_deref());
        if self.confined.is_some() {
            return theatre;
        }

        // A bot's game, a moment in one and a bug report are sent to be looked at.
        let header = theatre.replay.header();
        let is_for_racing = self.game.tools.stand_in(header).is_none()
            && header.notes.is_empty()
            && self.at == Tick(0);
        match self.purpose {
            Purpose::Receiving if is_for_racing && self.is_to_keep => {
                theatre.offer = Some(Offer::default())
            }
            Purpose::Reviewing => theatre.drawer.page = Some(Page::Review),
            Purpose::Receiving | Purpose::Watching => {}
        }
        if self.is_to_keep {
            theatre.keeping = Keeping::Due;
        }
        theatre
    }
}
