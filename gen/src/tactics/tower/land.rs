//! A plot as it is built: its map, the party's starts, its mission's tile, and the ways across it.

use alloc::vec::Vec;

use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Goal, Ground, Map, Range, Terrain, TileSet};
use sameseed_core::{Rng, Work};

use super::Tower;
use super::plot::Plot;
use crate::tactics::{estimate, map};

/// The party has this many more starts than it can have members.
const SPARE_STARTS: usize = 4;
/// After this many plots that cannot be built, one is made on open plains, where any can.
const ATTEMPTS: u32 = 20;
const MOST_WAYS: usize = 3;
/// What it counts as to build one.
const BUILD_WORK: Work = Work(20_000);
/// Where a gate is, from the party's home; and how far to one side a ward is.
const GATE: Tile = Tile::new(2, 0);
const WARD: Tile = Tile::new(1, 4);
/// Where the stairs are, from the back of the enemy's ground.
const STAIRS: Tile = Tile::new(-1, 0);
/// Every unit has a tile on a map with this many.
const LEAST_DRY_TILES: u32 = 200;

pub(super) struct Land {
    pub plot: Plot,
    pub map: Map,
    pub ground: Ground,
    /// Where anyone can stand out of the water.
    pub dry: TileSet,
    /// The Lord's, and then the rest from the front back.
    pub starts: Vec<Tile>,
    pub from_starts: Range,
    /// The mission's tile.
    pub mark: Tile,
    /// The cheapest first.
    pub ways: Vec<Way>,
}

/// A way from the party to the enemy that stays dry, and shares no choke point with a cheaper one.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub cost: u32,
    pub choke_point: Option<Tile>,
}

impl Land {
    pub fn new(tower: Tower, goal: Goal, rng: &mut Rng) -> Self {
        let mut attempts = (0..ATTEMPTS).take_while(|_| !tower.meter.is_spent());
        (attempts.find_map(|_| Self::of(tower, Plot::new(tower, rng), goal)))
            .or_else(|| Self::of(tower, Plot::on(Map::default(), rng), goal))
            .expect("any plot can be built on open plains")
    }

    /// `None` if what is built cuts off the party or a part of the river, or leaves no bridge.
    pub fn of(tower: Tower, plot: Plot, goal: Goal) -> Option<Self> {
        tower.meter.spend(BUILD_WORK);
        let mut map = plot.build(goal);
        let is_dry = |terrain: Terrain| terrain.is_crossable() && terrain != Terrain::River;
        let home = nearest(map.select(is_dry), plot.tile(plot.home))?;
        map::mend(&mut map, home)?;

        let dry = Some(map.select(is_dry)).filter(|dry| dry.count() >= LEAST_DRY_TILES)?;
        let plain = dry - map.select(|terrain| terrain == Terrain::Bridge);
        let (home, far) = (nearest(dry, home)?, nearest(plain, plot.tile(plot.far))?);
        let aside = Tile::new(WARD.x, if plot.home.y > 0 { -WARD.y } else { WARD.y });
        let (place, terrain) = match goal {
            Goal::Slay => (plot.far, Terrain::Fort),
            Goal::Seize => (plot.far, Terrain::Plains),
            Goal::Escape => (plot.far + STAIRS, Terrain::Plains),
            Goal::Hold => (plot.home + GATE, Terrain::Fort),
            Goal::Protect => (plot.home + aside, Terrain::Fort),
        };
        let mark = nearest(plain - TileSet::from_iter([home]), plot.tile(place))?;
        map.set(mark, terrain);

        let ground = Ground::new(tower.rules, &map);
        let (from_home, from_far) = (ground.distances([home]), ground.distances([far]));
        let count = tower.rules.party.most.count() as usize + SPARE_STARTS;
        let free = dry - TileSet::from_iter([mark]);
        let near = (0..).map(|cost| from_home.within(cost) & free);
        let mut starts: Vec<_> = near
            .into_iter()
            .find(|near| near.count() as usize >= count)?
            .iter()
            .collect();
        starts.sort_by_cached_key(|tile| from_home.cost(*tile));
        starts.truncate(count);
        starts[1..].sort_by_cached_key(|tile| from_far.cost(*tile));

        Some(Self {
            from_starts: ground.distances(starts.iter().copied()),
            ways: ways(&map, &ground, [home, far]),
            plot,
            map,
            ground,
            dry,
            starts,
            mark,
        })
    }
}

/// The one of some tiles that is fewest steps from another.
pub(super) fn nearest(tiles: TileSet, to: Tile) -> Option<Tile> {
    let rings = core::iter::successors(Some(TileSet::from_iter([to])), |near| Some(near.spread()));
    (rings.take(2 * Map::SIZE as usize)).find_map(|near| (near & tiles).iter().next())
}

fn ways(map: &Map, ground: &Ground, [home, far]: [Tile; 2]) -> Vec<Way> {
    let mut blocked = map.select(|terrain| terrain == Terrain::River);
    let mut ways = Vec::new();
    while ways.len() < MOST_WAYS {
        let range = ground.range(
            TileSet::from_iter([home]),
            2 * Map::SIZE.unsigned_abs(),
            blocked,
        );
        let Some(cost) = range.cost(far) else { break };
        let path = range
            .path(far)
            .into_iter()
            .filter(|tile| ![home, far].contains(tile));
        let chokes = path.filter(|tile| estimate::is_choke_point(map, *tile));
        let choke_point =
            chokes.min_by_key(|tile| tile.steps_to(home).abs_diff(tile.steps_to(far)));

        ways.push(Way { cost, choke_point });
        match choke_point {
            Some(tile) => blocked.insert(tile),
            None => break,
        }
    }
    ways
}
