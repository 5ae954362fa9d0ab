//! What is added to a floor once it is bred: its ward, a chest, and a village with its raider.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Floor, Goal, Prize, Role, Site, Terrain, TileSet, Unit, UnitId};

use super::land::{Land, nearest};
use super::plot::HALF_WIDTH;
use super::search::Task;

/// What it costs the party to reach each: up to two moves for a village, and up to three for a chest.
const VILLAGE_COST: RangeInclusive<u32> = 5..=9;
const CHEST_COST: RangeInclusive<u32> = 8..=12;
/// A raider needs more than this many moves to reach the village.
const RAIDER_MOVES: u32 = 2;

pub(super) fn furnish(task: &Task, land: &Land, floor: &mut Floor) -> Option<()> {
    let (rules, missions, number) = (
        task.tower.rules,
        &task.tower.own.missions,
        task.briefing.floor,
    );
    let mut rng = task.tower.seed.stream(format_args!("floor/{number}/sites"));
    let scenario = floor.scenario.as_mut()?;

    let level = number.min(Unit::HIGHEST_LEVEL.into()) as u8;
    scenario.ward = (task.goal == Goal::Protect).then(|| Unit {
        items: Vec::new(),
        ..Unit::roll(rules, UnitId::WARD, missions.ward, level, &mut rng)
    });

    let posts = floor.enemies.iter().map(|(_, tile)| *tile);
    let arrivals = scenario.mission.arrivals.iter().map(|arrival| arrival.tile);
    let taken: TileSet = posts.chain(arrivals).chain([land.mark]).collect();
    let mut free = land.map.select(|terrain| terrain == Terrain::Plains) - taken;
    let side = (HALF_WIDTH - 1) * (2 * rng.range(0..=1) - 1);
    let middle = land.plot.tile(Tile::ORIGIN).y;
    let in_view: TileSet = free
        .iter()
        .filter(|tile| (tile.y - middle).abs() < HALF_WIDTH)
        .collect();
    let mut find = |cost: RangeInclusive<u32>, place: Tile| {
        let band = land.from_starts.within(*cost.end()) - land.from_starts.within(cost.start() - 1);
        let place = land.plot.tile(place);
        let tile = nearest(free & band & in_view, place).or_else(|| nearest(free & band, place))?;
        free = free - TileSet::from_iter([tile]);
        Some(tile)
    };

    let finds = rules
        .weapons
        .iter()
        .filter(|(_, weapon)| weapon.traits.rare && weapon.from_floor.count() <= number);
    let finds: Vec<_> = finds.map(|(key, _)| *key).collect();
    let chest = find(CHEST_COST, Tile::new(3, -side)).zip(rng.pick(&finds));
    scenario.mission.sites.extend(chest.map(|(tile, key)| Site {
        tile,
        prize: Prize::Item(*key),
        last_turn: Some(missions.chest_turns.count()),
    }));

    let village = find(VILLAGE_COST, Tile::new(-3, side))?;
    scenario.mission.sites.push(Site {
        tile: village,
        prize: Prize::Gold(missions.village_gold.count()),
        last_turn: None,
    });
    let to_village = land.ground.distances([village]);
    let raiders =
        (floor.enemies.iter().zip(&mut scenario.roles)).filter_map(|((unit, tile), role)| {
            let (cost, movement) = (to_village.cost(*tile)?, unit.kind(rules).movement.count());
            let is_fit =
                !unit.is_leader && rules.is_fighter(unit.class) && cost > RAIDER_MOVES * movement;
            is_fit.then_some((cost.div_ceil(movement), role))
        });
    *raiders.min_by_key(|(moves, _)| *moves)?.1 = Role::Raider;
    Some(())
}
