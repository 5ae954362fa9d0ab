//! Placing a region's camp, chests and monsters.

use alloc::vec::Vec;

use sameseed_core::caverns::rules::{MonsterKind, Trait};
use sameseed_core::caverns::{Depth, RegionPlan, Rules, Surface};
use sameseed_core::grid::Tile;
use sameseed_core::math::Fixed;
use sameseed_core::rules::Key;
use sameseed_core::{Rng, Seed};

use super::site::Site;

/// How many free tiles are compared to find a nook for a chest, and a clearing for a camp.
const NOOK_CHOICES: usize = 6;
const CLEARING_CHOICES: usize = 24;
/// No monster begins this close to a camp.
const CAMP_PEACE_TILES: u32 = 6;
/// How far a monster's companions begin from it, and a swimmer from where it was meant to.
const COMPANY_TILES: u32 = 2;
const POOL_TILES: u32 = 8;

pub(super) fn stock(site: &mut Site, seed: &Seed, rules: &Rules) {
    let mut rng = seed.stream(format_args!("region/{}/stock", site.plan.id));
    let rock = site.plan.rock.clone();
    let mut free: Vec<Tile> = (rock.inverted().tiles())
        .filter(|it| site.is_free(*it))
        .collect();
    rng.shuffle(&mut free);

    let floor_count = free.len() as i32;
    let mut share_of_floor = |share: Fixed| (share * floor_count + rng.fraction()).floor() as usize;
    let chest_count = share_of_floor(rules.cave.chests.get()).min(RegionPlan::MOST_OF_EACH);
    let monster_count = share_of_floor(rules.cave.monsters.get()).min(RegionPlan::MOST_OF_EACH);

    let rock_within = |tile: Tile, radius| {
        let is_shut = |tile: &Tile| rock.get(*tile) || !rock.contains(*tile);
        tile.square(radius).filter(is_shut).count() as i32
    };
    let has_camp = rng.chance(rules.cave.camp_chance.get());
    let camp = has_camp.then(|| take_best(&mut free, CLEARING_CHOICES, |it| -rock_within(it, 3)));
    let nook = |tile: Tile| tile.square(1).filter(|tile| rock.get(*tile)).count().min(4) as i32;
    let chests = (0..chest_count).filter_map(|_| take_best(&mut free, NOOK_CHOICES, nook));

    site.plan.chests.extend(chests);
    site.plan.camp = camp.flatten();
    add_monsters(site, monster_count, free, rules, &mut rng);
    site.plan.chests.truncate(RegionPlan::MOST_OF_EACH);
    site.plan.monsters.truncate(RegionPlan::MOST_OF_EACH);
}

/// Takes the best of the last few tiles of a shuffled list.
fn take_best(free: &mut Vec<Tile>, choices: usize, merit: impl Fn(Tile) -> i32) -> Option<Tile> {
    let first = free.len().saturating_sub(choices);
    let best = (first..free.len()).max_by_key(|place| merit(free[*place]))?;
    let tile = free.swap_remove(best);

    // The losers go to the front, so that the next choice is among fresh tiles.
    let losers = free.len() - first;
    free.rotate_right(losers);
    Some(tile)
}

fn add_monsters(
    Site { plan, ground, .. }: &mut Site,
    count: usize,
    mut free: Vec<Tile>,
    rules: &Rules,
    rng: &mut Rng,
) {
    let (corner, camp) = (plan.id.corner(), plan.camp);
    let safe_squared = u64::from(rules.cave.safe_tiles.count()).pow(2);
    free.retain(|tile| {
        (corner + *tile).distance_squared(Tile::ORIGIN) >= safe_squared
            && camp.is_none_or(|camp| camp.square_distance(*tile) > CAMP_PEACE_TILES)
    });
    let mut unguarded = plan.chests.clone();

    for _ in 0..count {
        let Some(&anywhere) = free.last() else { return };
        let Some((key, kind)) =
            pick_kind(Depth::of(corner + anywhere, rules), rules, rng, |_| true)
        else {
            free.pop();
            continue;
        };

        let post = kind.is_guard().then(|| unguarded.pop()).flatten();
        let by_chest = post.and_then(|chest| {
            free.iter().position(|tile| {
                tile.square_distance(chest) == 1 && kind.lives_at(Depth::of(corner + *tile, rules))
            })
        });
        let tile = free.swap_remove(by_chest.unwrap_or(free.len() - 1));
        if kind.ways.traits.contains(&Trait::Swims) {
            let is_water =
                |it| (ground.surfaces.get(&Surface::Water)).is_some_and(|water| water.get(it));
            let pool = take_near(&mut free, tile, POOL_TILES, is_water);
            plan.monsters.extend(pool.map(|tile| (tile, key)));
            continue;
        }

        plan.monsters.push((tile, key));
        for _ in 0..kind.ways.companions.get() {
            let beside = take_near(&mut free, tile, COMPANY_TILES, |_| true);
            plan.monsters.extend(beside.map(|tile| (tile, key)));
        }
    }
}

fn take_near(
    free: &mut Vec<Tile>,
    near: Tile,
    tiles: u32,
    is_fit: impl Fn(Tile) -> bool,
) -> Option<Tile> {
    let place =
        (free.iter()).position(|tile| tile.square_distance(near) <= tiles && is_fit(*tile))?;
    Some(free.swap_remove(place))
}

/// One of the kinds that are `wanted` and live at a depth. Past the last stratum, depths count again.
pub(super) fn pick_kind<'a>(
    depth: Depth,
    rules: &'a Rules,
    rng: &mut Rng,
    wanted: impl Fn(&MonsterKind) -> bool,
) -> Option<(Key, &'a MonsterKind)> {
    let again = rules
        .descent
        .as_ref()
        .map_or(depth, |descent| descent.first_time_round(depth));
    let lives = |kind: &MonsterKind| wanted(kind) && (kind.lives_at(depth) || kind.lives_at(again));
    let kinds = rules.monsters.iter().filter(|(_, kind)| lives(kind));
    rng.weighted(kinds.map(|(key, kind)| ((*key, kind), kind.weight.count())))
}
