//! The one mesh into which the cave and everything in it is drawn.

use std::f32::consts::TAU;

use egui::epaint::Vertex;
use egui::{Color32, Mesh, Painter, Pos2, Rect, Vec2, vec2};
use sameseed_core::grid::Direction;
use sameseed_ui::camera::{TILE_DOTS, TileView};
use sameseed_ui::sheet::Sprite;

use super::art::Art;

const SHADOW: Color32 = Color32::from_black_alpha(90);
/// A figure's feet are this many dots above the bottom of its tile.
const STANDING_DOTS: f32 = 2.0;
const GLOW_SIDES: u32 = 20;
/// How much of a pool's corner is cut off, where two shores meet.
const BEVEL_DOTS: f32 = 5.0;
const DOTS_PER_TILE: f32 = 3.0;

/// A sprite standing in the cave.
#[derive(Clone, Copy)]
pub struct Figure {
    pub sprite: Sprite,
    pub spot: Pos2,
    pub light: Color32,
    /// How many dots it is above the ground.
    pub lift_dots: f32,
    /// A colour laid over its shape.
    pub flash: Color32,
}

impl Figure {
    /// A figure on the ground in full light.
    pub fn new(sprite: Sprite, spot: Pos2) -> Self {
        Self {
            sprite,
            spot,
            light: Color32::WHITE,
            lift_dots: 0.0,
            flash: Color32::TRANSPARENT,
        }
    }
}

/// Collects one frame's triangles.
pub struct Canvas {
    pub art: Art,
    pub camera: TileView,
    mesh: Mesh,
    blank: Rect,
}

impl Canvas {
    /// An empty picture.
    pub fn new(art: Art, camera: TileView) -> Self {
        Self {
            mesh: art.sheet().mesh(),
            blank: art.sprite("blank").uv,
            art,
            camera,
        }
    }

    /// Hands the picture to egui.
    pub fn finish(self, painter: &Painter) {
        painter.with_clip_rect(self.camera.frame).add(self.mesh);
    }

    /// Draws part of the sheet, with a colour for each corner as a fraction of `place`.
    pub fn shaded(&mut self, place: Rect, uv: Rect, color_at: impl Fn(Vec2) -> Color32) {
        let first = self.mesh.vertices.len() as u32;
        for corner in [
            vec2(0.0, 0.0),
            vec2(1.0, 0.0),
            vec2(0.0, 1.0),
            vec2(1.0, 1.0),
        ] {
            let (pos, uv) = (place.lerp_inside(corner), uv.lerp_inside(corner));
            self.mesh.vertices.push(Vertex {
                pos,
                uv,
                color: color_at(corner),
            });
        }
        self.mesh
            .indices
            .extend([0, 1, 2, 2, 1, 3].map(|index| first + index));
    }

    /// Fills a rectangle with a blend of its corners' colours.
    pub fn gradient(&mut self, place: Rect, color_at: impl Fn(Vec2) -> Color32) {
        self.shaded(place, self.blank, color_at);
    }

    /// Fills a rectangle.
    pub fn fill(&mut self, place: Rect, color: Color32) {
        self.gradient(place, |_| color);
    }

    /// Fills a tile's square, with a bevel at each corner between two of its `shores`.
    pub fn pool(&mut self, square: Rect, shores: &[Direction], color_at: impl Fn(Vec2) -> Color32) {
        let (first, uv, bevel) = (
            self.mesh.vertices.len() as u32,
            self.blank.center(),
            BEVEL_DOTS / TILE_DOTS,
        );
        let corners = [
            vec2(0.0, 0.0),
            vec2(1.0, 0.0),
            vec2(1.0, 1.0),
            vec2(0.0, 1.0),
        ];
        for (nth, corner) in corners.into_iter().enumerate() {
            let is_cut = [nth + 3, nth]
                .iter()
                .all(|side| shores.contains(&Direction::ALL[side % 4]));
            for toward in [corners[(nth + 3) % 4], corners[(nth + 1) % 4]] {
                let within = corner + (toward - corner) * if is_cut { bevel } else { 0.0 };
                let (pos, color) = (square.lerp_inside(within), color_at(within));
                self.mesh.vertices.push(Vertex { pos, uv, color });
            }
        }
        (1..7).for_each(|nth| self.mesh.add_triangle(first, first + nth, first + nth + 1));
    }

    /// Draws dots that creep from one spot to another.
    pub fn dotted(&mut self, from: Pos2, to: Pos2, seconds: f32, color: Color32) {
        let count = (from.distance(to) * DOTS_PER_TILE).ceil();
        for nth in 0..count as u32 {
            let at = from.lerp(to, (nth as f32 + (seconds * 2.0).fract()) / count);
            self.speck(at, 3.0, SHADOW);
            self.speck(at, 2.0, color);
        }
    }

    /// Draws a square of `dots` around a spot.
    pub fn speck(&mut self, spot: Pos2, dots: f32, color: Color32) {
        let size = Vec2::splat(dots * self.camera.dot);
        self.fill(Rect::from_center_size(self.camera.point(spot), size), color);
    }

    /// Draws a sprite around a spot.
    pub fn stamp(&mut self, sprite: Sprite, spot: Pos2, color: Color32) {
        let size = sprite.size * self.camera.dot;
        let corner = self.camera.point(spot) - (sprite.size / 2.0).floor() * self.camera.dot;
        self.shaded(Rect::from_min_size(corner, size), sprite.uv, |_| color);
    }

    /// Draws a figure over its shadow.
    pub fn figure(&mut self, figure: Figure) {
        let dot = 1.0 / TILE_DOTS;
        let shadow = SHADOW.gamma_multiply_u8(figure.light.a());
        self.stamp(
            self.art.sprite("shadow"),
            figure.spot + vec2(0.0, 6.0 * dot),
            shadow,
        );

        let raised = figure.spot - vec2(0.0, (STANDING_DOTS + figure.lift_dots) * dot);
        self.stamp(figure.sprite, raised, figure.light);
        if figure.flash != Color32::TRANSPARENT {
            self.stamp(figure.sprite.silhouette(), raised, figure.flash);
        }
    }

    /// Adds light around a spot, fading to nothing at `radius_tiles`.
    pub fn glow(&mut self, spot: Pos2, radius_tiles: f32, color: Color32) {
        let (middle, uv) = (self.camera.point(spot), self.blank.center());
        let first = self.mesh.vertices.len() as u32;
        self.mesh.vertices.push(Vertex {
            pos: middle,
            uv,
            color: color.additive(),
        });
        for side in 0..GLOW_SIDES {
            let outward = Vec2::angled(TAU * side as f32 / GLOW_SIDES as f32);
            let pos = middle + outward * radius_tiles * self.camera.tile_side();
            self.mesh.vertices.push(Vertex {
                pos,
                uv,
                color: Color32::TRANSPARENT,
            });
            self.mesh
                .add_triangle(first, first + 1 + side, first + 1 + (side + 1) % GLOW_SIDES);
        }
    }
}
