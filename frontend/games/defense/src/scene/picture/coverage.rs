//! The ground that a weapon or a power covers, found by asking the rules about point after point.
//!
//! Each tile is sampled on a grid. Where two neighbouring samples differ, the border between them
//! is found by halving, so that it comes out smooth.

use egui::Color32;
use glam::Vec2;
use sameseed_core::defense::rules::{Power, Size};
use sameseed_core::defense::{Battle, Device, Place, World};
use sameseed_core::grid::Tile;
use sameseed_core::math::Fixed;
use sameseed_core::rules::Key;
use sameseed_ui::floats::float;
use sameseed_ui::sketch::Sketch;

use super::canvas::{Canvas, Layer, square};
use super::relief::Relief;
use crate::scene::measure::{exact, flat, middle};
use crate::scene::palette;

/// The squares along a tile's side.
const GRID: usize = 6;
const HALVINGS: u32 = 4;
/// Samples keep just inside their tile, so that none is taken on the cliff next to it.
const INSIDE: f32 = 0.998;
const FILL_OPACITY: f32 = 0.32;
const BORDER_POINTS: f32 = 2.2;

/// What one device covers.
pub struct Coverage {
    source: Source,
    patches: Vec<(Color32, Patch)>,
}

/// All that a coverage depends on, in one world.
#[derive(PartialEq)]
struct Source {
    blueprint: Key,
    place: Place,
    range: Option<Fixed>,
}

/// The covered part of one tile, in offsets from its middle.
struct Patch {
    tile: Tile,
    /// Convex polygons.
    fills: Vec<Vec<Vec2>>,
    borders: Vec<[Vec2; 2]>,
}

impl Source {
    fn of(battle: &Battle, device: &Device) -> Self {
        Self {
            blueprint: device.key(),
            place: device.place(),
            range: battle.reach(device).map(|reach| reach.range()),
        }
    }
}

impl Coverage {
    /// Surveys a device's weapon and its powers.
    pub fn of(battle: &Battle, device: &Device) -> Self {
        let around = flat(device.ground().position);
        let mut coverage = Self {
            source: Source::of(battle, device),
            patches: Vec::new(),
        };

        let radii = device.blueprint().powers.iter().filter_map(Power::radius);
        if let Some(radius) = radii.max().map(float) {
            coverage.survey(palette::AURA, around, radius, |position| {
                position.distance(around) <= radius
            });
        }
        if let Some(reach) = battle.reach(device) {
            let (world, range) = (battle.field().world(), float(reach.range()));
            let covers = |position, size| reach.covers(world.ground(exact(position)), size);
            coverage.survey(palette::LARGE_ONLY, around, range, |position| {
                covers(position, Size::Large) && !covers(position, Size::Small)
            });
            coverage.survey(palette::IN_RANGE, around, range, |position| {
                covers(position, Size::Small)
            });
        }
        coverage
    }

    /// Whether it is what [`Coverage::of`] would give.
    pub fn is_of(&self, battle: &Battle, device: &Device) -> bool {
        self.source == Source::of(battle, device)
    }

    fn survey(&mut self, color: Color32, around: Vec2, radius: f32, covers: impl Fn(Vec2) -> bool) {
        let near = World::tiles()
            .filter(|tile| (middle(*tile) - around).abs().max_element() <= radius + 0.5);
        let patches =
            near.map(|tile| Patch::trace(tile, |offset| covers(middle(tile) + offset * INSIDE)));
        self.patches.extend(
            patches
                .filter(|patch| !patch.fills.is_empty())
                .map(|patch| (color, patch)),
        );
    }

    /// Lays it on the ground.
    pub fn draw(&self, canvas: &mut Canvas, relief: &Relief) {
        for (color, patch) in &self.patches {
            let Some(cell) = relief.cell(patch.tile) else {
                continue;
            };
            canvas.add(canvas.turn_on(cell, Layer::Marking), |mesh, camera| {
                let point = |offset: Vec2| camera.point(cell.place(offset));
                for fill in &patch.fills {
                    mesh.polygon(
                        fill.iter().copied().map(point),
                        color.gamma_multiply(FILL_OPACITY),
                    );
                }
                for border in &patch.borders {
                    mesh.streak(border.map(point), BORDER_POINTS, *color);
                }
            });
        }
    }
}

impl Patch {
    fn trace(tile: Tile, covers: impl Fn(Vec2) -> bool) -> Self {
        let sample = |x: usize, y: usize| {
            let offset = Vec2::new(x as f32, y as f32) / GRID as f32 - 0.5;
            (offset, covers(offset))
        };
        let samples: [[_; GRID + 1]; GRID + 1] =
            std::array::from_fn(|y| std::array::from_fn(|x| sample(x, y)));
        let mut patch = Self {
            tile,
            fills: Vec::new(),
            borders: Vec::new(),
        };

        if samples
            .as_flattened()
            .iter()
            .all(|(_, is_covered)| *is_covered)
        {
            patch.fills.push(square(0.5).into());
            return patch;
        }
        for [upper, lower] in samples.array_windows() {
            for x in 0..GRID {
                patch.add_square([upper[x], upper[x + 1], lower[x + 1], lower[x]], &covers);
            }
        }
        patch
    }

    /// Goes round a square of samples, keeping the covered ones and each crossing of the border.
    fn add_square(&mut self, samples: [(Vec2, bool); 4], covers: impl Fn(Vec2) -> bool) {
        let (mut fill, mut crossings) = (Vec::new(), Vec::new());
        for (nth, &(corner, is_covered)) in samples.iter().enumerate() {
            let (next, is_next_covered) = samples[(nth + 1) % samples.len()];
            fill.extend(is_covered.then_some(corner));
            if is_covered != is_next_covered {
                let crossing = border(corner, next, |offset| covers(offset) == is_covered);
                fill.push(crossing);
                crossings.push(crossing);
            }
        }
        self.borders.extend(crossings.as_chunks().0);
        self.fills.extend((!fill.is_empty()).then_some(fill));
    }
}

/// Where something stops holding on the way from `inside` to `outside`.
fn border(mut inside: Vec2, mut outside: Vec2, holds: impl Fn(Vec2) -> bool) -> Vec2 {
    for _ in 0..HALVINGS {
        let halfway = inside.midpoint(outside);
        *(if holds(halfway) {
            &mut inside
        } else {
            &mut outside
        }) = halfway;
    }
    inside.midpoint(outside)
}

#[cfg(test)]
mod tests {
    use std::f32::consts::PI;

    use super::*;

    fn area(covers: impl Fn(Vec2) -> bool) -> f32 {
        let fills = Patch::trace(Tile::ORIGIN, covers).fills;
        let edges = fills
            .iter()
            .flat_map(|fill| fill.iter().zip(fill.iter().cycle().skip(1)));
        edges.map(|(from, to)| from.perp_dot(*to) / 2.0).sum()
    }

    #[test]
    fn a_patch_has_the_area_of_what_it_covers() {
        assert_eq!(area(|_| false), 0.0);
        assert_eq!(area(|_| true), 1.0);
        assert!((area(|offset| offset.x < 0.1) - 0.6).abs() < 0.01);
        assert!((area(|offset| offset.length() < 0.4) - PI * 0.16).abs() < 0.02);
    }
}
