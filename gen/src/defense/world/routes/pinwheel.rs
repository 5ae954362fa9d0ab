//! The fallback: routes that need no search, each folded into its own quarter of the world.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use sameseed_core::grid::Direction;

use super::Route;
use crate::defense::world::chart::CENTRE;

/// The steps straight from the centre to the edge.
const RADIUS: usize = CENTRE.x as usize;
/// Any deeper, and a fold would come next to the start in the neighbouring quarter.
const DEEPEST_FOLD: usize = RADIUS - 2;

/// Routes for any lengths that the rules allow.
pub fn pinwheel(lengths: &[u8]) -> Vec<Route> {
    let quarters = iter::zip(lengths, Direction::ALL);
    quarters
        .map(|(length, outward)| folded(usize::from(*length), outward))
        .collect()
}

/// Goes out from the Hub, and spends spare steps on folds to one side and then along the edge.
fn folded(length: usize, outward: Direction) -> Route {
    let aside = Direction::ALL[(outward as usize + 1) % 4];
    let mut spare = length - RADIUS;
    let mut legs = vec![(outward, 1)];

    for _ in 0..RADIUS / 2 {
        let fold = (spare / 2).min(DEEPEST_FOLD);
        spare -= 2 * fold;
        legs.extend([
            (aside, fold),
            (outward, 1),
            (aside.opposite(), fold),
            (outward, 1),
        ]);
    }
    legs.push((aside, spare));

    let mut tiles = vec![CENTRE];
    for way in legs
        .into_iter()
        .flat_map(|(way, steps)| iter::repeat_n(way, steps))
    {
        tiles.push(tiles[tiles.len() - 1].step(way));
    }
    tiles.reverse();
    Route(tiles)
}
