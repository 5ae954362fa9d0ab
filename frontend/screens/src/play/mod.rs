//! The one play loop, for any game, at one machine or against another: it passes the scene's commands
//! on, runs the clock, and pauses.

mod ending;
mod menu;
mod race;
mod stage;
mod strip;

use std::path::PathBuf;
use std::time::Duration;

use egui::{Key, Ui, Vec2};
use sameseed_kernel::Awaits;
use sameseed_kernel::replay::{Challenge, Header, Replay};
use sameseed_session::crash::Panic;
use sameseed_session::driver::{DriveError, Waiting};
use sameseed_session::storage::{SaveNews, Storage, StorageError};
use sameseed_session::{library, printable};
use sameseed_ui::button::Button;
use sameseed_ui::keymap::general;
use sameseed_ui::phrasing::sentence;
use sameseed_ui::prompt::Prompt;
use sameseed_ui::{ghosts, jobs, keys, panels, pocket, theme};
use web_time::Instant;

use self::ending::Ending;
use self::race::Race;
use crate::app::{Exit, Screen};
use crate::crashed::Report;
use crate::info::GameInfo;
use crate::network::OtherSide;
use crate::pause;
use crate::place::Place;
use crate::registry::GameEntry;
use crate::scene::{STEP_SECONDS, SceneRequest};
use crate::settings::{MIN_SCREEN, POCKET_SCREEN};
use crate::shell::Shell;
use crate::unsaved::Unsaved;

pub use self::ending::record;
pub(crate) use self::stage::SceneStage;
pub use self::stage::Stage;

const WORK_PER_PASS: Duration = Duration::from_millis(12);

/// A game in progress.
pub struct Play {
    stage: Box<dyn Stage>,
    /// Whoever plays at another machine.
    other_side: Option<Box<dyn OtherSide>>,
    /// Time that the clock has yet to step through.
    owed_seconds: f32,
    paused: bool,
    /// Whether the game was over when it was opened, and so earns nothing now.
    was_over: bool,
    /// Its game, from the first pass on.
    game: Option<&'static GameEntry>,
    /// What the strip along the top calls a daily game or a race. No other game has that strip.
    subject: Option<String>,
    race: Option<Race>,
    ending: Option<Ending>,
    note: Option<Prompt>,
    unsaved: Option<Unsaved>,
    /// Why the game cannot go on.
    failure: Option<DriveError>,
}

impl Play {
    /// Takes up a game where it stands.
    pub fn new(stage: Box<dyn Stage>) -> Self {
        Self {
            was_over: stage.is_over(),
            stage,
            other_side: None,
            owed_seconds: 0.0,
            paused: false,
            game: None,
            subject: None,
            race: None,
            ending: None,
            note: None,
            unsaved: None,
            failure: None,
        }
    }

    /// Like [`Play::new`], but paused if the clock is running, so that the player can get ready.
    pub fn taking_over(stage: Box<dyn Stage>) -> Self {
        Self {
            paused: matches!(stage.awaits(), Awaits::Clock(_)),
            ..Self::new(stage)
        }
    }

    /// Like [`Play::new`], for a match against another machine.
    pub(crate) fn connected(stage: Box<dyn Stage>, other_side: Box<dyn OtherSide>) -> Self {
        Self {
            other_side: Some(other_side),
            ..Self::new(stage)
        }
    }

    /// The same game, as a race against a recording of it.
    pub(crate) fn racing(self, shell: &Shell, game: &'static GameEntry, rival: Replay) -> Self {
        Self {
            race: Some(Race::new(shell, game, rival)),
            ..self
        }
    }

    /// Finds its game, and whoever was last raced at it.
    fn settle_in(&mut self, shell: &mut Shell) -> Option<()> {
        let header = self.header().clone();
        let game = *self.game.insert(shell.environment.games.of(&header).ok()?);
        if self.race.is_none() && self.stage.is_solo() {
            let rival = shell.profile().attempts(&header).rival;
            let rival = rival.and_then(|name| library::named(shell.storage(), &name));
            let rival =
                rival.filter(|rival| Challenge::of(rival.header()) == Challenge::of(&header));
            self.race = rival.map(|rival| Race::new(shell, game, rival));
        }
        let is_contest = self.race.is_some() || game.tools.day_of(&header).is_some();
        self.subject = (is_contest && self.other_side.is_none()).then(|| game.describe(&header));
        Some(())
    }

    /// Takes every step that is due, as far as the time for one pass allows.
    fn advance(&mut self, shell: &mut Shell, seconds: f32) -> Result<(), DriveError> {
        let deadline = Instant::now() + WORK_PER_PASS;
        if seconds > 0.0 {
            self.owed_seconds += seconds * self.stage.clock_speed();
        }

        loop {
            let waiting = self.stage.game().poll()?;
            if matches!(waiting, Waiting::Player | Waiting::Over) {
                self.owed_seconds = 0.0;
            }
            self.report(shell);
            if let Some(race) = &mut self.race {
                race.follow(self.stage.split());
            }
            let stepped = self.give_command(shell) || self.step_clock(waiting)?;
            self.report(shell);

            if !stepped || Instant::now() > deadline {
                // A clock that cannot keep up runs slow, and does not race to catch up later.
                self.owed_seconds = self.owed_seconds.min(STEP_SECONDS);
                return Ok(());
            }
        }
    }

    /// Says whether the scene had anything to ask.
    fn give_command(&mut self, shell: &mut Shell) -> bool {
        let given = self.stage.give_command();
        given
            .map(|given| given.unwrap_or_else(|reason| shell.refuse(reason)))
            .is_some()
    }

    /// Says whether a step was due.
    fn step_clock(&mut self, waiting: Waiting) -> Result<bool, DriveError> {
        let due = waiting == Waiting::Clock && self.owed_seconds >= STEP_SECONDS;
        if due {
            self.owed_seconds -= STEP_SECONDS;
            self.stage.game().step_clock()?;
        }
        Ok(due)
    }

    fn report(&mut self, shell: &mut Shell) {
        self.stage
            .catch_up()
            .into_iter()
            .for_each(|sound| shell.play(sound));
    }

    fn watch_file(&mut self, shell: &mut Shell) {
        match self
            .stage
            .game()
            .own_save()
            .and_then(|save| save.take_news())
        {
            None => {}
            Some(SaveNews::Stopped(error)) => self.unsaved = Some(Unsaved::new(&error)),
            Some(news) => {
                self.unsaved.take_if(|unsaved| !unsaved.is_asking());
                shell.notify(printable::text(news), theme::COOL);
            }
        }
    }

    fn header(&mut self) -> &Header {
        self.stage.game().recorder().header()
    }

    fn interruption(&self) -> Option<&'static str> {
        self.other_side.as_ref()?.interruption()
    }

    /// Whether the ending is over the scene.
    fn is_ending(&self) -> bool {
        self.ending.is_some() && self.stage.epilogue().is_some()
    }

    /// Shows the scene, under any strip, and lets the game go on if it `is_running`.
    fn run(
        &mut self,
        ui: &mut Ui,
        shell: &mut Shell,
        seconds: f32,
        is_running: bool,
    ) -> Option<SceneRequest> {
        let mut layer = panels::layer(ui, "stage", is_running && !self.is_ending());
        if self.subject.is_some() {
            let (screen, top) = (ui.max_rect(), ui.max_rect().top() + strip::HEIGHT);
            layer = panels::region(&mut layer, "contest", screen.with_min_y(top));
        }
        if let Some(other) = &self.other_side {
            let place = other.show_strip(&layer);
            layer = panels::region(&mut layer, "match", place);
        }

        let seconds = seconds * f32::from(is_running) * shell.settings.animation_speed();
        let ghost = self
            .race
            .as_ref()
            .filter(|_| self.ending.is_none())
            .map(|race| race.ghost.clone());
        jobs::lend(ui.ctx(), &shell.environment.services.jobs, None);
        ghosts::lend(ui.ctx(), ghost.unwrap_or_default());
        let request = self
            .stage
            .show(&mut layer, seconds, self.owed_seconds / STEP_SECONDS);
        ghosts::lend(ui.ctx(), Default::default());
        if let Some(subject) = &self.subject {
            strip::show(ui, subject, &self.stage.score(), self.race.as_ref());
        }

        if is_running && self.takes_notes() && keys::pressed(ui, general::NOTE) {
            self.ask_for_note();
        } else if is_running {
            self.failure = self.advance(shell, seconds).err();
        }
        request
    }
}

impl Screen for Play {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit> {
        if let Some(other) = &mut self.other_side {
            other.attend(ui, shell, seconds, self.stage.epilogue().is_some());
        }
        if self.game.is_none() {
            self.settle_in(shell);
        }
        if pocket::is_on(ui) {
            return ask_for_room(ui).then_some(Exit::Title);
        }
        let paused = self.paused;
        let has_stopped = self.failure.is_some() || self.interruption().is_some();
        let is_running = ui.is_enabled() && !paused && !has_stopped && self.note.is_none();
        let request = self.run(ui, shell, seconds, is_running);

        let is_tense = !paused && !self.stage.is_over();
        let danger = self.stage.danger() * f32::from(is_tense);
        shell.play_music(self.stage.info(), &self.header().seed, danger);
        self.watch_file(shell);
        if let Some(game) = self.game.filter(|_| self.stage.is_over()) {
            let conclude = || Ending::new(shell, game, &mut *self.stage, self.was_over);
            self.ending
                .get_or_insert_with(conclude)
                .attend(shell, seconds);
        }
        if let Some(table) = self.stage.take_table() {
            shell.keep_table(self.header(), &table);
        }
        self.paused |= request == Some(SceneRequest::Menu);

        match &self.unsaved {
            Some(unsaved) if unsaved.is_asking() => {
                self.save_elsewhere(ui, shell);
                return None;
            }
            Some(unsaved) if !self.paused => unsaved.warn(ui),
            _ => {}
        }
        if self.note.is_some() {
            let text = Prompt::ask(&mut self.note, ui)?;
            self.annotate(shell, &text);
            return None;
        }
        match (&self.failure, &mut self.other_side) {
            (Some(failure), _) => show_failure(ui, failure).then_some(Exit::Title),
            _ if !ui.is_enabled() => None,
            (_, Some(other)) if has_stopped => other.interrupt(ui, shell),
            _ if paused => self.menu(ui, shell),
            _ => {
                let epilogue = self.ending.as_ref().and_then(|_| self.stage.epilogue())?;
                self.end(ui, shell, &epilogue)
            }
        }
    }

    fn info(&self) -> &'static GameInfo {
        self.stage.info()
    }

    fn caption(&self) -> Option<String> {
        let title = self.stage.info().title;
        Some(match (self.interruption(), self.stage.caption()) {
            (Some(heading), _) => heading.into(),
            (None, Some(caption)) => format!("{title}: {caption}"),
            (None, None) => title.into(),
        })
    }

    fn least_size(&self) -> Vec2 {
        MIN_SCREEN + Vec2::Y * self.subject.as_ref().map_or(0.0, |_| strip::HEIGHT)
    }

    fn keeps_toasts_away(&self) -> bool {
        self.is_ending()
    }

    fn pocket_size(&self, window: Vec2) -> Option<Vec2> {
        (window.x < window.y).then_some(POCKET_SCREEN)
    }

    fn status(&mut self) -> Option<String> {
        let told = self.ending.as_ref().and_then(Ending::status);
        Some(
            told.unwrap_or_else(|| {
                format!("Playing, tick {}", self.stage.game().recorder().tick())
            }),
        )
    }

    fn place(&mut self) -> Place {
        let save = self.stage.game().own_save();
        let path = save.and_then(|save| save.path().map(PathBuf::from));
        let path = path.or_else(|| self.other_side.as_ref()?.file());
        path.map_or(Place::Passing, Place::Playing)
    }

    fn rescue(self: Box<Self>, storage: &dyn Storage, panic: Panic) -> Report {
        let report = self.stage.into_game().rescue(panic, storage);
        Report {
            text: report.to_string(),
            reproducer: report.reproducer.ok(),
        }
    }

    fn close(self: Box<Self>) -> Result<(), StorageError> {
        self.stage.into_game().finish().map(drop)
    }
}

/// Holds the game while a phone is upright, and gives whether the player is leaving.
fn ask_for_room(ui: &mut Ui) -> bool {
    panels::dialog(ui, "Too narrow", pause::WIDTH, |ui| {
        ui.label("Turn your phone on its side to play, or widen the window. A tablet or a computer suits the games best.");
        Button::new("Leave", Key::Escape).show_wide(ui)
    })
}

/// Says why the game has stopped, and gives whether the player has read it.
fn show_failure(ui: &mut Ui, failure: &DriveError) -> bool {
    panels::dialog(ui, "Cannot go on", pause::WIDTH, |ui| {
        ui.label(sentence(&failure.to_string()));
        Button::new("Leave", Key::Escape).primary().show_wide(ui)
    })
}
