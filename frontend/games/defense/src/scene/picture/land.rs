//! Draws the ground: tops of tiles, cliffs, shores and roads.

use egui::{Color32, Mesh};
use glam::{Vec2, Vec3};
use sameseed_core::defense::Field;
use sameseed_core::defense::rules::{Scenery, Surface};
use sameseed_core::grid::Direction;
use sameseed_ui::camera::Camera;
use sameseed_ui::noise::noise;
use sameseed_ui::sketch::Sketch;

use super::canvas::{Canvas, Layer, circle, square};
use super::relief::{Cell, LEVEL_TILES, Relief};
use crate::scene::measure::step;
use crate::scene::palette::{self, INK};

/// The altitude of the underside of the world.
const BEDROCK: f32 = -0.75;
const STRATUM_TILES: f32 = LEVEL_TILES / 2.0;
/// How far the surface hangs down over a cliff.
const TURF_TILES: f32 = 0.08;
/// How much the rock darkens for each tile that it lies below the lowest ground.
const GLOOM: f32 = 0.75;
/// A smaller difference in altitude is no cliff.
const SEAM_TILES: f32 = 0.01;

/// How much lighter the ground is for each tile of altitude, and the altitude of its own colour.
const LIGHTER_WITH_HEIGHT: f32 = 0.2;
const PLAIN_ALTITUDE: f32 = 0.5;
/// How much darker every other tile is, and the most that any is darkened at random.
const CHEQUER: f32 = 0.03;
const MOTTLE: f32 = 0.03;

/// Bands along a tile's edge: their width in tiles, and their colour at the edge.
const CLIFF_FOOT: (f32, Color32) = (0.7, Color32::from_rgba_premultiplied(6, 4, 14, 84));
const CLIFF_TOP: (f32, Color32) = (0.09, Color32::from_rgba_premultiplied(90, 88, 76, 90));
/// The top of a cliff that faces away, which would otherwise not be seen at all.
const BRINK: (f32, Color32) = (0.1, Color32::from_rgba_premultiplied(10, 7, 18, 150));
const SHORE: (f32, Color32) = (0.26, Color32::from_rgba_premultiplied(110, 110, 96, 96));

/// Half the width of a road, with its verge and without.
const VERGE_TILES: f32 = 0.39;
const ROAD_TILES: f32 = 0.32;
const VERGE_DARKNESS: f32 = 0.3;
/// How much of the surface shows through a road, and how much if it changes attackers' speed.
const ROAD_WEAR: f32 = 0.1;
const HAZARD_WEAR: f32 = 0.42;
const BEND_SIDES: u8 = 16;

/// Adds all of the ground.
pub fn draw(canvas: &mut Canvas, field: &Field, relief: &Relief) {
    let terrain = field.terrain();
    for cell in relief.cells() {
        canvas.add(canvas.turn_on(cell, Layer::Ground), |mesh, camera| {
            let mut column = Column {
                mesh,
                camera,
                scenery: &terrain.scenery,
                surface: &terrain.surfaces[usize::from(cell.plot.surface)],
                cell,
            };
            column.draw(relief);
        });
    }
}

/// One tile being drawn, with the rock beneath it.
struct Column<'a> {
    mesh: &'a mut Mesh,
    camera: &'a Camera,
    scenery: &'a Scenery,
    surface: &'a Surface,
    cell: &'a Cell,
}

impl Column<'_> {
    fn draw(&mut self, relief: &Relief) {
        self.lay(square(0.5), self.color());
        self.road();

        for side in Direction::ALL {
            let ends = [0, 1].map(|nth| square(0.5)[(side as usize + nth) % 4]);
            let ours = ends.map(|end| self.cell.place(end));
            let beyond = relief.cell(self.cell.tile.step(side));
            let theirs =
                ours.map(|end| beyond.map_or(BEDROCK, |cell| cell.under(end.truncate()).z));
            let drops = [ours[0].z - theirs[0], ours[1].z - theirs[1]];

            if drops.iter().any(|drop| *drop > SEAM_TILES) {
                let normal = step(side).extend(0.0);
                if normal.dot(self.camera.eye()) > 0.0 {
                    self.band(ends, side, drops, CLIFF_TOP);
                    self.cliff(ours, theirs, normal);
                } else {
                    self.band(ends, side, drops, BRINK);
                }
            }
            if drops.iter().any(|drop| *drop < -SEAM_TILES) {
                let band = if self.cell.is_liquid {
                    SHORE
                } else {
                    CLIFF_FOOT
                };
                self.band(ends, side, drops.map(|drop| -drop), band);
            }
        }
    }

    fn color(&self) -> Color32 {
        let (tile, color) = (self.cell.tile, palette::of_rules(self.surface.colour));
        if self.cell.is_liquid {
            return color;
        }

        let chequer = (tile.x + tile.y).rem_euclid(2) as f32 * CHEQUER;
        let light = (self.cell.middle().z - PLAIN_ALTITUDE) * LIGHTER_WITH_HEIGHT
            - chequer
            - noise((tile.x, tile.y)) * MOTTLE;
        color.lerp_to_gamma(if light > 0.0 { Color32::WHITE } else { INK }, light.abs())
    }

    fn lay(&mut self, corners: impl IntoIterator<Item = Vec2>, color: Color32) {
        let points = corners
            .into_iter()
            .map(|corner| self.camera.point(self.cell.place(corner)));
        self.mesh
            .polygon(points, self.camera.lit(color, self.cell.normal()));
    }

    fn road(&mut self) {
        if self.cell.roads.count() == 0 {
            return;
        }
        let wear = if self.surface.speed.get() == 0 {
            ROAD_WEAR
        } else {
            HAZARD_WEAR
        };
        let paving = palette::of_rules(self.scenery.road);
        let (road, verge) = (
            paving.lerp_to_gamma(self.color(), wear),
            paving.lerp_to_gamma(INK, VERGE_DARKNESS),
        );

        for (half_width, color) in [(VERGE_TILES, verge), (ROAD_TILES, road)] {
            self.lay(circle(BEND_SIDES).map(|spoke| spoke * half_width), color);
            for way in self.cell.roads.iter() {
                let (edge, aside) = (step(way) / 2.0, step(way).perp() * half_width);
                self.lay([aside, edge + aside, edge - aside, -aside], color);
            }
        }
    }

    /// Shades the top along one side, at each end only if the `cliffs` there have any height.
    fn band(
        &mut self,
        ends: [Vec2; 2],
        side: Direction,
        cliffs: [f32; 2],
        (width, color): (f32, Color32),
    ) {
        let clear = Color32::TRANSPARENT;
        let [first, second] = cliffs.map(|height| if height > SEAM_TILES { color } else { clear });
        let inward = step(side) * -width;
        let corners = [
            (ends[0], first),
            (ends[1], second),
            (ends[1] + inward, clear),
            (ends[0] + inward, clear),
        ];
        self.mesh.blend(
            corners.map(|(corner, color)| (self.camera.point(self.cell.place(corner)), color)),
        );
    }

    /// Draws the face from an edge down to the altitudes at its `foot`.
    fn cliff(&mut self, edge: [Vec3; 2], foot: [f32; 2], normal: Vec3) {
        let top = edge.map(|end| end.z);
        let lowest = (foot[0].min(foot[1]) / STRATUM_TILES).floor() as i32;
        let highest = (top[0].max(top[1]) / STRATUM_TILES).ceil() as i32;

        for stratum in lowest..highest {
            let [floor, ceiling] = [stratum, stratum + 1].map(|nth| nth as f32 * STRATUM_TILES);
            let color = self.camera.lit(self.rock(stratum), normal);
            self.wall(edge, [[floor; 2], [ceiling; 2]], color);
        }
        let turf = if self.cell.is_liquid {
            LEVEL_TILES
        } else {
            TURF_TILES
        };
        let hem = [0, 1].map(|end| (top[end] - turf).max(foot[end]));
        self.wall(edge, [hem, top], self.camera.lit(self.color(), normal));
    }

    /// Draws the part of the face under an edge that lies between two pairs of altitudes.
    fn wall(&mut self, edge: [Vec3; 2], [lower, upper]: [[f32; 2]; 2], color: Color32) {
        let corners = [(0, lower), (1, lower), (1, upper), (0, upper)].map(|(end, altitudes)| {
            // What would stick out above a slanting edge is drawn back along it.
            let (here, there, altitude) = (edge[end], edge[1 - end], altitudes[end]);
            let place = if altitude > here.z && there.z > here.z {
                here.lerp(there, ((altitude - here.z) / (there.z - here.z)).min(1.0))
            } else {
                here.with_z(altitude.min(here.z))
            };
            let gloom = (-place.z * GLOOM).clamp(0.0, 1.0);
            (self.camera.point(place), color.lerp_to_gamma(INK, gloom))
        });
        self.mesh.blend(corners);
    }

    fn rock(&self, stratum: i32) -> Color32 {
        let layers = &self.scenery.cliffs;
        let layer = layers[stratum.rem_euclid(layers.len() as i32) as usize];
        let mottle = noise((self.cell.tile.x, self.cell.tile.y, stratum)) * 2.0 * MOTTLE;
        palette::of_rules(layer).lerp_to_gamma(INK, mottle)
    }
}
