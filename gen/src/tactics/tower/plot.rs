//! The genes of a floor's land: a map, the place on it that is fought over, and what is built there.
//!
//! Places are given as `x` tiles from that feature toward the enemy, and `y` tiles to the south of it.
//! A battle runs east or west, since a screen is wider than it is tall.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use sameseed_core::Rng;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Feature, Goal, Map, Terrain};

use super::Tower;
use crate::tactics::map;
use crate::tactics::river::is_river;

/// How far a battlefield runs to each side of its feature, and across it.
pub(super) const HALF_LENGTH: i32 = 9;
pub(super) const HALF_WIDTH: i32 = 6;
const HOME: [RangeInclusive<i32>; 2] = [-4..=-3, -2..=2];
const FAR: [RangeInclusive<i32>; 2] = [4..=5, -2..=2];
/// A ridge runs this far to each side, and a river strays at most this far from a crossing.
const RIDGE_TILES: i32 = 10;
const MEANDER_TILES: i32 = 3;
const STRONGHOLD_RADIUS: i32 = 4;
/// A ridge or a stronghold is built on the clearest of this many places.
const PLACES_TRIED: u32 = 8;
const MOST_PLANTINGS: usize = 8;

#[derive(Clone)]
pub(super) struct Plot {
    base: Rc<Map>,
    pub feature: Feature,
    anchor: Tile,
    /// 1 if the enemy is to the east, and -1 if it is to the west.
    forward: i32,
    /// Where the ways across are. Two may be the same.
    gaps: [i32; 3],
    /// The middle of the party's starts, and the back of the enemy's ground.
    pub home: Tile,
    pub far: Tile,
    plantings: Vec<(Tile, Terrain)>,
}

impl Plot {
    pub fn new(tower: Tower, rng: &mut Rng) -> Self {
        Self::on(map::generate(&tower.rules.map, rng, tower.meter), rng)
    }

    pub fn on(base: Map, rng: &mut Rng) -> Self {
        let crossing = (rng.below(5) < 4).then(|| crossing(&base, rng)).flatten();
        let (base, anchor, feature) = match crossing {
            Some((base, anchor)) => (base, anchor, Feature::Crossing),
            None => {
                let anchor = clearing(&base, rng);
                let feature = [Feature::Pass, Feature::Stronghold][rng.below(2) as usize];
                (base, anchor, feature)
            }
        };
        Self {
            base: Rc::new(base),
            feature,
            anchor,
            forward: 2 * rng.range(0..=1) - 1,
            gaps: [(); 3].map(|()| across(rng)),
            home: within(HOME, rng),
            far: within(FAR, rng),
            plantings: Vec::new(),
        }
    }

    /// Changes one small thing.
    pub fn mutate(&mut self, rng: &mut Rng) {
        match rng.below(8) {
            0..4 => self.gaps[rng.below(3) as usize] = across(rng),
            4 => self.home = within(HOME, rng),
            5 => self.far = within(FAR, rng),
            6 => self.forward = -self.forward,
            _ => {
                let terrain = [Terrain::Woods, Terrain::Fort][rng.below(2) as usize];
                self.plantings.truncate(MOST_PLANTINGS - 1);
                (self.plantings).insert(0, (Tile::new(rng.range(-3..=3), across(rng)), terrain));
            }
        }
    }

    /// Whether it descends from the same map as another.
    pub fn has_map_of(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.base, &other.base)
    }

    /// The tile of a place.
    pub fn tile(&self, place: Tile) -> Tile {
        let tile = self.anchor + Tile::new(place.x * self.forward, place.y);
        Tile::new(
            tile.x.clamp(0, Map::SIZE - 1),
            tile.y.clamp(0, Map::SIZE - 1),
        )
    }

    /// Its map. A stronghold is the party's if that is to hold out.
    pub fn build(&self, goal: Goal) -> Map {
        let mut map = Map::clone(&self.base);
        for (place, terrain) in &self.plantings {
            self.cover(&mut map, *place, *terrain);
        }
        match self.feature {
            Feature::Crossing => self.build_bridges(&mut map),
            Feature::Pass => self.build_ridge(&mut map),
            Feature::Stronghold => {
                self.build_walls(&mut map, if goal == Goal::Hold { -1 } else { 1 })
            }
        }
        map
    }

    fn build_bridges(&self, map: &mut Map) {
        for y in -HALF_WIDTH..=HALF_WIDTH {
            let mut is_wanted = self.gaps.contains(&y);
            for tile in (-MEANDER_TILES..=MEANDER_TILES).map(|x| self.anchor + Tile::new(x, y)) {
                if is_river(map, tile) {
                    let is_bridged = is_wanted && map::has_banks(map, tile);
                    map.set(
                        tile,
                        if is_bridged {
                            Terrain::Bridge
                        } else {
                            Terrain::River
                        },
                    );
                    is_wanted &= !is_bridged;
                }
            }
        }
    }

    /// It is thicker in every other stretch of three tiles, so that it is no straight wall.
    fn build_ridge(&self, map: &mut Map) {
        for y in -RIDGE_TILES..=RIDGE_TILES {
            let stretch = (y + self.anchor.x).div_euclid(3).rem_euclid(4);
            let (x, terrain) = match self.gaps.contains(&y) {
                true => (-2..=2, Terrain::Plains),
                false => (
                    -i32::from(stretch == 1)..=i32::from(stretch == 3),
                    Terrain::Mountain,
                ),
            };
            x.for_each(|x| self.cover(map, Tile::new(x, y), terrain));
        }
    }

    /// An octagon that touches the feature's place. Gaps that are further out are further round it.
    fn build_walls(&self, map: &mut Map, side: i32) {
        let middle = Tile::new(side * STRONGHOLD_RADIUS, 0);
        let gate = |gap: i32| match gap.abs() {
            ..=2 => Tile::new(0, gap),
            along => Tile::new(side * (along - 1), gap.signum() * STRONGHOLD_RADIUS),
        };
        for place in middle.square(STRONGHOLD_RADIUS + 1) {
            let ring = place
                .square_distance(middle)
                .max(place.steps_to(middle).saturating_sub(2));
            let is_gate = self.gaps.map(gate).contains(&place);
            if ring.cast_signed() == STRONGHOLD_RADIUS && !is_gate {
                self.cover(map, place, Terrain::Mountain);
            } else if map.get(self.tile(place)) == Some(Terrain::Mountain) {
                self.cover(map, place, Terrain::Plains);
            }
        }
    }

    /// Nothing is built on water.
    fn cover(&self, map: &mut Map, place: Tile, terrain: Terrain) {
        let tile = self.tile(place);
        if !is_river(map, tile) && map.get(tile) != Some(Terrain::Sea) {
            map.set(tile, terrain);
        }
    }
}

fn across(rng: &mut Rng) -> i32 {
    rng.range(-HALF_WIDTH..=HALF_WIDTH)
}

fn within([x, y]: [RangeInclusive<i32>; 2], rng: &mut Rng) -> Tile {
    Tile::new(rng.range(x), rng.range(y))
}

/// The anchors that leave a whole battlefield on the map.
fn inner() -> [RangeInclusive<i32>; 2] {
    [HALF_LENGTH, HALF_WIDTH + 1].map(|margin| margin..=Map::SIZE - 1 - margin)
}

/// The map, or the map with its axes swapped, and a place where its river runs right across a battlefield.
fn crossing(base: &Map, rng: &mut Rng) -> Option<(Map, Tile)> {
    let mut swapped = Map::default();
    for tile in Map::tiles() {
        swapped.set(Tile::new(tile.y, tile.x), base.get(tile)?);
    }
    [base.clone(), swapped].into_iter().find_map(|map| {
        let runs_across = |tile: &Tile| {
            let is_in_row = |y| {
                (-MEANDER_TILES..=MEANDER_TILES).any(|x| is_river(&map, *tile + Tile::new(x, y)))
            };
            let [x, y] = inner();
            x.contains(&tile.x) && y.contains(&tile.y) && (-HALF_WIDTH..=HALF_WIDTH).all(is_in_row)
        };
        let river = map.select(|terrain| terrain == Terrain::River);
        let places: Vec<_> = river.iter().filter(runs_across).collect();
        let anchor = *rng.pick(&places)?;
        Some((map, anchor))
    })
}

fn clearing(base: &Map, rng: &mut Rng) -> Tile {
    let rough = base.select(|terrain| !terrain.is_crossable() || terrain == Terrain::River);
    let places = (0..PLACES_TRIED).map(|_| within(inner(), rng));
    let clutter = |place: &Tile| {
        place
            .square(HALF_WIDTH)
            .filter(|tile| rough.contains(*tile))
            .count()
    };
    places.min_by_key(clutter).expect("some places are tried")
}
