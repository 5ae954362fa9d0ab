//! Playing any game: passes the scene's commands to the session, runs the clock, and pauses.

use std::time::{Duration, Instant};

use egui::{Key, Ui};
use sameseed_core::replay::{Challenge, Code};
use sameseed_core::{Awaits, Sides};

use super::app::{Exit, Screen};
use super::crashed::Report;
use super::keymap::general;
use super::kit::button::Button;
use super::kit::prompt::Prompt;
use super::kit::{keys, panels, theme};
use super::notes;
use super::pause;
use super::shell::{Shell, sentence};
use super::stage::{self, Billing, Cue, Epilogue, Keepsake, STEP_SECONDS, Scene, Staged};
use super::unsaved::Unsaved;
use crate::crash::Panic;
use crate::driver::{DriveError, Session, Waiting};
use crate::files::{Problem, SaveNews};
use crate::home::{self, Home};
use crate::printable;

const WORK_PER_PASS: Duration = Duration::from_millis(12);

/// A game in progress.
pub(super) struct Play<G: Staged> {
    session: Session<G>,
    scene: G::Scene,
    /// Time that the clock has yet to step through.
    owed_seconds: f32,
    paused: bool,
    /// Whether the scene has been told that the game is over.
    is_concluded: bool,
    note: Option<Prompt>,
    unsaved: Option<Unsaved>,
    /// Why the game cannot go on.
    failure: Option<DriveError>,
}

impl<G: Staged> Play<G> {
    /// Takes up a session where it stands.
    pub fn new(session: Session<G>) -> Self {
        let mut scene = G::Scene::new(session.simulation().state());
        scene.seat(session.players());
        let mut play = Self {
            scene,
            session,
            owed_seconds: 0.0,
            paused: false,
            is_concluded: false,
            note: None,
            unsaved: None,
            failure: None,
        };
        if matches!(play.session.simulation().state().awaits(), Awaits::Nothing) {
            play.conclude(Vec::new());
        }
        play
    }

    /// Like [`Play::new`], but paused if the clock is running, so that the player can get ready.
    pub fn taking_over(session: Session<G>) -> Self {
        Self {
            paused: matches!(session.simulation().state().awaits(), Awaits::Clock(_)),
            ..Self::new(session)
        }
    }

    /// Takes every step that is due, as far as the time for one pass allows.
    fn advance(&mut self, shell: &mut Shell, seconds: f32) -> Result<(), DriveError> {
        let deadline = Instant::now() + WORK_PER_PASS;
        if seconds > 0.0 {
            self.owed_seconds += seconds * self.scene.clock_speed();
        }

        loop {
            let waiting = self.session.poll()?;
            if matches!(waiting, Waiting::Player | Waiting::Over) {
                self.owed_seconds = 0.0;
            }
            self.report(shell);
            if waiting == Waiting::Over && !self.is_concluded {
                let earned = self.credit(shell);
                self.conclude(earned);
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
        let state = self.session.simulation().state();
        if state.awaits().sides() == Sides::NONE {
            return false;
        }

        let given = match self.scene.command(state) {
            Ok(None) => return false,
            Ok(Some(command)) => self
                .session
                .submit(command)
                .map_err(|refusal| refusal.to_string()),
            Err(reason) => Err(reason),
        };
        given.unwrap_or_else(|reason| shell.refuse(reason));
        true
    }

    /// Says whether a step was due.
    fn step_clock(&mut self, waiting: Waiting) -> Result<bool, DriveError> {
        let due = waiting == Waiting::Clock && self.owed_seconds >= STEP_SECONDS;
        if due {
            self.owed_seconds -= STEP_SECONDS;
            self.session.step_clock()?;
        }
        Ok(due)
    }

    fn report(&mut self, shell: &mut Shell) {
        let events: Vec<_> = self.session.drain_events().collect();
        let mut sounds = self.scene.take_sounds();
        if !events.is_empty() {
            let state = self.session.simulation().state();
            sounds.extend(self.scene.observe(state, &events));
        }
        sounds.into_iter().for_each(|sound| shell.play(sound));
    }

    fn watch_file(&mut self, shell: &mut Shell) {
        match self.session.take_news() {
            None => {}
            Some(SaveNews::Stopped(error)) => self.unsaved = Some(Unsaved::new(&error)),
            Some(news) => {
                self.unsaved.take_if(|unsaved| !unsaved.is_asking());
                shell.notify(printable::text(news), theme::COOL);
            }
        }
    }

    /// Adds the game, which has just ended, to the profile, and says what it has earned.
    fn credit(&self, shell: &mut Shell) -> Vec<String> {
        let Some(career) = G::CAREER else {
            return Vec::new();
        };
        let (home, state) = (shell.home.clone(), self.session.simulation().state());
        let warn = |notice| shell.notify(notice, theme::BAD);
        let earned = career.conclude(&home, self.session.header(), state, warn);
        earned.unwrap_or_else(|error| {
            shell.refuse(&error);
            vec![sentence(&error.to_string())]
        })
    }

    fn conclude(&mut self, earned: Vec<String>) {
        self.is_concluded = true;
        self.scene.conclude(Epilogue {
            seed: printable::text(&self.session.header().seed),
            challenge: self.challenge(),
            earned,
        });
    }

    fn challenge(&self) -> String {
        Code::Challenge(Challenge::of(self.session.header())).to_string()
    }

    fn copy(&self, shell: &mut Shell, keepsake: Keepsake) {
        match keepsake {
            Keepsake::Seed => shell.copy("the seed", self.session.header().seed.as_str()),
            Keepsake::Challenge => shell.copy("the challenge", &self.challenge()),
            Keepsake::Replay => {
                let replay = self.session.replay();
                shell.copy_code(|| Ok(replay));
            }
        }
    }

    /// Shows the pause menu, and gives where it leads.
    fn menu(&mut self, ui: &mut Ui, shell: &mut Shell) -> Option<Exit> {
        panels::dialog(ui, "Paused", pause::WIDTH, |ui| {
            let header = self.session.header();
            if !header.name.is_empty() {
                let name = printable::text(home::title(header));
                panels::fact(ui, "World", name, theme::TEXT);
            }
            pause::seed(ui, shell, &header.seed);
            self.paused = !pause::resume(ui);
            if Button::new("Mark a bug here", general::NOTE).show_wide(ui) {
                self.ask_for_note();
            }
            let exit = pause::ways_out(ui, shell);
            match &mut self.unsaved {
                Some(unsaved) => unsaved.offer(ui),
                None => _ = ui.label(theme::note("Every move so far is saved.")),
            }
            exit
        })
    }

    fn ask_for_note(&mut self) {
        self.note = Some(notes::prompt(self.session.simulation().tick()));
    }

    fn annotate(&mut self, shell: &mut Shell, text: &str) {
        if self.session.annotate(notes::or_usual(text)) {
            shell.notify("the note is in the recording", theme::GOOD);
        } else {
            shell.refuse(Problem::TooManyNotes);
        }
    }

    fn save_elsewhere(&mut self, ui: &mut Ui, shell: &mut Shell) -> Option<()> {
        let folder = self.unsaved.as_mut()?.ask(ui)?;
        match self.session.relocate(&folder) {
            Ok(path) => {
                self.unsaved = None;
                shell.announce_saved(&path);
            }
            Err(error) => shell.refuse(error),
        }
        Some(())
    }
}

impl<G: Staged> Screen for Play<G> {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit> {
        let (paused, failed) = (self.paused, self.failure.is_some());
        let running = ui.is_enabled() && !paused && !failed && self.note.is_none();
        let seconds = if running {
            seconds * shell.settings.animation_speed()
        } else {
            0.0
        };

        self.scene
            .set_clock_progress(self.owed_seconds / STEP_SECONDS);
        let mut stage = panels::layer(ui, "stage", running);
        let cue = self
            .scene
            .play(&mut stage, self.session.simulation().state(), seconds);
        if keys::pressed(&stage, general::NOTE) {
            self.ask_for_note();
        } else if running {
            self.failure = self.advance(shell, seconds).err();
        }
        self.watch_file(shell);
        if let Some(Cue::Copy(keepsake)) = cue {
            self.copy(shell, keepsake);
        }
        if let Some(table) = self.scene.take_table() {
            shell.keep_table(self.session.header(), &table);
        }
        self.paused |= cue == Some(Cue::Menu);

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
        match &self.failure {
            Some(failure) => show_failure(ui, failure).then_some(Exit::Title),
            None if paused && ui.is_enabled() => self.menu(ui, shell),
            None => (cue == Some(Cue::Leave)).then_some(Exit::Title),
        }
    }

    fn billing(&self) -> &'static Billing {
        G::BILLING
    }

    fn caption(&self) -> Option<String> {
        Some(stage::caption(
            &self.scene,
            self.session.simulation().state(),
        ))
    }

    fn rescue(self: Box<Self>, home: &Home, panic: Panic) -> Report {
        let rescue = self.session.rescue(panic, Ok(home.clone()));
        Report {
            text: rescue.to_string(),
            reproducer: rescue.reproducer.ok(),
        }
    }

    fn close(self: Box<Self>) -> anyhow::Result<()> {
        self.session.close()?;
        Ok(())
    }
}

/// Says why the game has stopped, and gives whether the player has read it.
fn show_failure(ui: &mut Ui, failure: &DriveError) -> bool {
    panels::dialog(ui, "Cannot go on", pause::WIDTH, |ui| {
        ui.label(sentence(&failure.to_string()));
        Button::new("Leave", Key::Escape).primary().show_wide(ui)
    })
}
