//! The one camera: an orthographic projection, with a light that turns with it.
//!
//! A world's x is east, its y is south and its z is up. A flat game looks from straight above. A
//! [`Viewpoint`] says where the camera is going, and a [`TileView`] fits it to pixel art.

mod tiles;
mod viewpoint;

use egui::{Color32, Pos2, Vec2, vec2};
use glam::Vec3;

pub use self::tiles::{TILE_DOTS, TileView, Zoom, spot, tile_of};
pub use self::viewpoint::{Stance, Viewpoint};

/// Where the light comes from: to the viewer's right, toward the viewer, and up.
const SUN: Vec3 = Vec3::new(-0.52, 0.2, 0.83);
/// What a colour is multiplied by on a face that the sun misses, and on one square to it.
const SHADE: Vec3 = Vec3::new(0.5, 0.52, 0.66);
const SUNLIT: Vec3 = Vec3::new(1.11, 1.1, 1.06);

/// A place in a world. One with no height is on the ground.
pub trait Place: Copy {
    /// It, with its height.
    fn in_space(self) -> Vec3;
}

impl Place for Vec3 {
    #[inline]
    fn in_space(self) -> Vec3 {
        self
    }
}

impl Place for Pos2 {
    #[inline]
    fn in_space(self) -> Vec3 {
        Vec3::new(self.x, self.y, 0.0)
    }
}

/// A way of looking at a world.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// Where the origin of space appears.
    origin: Pos2,
    /// Points to a unit of the world.
    scale: f32,
    right: Vec3,
    down: Vec3,
    eye: Vec3,
    sun: Vec3,
}

impl Camera {
    /// Shows `focus` at the point `at`, with `scale` points to a unit. At a `yaw` of 0 it looks
    /// north, and at a `pitch` of a right angle it looks straight down.
    pub fn new(focus: Vec3, at: Pos2, scale: f32, yaw: f32, pitch: f32) -> Self {
        let right = Vec3::new(yaw.cos(), -yaw.sin(), 0.0);
        let toward = Vec3::new(yaw.sin(), yaw.cos(), 0.0);
        let mut camera = Self {
            origin: at,
            scale,
            right,
            down: toward * pitch.sin() - Vec3::Z * pitch.cos(),
            eye: toward * pitch.cos() + Vec3::Z * pitch.sin(),
            sun: right * SUN.x + toward * SUN.y + Vec3::Z * SUN.z,
        };
        camera.origin -= camera.offset(focus);
        camera
    }

    /// Looks straight down, with north at the top.
    pub fn overhead(focus: Pos2, at: Pos2, scale: f32) -> Self {
        Self {
            origin: at - focus.to_vec2() * scale,
            scale,
            right: Vec3::X,
            down: Vec3::Y,
            eye: Vec3::Z,
            sun: SUN,
        }
    }

    /// How much of the world some points span.
    pub fn span(&self, points: f32) -> f32 {
        points / self.scale
    }

    /// The points to a unit of the world.
    #[inline]
    pub fn scale(&self) -> f32 {
        self.scale
    }

    /// The direction toward the viewer.
    #[inline]
    pub fn eye(&self) -> Vec3 {
        self.eye
    }

    /// The direction toward the light.
    #[inline]
    pub fn sun(&self) -> Vec3 {
        self.sun
    }

    /// Where a place appears.
    #[inline]
    pub fn point(&self, place: impl Place) -> Pos2 {
        self.origin + self.offset(place.in_space())
    }

    /// How a step through space appears.
    #[inline]
    pub fn offset(&self, step: Vec3) -> Vec2 {
        vec2(step.dot(self.right), step.dot(self.down)) * self.scale
    }

    /// The place at an altitude that appears at a point.
    pub fn place(&self, point: Pos2, altitude: f32) -> Vec3 {
        let offset = (point - self.origin) / self.scale;
        let on_ray = self.right * offset.x + self.down * offset.y;
        on_ray + self.eye * (altitude - on_ray.z) / self.eye.z
    }

    /// The place on the ground that appears at a point.
    pub fn ground(&self, point: Pos2) -> Pos2 {
        let place = self.place(point, 0.0);
        Pos2::new(place.x, place.y)
    }

    /// A colour as it looks on a face.
    #[inline]
    pub fn lit(&self, color: Color32, normal: Vec3) -> Color32 {
        let light = SHADE.lerp(SUNLIT, normal.dot(self.sun).max(0.0));
        let [red, green, blue, alpha] = color.to_array();
        let [red, green, blue] = (Vec3::from([red, green, blue].map(f32::from)) * light)
            .to_array()
            .map(|channel| channel as u8);
        Color32::from_rgba_premultiplied(red, green, blue, alpha)
    }
}

#[cfg(test)]
mod tests {
    use egui::pos2;

    use super::*;

    #[test]
    fn a_place_is_found_again_from_its_point_at_any_angle() {
        let (focus, at) = (Vec3::new(7.5, 7.5, 0.5), pos2(640.0, 360.0));
        let place = Vec3::new(2.25, 11.0, 1.5);
        for (yaw, pitch) in [(0.0, 0.6), (0.785, 0.6), (2.0, 1.0), (-4.0, 1.57)] {
            let camera = Camera::new(focus, at, 48.0, yaw, pitch);

            assert!(camera.point(focus).distance(at) < 0.01);
            assert!(camera.place(camera.point(place), place.z).distance(place) < 0.001);
        }
    }

    #[test]
    fn looking_north_puts_east_on_the_right_and_the_sky_above() {
        let camera = Camera::new(Vec3::ZERO, Pos2::ZERO, 1.0, 0.0, 0.6);

        assert_eq!(camera.offset(Vec3::X), vec2(1.0, 0.0));
        assert!(camera.offset(Vec3::Y).y > 0.0 && camera.offset(Vec3::Z).y < 0.0);
    }
}
