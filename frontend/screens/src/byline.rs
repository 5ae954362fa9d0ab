//! Putting the player's name, the day and the number of the attempt on a game as it is opened.

use sameseed_kernel::replay::Byline;
use sameseed_kernel::{Tick, limits};
use sameseed_session::driver::{OpenError, Opening};
use sameseed_session::storage::{Destination, names};
use sameseed_session::{Services, calendar};
use sameseed_ui::prompt::Prompt;

use crate::play::Stage;
use crate::profile::Profile;
use crate::registry::GameEntry;
use crate::settings::Settings;

impl GameEntry {
    /// Starts or continues it at this machine. A recording that was received, or is of a match by link,
    /// is never played on in place, but taken over.
    #[doc(hidden)]
    pub fn play(&self, opening: Opening, services: &Services) -> Result<Box<dyn Stage>, OpenError> {
        let storage = &*services.storage;
        let opening = match opening {
            Opening::Saved(path)
                if names::is_received(&path) || names::match_of(&path).is_some() =>
            {
                let replay = storage.read_replay(&path)?;
                let end = replay.ticks();
                Opening::Branch(replay, end, Destination::Library)
            }
            other => other,
        };
        let given_name = match &opening {
            Opening::Saved(_) => return (self.stage)(opening, services),
            Opening::New(header, _) => {
                Some(header.byline.player.clone()).filter(|name| !name.is_empty())
            }
            Opening::Branch(..) => None,
        };

        let mut stage = (self.stage)(opening, services)?;
        if stage.is_over() {
            return Ok(stage);
        }
        let recorder = stage.game().recorder();
        let is_new = recorder.tick() == Tick(0);
        let byline = Byline {
            player: given_name
                .or_else(|| Settings::player(storage))
                .unwrap_or_default()
                .trim()
                .into(),
            day: Some(calendar::today()),
            attempt: is_new
                .then(|| Profile::begin(storage, recorder.header()))
                .flatten(),
        };
        stage
            .game()
            .own_save()
            .into_iter()
            .for_each(|save| save.sign(byline.clone()));
        Ok(stage)
    }
}

/// The question of the player's name.
pub(crate) fn name_prompt() -> Prompt {
    let detail = "It goes on the games that you play from now on, so that friends know who you are. \
                  You may leave it empty, and can change it in the settings.";
    Prompt::new(
        "Who is playing?",
        detail.into(),
        "Your name",
        limits::PLAYER_BYTES,
    )
}
