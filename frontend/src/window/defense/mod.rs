//! The scene of Defense.
//!
//! A `view` shows one battle: the `picture` of its world, made with `solid`, under the panels of
//! `hud`. This module adds the run around the battles, with `reward` and `notices`.

mod billing;
mod hud;
mod icons;
mod measure;
mod models;
mod notices;
mod palette;
mod picture;
mod pointer;
mod poster;
mod reward;
mod selection;
mod solid;
mod view;
mod viewpoint;

use egui::Ui;
use sameseed_core::Step;
use sameseed_core::defense::{Command, Defense, Event, Phase, Place};
use sameseed_core::rules::Key;

use self::hud::Pace;
use self::reward::Reward;
use self::view::{BattleView, Moment, Request};
use super::sound::Effect;
use super::stage::{Billing, Cue, STEP_SECONDS, Scene, Staged};

/// How long a recording dwells on a landing, on a building and on a reward.
const LANDING_SECONDS: f32 = 1.5;
const BUILDING_SECONDS: f32 = 0.4;
const REWARD_SECONDS: f32 = 2.5;
/// How long the end of a battle is left in view before a dialog covers it.
const CURTAIN_SECONDS: f32 = 1.5;

impl Staged for Defense {
    const BILLING: &'static Billing = &billing::BILLING;
    type Scene = RunScene;
}

/// The picture and the controls of a run of Defense.
pub struct RunScene {
    /// The view of the run's battle, once it has one.
    view: Option<BattleView>,
    pace: Pace,
    between_ticks: f32,
    reward: Reward,
    /// The reward taken since the last battle.
    picked: Option<Key>,
    /// The time since the battle began or ended, if that was seen.
    since_seconds: f32,
    command: Option<Command>,
}

impl Scene<Defense> for RunScene {
    fn new(run: &Defense) -> Self {
        Self {
            view: run.battle().map(BattleView::new),
            pace: Pace::default(),
            between_ticks: 1.0,
            reward: Reward::default(),
            picked: None,
            since_seconds: f32::INFINITY,
            command: None,
        }
    }

    fn observe(&mut self, run: &Defense, events: &[Event]) -> Vec<Effect> {
        for event in events {
            match *event {
                Event::Landed => {
                    self.view = run.battle().map(BattleView::new);
                    (self.reward, self.picked, self.since_seconds) = (Reward::default(), None, 0.0);
                }
                Event::Won | Event::Lost => self.since_seconds = 0.0,
                Event::Picked(blueprint) => self.picked = Some(blueprint),
                _ => {}
            }
        }
        let battle = self.view.as_mut().zip(run.battle());
        battle.map_or_else(Vec::new, |(view, battle)| view.observe(battle, events))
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
            Step::Command(_, Command::Pick { .. }) => REWARD_SECONDS,
            // These may come in a wave, whose motion must not halt.
            Step::Command(..) => 0.0,
        }
    }

    fn set_clock_progress(&mut self, share: f32) {
        self.between_ticks = share;
    }

    fn watch(&mut self, ui: &mut Ui, run: &Defense, seconds: f32) {
        self.show(ui, run, seconds, false);
        if matches!(run.phase(), Phase::Won | Phase::Lost) && self.since_seconds >= CURTAIN_SECONDS
        {
            notices::ending(ui, run, false);
        }
    }

    fn play(&mut self, ui: &mut Ui, run: &Defense, seconds: f32) -> Option<Cue> {
        let mut request = self.show(ui, run, seconds, true);
        // The pause menu takes the place of a dialog.
        if self.since_seconds >= CURTAIN_SECONDS && ui.is_enabled() {
            match run.phase() {
                Phase::Reward => request = self.reward.show(ui, run),
                Phase::Won | Phase::Lost => {
                    return notices::ending(ui, run, true).then_some(Cue::Leave);
                }
                _ => {}
            }
        }
        match request? {
            Request::Command(command) => self.command = Some(command),
            Request::Menu => return Some(Cue::Menu),
        }
        None
    }

    fn command(&mut self, _run: &Defense) -> Result<Option<Command>, String> {
        Ok(self.command.take())
    }

    fn clock_speed(&self) -> f32 {
        self.pace.speed()
    }
}

impl RunScene {
    /// Moves on by `seconds`, and shows all but the dialogs.
    fn show(
        &mut self,
        ui: &mut Ui,
        run: &Defense,
        seconds: f32,
        is_playing: bool,
    ) -> Option<Request> {
        self.since_seconds += seconds;
        let moment = Moment {
            seconds,
            between_ticks: self.between_ticks,
        };

        match (run.phase(), self.view.as_mut().zip(run.battle())) {
            (Phase::Landing, _) | (_, None) => notices::flight(ui, run, self.picked),
            (Phase::Building | Phase::Wave, Some((view, battle))) => {
                let hand: Vec<_> = run.hand().map(|(key, _)| key).collect();
                let request = view.show(
                    ui,
                    battle,
                    &hand,
                    moment,
                    is_playing.then_some(&mut self.pace),
                );
                if !notices::arrival(ui, run, battle, self.since_seconds) && is_playing {
                    notices::hint(ui, run, battle);
                }
                return request;
            }
            (_, Some((view, battle))) => view.backdrop(ui, battle, moment),
        }
        None
    }
}
