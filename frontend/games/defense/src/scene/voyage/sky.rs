//! Space: its stars and clouds, and worlds as they look from orbit.

use std::f32::consts::{PI, TAU};

use egui::{Color32, Mesh, Painter, Pos2, Rect, Vec2, vec2};
use sameseed_core::defense::{Mission, Rules};
use sameseed_ui::noise::noise;
use sameseed_ui::sketch::Sketch;

use crate::scene::palette;

const SPACE: Color32 = Color32::from_rgb(9, 9, 22);
/// Each cloud's place as shares of the frame, and its colour.
const CLOUDS: [(Vec2, Color32); 3] = [
    (
        vec2(0.12, 0.3),
        Color32::from_rgba_premultiplied(10, 26, 50, 0),
    ),
    (
        vec2(0.55, 0.75),
        Color32::from_rgba_premultiplied(30, 12, 46, 0),
    ),
    (
        vec2(0.92, 0.2),
        Color32::from_rgba_premultiplied(6, 32, 32, 0),
    ),
];
const STARS: u16 = 220;
/// The nearest stars cross this share of the frame in a second.
const DRIFT: f32 = 0.003;
const CONTINENTS: u8 = 11;
const NIGHT_SIDE: Color32 = Color32::from_rgba_premultiplied(4, 3, 14, 135);
const NIGHT_STRIPS: u8 = 20;
/// The night side faces this way, and reaches this near to the middle.
const NIGHT_RADIANS: f32 = 0.6;
const TERMINATOR: f32 = 0.35;

/// Fills a frame with slowly drifting stars.
pub fn paint(painter: &Painter, frame: Rect, seconds: f32) {
    let mut mesh = Mesh::default();
    mesh.add_colored_rect(frame, SPACE);
    for (share, color) in CLOUDS {
        mesh.glow(frame.lerp_inside(share), frame.width() * 0.45, color);
    }
    for star in 0..STARS {
        let [x, y, nearness] = [0, 1, 2].map(|axis| noise((star, axis)));
        let at = frame.lerp_inside(vec2((x - seconds * DRIFT * nearness).rem_euclid(1.0), y));
        let twinkle = 0.8 + 0.2 * (seconds + y * 100.0).sin();
        let side = if nearness > 0.88 { 2.0 } else { 1.0 };
        let color = Color32::WHITE.gamma_multiply((0.15 + 0.6 * nearness) * twinkle);
        mesh.add_colored_rect(Rect::from_min_size(at.round(), Vec2::splat(side)), color);
    }
    painter.with_clip_rect(frame).add(mesh);
}

/// Draws a mission's world, in the colours of its terrain.
pub fn planet(painter: &Painter, rules: &Rules, mission: &Mission, middle: Pos2, radius: f32) {
    let surfaces = rules.terrains[&mission.terrain].surfaces.iter();
    let mut colors: Vec<_> = surfaces
        .map(|surface| palette::of_rules(surface.colour))
        .collect();
    let ground = colors.first().copied().unwrap_or(palette::INK);
    colors.push(ground.lerp_to_gamma(Color32::WHITE, 0.25));

    painter.circle_filled(middle, radius * 1.14, ground.gamma_multiply(0.2));
    painter.circle_filled(middle, radius, ground);
    for (nth, color) in (0..CONTINENTS).zip(colors.iter().cycle().skip(1)) {
        let seed = |axis| noise((mission.level.0, mission.variant as u8, nth, axis));
        let size = radius * (0.14 + 0.22 * seed(0));
        let at = middle + Vec2::angled(TAU * seed(1)) * (radius - size) * seed(2).sqrt();
        painter.circle_filled(at, size, *color);
    }
    night(painter, middle, radius + 0.5);
}

fn night(painter: &Painter, middle: Pos2, radius: f32) {
    let away = Vec2::angled(NIGHT_RADIANS) * radius;
    let point = |strip: u8, depth: f32| {
        let (across, along) = (PI * f32::from(strip) / f32::from(NIGHT_STRIPS)).sin_cos();
        middle + away * across * depth + away.rot90() * along
    };
    let mut mesh = Mesh::default();
    for strip in 0..NIGHT_STRIPS {
        let corners = [
            (strip, 1.0),
            (strip + 1, 1.0),
            (strip + 1, TERMINATOR),
            (strip, TERMINATOR),
        ];
        mesh.polygon(
            corners.map(|(strip, depth)| point(strip, depth)),
            NIGHT_SIDE,
        );
    }
    painter.add(mesh);
}
