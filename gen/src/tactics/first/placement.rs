//! Where the two sides start: near enough to meet by about the third turn.

use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Ground, Map, Range, Rules, Terrain};

/// The party starts at least this far inside the map.
const MARGIN: i32 = 4;
/// How loosely each side stands: a tile may be taken before one this much nearer its middle.
const LOOSENESS: [u32; 2] = [2, 6];
/// A fort this near the army's middle is the boss's.
const FORT_COST: u32 = 6;
/// Added to the rank of a tile that is taken only if there is no other.
const LAST_RESORT: u32 = 1000;

/// A tile for each of the party, the Lord's in the middle; and for each enemy, the boss's first.
pub(super) fn place(
    rules: &Rules,
    map: &Map,
    ground: &Ground,
    [party, enemies]: [usize; 2],
    rng: &mut Rng,
) -> [Vec<Tile>; 2] {
    let crossable: Vec<_> = map.select(Terrain::is_crossable).iter().collect();
    let home = any_of(&crossable, map, |_| true, rng);
    let from_home = ground.distances([home]);
    let starts = nearest(
        &crossable,
        &from_home,
        party,
        LOOSENESS[0],
        |tile| is_dry(map, tile),
        rng,
    );

    let [least, most] = rules.army.distance.map(|cost| cost.count());
    let distance = least + rng.below(most - least + 1);
    let too_near = from_home.within(distance - 1);
    let band = from_home.within(distance + 4) - from_home.within(distance + 2);
    let free: Vec<_> = crossable
        .into_iter()
        .filter(|tile| !starts.contains(tile))
        .collect();
    let from_camp = ground.distances([any_of(&free, map, |tile| band.contains(tile), rng)]);

    let is_fit = |tile| is_dry(map, tile) && !too_near.contains(tile);
    let mut posts = nearest(&free, &from_camp, enemies, LOOSENESS[1], is_fit, rng);
    posts.sort_by_cached_key(|tile| core::cmp::Reverse(from_home.cost(*tile)));
    let forts =
        (from_camp.within(FORT_COST) - too_near) & map.select(|terrain| terrain == Terrain::Fort);
    if let Some(fort) = forts
        .iter()
        .find(|fort| !posts.contains(fort) && !starts.contains(fort))
    {
        posts[0] = fort;
    }
    [starts, posts]
}

fn is_dry(map: &Map, tile: Tile) -> bool {
    map.get(tile) != Some(Terrain::River)
}

/// A tile that is wanted, dry and well inside the map; or else one that is wanted; or else any.
fn any_of(tiles: &[Tile], map: &Map, is_wanted: impl Fn(Tile) -> bool, rng: &mut Rng) -> Tile {
    let inside = MARGIN..Map::SIZE - MARGIN;
    let wanted: Vec<_> = tiles
        .iter()
        .copied()
        .filter(|tile| is_wanted(*tile))
        .collect();
    let best: Vec<_> = wanted
        .iter()
        .copied()
        .filter(|tile| inside.contains(&tile.x) && inside.contains(&tile.y) && is_dry(map, *tile))
        .collect();
    let choice = [&best[..], &wanted, tiles]
        .into_iter()
        .find_map(|tiles| rng.pick(tiles));
    *choice.expect("most of a map can be crossed")
}

/// Some of the tiles that cost least to reach, give or take `looseness`, the fit ones first.
fn nearest(
    tiles: &[Tile],
    range: &Range,
    count: usize,
    looseness: u32,
    is_fit: impl Fn(Tile) -> bool,
    rng: &mut Rng,
) -> Vec<Tile> {
    let mut rank = |tile: Tile| match range.cost(tile).unwrap_or(LAST_RESORT) {
        cost if !is_fit(tile) => cost + LAST_RESORT,
        0 => 0,
        cost => cost + rng.below(looseness + 1),
    };
    let mut ranked: Vec<_> = tiles.iter().map(|tile| (rank(*tile), *tile)).collect();
    if count < ranked.len() {
        ranked.select_nth_unstable(count);
        ranked.truncate(count);
    }
    ranked.sort_unstable();
    ranked.into_iter().map(|(_, tile)| tile).collect()
}
