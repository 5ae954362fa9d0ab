//! Every region met so far, and what has become of it.
//!
//! Only the few regions near the hero can change. Those are hashed as they stand; the rest sleep,
//! shared between snapshots, and were folded into one digest as the hero left them.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec::Vec;

use serde::{Serialize, Serializer};

use super::descent::{Fixture, Furnishing, Surface};
use super::monster::{Monster, MonsterId};
use super::region::{RegionId, RegionPlan};
use crate::Hash;
use crate::grid::{BitGrid, Tile};

/// Every tile this close to the hero is in a region that is awake.
pub(super) const AWAKE_TILES: i32 = 16;
/// A region sleeps once it is this far away. Being under half a region, it keeps at most four awake
/// for each hero.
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
    /// Where a hero has stood. Only the map needs it, so it is in no hash.
    #[serde(skip)]
    pub trodden: BitGrid,
    pub chests: Vec<Chest>,
    pub camp: Option<Tile>,
    /// Hashed as a part of their own while the region is awake.
    #[serde(skip)]
    pub monsters: Vec<Monster>,
    #[serde(skip_serializing_if = "Option::is_none")]
    furnishing: Option<Furnishing>,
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
            trodden: BitGrid::new(RegionId::SIZE, RegionId::SIZE),
            chests: plan.chests.iter().map(chest).collect(),
            camp: plan.camp.map(|tile| corner + tile),
            monsters: (monsters.map(|(tile, kind)| Monster::new(*kind, corner + *tile))).collect(),
            furnishing: (plan.ground.as_ref()).map(|ground| Furnishing::new(plan.id, ground)),
        }
    }

    pub fn rock(&self) -> &BitGrid {
        &self.terrain.rock
    }

    /// The bits of a row that rock or a barrier fills.
    pub fn opaque_word(&self, row: Tile) -> u64 {
        let shut = self.furnishing.as_ref().map(|it| it.layers.shut.word(row));
        self.rock().word(row) | shut.unwrap_or(0)
    }

    pub fn surface_word(&self, surface: Surface, row: Tile) -> u64 {
        (self.furnishing.as_ref()).map_or(0, |it| it.layers.of(surface).word(row))
    }

    pub fn fixtures(&self) -> impl Iterator<Item = (Tile, Fixture)> {
        self.furnishing.iter().flat_map(|it| &it.fixtures).copied()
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
        if let Some(furnishing) = &mut self.furnishing {
            (furnishing.fixtures).retain(|(tile, _)| seen.get(*tile - corner));
        }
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

    /// Wakes the regions near some heroes and lets the far ones sleep. Gives a near one that is missing.
    pub(crate) fn centre_on(&mut self, heroes: &[Tile]) -> Option<RegionId> {
        let around = |radius| {
            heroes
                .iter()
                .flat_map(move |hero| RegionId::around(*hero, radius))
        };
        let is_far = |region: &mut Region| around(SLEEP_TILES).all(|id| id != region.id);
        for region in self.awake.extract_if(.., is_far) {
            self.asleep_digest = Hash::of(&(self.asleep_digest, &region, &region.monsters));
            self.asleep.insert(region.id, Arc::new(region));
        }

        let mut missing = None;
        for id in around(AWAKE_TILES) {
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

    fn awake_region(&self, tile: Tile) -> Option<&Region> {
        let id = RegionId::of(tile);
        self.awake.iter().find(|region| region.id == id)
    }

    /// Whether a tile is floor of a region that can change.
    pub fn is_awake_floor(&self, tile: Tile) -> bool {
        (self.awake_region(tile))
            .is_some_and(|region| !region.rock().get(tile - region.id.corner()))
    }

    /// Whether a tile blocks sight.
    pub fn is_opaque(&self, tile: Tile) -> bool {
        (self.awake_region(tile)).is_none_or(|it| it.opaque_word(tile - it.id.corner()) & 1 == 1)
    }

    /// The ground of the region of a tile.
    pub fn furnishing(&self, tile: Tile) -> Option<&Furnishing> {
        self.region(RegionId::of(tile))?.furnishing.as_ref()
    }

    /// The same, if that region is awake.
    pub fn furnishing_mut(&mut self, tile: Tile) -> Option<&mut Furnishing> {
        let id = RegionId::of(tile);
        self.awake
            .iter_mut()
            .find(|it| it.id == id)?
            .furnishing
            .as_mut()
    }

    pub fn awake_fixtures(&self) -> impl Iterator<Item = (Tile, Fixture)> {
        self.awake.iter().flat_map(Region::fixtures)
    }

    /// Remembers the floor in the square around `centre`, and the rock that touches it.
    pub fn survey(&mut self, centre: Tile, radius: i32) {
        let floor = self.square(centre, radius, |region, row| !region.rock().word(row));
        let known = BitGrid::from_fn(floor.width(), floor.height(), |it| {
            it.square(1).any(|it| floor.get(it))
        });
        self.reveal(&known, centre - Tile::new(radius, radius));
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

    pub fn tread(&mut self, tile: Tile) {
        (self.awake.iter_mut())
            .for_each(|region| region.trodden.set(tile - region.id.corner(), true));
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

    pub fn monsters_mut(&mut self) -> impl Iterator<Item = &mut Monster> {
        self.awake
            .iter_mut()
            .flat_map(|region| &mut region.monsters)
    }

    pub fn monster(&self, id: MonsterId) -> Option<&Monster> {
        self.monsters().find(|monster| monster.id == id)
    }

    /// A monster, to be changed in anything but its place.
    pub fn monster_mut(&mut self, id: MonsterId) -> Option<&mut Monster> {
        self.monsters_mut().find(|monster| monster.id == id)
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
