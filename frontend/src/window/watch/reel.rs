//! A recording in motion: where it stands, how fast it runs, and the scene that shows it.
//!
//! Indexing and playing each get a slice of every frame, so that no recording freezes the window.
//! Indexing always runs ahead, and alone meets a step that panics.

use std::time::{Duration, Instant};

use egui::Ui;
use sameseed_core::{Fault, Playback, Side, Step, Tick, Timeline};

use crate::crash;
use crate::qa::chronicle::Chronicle;
use crate::window::sound::Effect;
use crate::window::stage::{self, STEP_SECONDS, Scene, Staged, Table};

const SPEEDS: [f32; 9] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0];
const NORMAL_SPEED: usize = 2;
/// Faster than this, sounds would run together.
const FASTEST_WITH_SOUND: f32 = 2.0;
const WORK_PER_FRAME: Duration = Duration::from_millis(8);
const INDEX_SLICE_TICKS: u32 = 10;

/// A recording that can be played and sought in.
pub struct Reel<G: Staged> {
    timeline: Timeline<G, Chronicle>,
    scene: G::Scene,
    /// The only side whose view may be shown, if there is one.
    pub confined: Option<Side>,
    is_playing: bool,
    speed: usize,
    /// How long until the next tick is due, at normal speed.
    due_seconds: f32,
    /// Where to go as soon as indexing has come that far.
    goal: Option<Tick>,
    sounds: Vec<Effect>,
}

/// One tick, with the state before it.
pub struct Passage<G: Staged> {
    pub before: G,
    pub step: Step<G>,
    pub events: Vec<G::Event>,
}

impl<G: Staged> Reel<G> {
    /// Opens a recording at a tick. It plays at once only from the start.
    pub fn new(playback: Playback<G>, at: Tick, confined: Option<Side>) -> Self {
        let chronicle = Chronicle::new(playback.replay().ticks());
        let timeline = Timeline::observed(playback, chronicle);
        Self {
            scene: stage::for_viewer(timeline.playback().simulation().state(), confined),
            confined,
            timeline,
            is_playing: at == Tick(0),
            speed: NORMAL_SPEED,
            due_seconds: 0.0,
            goal: Some(at),
            sounds: Vec::new(),
        }
    }

    pub fn timeline(&self) -> &Timeline<G, Chronicle> {
        &self.timeline
    }

    pub fn state(&self) -> &G {
        self.timeline.playback().simulation().state()
    }

    /// The tick on show.
    pub fn tick(&self) -> Tick {
        self.timeline.playback().simulation().tick()
    }

    /// The tick on show, or the one that is about to be.
    pub fn head(&self) -> Tick {
        self.goal.unwrap_or(self.tick()).min(self.timeline.end())
    }

    /// The last tick that can be shown on the way to a fault, or at it.
    pub fn fault_tick(&self) -> Option<Tick> {
        Some(match self.timeline.fault()? {
            Fault::Mismatch(mismatch) => mismatch.tick,
            _ => self.timeline.end(),
        })
    }

    pub fn is_playing(&self) -> bool {
        self.is_playing
    }

    pub fn speed(&self) -> f32 {
        SPEEDS[self.speed]
    }

    /// Changes the speed by some notches.
    pub fn shift_speed(&mut self, notches: isize) {
        let speed = self.speed.saturating_add_signed(notches);
        self.speed = speed.min(SPEEDS.len() - 1);
    }

    /// Plays or pauses. From the end, it plays again.
    pub fn toggle(&mut self) {
        self.is_playing ^= true;
        if self.is_playing && self.head() == self.timeline.end() {
            self.seek(Tick(0));
        }
    }

    pub fn pause(&mut self) {
        self.is_playing = false;
    }

    pub fn seek(&mut self, tick: Tick) {
        self.goal = Some(tick);
    }

    /// Goes to a tick and stays there.
    pub fn stop_at(&mut self, tick: Tick) {
        self.pause();
        self.seek(tick);
    }

    /// Moves on by `seconds` of the viewer's time, and says how that sounds.
    pub fn advance(&mut self, seconds: f32) -> Vec<Effect> {
        self.index();
        let goal = self.head();
        if self.goal.is_some() && goal <= self.timeline.indexed() {
            self.goal = None;
            self.jump(goal);
        } else if self.is_playing && self.goal.is_none() {
            self.play(seconds * self.speed());
        }
        std::mem::take(&mut self.sounds)
    }

    /// Takes a table that the viewer has asked the scene to save.
    pub fn take_table(&mut self) -> Option<Table> {
        self.scene.take_table()
    }

    /// Draws the scene.
    pub fn show(&mut self, ui: &mut Ui, seconds: f32) {
        let speed = if self.is_playing { self.speed() } else { 1.0 };
        self.scene
            .set_clock_progress(1.0 - (self.due_seconds / STEP_SECONDS).min(1.0));
        let state = self.timeline.playback().simulation().state();
        self.scene.watch(ui, state, seconds * speed);
        let sounds = self.scene.take_sounds();
        if speed <= FASTEST_WITH_SOUND {
            self.sounds.extend(sounds);
        }
    }

    /// The step that led to the tick on show.
    pub fn last_passage(&mut self) -> Option<Passage<G>> {
        self.timeline.seek(Tick(self.tick().0.checked_sub(1)?));
        let (before, mut events) = (self.state().clone(), Vec::new());
        let step = self.timeline.step(&mut events)?;
        Some(Passage {
            before,
            step,
            events,
        })
    }

    /// A playback of its own, at `tick` or as near before it as is indexed.
    pub fn playback_near(&mut self, tick: Tick) -> Playback<G> {
        let shown = self.tick();
        self.timeline.seek(tick.min(self.timeline.indexed()));
        let playback = self.timeline.playback().clone();
        self.timeline.seek(shown);
        playback
    }

    fn index(&mut self) {
        let deadline = Instant::now() + WORK_PER_FRAME;
        let indexed = crash::catching(|| {
            while !self.timeline.index(INDEX_SLICE_TICKS) && Instant::now() < deadline {}
        });
        if let Err(panic) = indexed {
            let (tick, message) = (self.timeline.indexed().next(), panic.to_string());
            self.timeline.halt(Fault::Panic { tick, message });
        }
    }

    /// One tick on is animated. Anywhere else, the scene starts at rest.
    fn jump(&mut self, goal: Tick) {
        if goal == self.tick().next() {
            self.step();
        } else if goal != self.tick() {
            self.timeline.seek(goal);
            self.scene = stage::for_viewer(self.state(), self.confined);
        }
        self.due_seconds = 0.0;
    }

    fn play(&mut self, seconds: f32) {
        let deadline = Instant::now() + WORK_PER_FRAME;
        let fault_tick = self.fault_tick();
        self.due_seconds -= seconds;
        while self.is_playing
            && self.due_seconds <= 0.0
            && self.tick() < self.timeline.indexed()
            && Instant::now() < deadline
        {
            self.step();
            self.is_playing = Some(self.tick()) != fault_tick;
        }
        self.is_playing &= self.tick() < self.timeline.end();
        self.due_seconds = self.due_seconds.max(0.0) * f32::from(self.is_playing);
    }

    fn step(&mut self) {
        let mut events = Vec::new();
        if let Some(step) = self.timeline.step(&mut events) {
            self.due_seconds += G::Scene::seconds_to_show(&step);
            let state = self.timeline.playback().simulation().state();
            let sounds = self.scene.observe(state, &events);
            if self.speed() <= FASTEST_WITH_SOUND {
                self.sounds.extend(sounds);
            }
        }
    }
}
