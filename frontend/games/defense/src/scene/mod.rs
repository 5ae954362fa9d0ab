//! The scene of Defense.
//!
//! A `view` shows one battle: the `picture` of its world, made with `solid`, under the panels of
//! `hud`. `voyage` shows all that lies between battles. This module chooses between the two, and
//! opens the map and the `almanac` over either. Evolution shows its battle with the same parts.

mod almanac;
mod cards;
mod career;
mod debrief;
mod doors;
pub mod framing;
pub mod hud;
pub mod icons;
mod info;
pub mod measure;
pub mod models;
pub mod music;
mod notices;
pub mod palette;
pub mod picture;
mod pointer;
pub mod poster;
mod report;
pub mod rerun;
mod selection;
pub mod solid;
#[cfg(test)]
mod tests;
mod tutorial;
pub mod view;
mod voyage;

use egui::Ui;
use sameseed_core::Step;
use sameseed_core::defense::{Command, Defense, Event, Phase, Place};
use sameseed_screens::game_ui::GameUi;
use sameseed_screens::info::GameInfo;
use sameseed_screens::profile::Career;
use sameseed_screens::scene::{Epilogue, STEP_SECONDS, Scene, SceneRequest};
use sameseed_ui::sound::Effect;
use sameseed_ui::{keys, panels, pocket};

use self::almanac::Almanac;
use self::doors::Door;
use self::hud::{Cargo, Hud, Pace};
use self::report::{Logbook, Report};
use self::tutorial::Tutorial;
use self::view::{BattleView, Moment};
use self::voyage::{Deck, Navigator, Recap, Voyage};
use crate::{DefenseFrontend, shortcuts};

/// How long a recording dwells on a landing, on a building and on what came of an event.
const LANDING_SECONDS: f32 = 1.5;
const BUILDING_SECONDS: f32 = 0.4;
const RESULT_SECONDS: f32 = 2.5;
/// How long the end of a battle is left in view.
const CURTAIN_SECONDS: f32 = 1.5;

impl GameUi for DefenseFrontend {
    const INFO: &'static GameInfo = &info::INFO;
    const CAREER: Option<Career<Defense>> = Some(career::CAREER);
    type Scene = RunScene;
}

/// What a part of the scene asks for.
enum Request {
    Command(Command),
    SceneRequest(SceneRequest),
}

/// What takes the place of the run while it is looked at. The clock waits for it.
enum Aside {
    Map(Navigator),
    Almanac(Almanac),
    Report(Box<Report>),
}

/// The picture and the controls of a run of Defense.
pub struct RunScene {
    /// The view of the run's battle, once it has one.
    view: Option<BattleView>,
    voyage: Voyage,
    recap: Recap,
    logbook: Logbook,
    /// Whether a battle has ended, and its report is yet to be opened.
    is_report_due: bool,
    aside: Option<Aside>,
    tutorial: Option<Tutorial>,
    pace: Pace,
    between_ticks: f32,
    shown_seconds: f32,
    /// The time since the battle began or ended, if that was seen.
    since_seconds: f32,
    command: Option<Command>,
}

impl Scene<Defense> for RunScene {
    fn new(run: &Defense) -> Self {
        Self {
            view: run.battle().map(BattleView::under_hud),
            voyage: Voyage::default(),
            recap: Recap::new(run),
            logbook: Logbook::default(),
            is_report_due: false,
            aside: None,
            tutorial: run.terms().is_tutorial.then(Tutorial::default),
            pace: Pace::default(),
            between_ticks: 1.0,
            shown_seconds: 0.0,
            since_seconds: f32::INFINITY,
            command: None,
        }
    }

    fn observe(&mut self, run: &Defense, events: &[Event]) -> Vec<Effect> {
        if events.contains(&Event::Landed) {
            self.view = run.battle().map(BattleView::under_hud);
        }
        if events
            .iter()
            .any(|event| matches!(event, Event::Landed | Event::Won | Event::Lost))
        {
            self.since_seconds = 0.0;
        }
        if let Some(tutorial) = &mut self.tutorial {
            tutorial.observe(run, events);
        }
        self.logbook.observe(events);
        self.is_report_due |= events
            .iter()
            .any(|it| matches!(it, Event::Won | Event::Lost));
        self.recap.observe(run, events);

        let mut sounds = self.voyage.observe(events);
        if let Some((view, battle)) = self.view.as_mut().zip(run.battle()) {
            sounds.extend(view.observe(battle, events));
        }
        sounds
    }

    fn epilogue(&self, run: &Defense) -> Option<Epilogue> {
        let (title, _, text) = voyage::verdict(run);
        (self.since_seconds >= CURTAIN_SECONDS && self.aside.is_none() && !self.is_report_due).then(
            || Epilogue {
                encore: Some(("The route", shortcuts::MAP)),
                ..Epilogue::new(title, text)
            },
        )
    }

    fn encore(&mut self, _run: &Defense) {
        self.aside = Some(Aside::Map(Navigator::default()));
    }

    fn danger(&self, game: &Defense) -> f32 {
        game.battle().map_or(0.0, music::danger)
    }

    fn seconds_to_show(step: &Step<Defense>) -> f32 {
        match step {
            Step::Content(_) => LANDING_SECONDS,
            Step::Clock => STEP_SECONDS,
            Step::Command(
                _,
                Command::Use {
                    place: Place::Tile(..),
                    ..
                }
                | Command::StartWave,
            ) => BUILDING_SECONDS,
            // These may come in a wave, whose motion must not halt.
            Step::Command(_, command) if command.is_for_battle() => 0.0,
            Step::Command(_, Command::Choose(_)) => Recap::SECONDS + RESULT_SECONDS,
            Step::Command(..) => Recap::SECONDS,
        }
    }

    fn set_clock_progress(&mut self, share: f32) {
        self.between_ticks = share;
    }

    fn watch(&mut self, ui: &mut Ui, run: &Defense, seconds: f32) {
        if !pocket::is_on(ui) {
            self.show(ui, run, seconds, false);
            return;
        }
        let moment = Moment {
            seconds,
            between_ticks: self.between_ticks,
        };
        let words = match (run.phase(), self.view.as_mut().zip(run.battle())) {
            (Phase::Reward, _) => "Choosing a reward",
            (Phase::Map, _) => "Setting a course",
            (Phase::Shop, _) => "At the shop",
            (Phase::Event, _) => "An encounter",
            (Phase::Landing, _) | (_, None) => "Landing...",
            (_, Some((view, battle))) => return view.show_bare(ui, battle, moment),
        };
        panels::interlude(ui, words);
    }

    fn play(&mut self, ui: &mut Ui, run: &Defense, seconds: f32) -> Option<SceneRequest> {
        match self.show(ui, run, seconds, true)? {
            Request::Command(command) => self.command = Some(command),
            Request::SceneRequest(cue) => return Some(cue),
        }
        None
    }

    fn command(&mut self, run: &Defense) -> Result<Option<Command>, String> {
        if let Some((battle, command)) = run.battle().zip(self.command) {
            self.logbook.note(battle, command);
        }
        Ok(self.command.take())
    }

    fn clock_speed(&self) -> f32 {
        if self.aside.is_some() {
            0.0
        } else {
            self.pace.speed()
        }
    }
}

impl RunScene {
    /// Moves on by `seconds`, and shows whatever is due.
    fn show(
        &mut self,
        ui: &mut Ui,
        run: &Defense,
        seconds: f32,
        is_playing: bool,
    ) -> Option<Request> {
        self.since_seconds += seconds;
        self.shown_seconds += seconds;
        self.recap.advance(seconds);
        let deck = Deck::new(ui, run, self.shown_seconds, is_playing);
        let is_due =
            self.since_seconds >= CURTAIN_SECONDS && std::mem::take(&mut self.is_report_due);
        if is_due {
            self.open_report(true);
        }

        let request = match &mut self.aside {
            Some(Aside::Almanac(almanac)) => {
                almanac.show(ui, &deck);
                None
            }
            Some(Aside::Map(navigator)) => {
                self.voyage.consult(ui, &deck, navigator);
                None
            }
            Some(Aside::Report(report)) => {
                if report.show(ui, &deck, &self.logbook, seconds)
                    || keys::pressed(ui, shortcuts::REPORT)
                {
                    self.aside = None;
                }
                None
            }
            None => {
                let request = self.show_run(ui, deck, seconds);
                if is_playing && keys::pressed(ui, shortcuts::REPORT) {
                    self.open_report(false);
                }
                request
            }
        };
        let open = self.aside.as_ref().map(|aside| match aside {
            Aside::Map(_) => Door::Map,
            Aside::Almanac(_) => Door::Almanac,
            Aside::Report(_) => Door::Out,
        });
        let door = doors::show(ui, open, is_playing);
        request.or(door.and_then(|door| self.go_through(door, open, run)))
    }

    fn open_report(&mut self, is_whole: bool) {
        if let Some(report) = Report::new(&self.logbook, is_whole) {
            self.aside = Some(Aside::Report(Box::new(report)));
        }
    }

    fn go_through(&mut self, door: Door, open: Option<Door>, run: &Defense) -> Option<Request> {
        self.aside = match door {
            Door::Out if open.is_none() => return Some(Request::SceneRequest(SceneRequest::Menu)),
            Door::Map if open != Some(door) => Some(Aside::Map(Navigator::default())),
            Door::Almanac if open != Some(door) => Some(Aside::Almanac(Almanac::new(run))),
            _ => None,
        };
        None
    }

    fn show_run(&mut self, ui: &mut Ui, mut deck: Deck, seconds: f32) -> Option<Request> {
        let run = deck.run;
        let moment = Moment {
            seconds,
            between_ticks: self.between_ticks,
        };
        if !deck.is_playing && self.recap.show(ui, &deck, &self.voyage) {
            return None;
        }

        match (run.phase(), self.view.as_mut().zip(run.battle())) {
            (Phase::Landing, _) => voyage::flight(ui, &deck),
            (Phase::Building | Phase::Wave, _) => {
                return self.fight(ui, &deck, moment).map(Request::Command);
            }
            (_, Some((view, battle))) if self.since_seconds < CURTAIN_SECONDS => {
                view.backdrop(ui, battle, moment);
            }
            _ => {
                let tutorial = self.tutorial.as_mut().filter(|_| deck.is_playing);
                let lesson = tutorial.and_then(|tutorial| tutorial.lesson(run, None));
                let strip = lesson
                    .as_ref()
                    .map(|_| deck.reserve(tutorial::STRIP_HEIGHT));
                let request = self.voyage.show(ui, &deck);
                if let Some((lesson, strip)) = lesson.zip(strip) {
                    lesson.show_in(ui, strip, 0.0);
                }
                return request;
            }
        }
        None
    }

    fn fight(&mut self, ui: &mut Ui, deck: &Deck, moment: Moment) -> Option<Command> {
        let run = deck.run;
        let (view, battle) = self.view.as_mut().zip(run.battle())?;
        let cargo = Cargo {
            cards: run.cards(),
            full_hull: run.ship().full_hull,
        };
        let (menu, pace) = (
            cargo.usable(battle),
            deck.is_playing.then_some(&mut self.pace),
        );
        let headline = self.logbook.headline();
        let command = view.show(ui, battle, &menu, moment, deck.is_playing, |ui, focus| {
            Hud {
                battle,
                cargo,
                frame: panels::inset(ui),
                menu: &menu,
                focus,
                headline: headline.as_ref(),
            }
            .show(ui, pace)
        });

        let Some(tutorial) = self.tutorial.as_mut().filter(|_| deck.is_playing) else {
            notices::arrival(ui, run, battle, self.since_seconds);
            return command;
        };
        if tutorial.calls_for_pause(battle) {
            self.pace.pause();
        }
        if let Some(lesson) = tutorial.lesson(run, view.studied()) {
            notices::banner(ui, 1.0, |ui| lesson.add_to(ui));
            lesson.ring_subject(ui, deck.seconds);
        }
        command
    }
}
