//! The convex solids that models are made of. Each is a profile swept round an axis.

use std::f32::consts::{PI, SQRT_2, TAU};

use glam::{Mat3, Vec3};

/// A solid that fits a cube from -1 to 1.
pub struct Shape {
    pub sides: usize,
    /// From the bottom up, each ring's radius and height.
    pub profile: Vec<(f32, f32)>,
    /// Whether its axis runs forward instead of up.
    pub lies_down: bool,
}

/// A shape, sized and put in its place.
#[derive(Clone)]
pub struct Solid {
    pub corners: Vec<Corner>,
    pub faces: Vec<Face>,
}

#[derive(Clone, Copy)]
pub struct Corner {
    pub place: Vec3,
    /// How it moves when the solid swells by one tile all round.
    pub outward: Vec3,
}

#[derive(Clone)]
pub struct Face {
    /// Places in [`Solid::corners`], in order round the face.
    pub corners: Vec<usize>,
    pub normal: Vec3,
}

impl Shape {
    /// The shape called `name`. A `taper` is the width of its far end, as a share of the near one.
    pub fn named(name: &str, sides: Option<usize>, taper: f32) -> Option<Self> {
        let straight = vec![(1.0, -1.0), (taper, 1.0)];
        let (usual_sides, profile) = match name {
            "box" | "bar" => (4, straight),
            "drum" | "rod" => (6, straight),
            "cone" | "spike" => (5, vec![(1.0, -1.0), (0.0, 1.0)]),
            "gem" => (4, vec![(0.0, -1.0), (1.0, 0.0), (0.0, 1.0)]),
            "shard" => (5, vec![(0.7, -1.0), (1.0, 0.35), (0.0, 1.0)]),
            "dome" => (6, vec![(1.0, -1.0), (0.85, 0.25), (0.42, 1.0)]),
            "ball" => (6, vec![(0.5, -1.0), (1.0, -0.35), (1.0, 0.35), (0.5, 1.0)]),
            _ => return None,
        };
        Some(Self {
            sides: sides.unwrap_or(usual_sides),
            profile,
            lies_down: matches!(name, "bar" | "rod" | "spike"),
        })
    }

    /// This shape at a size, turned about its middle, which is then put in a place.
    pub fn solid(&self, size: Vec3, turn: Mat3, middle: Vec3) -> Solid {
        let corner = |unit: Vec3| Corner {
            place: middle + turn * (unit * size / 2.0),
            outward: turn * unit,
        };
        let corners: Vec<_> = self.unit_corners().map(corner).collect();
        let face = |indices: Vec<usize>| {
            let places: Vec<_> = indices
                .iter()
                .map(|nth| corners[*nth].place - middle)
                .collect();
            Some(Face {
                normal: outward_normal(&places)?,
                corners: indices,
            })
        };
        Solid {
            faces: self.outlines().filter_map(face).collect(),
            corners,
        }
    }

    fn unit_corners(&self) -> impl Iterator<Item = Vec3> {
        // Four sides make a box, whose corners lie outside the circle.
        let reach = if self.sides == 4 { SQRT_2 } else { 1.0 };
        self.profile.iter().flat_map(move |&(radius, height)| {
            (0..self.sides).map(move |side| {
                let (sin, cos) = ((TAU * side as f32 + PI) / self.sides as f32).sin_cos();
                let (x, y) = (cos * radius * reach, sin * radius * reach);
                Vec3::from(if self.lies_down {
                    [height, y, x]
                } else {
                    [x, y, height]
                })
            })
        })
    }

    /// The corners of each side, and of both ends. A ring of no radius gives only one corner.
    fn outlines(&self) -> impl Iterator<Item = Vec<usize>> {
        let (sides, last) = (self.sides, self.profile.len() - 1);
        let corner = move |ring: usize, side: usize| {
            ring * sides
                + if self.profile[ring].0 > 0.0 {
                    side % sides
                } else {
                    0
                }
        };
        let walls = (0..last).flat_map(move |ring| {
            (0..sides).map(move |side| {
                let round = [(0, 0), (0, 1), (1, 1), (1, 0)];
                Vec::from(round.map(|(up, on)| corner(ring + up, side + on)))
            })
        });
        let ends = [0, last].map(|ring| (0..sides).map(|side| corner(ring, side)).collect());
        walls.chain(ends).map(|mut outline| {
            outline.dedup();
            outline
        })
    }
}

/// The normal of a face of a convex solid round the origin; `None` if the face has no area.
fn outward_normal(places: &[Vec3]) -> Option<Vec3> {
    let [first, second, third, ..] = *places else {
        return None;
    };
    let normal = (second - first).cross(third - first).try_normalize()?;
    Some(normal * normal.dot(first).signum())
}

impl Solid {
    /// A copy that is turned or mirrored about the origin.
    pub fn moved(&self, by: Mat3) -> Self {
        let mut moved = self.clone();
        for corner in &mut moved.corners {
            (corner.place, corner.outward) = (by * corner.place, by * corner.outward);
        }
        for face in &mut moved.faces {
            face.normal = by * face.normal;
        }
        moved
    }

    /// The least and the greatest corner of the box round it.
    pub fn bounds(&self) -> [Vec3; 2] {
        let places = self.corners.iter().map(|corner| corner.place);
        places.fold([Vec3::MAX, Vec3::MIN], |[least, most], place| {
            [least.min(place), most.max(place)]
        })
    }
}
