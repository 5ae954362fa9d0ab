//! The screen that is showing, the dialogs that open over any screen, and moving between screens.

use std::path::PathBuf;

use egui::Ui;
use sameseed_session::crash::{self, Panic};
use sameseed_session::program;
use sameseed_session::storage::{Storage, StorageError};
use sameseed_ui::sound::Effect;
use sameseed_ui::{button, jobs, keymap, keys, panels};

use crate::code_only::CodeOnly;
use crate::crashed::{Crashed, Report};
use crate::help::{self, Help};
use crate::info::GameInfo;
use crate::launch;
use crate::library::Library;
use crate::settings::MIN_SCREEN;
use crate::settings::panel::SettingsPanel;
use crate::shell::{Overlay, Shell};
use crate::title::Title;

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

    /// The page that help should open at.
    fn help_page(&self) -> help::Page {
        help::Page::Game
    }

    /// The width that it needs now, in points. The interface shrinks to give it that.
    fn least_width(&self) -> f32 {
        MIN_SCREEN.x
    }

    /// Whether a file that is dropped on the window may take its place.
    fn gives_way(&self) -> bool {
        true
    }

    /// Saves what can be saved after it has panicked.
    fn rescue(self: Box<Self>, _storage: &dyn Storage, panic: Panic) -> Report {
        Report {
            text: format!("the game crashed: {panic}"),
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
        }
    }

    /// Runs one pass of the interface.
    pub fn show(&mut self, ui: &mut Ui, seconds: f32) {
        keys::install(ui.ctx(), &self.shell.bindings);
        jobs::install(ui.ctx(), &self.shell.environment.services.jobs);
        if !self.settings_panel.is_listening() {
            self.hear_global_keys(ui);
        }
        let exit = self.show_screen(ui, seconds);
        self.show_overlay(ui);
        let exit = exit.or_else(|| self.attend_to_task(ui, seconds));
        self.shell.toasts.show(ui, seconds);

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

    /// The largest scale at which the screen fits a window so many pixels wide.
    pub fn largest_scale(&self, width_pixels: f32) -> f32 {
        let screen = self.screen.as_ref();
        width_pixels / screen.map_or(MIN_SCREEN.x, |screen| screen.least_width())
    }

    /// The window's title.
    pub fn title(&self) -> String {
        match self.screen.as_ref().and_then(|screen| screen.caption()) {
            Some(caption) => format!("{caption} - {}", program::name()),
            None => program::name().to_owned(),
        }
    }

    /// Opens a file that is dropped on the window, unless that would lose a game.
    pub fn drop_file(&mut self, path: PathBuf) {
        if self.screen.as_ref().is_none_or(|screen| screen.gives_way()) {
            launch::open_file(&mut self.shell, path);
        }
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
