//! A region of `caverns-2` while it is being furnished, and its patches, shadows and traps.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::caverns::{Depth, Fixture, GroundPlan, RegionId, RegionPlan, Rules, Surface};
use sameseed_core::grid::{BitGrid, Tile};
use sameseed_core::{Rng, Seed};

const SIZE: i32 = RegionId::SIZE;
const PATCH_TILES: core::ops::RangeInclusive<i32> = 8..=34;
/// A web or a slick is this many times smaller than a pool.
const SMALL_PATCH_DIVISOR: i32 = 2;
/// A patch starts this far from the borders, so that few are cut off by one.
const PATCH_INSET_TILES: i32 = 3;

/// A region, and what it has so far.
pub(super) struct Site {
    pub plan: RegionPlan,
    pub ground: GroundPlan,
    /// Where nothing more may be put.
    pub taken: BitGrid,
}

impl Site {
    pub fn new(plan: RegionPlan) -> Self {
        Self {
            plan,
            ground: GroundPlan::default(),
            taken: BitGrid::new(SIZE, SIZE),
        }
    }

    pub fn is_free(&self, tile: Tile) -> bool {
        self.taken.contains(tile) && !self.plan.rock.get(tile) && !self.taken.get(tile)
    }

    pub fn is_by_start(&self, tile: Tile, rules: &Rules) -> bool {
        (self.plan.id.corner() + tile).square_distance(Tile::ORIGIN) < rules.cave.safe_tiles.count()
    }

    pub fn cover(&mut self, tile: Tile, surface: Surface) {
        let layer = self.ground.surfaces.entry(surface);
        layer
            .or_insert_with(|| BitGrid::new(SIZE, SIZE))
            .set(tile, true);
    }

    pub fn dig_niche(&mut self, tile: Tile) -> Tile {
        self.plan.rock.set(tile, false);
        tile
    }

    /// Digs from a vault's path to the rest of the cave, if they do not meet.
    pub fn join_path(&mut self, corner: Tile) {
        let floor = self.plan.rock.inverted();
        let joined = floor.connected_to(corner);
        let outside = floor
            .tiles()
            .filter(|tile| !joined.get(*tile) && !self.taken.get(*tile));
        let vault = self.ground.vault;
        let path = Vec::from_iter(
            self.taken
                .tiles()
                .filter(|tile| vault.is_none_or(|it| !it.contains(*tile))),
        );
        let ends = outside.flat_map(|tile| path.iter().map(move |start| (*start, tile)));

        if let Some((mut tile, end)) = ends.min_by_key(|(start, end)| start.steps_to(*end)) {
            while tile != end {
                let steps = tile.neighbours().into_iter();
                tile = steps
                    .min_by_key(|it| it.distance_squared(end))
                    .unwrap_or(end);
                self.plan.rock.set(tile, false);
            }
        }
    }

    /// Lays each stratum's patches and traps on the part of the region that is in it.
    pub fn furnish(&mut self, seed: &Seed, rules: &Rules) {
        let (descent, corner) = (rules.second(), self.plan.id.corner());
        let mut rng = seed.stream(format_args!("region/{}/ground", self.plan.id));
        let inner = PATCH_INSET_TILES..SIZE - PATCH_INSET_TILES;
        let tiles = self.plan.rock.inverted();
        let tiles = Vec::from_iter(
            tiles
                .tiles()
                .filter(|it| inner.contains(&it.x) && inner.contains(&it.y)),
        );

        for (key, stratum) in &descent.strata {
            let pick = |rng: &mut Rng| {
                let is_ours =
                    |tile: &Tile| descent.stratum(Depth::of(corner + *tile, rules)).0 == *key;
                rng.pick(&tiles).copied().filter(is_ours)
            };
            for (surface, count) in &stratum.patches {
                for _ in 0..count.get() {
                    pick(&mut rng)
                        .into_iter()
                        .for_each(|tile| self.lay(*surface, tile, &mut rng));
                }
            }
            for _ in 0..stratum.dark_patches.get() {
                let patch =
                    pick(&mut rng).map(|tile| self.grow(tile, *PATCH_TILES.end(), &mut rng));
                (patch.into_iter().flatten()).for_each(|tile| self.ground.dark.set(tile, true));
            }
            for (trap, count) in &stratum.traps {
                for _ in 0..count.get() {
                    let is_fit =
                        |tile: &Tile| self.is_free(*tile) && !self.is_by_start(*tile, rules);
                    let has_room = self.ground.fixtures.len() < RegionPlan::MOST_OF_EACH;
                    if let Some(tile) = pick(&mut rng).filter(is_fit).filter(|_| has_room) {
                        self.taken.set(tile, true);
                        (self.ground.fixtures)
                            .push((tile, Fixture::Trap(*trap, rng.below(50) as u8)));
                    }
                }
            }
        }
    }

    /// A ragged blot of free floor, off the region's borders.
    fn grow(&self, start: Tile, size: i32, rng: &mut Rng) -> Vec<Tile> {
        let inner = 1..SIZE - 1;
        let (mut patch, mut edge) = (Vec::new(), vec![start]);
        while (patch.len() as i32) < size && !edge.is_empty() {
            let tile = edge.swap_remove(rng.below(edge.len() as u32) as usize);
            if self.is_free(tile)
                && inner.contains(&tile.x)
                && inner.contains(&tile.y)
                && !patch.contains(&tile)
            {
                patch.push(tile);
                edge.extend(tile.neighbours());
            }
        }
        patch
    }

    fn lay(&mut self, surface: Surface, start: Tile, rng: &mut Rng) {
        let is_small = matches!(surface, Surface::Web | Surface::Oil);
        let size = rng.range(PATCH_TILES) / if is_small { SMALL_PATCH_DIVISOR } else { 1 };
        let mut patch = self.grow(start, size, rng);
        patch.retain(|tile| self.ground.surfaces.values().all(|layer| !layer.get(*tile)));
        if surface == Surface::Chasm && self.would_cut(&patch) {
            return;
        }
        for tile in patch {
            self.cover(tile, surface);
            self.taken.set(tile, surface == Surface::Chasm);
        }
    }

    /// Whether a chasm would part any ground from the rest, or any lever from the ground.
    fn would_cut(&self, chasm: &[Tile]) -> bool {
        let mut open = self.plan.rock.inverted();
        let chasms = self
            .ground
            .surfaces
            .get(&Surface::Chasm)
            .into_iter()
            .flat_map(BitGrid::tiles);
        let levers = self
            .ground
            .fixtures
            .iter()
            .filter(|(_, it)| *it == Fixture::Lever);
        let levers = Vec::from_iter(levers.map(|(tile, _)| *tile));
        (chasms.chain(levers.iter().copied())).for_each(|tile| open.set(tile, false));

        let Some(start) = open.tiles().find(|tile| tile.x == 0) else {
            return true;
        };
        let before = open.connected_to(start).count();
        chasm.iter().for_each(|tile| open.set(*tile, false));
        let is_by_lever = |tile: &Tile| levers.iter().any(|it| it.square_distance(*tile) <= 1);
        chasm.iter().any(is_by_lever)
            || open.connected_to(start).count() + (chasm.len() as u32) < before
    }
}
