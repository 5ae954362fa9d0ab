//! What can be seen from a place, and what a blast there reaches: fans of rays that walls cut short.

use std::f32::consts::{PI, TAU};

use egui::{Color32, Pos2, Rect, Vec2, vec2};
use sameseed_core::breach::{Block, BlockKind, Field, Gloom, Terrain, Weapon};

use super::figures::Pose;
use super::pen::{Pen, outline};
use crate::scene::measure::rect;
use crate::scene::palette;

const RAYS_PER_TURN: f32 = 96.0;
/// A ray passes this many radians to each side of every corner.
const GRAZE: f32 = 0.0005;
/// A field of view has dimmed as far as it will at this distance.
const FADE_DISTANCE: f32 = 420.0;
const DIMMEST: f32 = 0.4;

/// What stops sight.
#[derive(Clone, Copy)]
pub struct Scenery<'a> {
    pub blocks: &'a [Block],
    pub bounds: Rect,
    pub gloom: &'a Gloom,
}

/// How far one ray goes before it meets anything low, and before it is stopped.
#[derive(Clone, Copy)]
struct Ray {
    way: Vec2,
    clear: f32,
    length: f32,
}

impl<'a> Scenery<'a> {
    /// A field's, as it stands.
    pub fn of(field: &'a Field) -> Self {
        Self {
            blocks: field.terrain().blocks(),
            bounds: rect(field.terrain().bounds()),
            gloom: field.terrain().gloom(),
        }
    }

    /// Rays across `width` radians about `facing`, in order.
    fn fan(self, from: Pos2, facing: f32, width: f32) -> Vec<Ray> {
        let areas = self.blocks.iter();
        let areas: Vec<_> = areas.map(|block| (rect(block.area), block.kind)).collect();
        let steps = (width / TAU * RAYS_PER_TURN).ceil().max(1.0) as u32;
        let even = (0..=steps).map(|step| (step as f32 / steps as f32 - 0.5) * width);

        let shapes = areas.iter().map(|(area, _)| *area).chain([self.bounds]);
        let shapes = shapes.chain(self.gloom.rooms.iter().map(|room| rect(*room)));
        let corners = shapes.flat_map(|area| outline(area).into_iter().skip(1));
        let grazing = corners
            .map(|corner| ((corner - from).angle() - facing + PI).rem_euclid(TAU) - PI)
            .flat_map(|aside| [aside - GRAZE, aside + GRAZE])
            .filter(|aside| aside.abs() < width / 2.0);
        let mut asides: Vec<_> = even.chain(grazing).collect();
        asides.sort_by(f32::total_cmp);

        let cast = |aside: f32| self.cast(&areas, from, Vec2::angled(facing + aside));
        asides.into_iter().map(cast).collect()
    }

    /// The stretches of the wedge between two rays in which a unit is not hidden by gloom. Each has its
    /// start and its end along either ray.
    fn lit_stretches(self, from: Pos2, rays: [Ray; 2]) -> Vec<[Vec2; 2]> {
        let sight = Vec2::splat(self.gloom.sight as f32);
        let unlit = self.gloom.rooms.iter().filter_map(|room| {
            let [left, right] = rays.map(|ray| crossing(rect(*room), from, ray.way));
            let (left, right) = (left?, right?);
            Some([0, 1].map(|end| vec2(left[end], right[end]).max(sight)))
        });
        let mut unlit = Vec::from_iter(unlit);
        unlit.sort_by(|[one, _], [other, _]| one.x.total_cmp(&other.x));

        let ends = [Vec2::ZERO].into_iter().chain(unlit.into_iter().flatten());
        Vec::from_iter(ends.chain([Vec2::INFINITY]))
            .as_chunks()
            .0
            .into()
    }

    fn cast(self, areas: &[(Rect, BlockKind)], from: Pos2, way: Vec2) -> Ray {
        let mut length = crossing(self.bounds, from, way).map_or(0.0, |[_, leaves]| leaves);
        let mut clear = length;
        for (area, kind) in areas {
            if let Some([enters, _]) = crossing(*area, from, way) {
                clear = clear.min(enters);
                if *kind == BlockKind::Wall {
                    length = length.min(enters);
                }
            }
        }
        Ray { way, clear, length }
    }
}

/// How far along a ray it enters an area, and leaves it.
fn crossing(area: Rect, from: Pos2, way: Vec2) -> Option<[f32; 2]> {
    let (first, second) = ((area.min - from) / way, (area.max - from) / way);
    let enters = first.min(second).max_elem().max(0.0);
    let leaves = first.max(second).min_elem();
    (enters <= leaves).then_some([enters, leaves])
}

/// Draws a unit's field of view, as the rules have it.
pub fn view(pen: &mut Pen, field: &Field, pose: Pose, strength: f32) {
    let rules = field.rules();
    let width = (rules.units.view_degrees.get() as f32).to_radians();
    let range = rules.gun(pose.weapon).map(|gun| gun.range.get() as f32);
    cone(pen, Scenery::of(field), pose, width, range, strength);
}

/// Draws a field of view `width` radians wide, with an arc at the `range` of a gun. The ground
/// behind low cover has another colour, or none if the unit has ducked. Far gloom has none.
pub fn cone(
    pen: &mut Pen,
    scenery: Scenery,
    pose: Pose,
    width: f32,
    range: Option<f32>,
    strength: f32,
) {
    let (ink, is_ducked) = (palette::of(pose.side), pose.crouch >= 1.0);
    let lit = |ray: Ray, far: f32, color: Color32| {
        let fade = (1.0 - far / FADE_DISTANCE).max(DIMMEST);
        (
            pose.at + ray.way * far,
            color.gamma_multiply(strength * fade),
        )
    };
    let reach = |ray: &Ray| if is_ducked { ray.clear } else { ray.length };

    for pair in scenery.fan(pose.at, pose.facing, width).windows(2) {
        let (left, right) = (pair[0], pair[1]);
        let [clear, length] = [
            vec2(left.clear, right.clear),
            vec2(reach(&left), reach(&right)),
        ];
        for [start, end] in scenery.lit_stretches(pose.at, [left, right]) {
            for (least, most, color) in [
                (Vec2::ZERO, clear, ink),
                (clear, length, palette::OVER_COVER),
            ] {
                let [near, far] = [start, end].map(|at| at.max(least).min(most));
                if near != far {
                    let corners = [
                        (left, near.x),
                        (left, far.x),
                        (right, far.y),
                        (right, near.y),
                    ];
                    pen.blend(corners.map(|(ray, far)| lit(ray, far, color)));
                }
            }
        }
        if let Some(range) = range.filter(|range| pair.iter().all(|ray| reach(ray) > *range)) {
            let arc = [left, right].map(|ray| pose.at + ray.way * range);
            pen.line(&arc, 1.0, ink.gamma_multiply((2.0 * strength).min(1.0)));
        }
    }
}

/// The closed outline of the ground that a blast reaches, grown to a `share` of its radius.
pub fn blast(field: &Field, weapon: Weapon, at: Pos2, share: f32) -> Vec<Pos2> {
    let launcher = field.rules().launcher(weapon);
    let radius = launcher.map_or(0, |launcher| launcher.blast_radius.get());
    spread(field.terrain(), at, radius as f32 * share)
}

/// The closed outline of the ground within a radius of a place that no wall hides from it.
pub fn spread(terrain: &Terrain, at: Pos2, radius: f32) -> Vec<Pos2> {
    let is_near = |block: &&Block| rect(block.area).distance_to_pos(at) <= radius;
    let scenery = Scenery {
        blocks: &Vec::from_iter(terrain.blocks().iter().filter(is_near).copied()),
        bounds: rect(terrain.bounds()),
        gloom: &Gloom::default(),
    };
    let rays = scenery.fan(at, 0.0, TAU).into_iter();
    rays.map(|ray| at + ray.way * ray.length.min(radius))
        .collect()
}

#[cfg(test)]
mod tests {
    use egui::pos2;
    use sameseed_core::breach::Area;

    use super::*;

    #[test]
    fn a_ray_passes_over_a_box_and_stops_at_a_wall() {
        let block = |kind, x| Block {
            kind,
            area: Area::new([x, 0], [10, 100]),
        };
        let scenery = Scenery {
            blocks: &[block(BlockKind::Box, 40), block(BlockKind::Wall, 70)],
            bounds: Rect::from_min_max(Pos2::ZERO, pos2(100.0, 100.0)),
            gloom: &Gloom::default(),
        };
        let reaches = |facing| {
            let ray = scenery.fan(pos2(20.0, 50.0), facing, 0.01)[0];
            [ray.clear, ray.length].map(f32::round)
        };

        assert_eq!(reaches(0.0), [20.0, 50.0]);
        assert_eq!(reaches(PI), [20.0, 20.0]);
    }
}
