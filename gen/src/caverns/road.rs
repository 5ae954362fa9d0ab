//! The way down: a winding passage from the start through each lair, so that heading for one gets there.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::Seed;
use sameseed_core::caverns::{RegionId, Rules, lairs};
use sameseed_core::grid::Tile;

/// It bends this often, by up to so much.
const LEG_TILES: u32 = 14;
const SWAY_TILES: i32 = 8;

/// The tiles of its centre line that are in a region or within `margin` of it, counted from its corner.
pub(super) fn near(seed: &Seed, rules: &Rules, id: RegionId, margin: i32) -> Vec<Tile> {
    let stops = [vec![Tile::ORIGIN], lairs(seed, rules)].concat();
    let reach = (RegionId::SIZE / 2 + margin) as u32;
    let mut tiles = Vec::new();

    for (nth, (from, to)) in stops.iter().zip(&stops[1..]).enumerate() {
        let mut rng = seed.stream(format_args!("road/{nth}"));
        let (legs, mut here) = ((from.square_distance(*to) / LEG_TILES + 1) as i32, *from);
        for leg in 1..=legs {
            let mut along = |start: i32, end: i32| {
                let sway = if leg < legs {
                    rng.range(-SWAY_TILES..=SWAY_TILES)
                } else {
                    0
                };
                start + (i64::from(end - start) * i64::from(leg) / i64::from(legs)) as i32 + sway
            };
            let bend = Tile::new(along(from.x, to.x), along(from.y, to.y));
            if bend.square_distance(id.centre()) > reach + bend.square_distance(here) {
                here = bend;
            }
            while here != bend {
                let steps = here.neighbours().into_iter();
                here = steps
                    .min_by_key(|it| it.distance_squared(bend))
                    .unwrap_or(bend);
                tiles.extend(
                    (here.square_distance(id.centre()) <= reach).then(|| here - id.corner()),
                );
            }
        }
    }
    tiles
}
