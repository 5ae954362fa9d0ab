//! Draws what stands on the ground and never moves: obstacles, deposits, decoration and gates.

use std::f32::consts::TAU;

use egui::Color32;
use sameseed_core::defense::rules::{Prop, Scenery};
use sameseed_core::defense::{Field, Obstacle};
use sameseed_core::grid::Tile;
use sameseed_gen::defense::Decoration;
use sameseed_ui::floats::{float, radians};
use sameseed_ui::noise::noise;

use super::canvas::Canvas;
use super::relief::{Cell, Relief};
use crate::scene::measure::{flat, middle, step, tile_under};
use crate::scene::solid::{Look, Pose};
use crate::scene::{models, palette};

/// The colour of an obstacle that the rules give no look.
const PLAIN_ROCK: Color32 = Color32::from_rgb(146, 142, 154);
/// Obstacles differ in size by up to this share.
const SIZE_SPREAD: f32 = 0.16;
const SHADOW_TILES: f32 = 0.4;
const DECORATION_GIRTH_TILES: f32 = 0.1;

/// Adds the props. Tiles that are `built` on are cleared.
pub fn draw(
    canvas: &mut Canvas,
    field: &Field,
    relief: &Relief,
    decoration: &[Decoration],
    built: &[Tile],
) {
    let scenery = &field.terrain().scenery;
    for cell in relief.cells() {
        match cell.plot.obstacle {
            Some(_) if built.contains(&cell.tile) => {
                fixture(canvas, relief, cell, "worked_ground", 0.0)
            }
            Some(Obstacle::Minerals) => {
                fixture(canvas, relief, cell, "minerals", chance(cell) * TAU)
            }
            Some(Obstacle::Fuel) => fixture(canvas, relief, cell, "fuel", chance(cell) * TAU),
            Some(Obstacle::Small) => obstacle(canvas, relief, cell, &scenery.small, "boulders"),
            Some(Obstacle::Large) => obstacle(canvas, relief, cell, &scenery.large, "crag"),
            None => {}
        }
    }
    for start in &field.world().starts {
        if let Some(pier) = relief.cell(start.outside()) {
            fixture(canvas, relief, pier, "gate", step(start.heading).to_angle());
        }
    }

    let is_clear = |piece: &&Decoration| !built.contains(&tile_under(flat(piece.position)));
    for piece in decoration.iter().filter(is_clear) {
        strew(canvas, relief, scenery, piece);
    }
}

fn chance(cell: &Cell) -> f32 {
    noise((cell.tile.y, cell.tile.x, cell.plot.height))
}

fn fixture(canvas: &mut Canvas, relief: &Relief, cell: &Cell, name: &str, facing: f32) {
    let pose = Pose::new(cell.middle(), facing);
    canvas.stand(relief, models::named(name), &pose, &Look::PLAIN, 0.0);
}

fn obstacle(canvas: &mut Canvas, relief: &Relief, cell: &Cell, props: &[Prop], stand_in: &str) {
    let chance = chance(cell);
    let prop = props.get((chance * props.len() as f32) as usize);
    let model = models::of_scenery(prop.map(|prop| prop.model), stand_in);
    let pose = Pose {
        scale: 1.0 + (noise(chance.to_bits()) - 0.5) * SIZE_SPREAD,
        ..Pose::new(cell.middle(), chance * TAU * props.len().max(1) as f32)
    };
    let look = Look {
        tint: prop.map_or(PLAIN_ROCK, |prop| palette::of_rules(prop.colour)),
        ..Look::PLAIN
    };
    canvas.shadow(relief, middle(cell.tile), SHADOW_TILES);
    canvas.stand(relief, model, &pose, &look, 0.0);
}

fn strew(canvas: &mut Canvas, relief: &Relief, scenery: &Scenery, piece: &Decoration) {
    let Some(foot) = relief.ground(flat(piece.position)) else {
        return;
    };
    let stage = &scenery.decoration[piece.stage];
    let pose = Pose {
        scale: float(piece.size),
        ..Pose::new(foot, radians(piece.facing))
    };
    let look = Look {
        tint: palette::of_rules(stage.colour),
        ..Look::PLAIN
    };
    let model = models::of_scenery(Some(stage.model), "pebble");
    canvas.stand(relief, model, &pose, &look, DECORATION_GIRTH_TILES);
}
