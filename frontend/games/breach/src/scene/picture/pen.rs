//! Glowing lines, gathered into one mesh. Places and radii are on the map; widths are in points.

use std::f32::consts::TAU;
use std::ops::Range;

use egui::{Color32, FontId, Mesh, Painter, Pos2, Rect, Vec2, vec2};
use sameseed_ui::camera::Camera;
use sameseed_ui::sketch::Sketch;

use crate::scene::palette;

/// The soft edge that smooths a line.
const FEATHER_POINTS: f32 = 1.0;
const GLOW_POINTS: f32 = 5.0;
const GLOW_STRENGTH: f32 = 0.26;
const DASH_POINTS: f32 = 5.0;
const LABEL_TEXT: f32 = 12.0;
const LABEL_MARGIN: Vec2 = vec2(3.0, 0.0);

/// A drawing in progress, which reaches the screen when it is finished.
#[must_use]
pub struct Pen {
    pub camera: Camera,
    painter: Painter,
    mesh: Mesh,
    labels: Vec<(Pos2, f32, String, Color32)>,
    /// The parts of the screen that no label may cover.
    taken: Vec<Rect>,
}

impl Pen {
    /// An empty drawing.
    pub fn new(painter: &Painter, camera: Camera) -> Self {
        Self {
            camera,
            painter: painter.clone(),
            mesh: Mesh::default(),
            labels: Vec::new(),
            taken: Vec::new(),
        }
    }

    /// Puts the drawing on the screen, with its labels on top.
    pub fn finish(mut self) {
        self.painter.add(self.mesh);
        for (subject, below, text, ink) in self.labels {
            let font = FontId::proportional(LABEL_TEXT);
            let text = self.painter.layout_no_wrap(text, font, ink);
            let size = text.size() + 2.0 * LABEL_MARGIN;
            let aside = below.abs() + (size.x - size.y) / 2.0;
            let offsets = [
                vec2(0.0, below),
                vec2(aside, 0.0),
                vec2(-aside, 0.0),
                vec2(0.0, -below),
            ];

            let is_free = |plate: &Rect| {
                self.painter.clip_rect().contains_rect(*plate)
                    && !self.taken.iter().any(|other| other.intersects(*plate))
            };
            let plates = offsets.map(|offset| Rect::from_center_size(subject + offset, size));
            if let Some(plate) = plates.into_iter().find(is_free) {
                self.painter
                    .rect_filled(plate, 0.0, palette::VOID.gamma_multiply(0.8));
                self.painter.galley(plate.min + LABEL_MARGIN, text, ink);
                self.taken.push(plate);
            }
        }
    }

    /// Writes a few words some points below a place or, if that is taken, on another side of it.
    pub fn label(&mut self, at: Pos2, below_points: f32, text: impl Into<String>, ink: Color32) {
        self.labels
            .push((self.camera.point(at), below_points, text.into(), ink));
    }

    /// Keeps labels off the ground within a radius of a place.
    pub fn reserve(&mut self, at: Pos2, radius: f32) {
        let size = Vec2::splat(2.0 * radius * self.camera.scale());
        self.taken
            .push(Rect::from_center_size(self.camera.point(at), size));
    }

    /// Fills a shape that can all be seen from its first corner, blending the corners' colours.
    pub fn blend(&mut self, corners: impl IntoIterator<Item = (Pos2, Color32)>) {
        let corners = corners.into_iter();
        self.mesh
            .blend(corners.map(|(at, color)| (self.camera.point(at), color)));
    }

    /// Fills a convex shape.
    pub fn fill(&mut self, corners: &[Pos2], color: Color32) {
        self.blend(corners.iter().map(|at| (*at, color)));
    }

    /// Fills a rectangle.
    pub fn rect(&mut self, rect: Rect, color: Color32) {
        self.fill(&corners(rect), color);
    }

    /// Surrounds a rectangle with light that fades over some points.
    pub fn halo(&mut self, rect: Rect, points: f32, color: Color32) {
        let (inner, outer) = (
            corners(rect),
            corners(rect.expand(self.camera.span(points))),
        );
        for (this, next) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
            self.blend([
                (inner[this], color),
                (inner[next], color),
                (outer[next], Color32::TRANSPARENT),
                (outer[this], Color32::TRANSPARENT),
            ]);
        }
    }

    /// Fills a circle, from one colour at its middle to another at its rim.
    pub fn disc(&mut self, middle: Pos2, radius: f32, [inner, outer]: [Color32; 2]) {
        let rim = self.curve(middle, radius, 0.0..TAU).into_iter();
        self.blend(
            [(middle, inner)]
                .into_iter()
                .chain(rim.map(|at| (at, outer))),
        );
    }

    /// Lights a circle, most at its middle.
    pub fn spark(&mut self, middle: Pos2, radius: f32, color: Color32) {
        self.disc(middle, radius, [color, Color32::TRANSPARENT]);
    }

    /// Draws a line through some places.
    pub fn line(&mut self, places: &[Pos2], width: f32, color: Color32) {
        for pair in places.windows(2) {
            self.stroke([pair[0], pair[1]], width, FEATHER_POINTS, color);
        }
    }

    /// Draws a line with light around it.
    pub fn glow(&mut self, places: &[Pos2], width: f32, color: Color32) {
        for pair in places.windows(2) {
            let light = color.gamma_multiply(GLOW_STRENGTH);
            self.stroke([pair[0], pair[1]], width, GLOW_POINTS, light);
        }
        self.line(places, width, color);
    }

    /// Draws a broken line through some places.
    pub fn dashes(&mut self, places: &[Pos2], width: f32, color: Color32) {
        let (dash, mut start) = (self.camera.span(DASH_POINTS), 0.0_f32);
        for pair in places.windows(2) {
            let (length, way) = (pair[0].distance(pair[1]), (pair[1] - pair[0]).normalized());
            let periods = ((length - start) / (2.0 * dash)).ceil().max(0.0);
            for period in 0..periods as u32 {
                let from = start + period as f32 * 2.0 * dash;
                let ends = [from, from + dash].map(|far| pair[0] + way * far.clamp(0.0, length));
                self.stroke(ends, width, FEATHER_POINTS, color);
            }
            start = (start - length).rem_euclid(2.0 * dash) - 2.0 * dash;
        }
    }

    /// Draws a circle.
    pub fn ring(&mut self, middle: Pos2, radius: f32, width: f32, color: Color32) {
        self.line(&self.curve(middle, radius, 0.0..TAU), width, color);
    }

    /// Draws a saltire.
    pub fn cross(&mut self, middle: Pos2, reach: f32, width: f32, color: Color32) {
        for arm in [vec2(reach, reach), vec2(reach, -reach)] {
            self.line(&[middle - arm, middle + arm], width, color);
        }
    }

    /// Enough places along an arc for it to look round.
    pub fn curve(&self, middle: Pos2, radius: f32, angles: Range<f32>) -> Vec<Pos2> {
        let steps = ((radius * self.camera.scale()).abs().sqrt() * 5.0).clamp(8.0, 64.0) as u32;
        let angle = |step| egui::lerp(angles.start..=angles.end, step as f32 / steps as f32);
        (0..=steps)
            .map(|step| middle + Vec2::angled(angle(step)) * radius)
            .collect()
    }

    fn stroke(&mut self, ends: [Pos2; 2], width: f32, feather: f32, color: Color32) {
        let ends = ends.map(|end| self.camera.point(end));
        if ends[0] == ends[1] {
            return;
        }
        let aside = (ends[1] - ends[0]).normalized().rot90();
        let core = (width - FEATHER_POINTS).max(0.0) / 2.0;
        let bands = [
            (-core - feather, Color32::TRANSPARENT),
            (-core, color),
            (core, color),
            (core + feather, Color32::TRANSPARENT),
        ];

        let first = self.mesh.vertices.len() as u32;
        for (offset, color) in bands {
            for end in ends {
                self.mesh.colored_vertex(end + aside * offset, color);
            }
        }
        for corner in first..first + 6 {
            self.mesh.add_triangle(corner, corner + 1, corner + 2);
        }
    }
}

/// A rectangle's corners in turn, ending with the first again.
pub fn outline(rect: Rect) -> [Pos2; 5] {
    let [first, second, third, fourth] = corners(rect);
    [first, second, third, fourth, first]
}

fn corners(rect: Rect) -> [Pos2; 4] {
    [
        rect.left_top(),
        rect.right_top(),
        rect.right_bottom(),
        rect.left_bottom(),
    ]
}
