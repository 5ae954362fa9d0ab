//! Models, and drawing one in a pose.
//!
//! There is no depth buffer. A part is convex, so leaving out the faces that look away is enough
//! for it, and the order of the parts is worked out beforehand for each quarter of the compass.

use egui::{Color32, Mesh, Pos2, Rect};
use glam::{Mat3, Vec3};
use sameseed_ui::camera::Camera;
use sameseed_ui::sketch::Sketch;

use super::shape::Solid;

const RECOIL_TILES: f32 = 0.1;
const STRIDE_TILES: f32 = 0.06;
const HOVER_TILES: f32 = 0.025;
const HOVER_RADIANS_A_SECOND: f32 = 2.6;
const SPIN_RADIANS_A_SECOND: f32 = 1.8;

/// Something to draw. It stands on the origin and faces along x.
#[derive(Default)]
pub struct Model {
    /// Each is drawn over the one before.
    rigs: Vec<Rig>,
    height: f32,
}

/// Parts that turn together.
struct Rig {
    mount: Mount,
    parts: Vec<Part>,
    /// The parts from the back to the front, for each of [`QUARTERS`].
    orders: [Vec<usize>; 4],
}

/// How a rig moves.
#[derive(Clone, Copy)]
pub enum Mount {
    Fixed,
    Turret,
    Spinning,
    Hovering,
}

/// One solid of a model.
pub struct Part {
    pub solid: Solid,
    /// `None` takes the tint of the model.
    pub color: Option<Color32>,
    /// Whether it makes its own light.
    pub glows: bool,
    pub recoils: bool,
    /// 1 or -1 for a leg, by which foot it leads with; otherwise 0.
    pub stride: f32,
}

/// Where a model stands, and how its moving parts are.
#[derive(Clone, Copy)]
pub struct Pose {
    pub foot: Vec3,
    pub scale: f32,
    /// In radians, clockwise from east.
    pub facing: f32,
    /// Where its turret points.
    pub aim: f32,
    /// From 0 at rest to 1 just after a shot.
    pub recoil: f32,
    /// Where its legs are in their cycle, in radians.
    pub gait: f32,
    /// The time, for whatever spins or hovers.
    pub seconds: f32,
}

/// How a model is coloured.
#[derive(Clone, Copy)]
pub struct Look {
    /// The colour of the parts that have none.
    pub tint: Color32,
    /// Laid over every face, by its own opacity.
    pub wash: Color32,
    pub opacity: f32,
    /// A colour, and a width in points.
    pub outline: Option<(Color32, f32)>,
}

impl Pose {
    /// At rest, with any turret pointing ahead.
    pub fn new(foot: Vec3, facing: f32) -> Self {
        Self {
            foot,
            scale: 1.0,
            facing,
            aim: facing,
            recoil: 0.0,
            gait: 0.0,
            seconds: 0.0,
        }
    }
}

impl Look {
    /// As it was made.
    pub const PLAIN: Self = Self {
        tint: Color32::GRAY,
        wash: Color32::TRANSPARENT,
        opacity: 1.0,
        outline: None,
    };
}

impl Model {
    /// Adds parts that move together, over all that it has.
    pub(super) fn add_rig(&mut self, mount: Mount, parts: Vec<Part>) {
        let bounds: Vec<_> = parts.iter().map(|part| part.solid.bounds()).collect();
        self.height = bounds
            .iter()
            .fold(self.height, |top, [_, most]| top.max(most.z));
        self.rigs.push(Rig {
            mount,
            parts,
            orders: QUARTERS.map(|eye| back_to_front(&bounds, eye)),
        });
    }

    /// How tall it is, in tiles.
    pub fn height(&self) -> f32 {
        self.height
    }

    /// The part of the screen that it takes up.
    pub fn extent(&self, camera: &Camera, pose: &Pose) -> Rect {
        let mut extent = Rect::NOTHING;
        for rig in &self.rigs {
            let frame = Frame::new(camera, pose, rig.mount);
            let corners = rig.parts.iter().flat_map(|part| &part.solid.corners);
            corners.for_each(|corner| extent.extend_with(frame.point(corner.place)));
        }
        extent
    }

    /// Adds it to a mesh.
    pub fn draw(&self, mesh: &mut Mesh, camera: &Camera, pose: &Pose, look: &Look) {
        if let Some((color, width)) = look.outline {
            let swelling = width / (camera.scale() * pose.scale);
            self.draw_faces(mesh, camera, pose, swelling, |_, _| color);
        }
        self.draw_faces(mesh, camera, pose, 0.0, |part, normal| {
            let color = part.color.unwrap_or(look.tint);
            let lit = if part.glows {
                color
            } else {
                camera.lit(color, normal)
            };
            lit.blend(look.wash).gamma_multiply(look.opacity)
        });
    }

    fn draw_faces(
        &self,
        mesh: &mut Mesh,
        camera: &Camera,
        pose: &Pose,
        swelling: f32,
        paint: impl Fn(&Part, Vec3) -> Color32,
    ) {
        for rig in &self.rigs {
            let frame = Frame::new(camera, pose, rig.mount);
            let eye = frame.turn.transpose() * camera.eye();
            let quarter = usize::from(eye.x < 0.0) + 2 * usize::from(eye.y < 0.0);

            for part in rig.orders[quarter].iter().map(|nth| &rig.parts[*nth]) {
                let shift = part.shift(pose);
                for face in part
                    .solid
                    .faces
                    .iter()
                    .filter(|face| face.normal.dot(eye) > 0.0)
                {
                    let corners = face.corners.iter().map(|nth| part.solid.corners[*nth]);
                    let places = corners.map(|corner| corner.place + corner.outward * swelling);
                    let color = paint(part, frame.turn * face.normal);
                    mesh.polygon(places.map(|place| frame.point(place + shift)), color);
                }
            }
        }
    }
}

impl Part {
    fn shift(&self, pose: &Pose) -> Vec3 {
        let kick = if self.recoils { pose.recoil } else { 0.0 };
        Vec3::X * (self.stride * pose.gait.sin() * STRIDE_TILES - kick * RECOIL_TILES)
    }
}

/// The way from a rig's own space to the screen.
struct Frame {
    turn: Mat3,
    origin: Pos2,
    axes: [egui::Vec2; 3],
}

impl Frame {
    fn new(camera: &Camera, pose: &Pose, mount: Mount) -> Self {
        let hover = (pose.seconds * HOVER_RADIANS_A_SECOND).sin() * HOVER_TILES;
        let (angle, lift) = match mount {
            Mount::Fixed => (pose.facing, 0.0),
            Mount::Turret => (pose.aim, 0.0),
            Mount::Spinning => (pose.seconds * SPIN_RADIANS_A_SECOND, 0.0),
            Mount::Hovering => (pose.facing, hover),
        };
        let turn = Mat3::from_rotation_z(angle);
        Self {
            turn,
            origin: camera.point(pose.foot + Vec3::Z * lift),
            axes: Vec3::AXES.map(|axis| camera.offset(turn * axis * pose.scale)),
        }
    }

    fn point(&self, place: Vec3) -> Pos2 {
        self.origin + self.axes[0] * place.x + self.axes[1] * place.y + self.axes[2] * place.z
    }
}

/// The signs of the directions from which a rig can be seen.
const QUARTERS: [Vec3; 4] = [
    Vec3::new(1.0, 1.0, 1.0),
    Vec3::new(-1.0, 1.0, 1.0),
    Vec3::new(1.0, -1.0, 1.0),
    Vec3::new(-1.0, -1.0, 1.0),
];

/// Orders boxes by taking, each time, the one that covers the fewest of those that are left.
fn back_to_front(bounds: &[[Vec3; 2]], eye: Vec3) -> Vec<usize> {
    let mut left: Vec<_> = (0..bounds.len()).collect();
    let mut order = Vec::new();
    while let Some(&next) = left.iter().min_by_key(|one| {
        let is_covered = |other: &&usize| covers(bounds[**one], bounds[**other], eye);
        left.iter().filter(is_covered).count()
    }) {
        left.retain(|other| *other != next);
        order.push(next);
    }
    order
}

/// Whether one box may hide part of another. Two that cut into each other are told apart along
/// the axis on which they overlap least.
fn covers([least, most]: [Vec3; 2], [other_least, other_most]: [Vec3; 2], eye: Vec3) -> bool {
    let overlap = (most - other_least).min(other_most - least);
    let lead = (least + most - other_least - other_most) * eye;
    let is_apart_and_behind = overlap.cmple(Vec3::ZERO) & lead.cmplt(Vec3::ZERO);
    lead[overlap.min_position()] > 0.0 && !is_apart_and_behind.any()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_barrel_is_behind_its_turret_or_before_it_and_always_over_the_base() {
        let barrel = [Vec3::new(1.0, -0.2, 1.2), Vec3::new(4.0, 0.2, 1.6)];
        let turret = [Vec3::new(-1.0, -1.0, 1.0), Vec3::new(1.1, 1.0, 2.0)];
        let base = [Vec3::new(-3.0, -3.0, 0.0), Vec3::new(3.0, 3.0, 1.0)];

        assert_eq!(
            back_to_front(&[barrel, turret, base], QUARTERS[0]),
            [2, 1, 0]
        );
        assert_eq!(
            back_to_front(&[barrel, turret, base], QUARTERS[1]),
            [2, 0, 1]
        );
    }
}
