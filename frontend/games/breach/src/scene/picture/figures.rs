//! Units, crates and shells. Green's units are round and Red's are pointed, and each weapon has an
//! outline of its own.

use std::f32::consts::TAU;

use egui::{Color32, Painter, Pos2, Rect, Vec2, vec2};
use sameseed_core::Side;
use sameseed_core::breach::{Shell, Weapon};
use sameseed_ui::camera::Camera;

use super::pen::{Pen, outline};
use crate::scene::measure::place;
use crate::scene::palette;

/// However far away the camera is, a unit is drawn with at least this radius.
const SMALLEST_RADIUS_POINTS: f32 = 8.0;
/// How much of its size a unit loses by ducking.
const CROUCH_SHRINK: f32 = 0.35;
const CRATE_SIDE: f32 = 11.0;
const EXHAUST_LENGTH: f32 = 34.0;

/// A convex shape, in radii ahead of a unit and to its right.
type Part = &'static [[f32; 2]];

const POINTED_BODY: Part = &[[1.3, 0.0], [0.0, 1.2], [-1.2, 0.0], [0.0, -1.2]];
/// A short, flaring muzzle.
const SHOTGUN: &[Part] = &[&[[0.4, -0.2], [1.95, -0.7], [1.95, 0.7], [0.4, 0.2]]];
/// A stout barrel, with a magazine out to one side.
const MACHINE_GUN: &[Part] = &[
    &[[0.4, -0.22], [2.4, -0.22], [2.4, 0.22], [0.4, 0.22]],
    &[[1.3, 0.2], [1.7, 0.2], [1.85, 0.9], [1.45, 0.9]],
];
/// A long needle on a bipod.
const SNIPER: &[Part] = &[
    &[[0.4, -0.14], [3.3, -0.08], [3.3, 0.08], [0.4, 0.14]],
    &[[2.4, 0.0], [1.8, 0.65], [2.1, 0.0]],
    &[[2.4, 0.0], [1.8, -0.65], [2.1, 0.0]],
];
/// An arm, which holds the first of the `BOMBS`.
const GRENADE: &[Part] = &[&[[0.3, -0.15], [1.4, -0.15], [1.4, 0.15], [0.3, 0.15]]];
const BOMBS: [([f32; 2], f32); 3] = [
    ([1.7, 0.0], 0.52),
    ([-1.1, 0.85], 0.34),
    ([-1.1, -0.85], 0.34),
];
/// A tube over the shoulder, with a warhead.
const ROCKET: &[Part] = &[
    &[[-1.8, 0.5], [1.3, 0.5], [1.3, 1.1], [-1.8, 1.1]],
    &[[1.2, 0.8], [1.55, 0.25], [2.5, 0.8], [1.55, 1.35]],
];

/// Two empty hands, held out to the sides.
const RAISED_HANDS: &[Part] = &[
    &[[0.1, 0.7], [0.9, 1.5], [0.55, 1.8], [-0.2, 0.95]],
    &[[0.1, -0.7], [0.9, -1.5], [0.55, -1.8], [-0.2, -0.95]],
];

/// How a unit is drawn.
#[derive(Clone, Copy)]
pub struct Pose {
    pub side: Side,
    pub weapon: Weapon,
    pub at: Pos2,
    pub facing: f32,
    pub crouch: f32,
    pub radius: f32,
}

impl Pose {
    /// An upright unit.
    pub fn new(side: Side, weapon: Weapon, at: Pos2, facing: f32, radius: f32) -> Self {
        Self {
            side,
            weapon,
            at,
            facing,
            crouch: 0.0,
            radius,
        }
    }

    fn put(&self, [ahead, right]: [f32; 2], size: f32) -> Pos2 {
        let way = Vec2::angled(self.facing);
        self.at + (way * ahead - way.rot90() * right) * self.radius * size
    }

    /// The closed outline of its body.
    fn body(&self, pen: &Pen, size: f32) -> Vec<Pos2> {
        if self.side == Side::FIRST {
            return pen.curve(self.at, self.radius * size, 0.0..TAU);
        }
        let corners = POINTED_BODY.iter().chain(&POINTED_BODY[..1]);
        corners.map(|corner| self.put(*corner, size)).collect()
    }
}

/// The radius to draw a unit with.
pub fn drawn_radius(camera: Camera, radius: i32) -> f32 {
    (radius as f32).max(camera.span(SMALLEST_RADIUS_POINTS))
}

/// Draws a living unit. One that ducks shrinks inside the outline that it had.
pub fn unit(pen: &mut Pen, pose: Pose) {
    let ink = palette::of(pose.side);
    let body = pose.body(pen, 1.0 - CROUCH_SHRINK * pose.crouch);
    pen.spark(pose.at, pose.radius * 2.6, ink.gamma_multiply(0.35));
    if pose.crouch > 0.0 {
        pen.line(
            &pose.body(pen, 1.15),
            1.0,
            ink.gamma_multiply(0.7 * pose.crouch),
        );
    }

    let fill = 0.55 * (1.0 - pose.crouch);
    let heart = if pose.weapon == Weapon::Unarmed {
        palette::OBJECTIVE
    } else {
        palette::VOID.lerp_to_gamma(ink, fill)
    };
    pen.fill(&body, heart);
    pen.line(&body, 1.8, ink);
    weapon(pen, pose, ink.lerp_to_gamma(palette::FLASH, 0.6));
}

/// Draws a unit that is not, or may not be, where it is drawn.
pub fn ghost(pen: &mut Pen, pose: Pose, strength: f32) {
    let ink = palette::of(pose.side).gamma_multiply(strength);
    let body = pose.body(pen, 1.0 - CROUCH_SHRINK * pose.crouch);
    pen.fill(&body, palette::VOID.gamma_multiply(0.6));
    pen.line(&body, 1.2, ink);
    weapon(pen, pose, ink.gamma_multiply(0.7));
}

/// Draws a dead unit.
pub fn remains(pen: &mut Pen, pose: Pose) {
    let ink = palette::of(pose.side);
    pen.spark(pose.at, pose.radius * 1.9, ink.gamma_multiply(0.16));
    pen.line(&pose.body(pen, 0.9), 1.0, ink.gamma_multiply(0.35));
    pen.cross(pose.at, pose.radius * 0.75, 1.6, ink.gamma_multiply(0.6));
}

fn weapon(pen: &mut Pen, pose: Pose, ink: Color32) {
    let parts = match pose.weapon {
        Weapon::Shotgun => SHOTGUN,
        Weapon::MachineGun => MACHINE_GUN,
        Weapon::Sniper => SNIPER,
        Weapon::Grenade => GRENADE,
        Weapon::Rocket => ROCKET,
        Weapon::Unarmed => RAISED_HANDS,
    };
    for part in parts {
        let corners = part.iter().chain(&part[..1]);
        let corners: Vec<_> = corners.map(|corner| pose.put(*corner, 1.0)).collect();
        pen.fill(&corners, ink);
        pen.line(&corners, 1.0, ink);
    }
    for (middle, size) in BOMBS.iter().filter(|_| pose.weapon == Weapon::Grenade) {
        let (middle, radius) = (pose.put(*middle, 1.0), size * pose.radius);
        pen.disc(middle, radius, [ink; 2]);
        pen.ring(middle, radius, 1.0, ink);
    }
}

/// Draws a chevron behind a unit for each rank.
pub fn chevrons(pen: &mut Pen, pose: Pose, rank: u8) {
    for chevron in 0..rank {
        let behind = -1.5 - 0.45 * f32::from(chevron);
        let stroke = [[behind - 0.4, -0.7], [behind, 0.0], [behind - 0.4, 0.7]];
        pen.line(
            &stroke.map(|corner| pose.put(corner, 1.0)),
            1.3,
            palette::FLASH,
        );
    }
}

/// Marks the unit that a puzzle asks to have killed.
pub fn reticle(pen: &mut Pen, pose: Pose) {
    pen.ring(pose.at, 2.3 * pose.radius, 1.4, palette::OBJECTIVE);
    for way in [Vec2::X, Vec2::Y, -Vec2::X, -Vec2::Y] {
        pen.line(
            &[1.9, 3.0].map(|far| pose.at + way * far * pose.radius),
            1.4,
            palette::OBJECTIVE,
        );
    }
    let below = 3.0 * pose.radius * pen.camera.scale() + SMALLEST_RADIUS_POINTS;
    pen.label(pose.at, below, "target", palette::OBJECTIVE);
}

/// Draws a unit on a panel, facing right, around a point.
pub fn portrait(painter: &Painter, point: Pos2, side: Side, weapon: Weapon, is_alive: bool) {
    let mut pen = Pen::new(painter, Camera::overhead(Pos2::ZERO, point, 1.0));
    let pose = Pose::new(side, weapon, Pos2::ZERO, 0.0, SMALLEST_RADIUS_POINTS);
    let draw = if is_alive { unit } else { remains };
    draw(&mut pen, pose);
    pen.finish();
}

/// Draws a crate, at a share of its full size.
pub fn supply_crate(pen: &mut Pen, at: Pos2, size: f32) {
    let square = Rect::from_center_size(at, Vec2::splat(CRATE_SIDE * size));
    pen.spark(at, 1.8 * square.width(), palette::CRATE.gamma_multiply(0.4));
    pen.rect(square, palette::VOID.lerp_to_gamma(palette::CRATE, 0.45));
    pen.line(&outline(square), 1.5, palette::CRATE);
    pen.cross(at, square.width() / 2.0, 1.0, palette::CRATE);
}

/// Draws the crate on a unit's back.
pub fn load(pen: &mut Pen, pose: Pose) {
    supply_crate(pen, pose.put([-1.5, 0.0], 1.0), 0.8);
}

/// Draws a grenade or a rocket in flight.
pub fn shell(pen: &mut Pen, shell: &Shell, at: Pos2) {
    let way = place(shell.direction).to_vec2();
    if shell.weapon == Weapon::Rocket {
        let aside = way.rot90() * 3.0;
        pen.blend([
            (at - way * EXHAUST_LENGTH, Color32::TRANSPARENT),
            (at + aside, palette::BLAST),
            (at - aside, palette::BLAST),
        ]);
        pen.fill(&[at + way * 7.0, at + aside, at - aside], palette::FLASH);
    } else {
        pen.disc(at, 3.5, [palette::FLASH, palette::BLAST]);
        pen.line(&[at, at + vec2(3.0, -5.0)], 1.2, palette::FLASH);
    }
    pen.spark(at, 14.0, palette::BLAST.gamma_multiply(0.5));
}
