//! Every region met so far, and what has become of it.
//!
//! Only the few regions near the hero can change. Those are hashed as they stand; the rest sleep,
//! shared between snapshots, and were folded into one digest as the hero left them.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec::Vec;

use serde::{Serialize, Serializer};

use super::monster::{Monster, MonsterId};
use super::region::{RegionId, RegionPlan};
use crate::Hash;
use crate::grid::{BitGrid, Tile};

/// Every tile this close to the hero is in a region that is awake.
pub(super) const AWAKE_TILES: i32 = 16;
/// A region sleeps once it is this far away. Being under half a region, it keeps at most four awake.
const SLEEP_TILES: i32 = 24;

/// The part of a region that never changes, hashed once.
struct Terrain {
    rock: BitGrid,
    digest: Hash,
}

impl Serialize for Terrain {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match serializer.is_human_readable() {
            true => self.rock.serialize(serializer),
            false => self.digest.serialize(serializer),
        }
    }
}

#[derive(Clone, Copy, Serialize)]
pub(super) struct Chest {
    pub tile: Tile,
    pub opened: bool,
}

/// A region in play. Apart from its grids, it holds the cave's tiles and not its own.
#[derive(Clone, Serialize)]
pub(super) struct Region {
    pub id: RegionId,
    terrain: Arc<Terrain>,
    pub seen: BitGrid,
    pub chests: Vec<Chest>,
    pub camp: Option<Tile>,
    /// Hashed as a part of their own while the region is awake.
    #[serde(skip)]
    pub monsters: Vec<Monster>,
}

impl Region {
    fn new(plan: &RegionPlan) -> Self {
        let corner = plan.id.corner();
        let chest = |tile: &Tile| Chest {
            tile: corner + *tile,
            opened: false,
        };
        let monsters = plan.monsters.iter();

        Self {
            id: plan.id,
            terrain: Arc::new(Terrain {
                rock: plan.rock.clone(),
                digest: Hash::of(&plan.rock),
            }),
            seen: BitGrid::new(RegionId::SIZE, RegionId::SIZE),
            chests: plan.chests.iter().map(chest).collect(),
            camp: plan.camp.map(|tile| corner + tile),
            monsters: (monsters.map(|(tile, kind)| Monster::new(*kind, corner + *tile))).collect(),
        }
    }

    pub fn rock(&self) -> &BitGrid {
        &self.terrain.rock
    }

    pub(crate) fn has_seen(&self, tile: Tile) -> bool {
        self.seen.get(tile - self.id.corner())
    }

    fn keep_only_seen(&mut self, is_known: impl Fn(&Monster) -> bool) {
        let (mut rock, seen, corner) = (self.rock().clone(), &self.seen, self.id.corner());
        rock.update_words(|row, rock| rock | !seen.word(row));
        self.terrain = Arc::new(Terrain {
            rock,
            digest: Hash::default(),
        });
        self.chests.retain(|chest| seen.get(chest.tile - corner));
        self.camp.take_if(|camp| !seen.get(*camp - corner));
        (self.monsters).retain(|monster| seen.get(monster.tile - corner) && is_known(monster));
    }
}

#[derive(Clone, Default, Serialize)]
pub(super) struct Cave {
    awake: Vec<Region>,
    #[serde(skip)]
    asleep: BTreeMap<RegionId, Arc<Region>>,
    asleep_digest: Hash,
}

impl Cave {
    pub fn add(&mut self, plan: &RegionPlan) {
        self.awake.push(Region::new(plan));
    }

    /// Wakes the regions near `hero` and lets the far ones sleep. Gives a near one that is missing.
    pub(crate) fn centre_on(&mut self, hero: Tile) -> Option<RegionId> {
        let is_far =
            |region: &mut Region| RegionId::around(hero, SLEEP_TILES).all(|id| id != region.id);
        for region in self.awake.extract_if(.., is_far) {
            self.asleep_digest = Hash::of(&(self.asleep_digest, &region, &region.monsters));
            self.asleep.insert(region.id, Arc::new(region));
        }

        let mut missing = None;
        for id in RegionId::around(hero, AWAKE_TILES) {
            if self.awake.iter().all(|region| region.id != id) {
                match self.asleep.remove(&id) {
                    Some(region) => self.awake.push(Arc::unwrap_or_clone(region)),
                    None => missing = missing.or(Some(id)),
                }
            }
        }
        missing
    }

    /// Turns the unseen ground of the regions that are awake to rock, and keeps only the monsters on
    /// the rest that are known.
    pub(crate) fn keep_only_seen(&mut self, is_known: impl Fn(&Monster) -> bool) {
        (self.awake.iter_mut()).for_each(|region| region.keep_only_seen(&is_known));
    }

    pub fn region(&self, id: RegionId) -> Option<&Region> {
        let awake = self.awake.iter().find(|region| region.id == id);
        awake.or_else(|| self.asleep.get(&id).map(|region| &**region))
    }

    pub(crate) fn regions_around(
        &self,
        centre: Tile,
        radius: i32,
    ) -> impl Iterator<Item = &Region> {
        RegionId::around(centre, radius).filter_map(|id| self.region(id))
    }

    pub(crate) fn awake(&self) -> &[Region] {
        &self.awake
    }

    pub(super) fn asleep(&self) -> impl Iterator<Item = &Region> {
        self.asleep.values().map(|region| &**region)
    }

    pub(crate) fn region_count(&self) -> usize {
        self.awake.len() + self.asleep.len()
    }

    /// Whether a tile can be stood on. Nothing can in a region that is not yet generated.
    pub(crate) fn is_floor(&self, tile: Tile) -> bool {
        let region = self.region(RegionId::of(tile));
        region.is_some_and(|region| !region.rock().get(tile - region.id.corner()))
    }

    /// The square around `centre` of the bits that `layer` gives for each row of each region.
    pub fn square(
        &self,
        centre: Tile,
        radius: i32,
        layer: impl Fn(&Region, Tile) -> u64,
    ) -> BitGrid {
        const WHOLE_ROW: u64 = (1 << RegionId::SIZE) - 1;
        let corner = centre - Tile::new(radius, radius);
        let mut square = BitGrid::new(2 * radius + 1, 2 * radius + 1);

        for region in self.regions_around(centre, radius) {
            let offset = region.id.corner() - corner;
            for y in (-offset.y).max(0)..(square.height() - offset.y).min(RegionId::SIZE) {
                let row = Tile::new(0, y);
                square.set_bits(offset + row, layer(region, row) & WHOLE_ROW);
            }
        }
        square
    }

    /// Remembers the tiles of `visible`, whose north-west corner is at `corner`.
    pub fn reveal(&mut self, visible: &BitGrid, corner: Tile) {
        for region in &mut self.awake {
            region.seen.paste(visible, corner - region.id.corner());
        }
    }

    pub(crate) fn has_seen(&self, tile: Tile) -> bool {
        self.regions_around(tile, 0)
            .any(|region| region.has_seen(tile))
    }

    pub(super) fn has_camp(&self, tile: Tile) -> bool {
        self.awake.iter().any(|region| region.camp == Some(tile))
    }

    pub(crate) fn has_chest(&self, tile: Tile) -> bool {
        let mut chests = self.awake.iter().flat_map(|region| &region.chests);
        chests.any(|chest| chest.tile == tile)
    }

    /// Opens the chest on a tile, and says whether there was a closed one.
    pub(crate) fn open_chest(&mut self, tile: Tile) -> bool {
        let mut chests = self.awake.iter_mut().flat_map(|region| &mut region.chests);
        let chest = chests.find(|chest| chest.tile == tile);
        chest.is_some_and(|chest| !core::mem::replace(&mut chest.opened, true))
    }

    /// The monsters of the regions that are awake.
    pub fn monsters(&self) -> impl Iterator<Item = &Monster> {
        self.awake.iter().flat_map(|region| &region.monsters)
    }

    pub fn monster_at(&self, tile: Tile) -> Option<&Monster> {
        self.monsters().find(|monster| monster.tile == tile)
    }

    pub(crate) fn remove_monster(&mut self, id: MonsterId) {
        for region in &mut self.awake {
            region.monsters.retain(|monster| monster.id != id);
        }
    }

    /// Stores a monster's new state in the region where it now stands, which must be awake.
    pub(crate) fn update_monster(&mut self, monster: Monster) {
        for region in &mut self.awake {
            let place = region.monsters.iter().position(|old| old.id == monster.id);
            match (place, region.id == RegionId::of(monster.tile)) {
                (Some(place), true) => region.monsters[place] = monster,
                (Some(place), false) => _ = region.monsters.remove(place),
                (None, true) => region.monsters.push(monster),
                (None, false) => {}
            }
        }
    }
}
