//! Flat shapes added to one mesh, each over those before it.

use std::f32::consts::TAU;

use egui::{Color32, Mesh, Pos2, Vec2};

const DISC_SIDES: u8 = 12;

/// Drawing on a mesh.
pub trait Sketch {
    /// Adds a convex polygon with a colour at each corner.
    fn blend(&mut self, corners: impl IntoIterator<Item = (Pos2, Color32)>);

    /// Adds a convex polygon.
    fn polygon(&mut self, corners: impl IntoIterator<Item = Pos2>, color: Color32) {
        self.blend(corners.into_iter().map(|corner| (corner, color)));
    }

    /// Adds a line that fades toward its sides, which also keeps it smooth.
    fn streak(&mut self, [from, to]: [Pos2; 2], width: f32, color: Color32) {
        let aside = (to - from).normalized().rot90() * width;
        for side in [aside, -aside] {
            let clear = Color32::TRANSPARENT;
            self.blend([
                (from, color),
                (to, color),
                (to + side, clear),
                (from + side, clear),
            ]);
        }
    }

    /// Adds a disc.
    fn disc(&mut self, middle: Pos2, radius: f32, color: Color32) {
        self.polygon(
            (0..DISC_SIDES).map(|nth| middle + spoke(nth) * radius),
            color,
        );
    }

    /// Adds a disc that fades toward its rim.
    fn glow(&mut self, middle: Pos2, radius: f32, color: Color32) {
        let rim = (0..=DISC_SIDES).map(|nth| (middle + spoke(nth) * radius, Color32::TRANSPARENT));
        self.blend([(middle, color)].into_iter().chain(rim));
    }
}

impl Sketch for Mesh {
    fn blend(&mut self, corners: impl IntoIterator<Item = (Pos2, Color32)>) {
        let first = self.vertices.len() as u32;
        for (corner, color) in corners {
            self.colored_vertex(corner, color);
        }
        for last in first + 2..self.vertices.len() as u32 {
            self.add_triangle(first, last - 1, last);
        }
    }
}

fn spoke(nth: u8) -> Vec2 {
    Vec2::angled(TAU * f32::from(nth) / f32::from(DISC_SIDES))
}
