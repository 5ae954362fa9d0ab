//! The picture of Defense behind the title screen: one wave of a bot's battle, over and over.

use std::f32::consts::FRAC_PI_4;
use std::sync::Arc;

use egui::mutex::Mutex;
use egui::{Id, Painter, Pos2, Rect, Vec2};
use glam::Vec3;
use sameseed_core::Seed;
use sameseed_core::defense::{Battle, Defense};
use sameseed_core::replay::Header;
use sameseed_session::driver;
use sameseed_ui::camera::Camera;

use super::measure::place;
use super::models;
use super::rerun::Rerun;

const SEED: u64 = 2;
const WAVE: u32 = 8;
const SCALE: f32 = 64.0;
const PITCH: f32 = 0.66;
/// The size of a game's emblem.
pub const EMBLEM: Vec2 = Vec2::splat(36.0);

/// A wave to show behind the title screen.
pub struct Poster {
    pub name: &'static str,
    /// Gives its battle as it begins. It is called once.
    pub stage: fn() -> Option<Battle>,
}

impl Poster {
    /// Fills `frame`, with the buildings around the point `focus`.
    pub fn paint(&self, painter: &Painter, frame: Rect, focus: Pos2, seconds: f32) {
        let kept = painter.ctx().data_mut(|data| {
            let stage = || {
                Arc::new(Mutex::new(
                    (self.stage)().map(|battle| (Rerun::new(battle), seconds)),
                ))
            };
            Arc::clone(data.get_temp_mut_or_insert_with(Id::unique(("poster", self.name)), stage))
        });
        let Some((rerun, shown_seconds)) = &mut *kept.lock() else {
            return;
        };
        if rerun.is_over() {
            rerun.restart();
        }
        rerun.advance(seconds - std::mem::replace(shown_seconds, seconds), 1.0);

        let buildings = rerun.battle().devices();
        let middle = buildings
            .iter()
            .map(|device| place(device.ground()))
            .sum::<Vec3>()
            / buildings.len() as f32;
        rerun.paint(
            painter,
            frame,
            &Camera::new(middle, focus, SCALE, FRAC_PI_4, PITCH),
        );
    }
}

/// Draws Defense's own.
pub fn paint(painter: &Painter, frame: Rect, focus: Pos2, seconds: f32) {
    Poster {
        name: "defense",
        stage,
    }
    .paint(painter, frame, focus, seconds);
}

/// Draws the game's emblem around a point.
pub fn emblem(painter: &Painter, center: Pos2) {
    models::portrait(
        painter,
        models::named("picket"),
        Rect::from_center_size(center, EMBLEM),
    );
}

/// Lets a bot play up to the wave; `None` if it does not get there.
fn stage() -> Option<Battle> {
    let header = Header::new::<Defense>(Seed::from(SEED));
    let mut driver = driver::bot_driver::<Defense>(header, "naive").ok()?;
    loop {
        driver.advance().ok()??;
        let battle = driver.simulation().state().battle();
        if let Some(battle) = battle.filter(|battle| battle.waves_begun() == WAVE) {
            return Some(battle.clone());
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_bot_lives_to_see_the_wave_with_something_built() {
        let battle = super::stage().unwrap();
        assert!(battle.is_under_attack() && battle.devices().len() > 3);
    }
}
