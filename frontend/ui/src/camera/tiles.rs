//! The camera over a map of square tiles, fitted to the pixels of its sprites.
//!
//! A *spot* is a place on the map, in tiles: the middle of a tile is at its whole coordinates.

use egui::{Context, Id, Pos2, Rect, Vec2, pos2};
use sameseed_kernel::grid::Tile;

use super::Camera;
use crate::lettering;
use crate::pocket;

/// The side of a tile, in the dots that sprites are made of.
pub const TILE_DOTS: f32 = 16.0;

/// The middle of a tile.
pub fn spot(tile: Tile) -> Pos2 {
    pos2(tile.x as f32, tile.y as f32)
}

/// The tile that a spot is in.
pub fn tile_of(spot: Pos2) -> Tile {
    Tile::new(spot.x.round() as i32, spot.y.round() as i32)
}

/// How closely a game's map is seen. It is kept with the window under a name, to outlast a seek.
#[derive(Clone, Copy)]
pub struct Zoom(pub &'static str);

impl Zoom {
    /// The side of a dot at each zoom, in points.
    const DOTS: [f32; 3] = [2.0, 3.0, 4.0];
    const USUAL: usize = 1;

    /// Goes closer by some notches of the wheel, as far as it can, and gives the side of a dot.
    pub fn turn(self, context: &Context, notches: isize) -> f32 {
        self.change(context, |zoom| {
            zoom.saturating_add_signed(notches)
                .min(Self::DOTS.len() - 1)
        })
    }

    /// Goes to the next zoom, round from the closest to the widest.
    pub fn cycle(self, context: &Context) {
        self.change(context, |zoom| (zoom + 1) % Self::DOTS.len());
    }

    fn change(self, context: &Context, change: impl FnOnce(usize) -> usize) -> f32 {
        let usual = if pocket::is_on_in(context) {
            0
        } else {
            Self::USUAL
        };
        context.data_mut(|data| {
            let zoom = data.get_temp_mut_or(Id::unique(("zoom", self.0)), usual);
            *zoom = change(*zoom);
            Self::DOTS[*zoom]
        })
    }
}

/// A view of the map in which every dot of a sprite covers the same whole number of pixels.
#[derive(Clone, Copy)]
pub struct TileView {
    /// The part of the screen that shows the map.
    pub frame: Rect,
    /// The side of a sprite's dot, in points.
    pub dot: f32,
    /// A tile near the middle, from which the rest are measured so that far travel loses no
    /// precision.
    anchor: Vec2,
    camera: Camera,
    pixels_per_point: f32,
}

impl TileView {
    /// Puts the spot `focus` at the point `at`.
    pub fn new(context: &Context, frame: Rect, at: Pos2, focus: Pos2, dot: f32) -> Self {
        let dot = lettering::whole_pixels(context, dot);
        let anchor = focus.round();
        let anchor_at = lettering::snapped(context, at + (anchor - focus) * dot * TILE_DOTS);
        Self {
            frame,
            dot,
            anchor: anchor.to_vec2(),
            camera: Camera::overhead(Pos2::ZERO, anchor_at, dot * TILE_DOTS),
            pixels_per_point: context.pixels_per_point(),
        }
    }

    /// The side of a tile, in points.
    pub fn tile_side(&self) -> f32 {
        self.camera.scale()
    }

    /// Where a spot falls, to the nearest pixel.
    pub fn point(&self, spot: Pos2) -> Pos2 {
        let exact = self.camera.point(spot - self.anchor);
        (exact * self.pixels_per_point).round() / self.pixels_per_point
    }

    /// The square that a tile covers.
    pub fn square(&self, tile: Tile) -> Rect {
        Rect::from_center_size(self.point(spot(tile)), Vec2::splat(self.tile_side()))
    }

    /// The tile under a point.
    pub fn tile_at(&self, point: Pos2) -> Tile {
        tile_of(self.camera.ground(point) + self.anchor)
    }

    /// The first and the last tile that can be seen in the frame.
    pub fn corners(&self) -> [Tile; 2] {
        [self.frame.min, self.frame.max].map(|corner| self.tile_at(corner))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_wheel_stops_at_each_end_of_the_zoom_and_the_key_goes_round() {
        let (context, zoom) = (Context::default(), Zoom("one game"));
        assert_eq!(zoom.turn(&context, -5), 2.0);
        assert_eq!(zoom.turn(&context, 5), 4.0);

        zoom.cycle(&context);
        assert_eq!(zoom.turn(&context, 0), 2.0);
        assert_eq!(Zoom("another").turn(&context, 0), 3.0);
    }

    #[test]
    fn a_tile_is_found_again_under_its_own_square_however_far_out() {
        let frame = Rect::from_min_size(Pos2::ZERO, Vec2::splat(600.0));
        for middle in [Tile::ORIGIN, Tile::new(-70_001, 250_003)] {
            let focus = spot(middle) + Vec2::splat(0.25);
            let camera = TileView::new(&Context::default(), frame, frame.center(), focus, 3.0);

            for tile in middle.square(3) {
                let square = camera.square(tile).shrink(1.0);
                assert_eq!(
                    [square.min, square.max].map(|corner| camera.tile_at(corner)),
                    [tile; 2]
                );
            }
        }
    }
}
