//! Gathers what is in the world in any order, and draws it so that near things hide far ones.
//!
//! A tile can hide only those in diagonal rows further from the viewer, so rows are drawn from the
//! back. Within a row, low tiles and all that is on them come before high ones.

use std::ops::Range;

use egui::{Color32, Mesh, Painter};
use glam::{Vec2, Vec3};
use sameseed_ui::camera::Camera;
use sameseed_ui::sketch::Sketch;

use super::relief::{Cell, LEVEL_TILES, Relief};
use crate::scene::measure::{middle, tile_under};
use crate::scene::palette;
use crate::scene::solid::{Look, Model, Pose};

/// Distances are compared in whole numbers of this part of a tile.
const GRAIN: f32 = 1024.0;
/// Ground that is higher than this above a thing's feet is a cliff beside it.
const STEP_UP_TILES: f32 = LEVEL_TILES / 2.0;
const SHADOW_SIDES: u8 = 8;
const SHADOW_OPACITY: f32 = 0.26;
/// How far a shadow falls away from the sun, for each tile of its radius.
const SHADOW_LEAN: f32 = 0.35;

/// A picture in the making.
#[derive(Clone)]
pub struct Canvas {
    pub camera: Camera,
    mesh: Mesh,
    /// Each piece's turn, and its part of the mesh's indices.
    pieces: Vec<(Turn, Range<usize>)>,
}

/// What is drawn over what, on one tile.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    Ground,
    /// Lying on the ground.
    Marking,
    /// Standing on it, or flying over it.
    Figure,
}

/// When something is drawn. Equals are drawn in the order in which they came.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Turn {
    row: i32,
    level: i32,
    layer: Layer,
    nearness: i32,
}

impl Canvas {
    pub fn new(camera: Camera) -> Self {
        Self {
            camera,
            mesh: Mesh::default(),
            pieces: Vec::new(),
        }
    }

    /// The turn of something that keeps within one tile.
    pub fn turn_on(&self, cell: &Cell, layer: Layer) -> Turn {
        Turn {
            row: self.row(middle(cell.tile)),
            level: (cell.middle().z * GRAIN) as i32,
            layer,
            nearness: 0,
        }
    }

    /// The turn of something that reaches `girth` from a place: after all the ground under it.
    pub fn turn_at(&self, relief: &Relief, place: Vec3, girth: f32, layer: Layer) -> Turn {
        let (position, eye) = (place.truncate(), self.camera.eye().truncate());
        let beneath = [Vec2::ZERO, Vec2::X, Vec2::Y]
            .into_iter()
            .filter_map(|axis| {
                let probe = position + axis * eye.signum() * girth;
                let cell = relief.cell(tile_under(probe))?;
                (cell.under(probe).z <= place.z + STEP_UP_TILES).then(|| self.turn_on(cell, layer))
            });
        let in_the_void = Turn {
            row: self.row(middle(tile_under(position))),
            level: 0,
            layer,
            nearness: 0,
        };
        Turn {
            nearness: (position.dot(eye.normalize_or_zero()) * GRAIN) as i32,
            ..beneath.max().unwrap_or(in_the_void)
        }
    }

    fn row(&self, middle: Vec2) -> i32 {
        middle.dot(self.camera.eye().truncate().signum()).round() as i32
    }

    /// Adds whatever `draw` does, as one piece.
    pub fn add(&mut self, turn: Turn, draw: impl FnOnce(&mut Mesh, &Camera)) {
        let first = self.mesh.indices.len();
        draw(&mut self.mesh, &self.camera);
        self.pieces.push((turn, first..self.mesh.indices.len()));
    }

    /// Lays a convex polygon on a tile. Its corners are offsets from the tile's middle.
    pub fn mark(&mut self, cell: &Cell, corners: impl IntoIterator<Item = Vec2>, color: Color32) {
        self.add(self.turn_on(cell, Layer::Marking), |mesh, camera| {
            mesh.polygon(
                corners
                    .into_iter()
                    .map(|corner| camera.point(cell.place(corner))),
                color,
            );
        });
    }

    /// Adds a model that reaches `girth` from its foot.
    pub fn stand(&mut self, relief: &Relief, model: &Model, pose: &Pose, look: &Look, girth: f32) {
        let turn = self.turn_at(relief, pose.foot, girth, Layer::Figure);
        self.add(turn, |mesh, camera| model.draw(mesh, camera, pose, look));
    }

    /// Adds the shadow of something that stands at a position.
    pub fn shadow(&mut self, relief: &Relief, position: Vec2, radius: f32) {
        let Some(cell) = relief.cell(tile_under(position)) else {
            return;
        };
        let middle = position - self.camera.sun().truncate() * radius * SHADOW_LEAN;
        let turn = self.turn_at(relief, cell.under(position), radius, Layer::Marking);
        self.add(turn, |mesh, camera| {
            let rim =
                circle(SHADOW_SIDES).map(|spoke| camera.point(cell.under(middle + spoke * radius)));
            mesh.polygon(rim, palette::INK.gamma_multiply(SHADOW_OPACITY));
        });
    }

    /// Puts the pieces in order. That is quicker when most of them are in order already.
    pub fn sort(&mut self) {
        self.pieces.sort_by_key(|(turn, _)| *turn);
    }

    /// Draws it all as one mesh.
    pub fn finish(mut self, painter: &Painter) {
        self.sort();
        let mut indices = Vec::with_capacity(self.mesh.indices.len());
        for (_, piece) in self.pieces {
            indices.extend_from_slice(&self.mesh.indices[piece]);
        }
        painter.add(Mesh {
            indices,
            ..self.mesh
        });
    }
}

/// The corners of a regular polygon round the origin, with a radius of 1 and a side facing east.
pub fn circle(sides: u8) -> impl Iterator<Item = Vec2> + Clone {
    let turn = std::f32::consts::TAU / f32::from(sides);
    (0..sides).map(move |nth| Vec2::from_angle(turn * (f32::from(nth) + 0.5)))
}

/// The corners of a square round the origin, in the order of a plot's.
pub fn square(half_side: f32) -> [Vec2; 4] {
    [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
        .map(|corner| Vec2::from(corner) * half_side)
}
