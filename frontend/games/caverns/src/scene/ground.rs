//! Draws what covers the floor, what fills the air, and what is marked to be struck.

use std::collections::BTreeSet;

use egui::{Color32, Rect, Vec2, vec2};
use sameseed_core::caverns::{Air, Surface, Threat, View};
use sameseed_core::grid::{Direction, Tile};
use sameseed_ui::camera::spot;
use sameseed_ui::noise::{self, noise};
use sameseed_ui::theme;

use super::canvas::Canvas;
use super::light::Patch;
use super::wording::WARNING;

const WATER: Color32 = Color32::from_rgb(44, 108, 196);
const SHALLOWS: Color32 = Color32::from_rgb(130, 200, 240);
const ICE: Color32 = Color32::from_rgb(186, 232, 246);
const OIL: Color32 = Color32::from_rgb(40, 26, 36);
const OIL_SHEEN: Color32 = Color32::from_rgb(170, 110, 200);
const TURF: Color32 = Color32::from_rgba_premultiplied(18, 40, 14, 90);
const ABYSS: Color32 = Color32::from_rgb(26, 5, 10);
const CLIFF: Color32 = Color32::from_rgb(96, 70, 66);
const SHADOW: Color32 = Color32::from_rgba_premultiplied(5, 2, 14, 175);
const GAS: Color32 = Color32::from_rgb(140, 214, 70);
const SMOKE: Color32 = Color32::from_rgb(52, 48, 70);
const FIRE_GLOW: Color32 = Color32::from_rgb(70, 30, 4);
const FLAME_FRAMES_PER_SECOND: f32 = 7.0;

/// The colour of a surface on the map, if it shows there.
pub fn map_color(surface: Surface) -> Option<Color32> {
    match surface {
        Surface::Water => Some(WATER),
        Surface::Chasm => Some(ABYSS),
        _ => None,
    }
}

/// Draws the surfaces and the darkness of a patch.
pub fn surfaces(canvas: &mut Canvas, view: &View, patch: &Patch, seconds: f32) {
    for tile in patch.tiles().filter(|tile| patch.is_open(*tile)) {
        if let Some(surface) = view.surface(tile) {
            cover(canvas, view, patch, (tile, surface), seconds);
        }
    }

    // Darkness is blended between the corners of tiles, as light is.
    let is_dark = |tile: Tile| view.is_dark(tile) && view.air(tile) != Some(Air::Smoke);
    let dark = BTreeSet::from_iter(
        patch
            .tiles()
            .filter(|it| patch.is_open(*it) && is_dark(*it)),
    );
    for tile in &dark {
        let depth = |corner: Vec2| {
            let around = [[0, 0], [1, 0], [0, 1], [1, 1]]
                .map(|back| *tile + Tile::new(corner.x as i32, corner.y as i32) - back.into());
            let shaded = around
                .iter()
                .filter(|it| dark.contains(it) || !patch.is_open(**it));
            SHADOW.gamma_multiply(0.4 + 0.15 * shaded.count() as f32)
        };
        canvas.gradient(canvas.camera.square(*tile), depth);
    }
}

fn cover(
    canvas: &mut Canvas,
    view: &View,
    patch: &Patch,
    (tile, surface): (Tile, Surface),
    seconds: f32,
) {
    let (square, dot, light) = (
        canvas.camera.square(tile),
        canvas.camera.dot,
        patch.light(tile, Vec2::splat(0.5)),
    );
    let shores = Direction::ALL
        .into_iter()
        .filter(|way| view.surface(tile.step(*way)) != Some(surface));
    let shores = Vec::from_iter(shores);
    let wash = |canvas: &mut Canvas, color: Color32| {
        canvas.pool(square, &shores, |corner| patch.light(tile, corner) * color)
    };
    let stamp = |canvas: &mut Canvas, name: &str, offset: Vec2, color: Color32| {
        let sprite = canvas.art.sprite(name).mirrored(noise::bits(tile) & 4 != 0);
        canvas.stamp(sprite, spot(tile) + offset, light * color);
    };

    match surface {
        Surface::Grass => {
            wash(canvas, TURF);
            stamp(
                canvas,
                ["grass_0", "grass_1"][noise::bits(tile) % 2],
                Vec2::ZERO,
                Color32::WHITE,
            );
        }
        Surface::Web => stamp(
            canvas,
            "web",
            Vec2::ZERO,
            Color32::WHITE.gamma_multiply(0.9),
        ),
        Surface::Water => {
            wash(canvas, WATER.gamma_multiply(0.85));
            let swell = (seconds * 1.4 + noise(tile) * 6.0).sin();
            stamp(
                canvas,
                "ripple",
                vec2(swell / 16.0, 0.0),
                SHALLOWS.gamma_multiply(0.45 + 0.3 * swell),
            );
        }
        Surface::Ice => {
            wash(canvas, ICE.gamma_multiply(0.8));
            stamp(canvas, "sheen", Vec2::ZERO, Color32::WHITE);
        }
        Surface::Oil => {
            wash(canvas, OIL.gamma_multiply(0.9));
            stamp(canvas, "sheen", Vec2::ZERO, OIL_SHEEN);
        }
        Surface::Chasm => {
            canvas.fill(square, ABYSS);
            let risen = (seconds * 0.25 + noise(tile)).fract();
            let ember = vec2(noise(tile) - 0.5, 0.4 - 0.6 * risen) * 0.8;
            canvas.speck(
                spot(tile) + ember,
                1.0,
                WARNING.gamma_multiply(0.7 * (1.0 - risen)),
            );
            if shores.contains(&Direction::North) {
                let face = square.with_max_y(square.top() + 11.0 * dot);
                canvas.gradient(face, |corner| {
                    (light * CLIFF).lerp_to_gamma(ABYSS, corner.y)
                });
            }
            (shores.iter()).for_each(|way| {
                canvas.fill(edge(square, *way, dot), light * CLIFF.gamma_multiply(1.8))
            });
        }
    }
}

/// Draws the fires, gas and smoke in sight.
pub fn clouds(canvas: &mut Canvas, view: &View, seconds: f32) {
    let (flames, puff) = (canvas.art.series::<2>("flame"), canvas.art.sprite("puff"));
    for (tile, cloud) in view.clouds() {
        let (phase, thickness) = (
            noise(tile) * 6.0,
            (0.35 + 0.08 * f32::from(cloud.rounds)).min(0.8),
        );
        let color = match cloud.air {
            Air::Fire => {
                let frame = (seconds * FLAME_FRAMES_PER_SECOND + phase) as usize % flames.len();
                canvas.glow(spot(tile), 1.5, FIRE_GLOW);
                canvas.stamp(flames[frame], spot(tile) + vec2(-0.2, -0.1), Color32::WHITE);
                canvas.stamp(
                    flames[1 - frame],
                    spot(tile) + vec2(0.2, 0.15),
                    Color32::WHITE,
                );
                continue;
            }
            Air::Gas => GAS.gamma_multiply(0.5 * thickness),
            Air::Smoke => SMOKE.gamma_multiply(0.8 * thickness),
        };
        for turn in [0.0, 2.1, 4.2] {
            canvas.stamp(
                puff,
                spot(tile) + Vec2::angled(seconds * 0.7 + phase + turn) * 0.22,
                color,
            );
        }
    }
}

/// Hatches the ground that each threat will cover: red if it lands next, and orange if later.
pub fn threats(canvas: &mut Canvas, threats: &[Threat], seconds: f32) {
    for threat in threats {
        let color = if threat.rounds <= 1 {
            theme::BAD
        } else {
            WARNING
        };
        let strength = 0.6 + 0.15 * (seconds * 6.0).sin();
        if let Some(quarry) = threat.tiles.first().filter(|_| threat.is_homing) {
            canvas.dotted(spot(threat.from), spot(*quarry), seconds, color);
        }
        for tile in threat.tiles.iter().filter(|_| !threat.is_homing) {
            canvas.stamp(
                canvas.art.sprite("hatch"),
                spot(*tile),
                color.gamma_multiply(strength),
            );
        }
        outline(canvas, &threat.tiles, color, 1.0);
    }
}

/// Stains some tiles, and draws a line around them.
pub fn outline(canvas: &mut Canvas, tiles: &[Tile], color: Color32, strength: f32) {
    for tile in tiles {
        let square = canvas.camera.square(*tile);
        canvas.fill(square, color.gamma_multiply(0.18 * strength));
        for way in Direction::ALL
            .into_iter()
            .filter(|way| !tiles.contains(&tile.step(*way)))
        {
            canvas.fill(
                edge(square, way, canvas.camera.dot),
                color.gamma_multiply(strength),
            );
        }
    }
}

/// A strip along the inside of one side of a square.
fn edge(square: Rect, side: Direction, thickness: f32) -> Rect {
    match side {
        Direction::North => square.with_max_y(square.top() + thickness),
        Direction::East => square.with_min_x(square.right() - thickness),
        Direction::South => square.with_min_y(square.bottom() - thickness),
        Direction::West => square.with_max_x(square.left() + thickness),
    }
}
