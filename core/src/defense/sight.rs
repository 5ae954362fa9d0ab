//! Whether a straight line clears the ground, its walls and the large obstacles.
//!
//! Each tile is a plane, so a line that dips under the ground does so at a tile's edge. The test is
//! therefore exact, though it looks only where the line crosses edges.

use super::space::Point;
use super::world::{Edge, Obstacle, Plot, World};
use crate::grid::{Direction, Tile};
use crate::math::Fixed;

/// Whole numbers of this part of a tile divide quickly, and their products cannot overflow.
const UNIT: i64 = 1 << 12;
const OBSTACLE_RADIUS: i64 = UNIT * 2 / 5;
const OBSTACLE_HEIGHT: i64 = UNIT;

/// An x, a y and an altitude, in [`UNIT`]s.
type Coordinates = [i64; 3];

impl World {
    /// Whether nothing stands between two points.
    pub fn sees(&self, from: Point, to: Point) -> bool {
        let (from, to) = (coordinates(from), coordinates(to));
        let line = Line {
            from,
            span: [0, 1, 2].map(|axis| to[axis] - from[axis]),
        };
        (0..2).all(|axis| {
            line.crossings(axis)
                .all(|at| self.lets_past(&line, axis, at))
        })
    }

    /// Whether the two tiles that meet where a line crosses an edge both let it by.
    fn lets_past(&self, line: &Line, axis: usize, at: Coordinates) -> bool {
        let ahead = Tile::new(at[0].div_euclid(UNIT) as i32, at[1].div_euclid(UNIT) as i32);
        let back = [Direction::West, Direction::North][axis];
        let behind = ahead.step(back);
        let wall = i64::from(Edge::beside(&self.edges, ahead, back).eighths) * UNIT / 8;

        [ahead, behind].into_iter().all(|tile| {
            self.plot(tile).is_none_or(|plot| {
                let corner = [tile.x, tile.y].map(|place| i64::from(place) * UNIT);
                let is_large = plot.obstacle == Some(Obstacle::Large);
                at[2] >= altitude(plot, at[0] - corner[0], at[1] - corner[1]) + wall
                    && !(is_large && line.strikes_obstacle(plot, corner))
            })
        })
    }
}

struct Line {
    from: Coordinates,
    span: Coordinates,
}

impl Line {
    /// Where it crosses the edges that lie across an axis, its own ends aside.
    fn crossings(&self, axis: usize) -> impl Iterator<Item = Coordinates> {
        let (start, end) = (self.from[axis], self.from[axis] + self.span[axis]);
        let first = start.min(end).div_euclid(UNIT) + 1;
        let last = (start.max(end) - 1).div_euclid(UNIT);
        (first..last + 1).map(move |edge| self.at(edge * UNIT - start, self.span[axis]))
    }

    fn at(&self, part: i64, whole: i64) -> Coordinates {
        [0, 1, 2].map(|axis| self.from[axis] + self.span[axis] * part / whole)
    }

    /// Whether it comes nearest to the middle of a tile inside the pillar that stands there.
    fn strikes_obstacle(&self, plot: Plot, corner: [i64; 2]) -> bool {
        let middle = corner.map(|place| place + UNIT / 2);
        let length_squared = self.span[0].pow(2) + self.span[1].pow(2);
        let along =
            (middle[0] - self.from[0]) * self.span[0] + (middle[1] - self.from[1]) * self.span[1];
        let [x, y, height] = self.at(along.clamp(0, length_squared), length_squared);

        (x - middle[0]).pow(2) + (y - middle[1]).pow(2) < OBSTACLE_RADIUS.pow(2)
            && height < altitude(plot, UNIT / 2, UNIT / 2) + OBSTACLE_HEIGHT
    }
}

fn coordinates(point: Point) -> Coordinates {
    let units = |tiles: Fixed| tiles.to_bits() / (Fixed::ONE.to_bits() / UNIT);
    [point.position.x, point.position.y, point.altitude].map(units)
}

fn altitude(plot: Plot, x: i64, y: i64) -> i64 {
    let rise = match plot.slant {
        None => 0,
        Some(Direction::North) => UNIT - y,
        Some(Direction::East) => x,
        Some(Direction::South) => y,
        Some(Direction::West) => UNIT - x,
    };
    (i64::from(plot.height) * UNIT + rise) / 2
}
