//! Spots and rectangles on the plan of a level, and exact tests of lines against them.

use core::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::math::{Fixed, Vector};

/// Lines are tested in whole 4096ths of a unit, so that every product is exact.
const FINE_BITS: u32 = 12;

/// A place given in whole units, as orders and levels give it. Between two, a unit is at a
/// [`Vector`].
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
pub struct Spot {
    /// Eastward.
    pub x: i16,
    /// Southward.
    pub y: i16,
}

impl Spot {
    /// The spot at these coordinates, or the nearest that there is.
    pub fn new(x: i32, y: i32) -> Self {
        let [x, y] = [x, y].map(|at| at.clamp(i16::MIN.into(), i16::MAX.into()) as i16);
        Self { x, y }
    }

    /// The spot nearest to a point.
    pub fn near(point: Vector) -> Self {
        Self::new(point.x.round(), point.y.round())
    }

    /// Its coordinates, wide enough to compute with.
    #[inline]
    pub fn parts(self) -> [i32; 2] {
        [self.x.into(), self.y.into()]
    }

    /// The distance to another, rounded down.
    #[inline]
    pub fn distance(self, other: Self) -> i32 {
        let [x, y] = [(self.x, other.x), (self.y, other.y)]
            .map(|(ours, theirs)| u64::from(ours.abs_diff(theirs)));
        (x * x + y * y).isqrt() as i32
    }
}

impl From<Spot> for Vector {
    #[inline]
    fn from(spot: Spot) -> Self {
        let [x, y] = spot.parts();
        Self::new(x, y)
    }
}

impl fmt::Display for Spot {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{},{}", self.x, self.y)
    }
}

/// An upright rectangle with whole corners.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
pub struct Area {
    /// The north-west corner.
    pub min: Spot,
    /// The south-east corner.
    pub max: Spot,
}

impl Area {
    /// The area with a north-west corner and a size.
    pub fn new([x, y]: [i32; 2], [width, height]: [i32; 2]) -> Self {
        Self {
            min: Spot::new(x, y),
            max: Spot::new(x + width, y + height),
        }
    }

    /// Its width and its height.
    #[inline]
    pub fn size(self) -> [i32; 2] {
        let (min, max) = (self.min.parts(), self.max.parts());
        [max[0] - min[0], max[1] - min[1]]
    }

    /// Its middle, rounded north-west.
    pub fn centre(self) -> Spot {
        let ([x, y], [width, height]) = (self.min.parts(), self.size());
        Spot::new(x + width / 2, y + height / 2)
    }

    /// Its corners, clockwise from the north-west.
    pub fn corners(self) -> [Spot; 4] {
        let (Self { min, max }, at) = (self, |x, y| Spot { x, y });
        [min, at(max.x, min.y), max, at(min.x, max.y)]
    }

    /// The area with each edge moved outward.
    #[must_use]
    pub fn grown(self, by: i32) -> Self {
        Self::new(
            self.min.parts().map(|at| at - by),
            self.size().map(|side| side + 2 * by),
        )
    }

    /// The part of it from one coordinate to another along an axis, where 0 is x.
    #[must_use]
    pub fn slice(self, axis: usize, from: i32, to: i32) -> Self {
        let (mut corner, mut size) = (self.min.parts(), self.size());
        (corner[axis], size[axis]) = (from, to - from);
        Self::new(corner, size)
    }

    /// Whether a spot is in it or on its edge.
    pub fn contains(self, spot: Spot) -> bool {
        (self.min.x..=self.max.x).contains(&spot.x) && (self.min.y..=self.max.y).contains(&spot.y)
    }

    /// Whether another is wholly in it.
    pub fn encloses(self, other: Self) -> bool {
        self.contains(other.min) && self.contains(other.max)
    }

    /// Whether they share more than an edge.
    pub fn overlaps(self, other: Self) -> bool {
        self.min.x < other.max.x
            && other.min.x < self.max.x
            && self.min.y < other.max.y
            && other.min.y < self.max.y
    }

    /// Whether a point is no farther from it than `reach`.
    pub fn is_within(self, reach: Fixed, point: Vector) -> bool {
        let (min, max) = (Vector::from(self.min), Vector::from(self.max));
        let nearest = Vector::new(point.x.max(min.x).min(max.x), point.y.max(min.y).min(max.y));
        (point - nearest).length_squared() <= reach * reach
    }
}

/// An area in the form that lines are tested against.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    pub min: [i32; 2],
    pub max: [i32; 2],
}

impl Extent {
    /// The area with its edge, so that no line slips between two that touch.
    pub fn closed(area: Area) -> Self {
        let [min, max] = [area.min, area.max].map(|spot| spot.parts().map(|at| at << FINE_BITS));
        Self { min, max }
    }

    /// The area without its edge, so that a line may run along it.
    pub fn open(area: Area) -> Self {
        let Self { min, max } = Self::closed(area);
        Self {
            min: min.map(|at| at + 1),
            max: max.map(|at| at - 1),
        }
    }
}

/// A straight line between two points of a level. It meets the same things in either direction.
#[derive(Clone, Copy)]
pub(super) struct Line {
    start: [i32; 2],
    offset: [i64; 2],
    pub bounds: Extent,
}

impl Line {
    #[inline]
    pub fn new(from: Vector, to: Vector) -> Self {
        let (start, end) = (fine(from), fine(to));
        Self {
            start,
            offset: [(end[0] - start[0]).into(), (end[1] - start[1]).into()],
            bounds: Extent {
                min: [start[0].min(end[0]), start[1].min(end[1])],
                max: [start[0].max(end[0]), start[1].max(end[1])],
            },
        }
    }

    /// They meet unless they are apart along x, along y, or across the line.
    #[inline]
    pub fn meets(&self, Extent { min, max }: &Extent) -> bool {
        let ours = &self.bounds;
        if (ours.max[0] < min[0])
            | (max[0] < ours.min[0])
            | (ours.max[1] < min[1])
            | (max[1] < ours.min[1])
        {
            return false;
        }

        let [x, y] = self.offset;
        let twice_to_centre = |axis: usize| i64::from(min[axis] + max[axis] - 2 * self.start[axis]);
        let across = x * twice_to_centre(1) - y * twice_to_centre(0);
        across.abs() <= i64::from(max[0] - min[0]) * y.abs() + i64::from(max[1] - min[1]) * x.abs()
    }

    /// How far its ends can move, and it still be sure to meet an area that it meets now.
    ///
    /// That holds while they stay on either side of a stroke down the area's length, and the line
    /// does not slip off an end of that stroke.
    pub fn leeway(&self, Extent { min, max }: &Extent) -> Leeway {
        let along = usize::from(max[1] - min[1] > max[0] - min[0]);
        let across = 1 - along;
        let (least, most) = (self.bounds.min[across], self.bounds.max[across]);
        let stroke = least.midpoint(most).clamp(min[across], max[across]);

        let (run, rise) = (self.offset[along], self.offset[across]);
        let beside = |end: i32| {
            run * i64::from(stroke - self.start[across]) - rise * i64::from(end - self.start[along])
        };
        let [one, other] = [beside(min[along]), beside(max[along])];
        let slip = one.max(other).min(-one.min(other)) / (run.abs() + rise.abs()).max(1);

        let [x, y] = self.start;
        Leeway {
            ends: [
                [x, y],
                [x + self.offset[0] as i32, y + self.offset[1] as i32],
            ],
            reach: slip.min((stroke - least).min(most - stroke).into()).max(0) as u32,
        }
    }
}

/// The lines whose ends are near to those of one line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leeway {
    ends: [[i32; 2]; 2],
    /// How near, along each axis, in an extent's own units.
    reach: u32,
}

impl Leeway {
    #[inline]
    pub fn covers(&self, from: Vector, to: Vector) -> bool {
        let strayed = |[x, y]: [i32; 2], now: [i32; 2]| x.abs_diff(now[0]).max(y.abs_diff(now[1]));
        strayed(self.ends[0], fine(from)).max(strayed(self.ends[1], fine(to))) <= self.reach
    }
}

#[inline]
fn fine(point: Vector) -> [i32; 2] {
    let fine = |at: Fixed| (at.to_bits() >> (32 - FINE_BITS)) as i32;
    [fine(point.x), fine(point.y)]
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_line_through_the_middle_of_a_wall_has_leeway_up_to_its_nearer_end() {
        let wall = Extent::closed(Area::new([100, 0], [8, 60]));
        let line = Line::new(Vector::new(0, 20), Vector::new(200, 20));
        assert_eq!(line.leeway(&wall).reach, 20 << FINE_BITS);
    }

    proptest! {
        #![proptest_config(crate::seeded_cases(2048))]

        #[test]
        fn a_line_moved_by_all_its_leeway_still_meets_the_area(
            corner in [20..40, 20..40],
            size in [1..50, 1..50],
            ends in [[0..100, 0..100], [0..100, 0..100]],
            ways in [[-1..=1, -1..=1], [-1..=1, -1..=1]],
        ) {
            let extent = Extent::closed(Area::new(corner, size));
            let [from, to] = ends.map(|[x, y]| Vector::new(x, y));
            let line = Line::new(from, to);
            let leeway = line.leeway(&extent);

            let reach = Fixed::from_bits(i64::from(leeway.reach) << (32 - FINE_BITS));
            let [first, second] = ways.map(|[x, y]| Vector::new(x, y) * reach);
            prop_assert!(leeway.covers(from + first, to + second));
            let moved = Line::new(from + first, to + second);
            prop_assert!(moved.meets(&extent) || !line.meets(&extent));
        }
    }
}
