//! What the window lends to whichever screen is showing: settings, sound, notices, the clipboard.

use std::mem;
use std::path::{Path, PathBuf};

use egui::{Color32, Vec2};
use sameseed_core::replay::{Code, Header, Replay};

use super::bridge::Platform;
use super::keymap::{Shortcut, general};
use super::kit::button::Button;
use super::kit::theme;
use super::kit::toasts::Toasts;
use super::library::Verdicts;
use super::settings::Settings;
use super::sound::{Effect, Speaker};
use super::stage::Table;
use super::task::{Progress, Sequel, Task};
use crate::files;
use crate::home::Home;
use crate::profile::Profile;

/// A dialog that can open over any screen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Overlay {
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
pub(crate) struct Shell {
    pub(super) home: Home,
    pub(super) settings: Settings,
    pub(super) platform: Platform,
    pub(super) toasts: Toasts,
    pub(super) overlay: Option<Overlay>,
    /// Whether the window is too small for the scale that the settings ask for.
    pub(super) scale_is_limited: bool,
    /// The work that the player is waiting for.
    pub(super) task: Option<Task>,
    pub(super) verdicts: Verdicts,
    /// The recording that was chosen in the library, until the title screen is shown again.
    pub(super) left_in_library: Option<PathBuf>,
    saved_settings: Settings,
    speaker: Speaker,
}

impl Shell {
    /// Loads the settings, looks the profile over, and connects to the desktop.
    pub(super) fn new(home: Home) -> Self {
        let mut toasts = Toasts::default();
        let mut settings = Settings::load(&home.settings()).unwrap_or_else(|notice| {
            toasts.push(notice, theme::BAD);
            Settings::default()
        });
        if let Some(notice) = settings.keys.take_notice() {
            toasts.push(notice, theme::BAD);
        }
        let mut shell = Self {
            home,
            saved_settings: settings.clone(),
            settings,
            platform: Platform::connect(),
            toasts,
            overlay: None,
            scale_is_limited: false,
            task: None,
            verdicts: Verdicts::default(),
            left_in_library: None,
            speaker: Speaker::open(),
        };
        shell.profile();
        shell
    }

    /// Reads the profile. If it cannot be read, the player is told, and it is an empty one.
    pub(super) fn profile(&mut self) -> Profile {
        Profile::load(&self.home).unwrap_or_else(|notice| {
            self.notify(notice, theme::BAD);
            Profile::default()
        })
    }

    /// Plays a sound at the player's volume.
    pub(super) fn play(&mut self, effect: Effect) {
        self.speaker.play(effect, self.settings.volume());
    }

    /// Shows a notice for a moment.
    pub(super) fn notify(&mut self, text: impl ToString, color: Color32) {
        self.toasts.push(sentence(&text.to_string()), color);
    }

    /// Says why something was not done.
    pub(super) fn refuse(&mut self, reason: impl ToString) {
        self.play(Effect::Refusal);
        self.notify(reason, theme::BAD);
    }

    /// Puts some text on the clipboard, and says that it has, calling it `what`.
    pub(super) fn copy(&mut self, what: &str, text: &str) {
        if self.platform.copy(text) {
            self.notify(format!("{what} is on the clipboard"), theme::GOOD);
        } else {
            self.refuse("there is no clipboard to copy to");
        }
    }

    /// Puts the code of a recording on the clipboard, once it has been read and packed.
    pub(super) fn copy_code(
        &mut self,
        read: impl FnOnce() -> anyhow::Result<Replay> + Send + 'static,
    ) {
        self.start("Packing", |_| {
            let code = Code::Replay(read()?.into()).to_string();
            Ok(Box::new(move |shell| {
                let length = theme::grouped(code.len() as u64);
                shell.copy(&format!("the code, of {length} characters,"), &code);
                None
            }))
        });
    }

    /// Saves a table about a game, and says where.
    pub(super) fn keep_table(&mut self, header: &Header, table: &Table) {
        let (folder, bytes) = (self.home.tables(), table.csv.as_bytes());
        match files::keep(&folder, header, table.subject, "csv", bytes) {
            Ok(path) => self.announce_saved(&path),
            Err(error) => self.refuse(format!("{error:#}")),
        }
    }

    /// Says where a file has been saved.
    pub(super) fn announce_saved(&mut self, path: &Path) {
        self.toasts.push(
            format!("Saved as {}", crate::printable::path(path)),
            theme::GOOD,
        );
    }

    /// Starts work that the player waits for, unless some is in hand already.
    pub(super) fn start(
        &mut self,
        title: &'static str,
        work: impl FnOnce(&Progress) -> anyhow::Result<Sequel> + Send + 'static,
    ) {
        self.task.get_or_insert_with(|| Task::start(title, work));
    }

    /// Writes the settings if they have changed.
    pub(super) fn save_settings(&mut self) {
        if self.settings != self.saved_settings {
            let before = mem::replace(&mut self.saved_settings, self.settings.clone());
            if let Err(error) = self.settings.save(&before, &self.home.settings()) {
                self.refuse(format!("the settings could not be saved: {error}"));
            }
        }
    }

    /// The scale of the interface in a window of `pixels`.
    pub(super) fn pixels_per_point(&mut self, pixels: Vec2, monitor_scale: f32) -> f32 {
        let scale = self.settings.pixels_per_point(pixels, monitor_scale);
        self.scale_is_limited =
            self.settings.scale_percent > 100 && scale >= Settings::largest_scale(pixels);
        scale
    }
}

/// An error's text as a sentence, with a capital and a full stop.
pub(super) fn sentence(text: &str) -> String {
    let stop = if text.ends_with(['.', '!', '?']) {
        ""
    } else {
        "."
    };
    theme::capitalised(text) + stop
}
