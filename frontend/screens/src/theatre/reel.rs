//! A recording in motion: where it stands, how fast it runs, and the scene that shows it.
//!
//! Indexing and playing each get a slice of every frame, so that no recording freezes the window.
//! Indexing always runs ahead, and alone meets a step that panics.

use std::time::Duration;

use egui::Ui;
use sameseed_kernel::{Fault, Side, Tick};
use sameseed_ui::sound::Effect;
use web_time::Instant;

use super::clip::Footage;
use crate::scene::STEP_SECONDS;

const SPEEDS: [f32; 9] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0];
const NORMAL_SPEED: usize = 2;
/// Faster than this, sounds would run together.
const FASTEST_WITH_SOUND: f32 = 2.0;
const WORK_PER_FRAME: Duration = Duration::from_millis(8);
const INDEX_SLICE_TICKS: u32 = 10;

/// A recording that can be played and sought in.
pub struct Reel {
    pub(super) footage: Box<dyn Footage>,
    /// The only side whose view may be shown, if there is one.
    pub(super) confined: Option<Side>,
    is_playing: bool,
    speed: usize,
    /// How long until the next tick is due, at normal speed.
    due_seconds: f32,
    /// Where to go as soon as indexing has come that far.
    goal: Option<Tick>,
    /// Playing waits at this tick, if there is one.
    pub(super) limit: Option<Tick>,
    /// Playing stops at this tick, unless it is moved or paused first.
    until: Option<Tick>,
    sounds: Vec<Effect>,
}

impl Reel {
    /// Opens a recording at a tick. It plays at once only from the start.
    pub(super) fn new(footage: Box<dyn Footage>, at: Tick, confined: Option<Side>) -> Self {
        Self {
            footage,
            confined,
            is_playing: at == Tick(0),
            speed: NORMAL_SPEED,
            due_seconds: 0.0,
            goal: Some(at),
            limit: None,
            until: None,
            sounds: Vec::new(),
        }
    }

    /// The tick on show.
    pub(super) fn tick(&self) -> Tick {
        self.footage.tick()
    }

    /// The tick on show, or the one that is about to be.
    pub(super) fn head(&self) -> Tick {
        self.goal.unwrap_or(self.tick()).min(self.footage.end())
    }

    /// The last tick that can be shown on the way to a fault, or at it.
    pub(super) fn fault_tick(&self) -> Option<Tick> {
        Some(match self.footage.fault()? {
            Fault::Mismatch(mismatch) => mismatch.tick,
            _ => self.footage.end(),
        })
    }

    pub(super) fn is_playing(&self) -> bool {
        self.is_playing
    }

    pub(super) fn speed(&self) -> f32 {
        SPEEDS[self.speed]
    }

    /// Changes the speed by some notches.
    pub(super) fn shift_speed(&mut self, notches: isize) {
        let speed = self.speed.saturating_add_signed(notches);
        self.speed = speed.min(SPEEDS.len() - 1);
    }

    /// Goes twice as fast, round from the fastest to the usual speed.
    pub(super) fn cycle_speed(&mut self) {
        self.speed = match self.speed + 1 {
            faster if faster < SPEEDS.len() => faster,
            _ => NORMAL_SPEED,
        };
    }

    /// Plays or pauses. From the end, it plays again.
    pub(super) fn toggle(&mut self) {
        self.is_playing ^= true;
        if self.is_playing && self.head() == self.footage.end() {
            self.seek(Tick(0));
        }
    }

    /// Plays on, unless it is at its end.
    pub(super) fn set_playing(&mut self, is_playing: bool) {
        self.is_playing = is_playing && self.head() < self.footage.end();
    }

    pub(super) fn pause(&mut self) {
        self.is_playing = false;
    }

    pub(super) fn seek(&mut self, tick: Tick) {
        (self.goal, self.until) = (Some(tick), None);
    }

    /// Plays on as far as a tick.
    pub(super) fn run_until(&mut self, tick: Tick) {
        self.set_playing(true);
        self.until = Some(tick);
    }

    /// Goes to a tick and stays there.
    pub(super) fn stop_at(&mut self, tick: Tick) {
        self.pause();
        self.seek(tick);
    }

    /// Moves on by `seconds` of the viewer's time, and says how that sounds.
    pub(super) fn advance(&mut self, seconds: f32) -> Vec<Effect> {
        self.until.take_if(|_| !self.is_playing);
        self.index();
        let goal = self.head();
        if self.goal.is_some() && goal <= self.footage.indexed() {
            self.goal = None;
            self.jump(goal);
        } else if self.is_playing && self.goal.is_none() {
            self.play(seconds * self.speed());
        }
        std::mem::take(&mut self.sounds)
    }

    /// Draws the scene.
    pub(super) fn show(&mut self, ui: &mut Ui, seconds: f32) {
        let speed = if self.is_playing { self.speed() } else { 1.0 };
        let clock_progress = 1.0 - (self.due_seconds / STEP_SECONDS).min(1.0);
        let sounds = self.footage.show(ui, seconds * speed, clock_progress);
        if speed <= FASTEST_WITH_SOUND {
            self.sounds.extend(sounds);
        }
    }

    fn index(&mut self) {
        let deadline = Instant::now() + WORK_PER_FRAME;
        while !self.footage.index(INDEX_SLICE_TICKS) && Instant::now() < deadline {}
    }

    /// One tick on is animated. Anywhere else, the scene starts at rest.
    fn jump(&mut self, goal: Tick) {
        if goal == self.tick().next() {
            self.step();
        } else if goal != self.tick() {
            self.footage.seek(goal);
        }
        self.due_seconds = 0.0;
    }

    fn play(&mut self, seconds: f32) {
        let deadline = Instant::now() + WORK_PER_FRAME;
        let fault_tick = self.fault_tick();
        self.due_seconds -= seconds;
        while self.is_playing
            && self.due_seconds <= 0.0
            && self.tick() < self.footage.indexed()
            && self.limit.is_none_or(|limit| self.tick() < limit)
            && Instant::now() < deadline
        {
            self.step();
            self.is_playing = ![fault_tick, self.until].contains(&Some(self.tick()));
        }
        self.is_playing &= self.tick() < self.footage.end();
        self.due_seconds = self.due_seconds.max(0.0) * f32::from(self.is_playing);
    }

    fn step(&mut self) {
        if let Some((seconds, sounds)) = self.footage.step() {
            self.due_seconds += seconds;
            if self.speed() <= FASTEST_WITH_SOUND {
                self.sounds.extend(sounds);
            }
        }
    }
}
