//! The time controls. They set only how fast the clock is stepped, never what a step does.

use egui::{Rect, Ui};
use sameseed_core::defense::{Battle, Command};
use sameseed_ui::button::Button;
use sameseed_ui::panels;
use sameseed_ui::theme::GAP;

use super::Wish;
use crate::shortcuts::towers;

const SPEEDS: [u8; 3] = [1, 2, 4];
const SPEED_WIDTH: f32 = 84.0;

/// A press this soon after a wave has ended was meant to pause it, and not to call the next.
const GRACE_SECONDS: f64 = 0.8;

/// How fast waves run.
#[derive(Default)]
pub struct Pace {
    is_paused: bool,
    /// A place in [`SPEEDS`].
    gear: usize,
    /// When a wave was last seen running, by the window's clock.
    last_ran_seconds: Option<f64>,
}

impl Pace {
    /// How many times faster than usual the clock runs.
    pub fn speed(&self) -> f32 {
        if self.is_paused {
            0.0
        } else {
            SPEEDS[self.gear].into()
        }
    }

    /// Stops the wave under way, until the player resumes it.
    pub fn pause(&mut self) {
        self.is_paused = true;
    }

    /// Shows its buttons, the first of which calls the next wave.
    pub fn show(&mut self, ui: &mut Ui, place: Rect, battle: &Battle) -> Option<Wish> {
        self.is_paused &= battle.is_under_attack();
        let now = ui.input(|input| input.time);
        if battle.is_under_attack() {
            self.last_ran_seconds = Some(now);
        }
        let is_rested = self
            .last_ran_seconds
            .is_none_or(|ran| now - ran > GRACE_SECONDS);
        let main = match (battle.is_under_attack(), self.is_paused) {
            (false, _) => Button::new("Start wave", towers::WAVE)
                .primary()
                .enabled(is_rested),
            (true, false) => Button::new("Pause", towers::WAVE),
            (true, true) => Button::new("Resume", towers::WAVE).primary(),
        };

        let is_pressed = panels::row(
            &mut panels::region(ui, "pace", place),
            place.height(),
            |ui| {
                ui.spacing_mut().item_spacing.x = GAP / 2.0;
                let is_pressed = main.width(place.width() - SPEED_WIDTH - GAP / 2.0).show(ui);
                if Button::new(&format!("{}x", SPEEDS[self.gear]), towers::SPEED).show_wide(ui) {
                    self.gear = (self.gear + 1) % SPEEDS.len();
                }
                is_pressed
            },
        );
        self.is_paused ^= is_pressed && battle.is_under_attack();
        (is_pressed && !battle.is_under_attack()).then_some(Wish::Command(Command::StartWave))
    }
}
