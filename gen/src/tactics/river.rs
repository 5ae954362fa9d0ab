//! A river from one edge of the map to another: straight lines, and then bends in them.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::tactics::{Map, Terrain, TileSet};

const LAST: i32 = Map::SIZE - 1;
/// Its ends and corners keep this far from the map's corners.
const MARGIN: i32 = 5;

/// The river's tiles, from one end to the other.
pub(super) fn course(most_bend: i32, rng: &mut Rng) -> Vec<Tile> {
    let mut course = straight_course(rng);
    let corners = (1..course.len() - 1)
        .filter(|at| course[at + 1] - course[*at] != course[*at] - course[at - 1]);
    let mut joints: Vec<_> = corners.chain([0, course.len() - 1]).collect();
    joints.sort_unstable();

    // A bend lengthens the course, so the later lines go first.
    for line in joints.windows(2).rev() {
        bend(&mut course, [line[0] + 1, line[1] - 1], most_bend, rng);
    }
    course
}

/// From the north edge to the south with one jog, or to the east with one turn; then turned about.
fn straight_course(rng: &mut Rng) -> Vec<Tile> {
    let [x, y, other_x] = [(); 3].map(|()| rng.range(MARGIN..=LAST - MARGIN));
    let corners = match rng.below(3) {
        0 => vec![Tile::new(x, y), Tile::new(LAST, y)],
        _ => vec![
            Tile::new(x, y),
            Tile::new(other_x, y),
            Tile::new(other_x, LAST),
        ],
    };

    let mut course = vec![Tile::new(x, 0)];
    for corner in corners {
        while let Some(&here) = course.last().filter(|here| **here != corner) {
            course
                .push(here + Tile::new((corner.x - here.x).signum(), (corner.y - here.y).signum()));
        }
    }
    for _ in 0..rng.below(4) {
        course
            .iter_mut()
            .for_each(|tile| *tile = Tile::new(LAST - tile.y, tile.x));
    }
    course
}

/// Pulls a random point of a straight stretch aside as far as it will go, and then does the same to
/// what is left on either side.
fn bend(course: &mut Vec<Tile>, [first, last]: [usize; 2], most: i32, rng: &mut Rng) {
    if last < first + 4 {
        return;
    }
    let point = first + 2 + rng.below((last - first - 3) as u32) as usize;
    let room = (point - first).min(last - point) as i32 - 1;
    let (ahead, sign) = (course[first + 1] - course[first], rng.range(0..=1) * 2 - 1);
    let aside = Tile::new(ahead.y * sign, ahead.x * sign);

    let bent = |depth: i32| {
        let half = depth as usize + 1;
        let mut bent = course.clone();
        bent.splice(
            point - half..=point + half,
            staircase(course[point - half], ahead, aside, depth),
        );
        is_clear(&bent).then_some((bent, half))
    };
    if let Some((bent, half)) = (1..=room.min(most)).rev().find_map(bent) {
        let longer = bent.len() - course.len();
        *course = bent;
        bend(course, [point + half + longer, last + longer], most, rng);
        bend(course, [first, point - half], most, rng);
    }
}

/// Steps out to one side, along, and back.
fn staircase(from: Tile, ahead: Tile, aside: Tile, depth: i32) -> Vec<Tile> {
    let out = (0..depth).flat_map(|_| [ahead, aside]);
    let back = (0..depth).flat_map(|_| [Tile::ORIGIN - aside, ahead]);
    let mut tiles = vec![from];
    for step in out.chain([ahead; 2]).chain(back) {
        tiles.push(tiles[tiles.len() - 1] + step);
    }
    tiles
}

/// Whether a course touches the edge only at its ends, and itself nowhere.
fn is_clear(course: &[Tile]) -> bool {
    let tiles: TileSet = course.iter().copied().collect();
    let flows = |tile: &Tile| {
        !is_on_edge(*tile)
            && tile
                .neighbours()
                .into_iter()
                .filter(|near| tiles.contains(*near))
                .count()
                == 2
    };
    tiles.count() as usize == course.len() && course[1..course.len() - 1].iter().all(flows)
}

pub(super) fn is_on_edge(tile: Tile) -> bool {
    tile.x.min(tile.y) <= 0 || tile.x.max(tile.y) >= LAST
}

pub(super) fn is_river(map: &Map, tile: Tile) -> bool {
    matches!(map.get(tile), Some(Terrain::River | Terrain::Bridge))
}

/// Whether each tile of the river joins two others, or else ends at the edge or the sea.
pub(super) fn flows(map: &Map) -> bool {
    Map::tiles()
        .filter(|tile| is_river(map, *tile))
        .all(|tile| {
            let joined = tile
                .neighbours()
                .into_iter()
                .filter(|near| is_river(map, *near))
                .count();
            let is_mouth = Direction::ALL
                .into_iter()
                .any(|way| matches!(map.get(tile.step(way)), None | Some(Terrain::Sea)));
            joined == 2 || (joined < 2 && is_mouth)
        })
}
