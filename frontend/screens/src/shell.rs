//! What the window lends to whichever screen is showing: settings, sound, notices, the clipboard.

use std::mem;
use std::path::{Path, PathBuf};

use egui::{Color32, Ui, Vec2};
use sameseed_kernel::Seed;
use sameseed_kernel::replay::Header;
use sameseed_session::printable;
use sameseed_session::storage::{Folder, Storage, names};
use sameseed_ui::button::Button;
use sameseed_ui::keymap::{Bindings, Shortcut, general};
use sameseed_ui::music::{Cue, Piece};
use sameseed_ui::phrasing::sentence;
use sameseed_ui::sound::Effect;
use sameseed_ui::toasts::Toasts;
use sameseed_ui::{keys, theme};

use crate::host::{Clipboard, Devices, Environment, Page, Speaker};
use crate::info::GameInfo;
use crate::library::Verdicts;
use crate::profile::Profile;
use crate::scene::Table;
use crate::settings::Settings;
use crate::task::{FollowUp, Progress, Task, TaskError};

/// A dialog that can open over any screen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Overlay {
    Help,
    Settings,
}

impl Overlay {
    pub const ALL: [Self; 2] = [Self::Help, Self::Settings];

    /// What opens it, and closes it again.
    pub fn shortcut(self) -> Shortcut {
        match self {
            Self::Help => general::HELP,
            Self::Settings => general::SETTINGS,
        }
    }

    /// The button that opens it.
    pub fn button(self) -> Button<'static> {
        let label = match self {
            Self::Help => "Help",
            Self::Settings => "Settings",
        };
        Button::new(label, self.shortcut())
    }
}

/// The services that outlive a screen.
pub struct Shell {
    /// The games, storage, jobs and network.
    pub environment: Environment,
    /// The player's preferences.
    pub settings: Settings,
    /// For Copy and Paste.
    pub clipboard: Box<dyn Clipboard>,
    /// The page, in a browser.
    pub(crate) page: Option<Box<dyn Page>>,
    /// The keys, which the settings hold as a table.
    pub(crate) bindings: Bindings,
    pub(crate) toasts: Toasts,
    pub(crate) overlay: Option<Overlay>,
    /// Whether the window is too small for the scale that the settings ask for.
    pub(crate) scale_is_limited: bool,
    /// The work that the player is waiting for.
    pub(crate) task: Option<Task>,
    pub(crate) verdicts: Verdicts,
    /// The recording that was chosen in the library, until the title screen is shown again.
    pub(crate) left_in_library: Option<PathBuf>,
    /// Whether the title screen has its form out, in place of today's games.
    pub(crate) wants_any_seed: bool,
    saved_settings: Settings,
    music: Option<Cue>,
    speaker: Box<dyn Speaker>,
}

impl Shell {
    /// Loads the settings, and looks the profile over.
    pub fn new(environment: Environment, devices: Devices) -> Self {
        let mut shell = Self {
            bindings: Bindings::new(environment.games.catalogue(), &toml::Table::new()),
            environment,
            saved_settings: Settings::default(),
            settings: Settings::default(),
            clipboard: devices.clipboard,
            page: devices.page,
            toasts: Toasts::default(),
            overlay: None,
            scale_is_limited: false,
            task: None,
            verdicts: Verdicts::default(),
            left_in_library: None,
            wants_any_seed: false,
            music: None,
            speaker: devices.speaker,
        };
        shell.load_settings();
        shell.profile();
        shell
    }

    /// Where recordings and settings are kept.
    pub fn storage(&self) -> &dyn Storage {
        &*self.environment.services.storage
    }

    /// Reads the profile. If it cannot be read, the player is told, and it is an empty one.
    pub fn profile(&mut self) -> Profile {
        Profile::load(self.storage()).unwrap_or_else(|notice| {
            self.notify(notice, theme::BAD);
            Profile::default()
        })
    }

    /// Plays a sound at the player's volume.
    pub fn play(&mut self, effect: Effect) {
        self.speaker.play(effect, self.settings.gain());
    }

    /// Has a game's music for a seed heard in this frame, if it has any.
    pub(crate) fn play_music(&mut self, game: &GameInfo, seed: &Seed, danger: f32) {
        self.music = game.music.map(|style| Cue {
            piece: Piece::new(style, seed),
            danger,
            gain: self.settings.music_gain(),
        });
    }

    /// Tells the speaker of the music that this frame has asked for.
    pub(crate) fn pass_on_music(&mut self) {
        self.speaker.accompany(self.music.take());
    }

    /// Shows a notice for a moment.
    pub fn notify(&mut self, text: impl ToString, color: Color32) {
        self.toasts.push(sentence(&text.to_string()), color);
    }

    /// Says why something was not done.
    pub fn refuse(&mut self, reason: impl ToString) {
        self.play(Effect::Refusal);
        self.notify(reason, theme::BAD);
    }

    /// Puts some text on the clipboard, and says that it has, calling it `what`.
    pub fn copy(&mut self, what: &str, text: &str) {
        if self.clipboard.copy(text) {
            self.notify(format!("{what} is on the clipboard"), theme::GOOD);
        } else {
            self.refuse("there is no clipboard to copy to");
        }
    }

    /// The text that the player is pasting, by its keys or by a button that `is_used`.
    pub(crate) fn paste(&mut self, ui: &Ui, is_used: bool) -> Option<String> {
        if !is_used {
            return keys::pasted(ui);
        }
        let text = self.clipboard.paste();
        if text.is_none() && !self.clipboard.answers_later() {
            self.refuse("there is no text on the clipboard");
        }
        text
    }

    /// Saves a table about a game, and says where.
    pub fn keep_table(&mut self, header: &Header, table: &Table) {
        let name = names::of_export(header, table.subject, "csv");
        match self
            .storage()
            .add(Folder::Tables, &name, table.csv.as_bytes())
        {
            Ok(path) => self.announce_saved(&path),
            Err(error) => self.refuse(error),
        }
    }

    /// Says where a file has been saved.
    pub fn announce_saved(&mut self, path: &Path) {
        self.toasts
            .push(format!("Saved as {}", printable::path(path)), theme::GOOD);
    }

    /// Starts work that the player waits for, unless some is in hand already.
    pub(crate) fn start(
        &mut self,
        title: &'static str,
        work: impl FnOnce(&Environment) -> Result<FollowUp, TaskError> + Send + 'static,
    ) {
        let mut work = Some(work);
        self.wait_for(|environment| {
            Task::in_steps(environment, title, move |environment| {
                let work = work.take().expect("no step follows the last");
                work(environment).map(Progress::Done)
            })
        });
    }

    /// Like [`Shell::start`], for a task of any kind.
    pub(crate) fn wait_for(&mut self, task: impl FnOnce(&Environment) -> Task) {
        self.task.get_or_insert_with(|| task(&self.environment));
    }

    /// Whether the player is waiting for some work.
    pub fn is_busy(&self) -> bool {
        self.task.is_some()
    }

    /// Takes up the settings that are stored, and says what is wrong with them.
    pub(crate) fn load_settings(&mut self) {
        let mut settings = Settings::load(self.storage()).unwrap_or_else(|notice| {
            self.toasts.push(notice, theme::BAD);
            Settings::default()
        });
        self.bindings = Bindings::new(self.environment.games.catalogue(), &settings.keys);
        settings.keys = self.bindings.stored();
        if self.page.is_some() {
            // A page may fill the screen only when the player asks it to.
            settings.full_screen = self.settings.full_screen;
        }
        if let Some(notice) = self.bindings.take_notice() {
            self.toasts.push(notice, theme::BAD);
        }
        (self.saved_settings, self.settings) = (settings.clone(), settings);
    }

    /// Writes the settings if they have changed.
    pub fn save_settings(&mut self) {
        if self.settings != self.saved_settings {
            let before = mem::replace(&mut self.saved_settings, self.settings.clone());
            if let Err(error) = self.settings.save(&before, self.storage()) {
                self.refuse(format!("the settings could not be saved: {error}"));
            }
        }
    }

    /// The scale of the interface in a window of `pixels`.
    pub(crate) fn pixels_per_point(&mut self, pixels: Vec2, monitor_scale: f32) -> f32 {
        let scale = self.settings.pixels_per_point(pixels, monitor_scale);
        self.scale_is_limited =
            self.settings.scale_percent > 100 && scale >= Settings::largest_scale(pixels);
        scale
    }
}
