//! Draws what moves by itself: the sky, ripples, fumes, and the arrows along the paths.

use std::collections::BTreeSet;
use std::f32::consts::PI;

use egui::{Color32, Mesh, Painter, Rect};
use glam::{Vec2, Vec3};
use sameseed_core::defense::rules::Scenery;
use sameseed_core::defense::{Battle, Obstacle};
use sameseed_core::grid::{Direction, Tile};
use sameseed_ui::noise::noise;
use sameseed_ui::sketch::Sketch;

use super::canvas::{Canvas, Layer};
use super::relief::{Cell, Relief};
use crate::scene::measure::{middle, step};
use crate::scene::palette;

const RIPPLES_A_TILE: u8 = 2;
const RIPPLE_SECONDS: f32 = 3.2;
const RIPPLE_TILES: Vec2 = Vec2::new(0.17, 0.03);
const RIPPLE_COLOR: Color32 = Color32::from_rgba_premultiplied(96, 96, 96, 80);

const PUFFS_A_VENT: u8 = 3;
const PUFF_SECONDS: f32 = 2.1;
/// Where a puff begins and ends above its vent.
const PUFF_ALTITUDES: [f32; 2] = [0.22, 0.85];
const PUFF_TILES: f32 = 0.15;

const ARROW_TILES_A_SECOND: f32 = 0.45;
/// Half of an arrowhead that points along x: its tip, its wing, and back.
const BARB: [Vec2; 4] = [
    Vec2::new(0.17, 0.0),
    Vec2::new(-0.02, 0.19),
    Vec2::new(-0.17, 0.19),
    Vec2::new(0.02, 0.0),
];
const ARROW_GIRTH_TILES: f32 = 0.19;
const QUIET_ARROW: Color32 = Color32::from_black_alpha(48);

/// Fills a frame with the sky.
pub fn sky(painter: &Painter, frame: Rect, scenery: &Scenery) {
    let [top, bottom] = scenery.sky.map(palette::of_rules);
    let mut mesh = Mesh::default();
    mesh.blend([
        (frame.left_top(), top),
        (frame.right_top(), top),
        (frame.right_bottom(), bottom),
        (frame.left_bottom(), bottom),
    ]);
    painter.add(mesh);
}

/// The entrances that the wave under way, or else the next one, comes by.
pub fn open_entrances(battle: &Battle) -> BTreeSet<usize> {
    let wave = battle.waves_ahead().first().filter(|_| !battle.is_won());
    let batches = wave.into_iter().flat_map(|wave| &wave.batches);
    batches.flat_map(|batch| batch.paths.iter()).collect()
}

/// Adds everything, as it is at a time.
pub fn draw(canvas: &mut Canvas, relief: &Relief, battle: &Battle, seconds: f32) {
    let threatened = match battle.is_under_attack() {
        true => BTreeSet::new(),
        false => threatened_tiles(relief, battle),
    };
    for cell in relief.cells() {
        if cell.is_liquid {
            ripples(canvas, cell, seconds);
        }
        if cell.plot.obstacle == Some(Obstacle::Fuel) && battle.building_at(cell.tile).is_none() {
            fumes(canvas, relief, cell, seconds);
        }
        for way in cell.plot.exits.iter() {
            let color = if threatened.contains(&cell.tile) {
                palette::THREAT
            } else {
                QUIET_ARROW
            };
            arrow(
                canvas,
                relief,
                (cell.tile, way),
                (seconds * ARROW_TILES_A_SECOND).fract(),
                color,
            );
        }
    }
}

/// The tiles that the next wave may walk over.
fn threatened_tiles(relief: &Relief, battle: &Battle) -> BTreeSet<Tile> {
    let starts = &battle.field().world().starts;
    let entrances = open_entrances(battle)
        .into_iter()
        .filter_map(|nth| starts.get(nth));
    let mut ahead: Vec<_> = entrances.map(|start| start.outside()).collect();
    let mut tiles = BTreeSet::new();
    while let Some(tile) = ahead.pop() {
        if let Some(cell) = relief.cell(tile).filter(|_| tiles.insert(tile)) {
            ahead.extend(cell.plot.exits.iter().map(|way| tile.step(way)));
        }
    }
    tiles
}

fn arrow(
    canvas: &mut Canvas,
    relief: &Relief,
    (tile, way): (Tile, Direction),
    progress: f32,
    color: Color32,
) {
    let Some(ground) = relief.ground(middle(tile) + step(way) * progress) else {
        return;
    };
    let turn = canvas.turn_at(relief, ground, ARROW_GIRTH_TILES, Layer::Marking);
    canvas.add(turn, |mesh, camera| {
        for side in [Vec2::ONE, Vec2::new(1.0, -1.0)] {
            let corners = BARB.map(|corner| ground.truncate() + step(way).rotate(corner * side));
            let places = corners
                .into_iter()
                .filter_map(|corner| relief.ground(corner));
            mesh.polygon(places.map(|place| camera.point(place)), color);
        }
    });
}

fn ripples(canvas: &mut Canvas, cell: &Cell, seconds: f32) {
    for nth in 0..RIPPLES_A_TILE {
        let seed = (cell.tile.x, cell.tile.y, nth);
        let time = seconds / RIPPLE_SECONDS + noise(seed);
        let spot = Vec2::from([0, 1].map(|axis| noise((seed, time as u32, axis)) - 0.5));
        let spot = spot * (1.0 - 2.0 * RIPPLE_TILES);
        let size = RIPPLE_TILES * (time.fract() * PI).sin();
        let corners = [Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y];
        canvas.mark(
            cell,
            corners.map(|corner| spot + corner * size),
            RIPPLE_COLOR,
        );
    }
}

fn fumes(canvas: &mut Canvas, relief: &Relief, cell: &Cell, seconds: f32) {
    let time = seconds / PUFF_SECONDS + noise((cell.tile.x, cell.tile.y));
    let turn = canvas.turn_at(relief, cell.middle(), 0.0, Layer::Figure);
    canvas.add(turn, |mesh, camera| {
        for nth in 0..PUFFS_A_VENT {
            let age = (time + f32::from(nth) / f32::from(PUFFS_A_VENT)).fract();
            let altitude = egui::lerp(PUFF_ALTITUDES[0]..=PUFF_ALTITUDES[1], age);
            let point = camera.point(cell.middle() + Vec3::Z * altitude);
            let radius = PUFF_TILES * age.sqrt() * camera.scale();
            mesh.disc(point, radius, palette::FUEL.gamma_multiply(1.0 - age));
        }
    });
}
