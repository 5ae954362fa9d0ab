//! What the window lends to whichever screen is showing: settings, sound, notices, the clipboard.

use std::mem;
use std::path::{Path, PathBuf};

use egui::{Color32, Vec2};
use sameseed_kernel::replay::{Code, Header, Replay};
use sameseed_session::printable;
use sameseed_session::storage::{Folder, Storage, names};
use sameseed_ui::button::Button;
use sameseed_ui::keymap::{Bindings, Shortcut, general};
use sameseed_ui::phrasing::sentence;
use sameseed_ui::sound::Effect;
use sameseed_ui::theme;
use sameseed_ui::toasts::Toasts;

use crate::host::{Clipboard, Devices, Environment, Speaker};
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
    saved_settings: Settings,
    speaker: Box<dyn Speaker>,
}

impl Shell {
    /// Loads the settings, and looks the profile over.
    pub fn new(environment: Environment, Devices { clipboard, speaker }: Devices) -> Self {
        let mut toasts = Toasts::default();
        let mut settings =
            Settings::load(&*environment.services.storage).unwrap_or_else(|notice| {
                toasts.push(notice, theme::BAD);
                Settings::default()
            });
        let mut bindings = Bindings::new(environment.games.catalogue(), &settings.keys);
        settings.keys = bindings.stored();
        if let Some(notice) = bindings.take_notice() {
            toasts.push(notice, theme::BAD);
        }
        let mut shell = Self {
            environment,
            saved_settings: settings.clone(),
            settings,
            clipboard,
            bindings,
            toasts,
            overlay: None,
            scale_is_limited: false,
            task: None,
            verdicts: Verdicts::default(),
            left_in_library: None,
            speaker,
        };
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
        self.speaker.play(effect, self.settings.volume());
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

    /// Puts the code of a recording on the clipboard, once it has been read and packed.
    pub(crate) fn copy_code(
        &mut self,
        read: impl FnOnce(&Environment) -> Result<Replay, TaskError> + Send + 'static,
    ) {
        self.start("Packing", |environment, _| {
            let code = Code::Replay(read(environment)?.into()).to_string();
            Ok(Box::new(move |shell| {
                let length = theme::grouped(code.len() as u64);
                shell.copy(&format!("the code, of {length} characters,"), &code);
                None
            }))
        });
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
        work: impl FnOnce(&Environment, &Progress) -> Result<FollowUp, TaskError> + Send + 'static,
    ) {
        self.task
            .get_or_insert_with(|| Task::start(&self.environment, title, work));
    }

    /// Whether the player is waiting for some work.
    pub fn is_busy(&self) -> bool {
        self.task.is_some()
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
    pub fn pixels_per_point(&mut self, pixels: Vec2, monitor_scale: f32) -> f32 {
        let scale = self.settings.pixels_per_point(pixels, monitor_scale);
        self.scale_is_limited =
            self.settings.scale_percent > 100 && scale >= Settings::largest_scale(pixels);
        scale
    }
}
