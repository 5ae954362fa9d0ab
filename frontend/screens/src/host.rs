//! What the screens need of the system that shows them.

use std::error::Error;
use std::sync::Arc;

use sameseed_session::Services;
use sameseed_session::net::Network;
use sameseed_session::net::by_link::Mailbox;
use sameseed_session::site::Site;
use sameseed_session::storage::StorageError;
use sameseed_ui::music::Cue;
use sameseed_ui::sound::Effect;

use crate::app::App;
use crate::registry::Registry;

/// What a program has, with or without a window.
#[derive(Clone)]
pub struct Environment {
    /// Its games.
    pub games: Registry,
    /// Its storage and background jobs.
    pub services: Services,
    /// Its way to other machines.
    pub network: Arc<dyn Network>,
}

impl Environment {
    /// Its matches by link.
    pub fn mailbox(&self) -> Mailbox {
        Mailbox {
            storage: Arc::clone(&self.services.storage),
            games: self.games.lockstep_games(),
        }
    }
}

/// The system's clipboard.
pub trait Clipboard {
    /// The text on it.
    fn paste(&mut self) -> Option<String>;

    /// Puts text on it, and says whether that worked.
    fn copy(&mut self, text: &str) -> bool;

    /// Whether [`Clipboard::paste`] only asks for the text, which comes later as if it had been pasted.
    fn answers_later(&self) -> bool {
        false
    }
}

/// Whatever plays sounds. With no device, it quietly does nothing.
pub trait Speaker {
    /// Plays an effect, with its samples multiplied by a `gain` from 0 to 1.
    fn play(&mut self, effect: Effect, gain: f32);

    /// Is told, in every frame, what music should be heard.
    fn accompany(&mut self, cue: Option<Cue>);
}

/// What only a web page can do.
pub trait Page {
    /// Its own address, unless it was opened from a file.
    fn site(&self) -> Option<Site>;

    /// Lets the player choose a file, which then comes as if it had been dropped.
    fn pick_file(&mut self);

    /// Downloads a copy of itself that opens a code.
    fn save_copy(&mut self, name: &str, code: &str);
}

/// What a window lends to the screens in it.
pub struct Devices {
    /// For Copy and Paste.
    pub clipboard: Box<dyn Clipboard>,
    /// For sound effects and music.
    pub speaker: Box<dyn Speaker>,
    /// The page, in a browser.
    pub page: Option<Box<dyn Page>>,
}

/// An open window with nothing in it yet.
pub trait Window {
    /// Connects to the clipboard and the speaker.
    fn devices(&mut self) -> Devices;

    /// Shows `app` until it ends or the window is closed.
    fn run(self: Box<Self>, app: App) -> Result<(), WindowError>;
}

/// Why a window did not open, or closed badly.
#[derive(Debug, thiserror::Error)]
pub enum WindowError {
    /// The program was built without one.
    #[error("this build has no window")]
    NotBuilt,
    /// There is nothing to draw on.
    #[error("there is no display ({0})")]
    NoDisplay(String),
    /// There is a display, but this is lacking to draw on it.
    #[error("the window cannot open: {0}")]
    Unequipped(String),
    /// The last game could not be saved where it belongs.
    #[error(transparent)]
    Storage(#[from] StorageError),
    /// The window system or the graphics driver failed.
    #[error(transparent)]
    Failed(Box<dyn Error + Send + Sync>),
}
