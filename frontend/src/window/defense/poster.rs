//! The picture of Defense behind the title screen: one wave of a bot's battle, over and over.

use std::f32::consts::FRAC_PI_4;
use std::sync::Arc;

use egui::mutex::Mutex;
use egui::{Id, Painter, Pos2, Rect, Vec2};
use glam::Vec3;
use sameseed_core::defense::{Battle, Defense};
use sameseed_core::replay::Header;
use sameseed_core::{Seed, Tick};

use super::measure::place;
use super::models;
use super::picture::{Marks, Picture};
use super::solid::Camera;
use crate::driver;

const SEED: u64 = 2;
const WAVE: u32 = 8;
const SCALE: f32 = 64.0;
const PITCH: f32 = 0.66;
const EMBLEM: Vec2 = Vec2::splat(36.0);
/// After a gap in its showing, it goes on from where it was.
const LONGEST_STEP_SECONDS: f32 = 0.25;

struct Poster {
    /// The battle as its wave begins.
    opening: Battle,
    battle: Battle,
    picture: Picture,
    shown_seconds: f32,
    owed_ticks: f32,
}

/// Fills `frame`, with the buildings around the point `focus`.
pub fn paint(painter: &Painter, frame: Rect, focus: Pos2, seconds: f32) {
    let poster = painter.ctx().data_mut(|data| {
        let stage = || Arc::new(Mutex::new(Poster::stage()));
        Arc::clone(data.get_temp_mut_or_insert_with(Id::unique("defense poster"), stage))
    });
    if let Some(poster) = &mut *poster.lock() {
        poster.advance(seconds);
        let buildings = poster
            .opening
            .devices()
            .iter()
            .map(|device| place(device.ground()));
        let middle = buildings.sum::<Vec3>() / poster.opening.devices().len() as f32;
        let camera = Camera::new(middle, focus, SCALE, FRAC_PI_4, PITCH);
        poster
            .picture
            .paint(painter, frame, &poster.battle, &camera, &Marks::default());
    }
}

/// Draws the game's emblem around a point.
pub fn emblem(painter: &Painter, center: Pos2) {
    models::portrait(
        painter,
        models::named("picket"),
        Rect::from_center_size(center, EMBLEM),
    );
}

impl Poster {
    /// Lets a bot play up to the wave; `None` if it does not get there.
    fn stage() -> Option<Self> {
        let header = Header::new::<Defense>(Seed::from(SEED));
        let mut driver = driver::bot_driver::<Defense>(header, "naive").ok()?;
        loop {
            driver.advance().ok()??;
            let battle = driver.simulation().state().battle();
            if let Some(battle) = battle.filter(|battle| battle.waves_begun() == WAVE) {
                return Some(Self {
                    opening: battle.clone(),
                    battle: battle.clone(),
                    picture: Picture::new(battle),
                    shown_seconds: 0.0,
                    owed_ticks: 0.0,
                });
            }
        }
    }

    /// Moves on to a time.
    fn advance(&mut self, seconds: f32) {
        let passed = (seconds - self.shown_seconds).clamp(0.0, LONGEST_STEP_SECONDS);
        self.shown_seconds = seconds;
        self.owed_ticks += passed * Tick::PER_SECOND as f32;

        while self.owed_ticks >= 1.0 {
            self.owed_ticks -= 1.0;
            if !self.battle.is_under_attack() || self.battle.is_lost() {
                self.battle = self.opening.clone();
            }
            let mut events = Vec::new();
            self.battle.tick(&mut events);
            self.picture.observe(&self.battle, &events);
        }
        self.picture.advance(&self.battle, passed, self.owed_ticks);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bot_lives_to_see_the_wave_with_something_built() {
        let battle = Poster::stage().unwrap().battle;
        assert!(battle.is_under_attack() && battle.devices().len() > 3);
    }
}
