//! Line of sight between tiles.

use super::Tile;

/// Whether Bresenham's line between two tiles is clear. The ends themselves never block, and the
/// line cannot slip between two blocking tiles that touch at a corner.
///
/// The line is the same from either end, so whatever you can see can see you.
#[inline]
pub fn line_of_sight(from: Tile, to: Tile, blocks: impl Fn(Tile) -> bool) -> bool {
    let steep = from.y.abs_diff(to.y) > from.x.abs_diff(to.x);
    let swap_if_steep = |tile: Tile| match steep {
        true => Tile::new(tile.y, tile.x),
        false => tile,
    };
    let blocks = |x, y| blocks(swap_if_steep(Tile::new(x, y)));

    let (from, to) = (swap_if_steep(from), swap_if_steep(to));
    let (start, end) = (from.min(to), from.max(to));
    let (run, rise) = (end.x - start.x, end.y - start.y);

    let (mut y, mut error) = (start.y, run / 2);
    for x in start.x + 1..=end.x {
        error -= rise.abs();
        if error < 0 {
            error += run;
            let next_y = y + rise.signum();
            if blocks(x, y) && blocks(x - 1, next_y) {
                return false;
            }
            y = next_y;
        }
        if x != end.x && blocks(x, y) {
            return false;
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::grid::BitGrid;

    /// Whether the top-left tile of a picture can see the bottom-right one.
    fn corners_see_each_other(rows: &[&str]) -> bool {
        let rock = BitGrid::from_rows(rows).unwrap();
        let corner = Tile::new(rock.width() - 1, rock.height() - 1);
        line_of_sight(Tile::ORIGIN, corner, |tile| rock.get(tile))
    }

    #[test]
    fn rock_on_the_line_blocks_it() {
        assert!(corners_see_each_other(&["...##", "##..."]));
        assert!(!corners_see_each_other(&[".#...", "....."]));
        assert!(corners_see_each_other(&["#...#"]));
    }

    #[test]
    fn there_is_no_sight_through_a_diagonal_gap() {
        assert!(!corners_see_each_other(&[".#", "#."]));
        assert!(!corners_see_each_other(&["....", "..#.", ".#..", "...."]));
        assert!(corners_see_each_other(&["....", "..#.", "....", "...."]));
    }

    proptest! {
        #![proptest_config(crate::seeded_cases(512))]

        #[test]
        fn sight_is_mutual(bits: [u64; 2], ends in prop::array::uniform4(0..8)) {
            let blocks = |tile: Tile| (bits[0] & bits[1]) >> (tile.y * 8 + tile.x) & 1 == 1;
            let (from, to) = (Tile::new(ends[0], ends[1]), Tile::new(ends[2], ends[3]));

            prop_assert_eq!(line_of_sight(from, to, blocks), line_of_sight(to, from, blocks));
        }
    }
}
