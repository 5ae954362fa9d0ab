//! The screen that is showing, the dialogs that open over any screen, and moving between screens.

use std::path::PathBuf;

use egui::{Ui, Vec2};
use sameseed_kernel::Tick;
use sameseed_session::crash::{self, Panic};
use sameseed_session::program;
use sameseed_session::storage::{Storage, StorageError};
use sameseed_ui::sound::Effect;
use sameseed_ui::{button, keymap, keys, panels, pocket};

use crate::browser::Browser;
use crate::code_only::CodeOnly;
use crate::crashed::{Crashed, Report};
use crate::help::{self, Help};
use crate::info::GameInfo;
use crate::launch;
use crate::library::Library;
use crate::place::Place;
use crate::registry::Input;
use crate::settings::MIN_SCREEN;
use crate::settings::panel::SettingsPanel;
use crate::shell::{Overlay, Shell};
use crate::theatre::Purpose;
use crate::title::Title;
use crate::unopened::Unopened;

/// A window that is narrower or lower than this, in the system's own units, is as small as a phone.
const LARGEST_POCKET: Vec2 = Vec2::new(700.0, 480.0);

/// Something that fills the window.
pub trait Screen {
    /// Moves on by `seconds`, takes input and draws. Under a dialog, `ui` is disabled.
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit>;

    /// The game that help should be about.
    fn info(&self) -> &'static GameInfo;

    /// What the window's title says of it.
    fn caption(&self) -> Option<String> {
        None
    }

    /// How it stands, for someone who cannot see it.
    fn status(&mut self) -> Option<String> {
        None
    }

    /// The page that help should open at.
    fn help_page(&self) -> help::Page {
        help::Page::Game
    }

    /// The room that it needs now, in points. The interface shrinks to give it that.
    fn least_size(&self) -> Vec2 {
        MIN_SCREEN
    }

    /// Whether it shows something in its middle that no toast may cover.
    fn keeps_toasts_away(&self) -> bool {
        false
    }

    /// The least room of its layout for phones, in points, if it has one for a window of this shape.
    fn pocket_size(&self, _window: Vec2) -> Option<Vec2> {
        None
    }

    /// Where it is.
    fn place(&mut self) -> Place {
        Place::Passing
    }

    /// Whether a file that is dropped on the window may take its place.
    fn gives_way(&self) -> bool {
        true
    }

    /// Saves what can be saved after it has panicked.
    fn rescue(self: Box<Self>, _storage: &dyn Storage, panic: Panic) -> Report {
        Report {
            text: panic.as_crash(),
            reproducer: None,
        }
    }

    /// Finishes any file that it has open.
    fn close(self: Box<Self>) -> Result<(), StorageError> {
        Ok(())
    }
}

/// Where a screen leads.
pub enum Exit {
    /// To the title screen.
    Title,
    /// To the list that a recording was opened from.
    Back,
    /// To this screen.
    To(Box<dyn Screen>),
    /// Out of the window.
    Quit,
}

/// Everything in the window.
pub struct App {
    /// What outlives a screen.
    pub shell: Shell,
    screen: Option<Box<dyn Screen>>,
    /// How the last screen closed, once the window is to.
    ending: Option<Result<(), StorageError>>,
    help: Help,
    settings_panel: SettingsPanel,
    /// Whether the screen is in its layout for phones.
    is_pocket: bool,
}

impl App {
    /// Starts on `screen`.
    pub fn new(shell: Shell, screen: Box<dyn Screen>) -> Self {
        Self {
            shell,
            screen: Some(screen),
            ending: None,
            help: Help::default(),
            settings_panel: SettingsPanel::default(),
            is_pocket: false,
        }
    }

    /// Runs one pass of the interface.
    pub fn show(&mut self, ui: &mut Ui, seconds: f32) {
        keys::install(ui.ctx(), &self.shell.bindings);
        pocket::set(ui.ctx(), self.is_pocket);
        if !self.settings_panel.is_listening() {
            self.hear_global_keys(ui);
        }
        let exit = self.show_screen(ui, seconds);
        self.show_overlay(ui);
        let exit = exit.or_else(|| self.attend_to_task(ui, seconds));
        let is_kept_away = self
            .screen
            .as_ref()
            .is_some_and(|screen| screen.keeps_toasts_away());
        self.shell.toasts.show(ui, seconds, is_kept_away);

        self.shell.pass_on_music();
        if button::take_used(ui.ctx()) {
            self.shell.play(Effect::Click);
        }
        if !ui.input(|input| input.pointer.any_down()) {
            self.shell.save_settings();
        }
        if let Some(exit) = exit {
            self.follow(exit);
        }
    }

    /// A screen that panics gives way to a report of it.
    fn show_screen(&mut self, ui: &mut Ui, seconds: f32) -> Option<Exit> {
        let is_active = self.shell.overlay.is_none() && self.shell.task.is_none();
        let mut beneath = panels::layer(ui, "screen", is_active);
        let screen = self.screen.as_mut()?;
        let info = screen.info();
        crash::catching(|| screen.show(&mut beneath, &mut self.shell, seconds)).unwrap_or_else(
            |panic| {
                let report = self.screen.take()?.rescue(self.shell.storage(), panic);
                Some(Exit::To(Box::new(Crashed::new(report, info))))
            },
        )
    }

    fn show_overlay(&mut self, ui: &mut Ui) {
        let Some(screen) = &self.screen else {
            return;
        };
        let closed = match self.shell.overlay {
            Some(Overlay::Help) => self.help.show(ui, screen.info(), screen.help_page()),
            Some(Overlay::Settings) => {
                self.settings_panel
                    .show(ui, &mut self.shell, keys_page(screen.as_ref()))
            }
            None => true,
        };
        if closed {
            self.shell.overlay = None;
            self.help = Help::default();
        }
        if self.shell.overlay != Some(Overlay::Settings) {
            self.settings_panel = SettingsPanel::default();
        }
    }

    fn attend_to_task(&mut self, ui: &mut Ui, seconds: f32) -> Option<Exit> {
        let Some(done) = self.shell.task.as_mut()?.take() else {
            self.shell.task.take_if(|task| task.show(ui, seconds));
            return None;
        };
        self.shell.task = None;
        let followed =
            done.and_then(|follow_up| Ok(crash::catching(|| follow_up(&mut self.shell))?));
        followed.map_err(|error| self.shell.refuse(error)).ok()?
    }

    /// The scale of the interface in a window of `pixels`.
    pub fn pixels_per_point(&mut self, pixels: Vec2, monitor_scale: f32) -> f32 {
        let least = (self.screen.as_ref()).map_or(MIN_SCREEN, |screen| screen.least_size());
        self.is_pocket = false;
        let largest = (pixels.max(MIN_SCREEN) / least).min_elem();
        self.shell
            .pixels_per_point(pixels, monitor_scale)
            .min(largest)
    }

    /// The same, in a window that may be as small as a phone.
    pub fn pixels_per_point_anywhere(&mut self, pixels: Vec2, monitor_scale: f32) -> f32 {
        let window = pixels / monitor_scale;
        let is_small = window.x < LARGEST_POCKET.x || window.y < LARGEST_POCKET.y;
        let screen = (self.screen.as_ref()).filter(|_| is_small && self.shell.overlay.is_none());
        let Some(least) = screen.and_then(|screen| screen.pocket_size(window)) else {
            return self.pixels_per_point(pixels, monitor_scale);
        };
        self.is_pocket = true;
        (pixels / least).min_elem().min(monitor_scale)
    }

    /// Where the player is. While some work is in hand, that may be about to change.
    pub fn place(&mut self) -> Place {
        (self.screen.as_mut()).map_or(Place::Passing, |screen| screen.place())
    }

    /// Leaves the screen for a place, and gives up any work in hand.
    pub fn go_to(&mut self, place: Place) {
        (self.shell.task, self.shell.left_in_library) = (None, None);
        let game = self.shell.environment.games.first();
        match place {
            Place::Library => self.replace_screen(|shell| Box::new(Library::new(shell))),
            Place::Seeds => {
                self.replace_screen(|shell| Box::new(Browser::new(&shell.environment, game)));
            }
            _ => self.follow(Exit::Title),
        }
        match place {
            Place::Playing(path) => launch::resume(&mut self.shell, path),
            Place::Watching(path) => launch::watch_saved(&mut self.shell, path, Purpose::Watching),
            Place::Code(text) => launch::open_link(&mut self.shell, Input::Text(text), None),
            Place::Title | Place::Passing | Place::Library | Place::Seeds => {}
        }
    }

    /// Opens the file that a link has named, at any tick, or says why that could not be fetched.
    pub fn open_hosted(&mut self, fetched: Result<Vec<u8>, String>, at: Option<Tick>) {
        match fetched {
            Ok(bytes) => launch::open_link(&mut self.shell, Input::File(bytes), at),
            Err(cause) => self.follow(Unopened::because(&self.shell, cause)),
        }
    }

    /// The window's title.
    pub fn title(&self) -> String {
        match self.screen.as_ref().and_then(|screen| screen.caption()) {
            Some(caption) => format!("{caption} - {}", program::name()),
            None => program::name().to_owned(),
        }
    }

    /// See [`Screen::status`].
    pub fn status(&mut self) -> Option<String> {
        self.screen.as_mut()?.status()
    }

    /// Opens a file that is dropped on the window, unless that would lose a game.
    pub fn drop_file(&mut self, path: PathBuf) {
        if self.takes_drops() {
            launch::open_file(&mut self.shell, path);
        }
    }

    /// Like [`App::drop_file`], for a host that is given the bytes and only a name.
    pub fn drop_bytes(&mut self, name: PathBuf, bytes: Vec<u8>) {
        if self.takes_drops() {
            launch::open_copy(&mut self.shell, name, bytes);
        }
    }

    fn takes_drops(&self) -> bool {
        self.screen.as_ref().is_none_or(|screen| screen.gives_way())
    }

    /// Asks for the window to close, which it does unless that would lose a game.
    pub fn end(&mut self) {
        match self.leave().transpose() {
            Some(Ok(code_only)) => self.screen = Some(code_only.before(Exit::Quit)),
            Some(Err(error)) => self.ending = Some(Err(error)),
            None => _ = self.ending.get_or_insert(Ok(())),
        }
    }

    /// Whether the window should close.
    pub fn has_ended(&self) -> bool {
        self.ending.is_some()
    }

    /// Closes the screen, and with it any recording.
    pub fn close(&mut self) -> Result<(), StorageError> {
        let closed = self.screen.take().map_or(Ok(()), Screen::close);
        self.ending.take().unwrap_or(Ok(())).and(closed)
    }

    fn hear_global_keys(&mut self, ui: &Ui) {
        for overlay in Overlay::ALL {
            if keys::pressed(ui, overlay.shortcut()) {
                self.shell.overlay = (self.shell.overlay != Some(overlay)).then_some(overlay);
                ui.memory_mut(egui::Memory::stop_text_input);
            }
        }
        if keys::pressed(ui, keymap::general::FULL_SCREEN) {
            self.shell.settings.full_screen ^= true;
        }
    }

    fn follow(&mut self, exit: Exit) {
        match exit {
            Exit::Quit => self.end(),
            Exit::Back if self.shell.left_in_library.is_some() => {
                self.replace_screen(|shell| Box::new(Library::new(shell)));
            }
            Exit::Title | Exit::Back => {
                self.shell.left_in_library = None;
                let left = self.screen.as_ref().map(|screen| screen.info());
                let game = left.unwrap_or(self.shell.environment.games.first().info);
                self.replace_screen(|shell| Box::new(Title::new(shell).offering(game, shell)));
            }
            Exit::To(screen) => self.replace_screen(|_| screen),
        }
    }

    /// Closes the old screen first, so that the new one finds its file finished.
    fn replace_screen(&mut self, next: impl FnOnce(&mut Shell) -> Box<dyn Screen>) {
        let left = self.leave().unwrap_or_else(|error| {
            self.shell.refuse(error);
            None
        });
        let next = next(&mut self.shell);
        self.screen = Some(match left {
            Some(code_only) => code_only.before(Exit::To(next)),
            None => next,
        });
    }

    /// Closes the screen, and gives the one that must come next if its game has nowhere to go.
    fn leave(&mut self) -> Result<Option<CodeOnly>, StorageError> {
        self.shell.overlay = None;
        let Some(screen) = self.screen.take() else {
            return Ok(None);
        };
        let info = screen.info();
        match screen.close() {
            Ok(()) => Ok(None),
            Err(error) => CodeOnly::after(&error, info).map(Some).ok_or(error),
        }
    }
}

/// The title of the page of keys that bears on a screen.
fn keys_page(screen: &dyn Screen) -> &'static str {
    match screen.help_page() {
        help::Page::Theatre => "Theatre",
        help::Page::Game | help::Page::Recordings => screen.info().title,
    }
}
