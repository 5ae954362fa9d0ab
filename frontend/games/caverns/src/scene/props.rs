//! Small things that move by themselves: fires and glints.

use egui::{Color32, vec2};
use sameseed_core::grid::Tile;
use sameseed_ui::camera::spot;
use sameseed_ui::noise::noise;

use super::canvas::{Canvas, Figure};

const FIRE_FRAMES_PER_SECOND: f32 = 6.0;
const FIRE_GLOW: Color32 = Color32::from_rgb(92, 44, 8);
const EMBER: Color32 = Color32::from_rgb(255, 196, 84);
const EMBERS: u8 = 6;
const GLINT_EVERY_SECONDS: f32 = 2.4;
const GLINT_SECONDS: f32 = 0.4;

/// Draws a camp fire with its glow and rising embers.
pub fn fire(canvas: &mut Canvas, tile: Tile, seconds: f32) {
    let frames = canvas.art.series::<2>("fire");
    let sprite = frames[(seconds * FIRE_FRAMES_PER_SECOND) as usize % frames.len()];
    canvas.glow(spot(tile), 2.6 + 0.1 * (seconds * 9.0).sin(), FIRE_GLOW);
    canvas.figure(Figure::new(sprite, spot(tile)));

    for ember in (0..EMBERS).map(f32::from) {
        let age = (seconds * 0.45 + ember / f32::from(EMBERS)).fract();
        let drift = vec2(
            (ember * 2.4 + age * 4.0).sin() * 0.4 * age,
            -0.3 - 1.4 * age,
        );
        canvas.speck(spot(tile) + drift, 1.0, EMBER.gamma_multiply(1.0 - age));
    }
}

/// Now and then, draws a sparkle on something worth picking up.
pub fn glint(canvas: &mut Canvas, tile: Tile, seconds: f32) {
    let age =
        (seconds / GLINT_EVERY_SECONDS + noise(tile)).fract() * GLINT_EVERY_SECONDS / GLINT_SECONDS;
    if age < 1.0 {
        let color = Color32::WHITE.gamma_multiply(1.0 - (2.0 * age - 1.0).abs());
        canvas.stamp(
            canvas.art.sprite("sparkle"),
            spot(tile) + vec2(0.25, -0.35),
            color,
        );
    }
}
