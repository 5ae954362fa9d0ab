//! The orthographic projection, and the light, which turns with the camera.

use egui::{Color32, Pos2, Vec2, vec2};
use glam::Vec3;

/// Where the light comes from: to the viewer's right, toward the viewer, and up.
const SUN: Vec3 = Vec3::new(-0.52, 0.2, 0.83);
/// What a colour is multiplied by on a face that the sun misses, and on one square to it.
const SHADE: Vec3 = Vec3::new(0.5, 0.52, 0.66);
const SUNLIT: Vec3 = Vec3::new(1.11, 1.1, 1.06);

/// A way of looking at space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// Where the origin of space appears.
    origin: Pos2,
    /// Points to a tile.
    scale: f32,
    right: Vec3,
    down: Vec3,
    eye: Vec3,
    sun: Vec3,
}

impl Camera {
    /// Shows `focus` at the point `at`, with `scale` points to a tile. At a `yaw` of 0 it looks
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

    /// The points to a tile.
    pub fn scale(&self) -> f32 {
        self.scale
    }

    /// The direction toward the viewer.
    pub fn eye(&self) -> Vec3 {
        self.eye
    }

    /// The direction toward the light.
    pub fn sun(&self) -> Vec3 {
        self.sun
    }

    /// Where a place appears.
    pub fn point(&self, place: Vec3) -> Pos2 {
        self.origin + self.offset(place)
    }

    /// How a step through space appears.
    pub fn offset(&self, step: Vec3) -> Vec2 {
        vec2(step.dot(self.right), step.dot(self.down)) * self.scale
    }

    /// The place at an altitude that appears at a point.
    pub fn place(&self, point: Pos2, altitude: f32) -> Vec3 {
        let offset = (point - self.origin) / self.scale;
        let on_ray = self.right * offset.x + self.down * offset.y;
        on_ray + self.eye * (altitude - on_ray.z) / self.eye.z
    }

    /// A colour as it looks on a face.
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
