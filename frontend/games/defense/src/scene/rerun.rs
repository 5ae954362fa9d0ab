//! One wave played over and over on a copy of its battle, outside any recording.

use egui::{Painter, Rect};
use sameseed_core::Tick;
use sameseed_core::defense::{Battle, Command, Event};
use sameseed_ui::camera::Camera;

use super::picture::{Marks, Picture, Relief, Subject};

/// After a gap in its showing, it goes on from where it was.
const LONGEST_STEP_SECONDS: f32 = 0.25;

/// A wave as it began, and the commands that were given in it, each with its time.
#[derive(Clone)]
pub struct WaveRecord {
    pub opening: Battle,
    pub orders: Vec<(u32, Command)>,
}

impl WaveRecord {
    /// Takes a battle whose wave has begun.
    pub fn new(opening: Battle) -> Self {
        Self {
            opening,
            orders: Vec::new(),
        }
    }

    /// Moves a copy of its battle on by a tick. A command that was refused is refused again.
    pub fn step(&self, battle: &mut Battle) -> Vec<Event> {
        let (mut events, now) = (Vec::new(), battle.clock());
        for (_, command) in self.orders.iter().filter(|(clock, _)| Some(*clock) == now) {
            battle.attempt(command, &mut events).ok();
        }
        battle.tick(&mut events);
        events
    }
}

/// A wave in motion.
pub struct Rerun {
    /// What is picked out.
    pub selected: Option<Subject>,
    wave: WaveRecord,
    battle: Battle,
    picture: Picture,
    owed_ticks: f32,
    breaches: u32,
}

impl Rerun {
    /// Takes a battle whose wave has begun.
    pub fn new(opening: Battle) -> Self {
        Self::of(WaveRecord::new(opening))
    }

    /// Takes a wave that has been played.
    pub fn of(wave: WaveRecord) -> Self {
        Self {
            selected: None,
            battle: wave.opening.clone(),
            picture: Picture::new(&wave.opening),
            wave,
            owed_ticks: 0.0,
            breaches: 0,
        }
    }

    pub fn battle(&self) -> &Battle {
        &self.battle
    }

    pub fn relief(&self) -> &Relief {
        self.picture.relief()
    }

    /// How many attackers have reached the Hub this time.
    pub fn breaches(&self) -> u32 {
        self.breaches
    }

    /// Whether the wave has ended.
    pub fn is_over(&self) -> bool {
        !self.battle.is_under_attack() || self.battle.is_lost()
    }

    /// Goes back to the start of the wave.
    pub fn restart(&mut self) {
        (self.battle, self.breaches) = (self.wave.opening.clone(), 0);
    }

    /// Moves on by `seconds`, at `speed` times the usual pace.
    pub fn advance(&mut self, seconds: f32, speed: f32) {
        let passed = seconds.clamp(0.0, LONGEST_STEP_SECONDS) * speed;
        self.owed_ticks += passed * Tick::PER_SECOND as f32;
        while self.owed_ticks >= 1.0 {
            self.owed_ticks -= 1.0;
            let events = self.wave.step(&mut self.battle);
            self.picture.observe(&self.battle, &events);
            self.breaches += events
                .iter()
                .filter(|event| matches!(event, Event::Breached { .. }))
                .count() as u32;
        }
        self.picture.advance(&self.battle, passed, self.owed_ticks);
    }

    /// Fills a frame.
    pub fn paint(&mut self, painter: &Painter, frame: Rect, camera: &Camera) {
        self.picture.paint(
            painter,
            frame,
            &self.battle,
            camera,
            &Marks {
                selected: self.selected,
                ..Marks::default()
            },
        );
    }
}
