//! A map: the river and its bridges, the sea, mountains, woods and forts, and then a clean-up.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::grid::{Direction, Tile};
use sameseed_core::tactics::rules::MapRules;
use sameseed_core::tactics::{Ground, Map, Terrain};
use sameseed_core::{Meter, Rng, Work};

use super::river;

const AREA: i32 = Map::SIZE * Map::SIZE;
/// After this many invalid maps, one is made with nothing uncrossable, which is always valid.
const ATTEMPTS: u32 = 60;
/// What one attempt counts as.
const DRAFT_WORK: Work = Work(30_000);

pub(super) fn generate(rules: &MapRules, rng: &mut Rng, meter: &Meter) -> Map {
    for _ in (0..ATTEMPTS).take_while(|_| meter.spend(DRAFT_WORK)) {
        let uncrossable =
            AREA * rng.range(rules.uncrossable[0].get()..=rules.uncrossable[1].get()) / 100;
        let map = draft(rules, uncrossable, rng);
        if map.is_connected() && river::flows(&map) {
            return map;
        }
    }
    draft(rules, 0, rng)
}

fn draft(rules: &MapRules, uncrossable: i32, rng: &mut Rng) -> Map {
    let mut map = Map::default();
    for tile in river::course(rules.most_bend.get(), rng) {
        let is_bridged = rng.below(100) < rules.bridges.count();
        map.set(
            tile,
            if is_bridged {
                Terrain::Bridge
            } else {
                Terrain::River
            },
        );
    }

    let mountains =
        uncrossable * rng.range(rules.mountains[0].get()..=rules.mountains[1].get()) / 100;
    flood(&mut map, rules, uncrossable - mountains, rng);
    raise_mountains(&mut map, rules, mountains, rng);

    let mut plains = plains(&map, rng).into_iter();
    let forts = rng.range(rules.forts[0].get()..=rules.forts[1].get());
    for (terrain, count) in [
        (Terrain::Fort, forts),
        (Terrain::Woods, AREA * rules.woods.get() / 100),
    ] {
        plains
            .by_ref()
            .take(count as usize)
            .for_each(|tile| map.set(tile, terrain));
    }
    clean_up(&mut map);
    map
}

/// Its plains, in a random order.
fn plains(map: &Map, rng: &mut Rng) -> Vec<Tile> {
    let mut tiles: Vec<_> = map
        .select(|terrain| terrain == Terrain::Plains)
        .iter()
        .collect();
    rng.shuffle(&mut tiles);
    tiles
}

/// A quarter of the sea goes along the edge, round any corner, and the rest inland from that.
fn flood(map: &mut Map, rules: &MapRules, tiles: i32, rng: &mut Rng) {
    let first = rng.below(4 * (Map::SIZE.unsigned_abs() - 1)).cast_signed();
    let (mut depth, mut left) = (1, tiles - tiles / 4);
    for (mut tile, inland) in (first..first + tiles / 4).map(edge) {
        map.set(tile, Terrain::Sea);
        depth = next_depth(rules, depth, rng);
        for _ in 1..depth.min(left + 1) {
            tile = tile.step(inland);
            left -= i32::from(map.get(tile) != Some(Terrain::Sea));
            map.set(tile, Terrain::Sea);
        }
    }
}

/// The nth tile clockwise round the edge, and the way inland from it.
fn edge(nth: i32) -> (Tile, Direction) {
    let last = Map::SIZE - 1;
    let along = nth % last;
    match nth / last % 4 {
        0 => (Tile::new(along, 0), Direction::South),
        1 => (Tile::new(last, along), Direction::West),
        2 => (Tile::new(last - along, last), Direction::North),
        _ => (Tile::new(0, last - along), Direction::East),
    }
}

fn next_depth(rules: &MapRules, depth: i32, rng: &mut Rng) -> i32 {
    let [deeper, shallower] = rules.coast[depth as usize - 1].map(|chance| chance.count());
    let change = match rng.below(100) {
        roll if roll < deeper => 1,
        roll if roll < deeper + shallower => -1,
        _ => 0,
    };
    (depth + change).clamp(1, rules.coast.len() as i32)
}

/// Grows ranges on the plains, each ever likelier to end.
fn raise_mountains(map: &mut Map, rules: &MapRules, mut left: i32, rng: &mut Rng) {
    for seed in plains(map, rng) {
        let (mut frontier, mut ending_chance) = (vec![seed], 0);
        while left > 0 && !frontier.is_empty() && rng.below(100) >= ending_chance {
            let tile = frontier.swap_remove(rng.below(frontier.len() as u32) as usize);
            if map.get(tile) == Some(Terrain::Plains) {
                map.set(tile, Terrain::Mountain);
                frontier.extend(tile.neighbours());
                left -= 1;
                ending_chance += rules.new_cluster.count();
            }
        }
    }
}

/// Fills each tile that is walled in, and takes away each bridge that does not join two banks.
fn clean_up(map: &mut Map) {
    for tile in Map::tiles() {
        let around = tile.neighbours().map(|near| map.get(near));
        let mut around = around.into_iter().flatten();
        match map.get(tile) {
            Some(Terrain::Bridge) if !has_banks(map, tile) => map.set(tile, Terrain::River),
            Some(Terrain::Plains | Terrain::Woods | Terrain::Fort)
                if !around.clone().any(Terrain::is_crossable) =>
            {
                map.set(tile, around.next().unwrap_or(Terrain::Mountain));
            }
            _ => {}
        }
    }
}

/// Whether a bridge on a tile would join two banks.
pub(super) fn has_banks(map: &Map, tile: Tile) -> bool {
    let is_bank = |near| {
        matches!(
            map.get(near),
            Some(Terrain::Plains | Terrain::Woods | Terrain::Fort)
        )
    };
    let [north, east, south, west] = tile.neighbours().map(is_bank);
    (north && south) || (east && west)
}

/// Makes a map that has been built on valid again: fills what cannot be reached from `home`, and sees
/// that any river has a bridge. `None` if that cannot be done.
pub(super) fn mend(map: &mut Map, home: Tile) -> Option<()> {
    let crossable = map.select(Terrain::is_crossable);
    let reached = Ground::open(map).distances([home]).tiles();
    for tile in (crossable - reached).iter() {
        (!river::is_river(map, tile)).then(|| map.set(tile, Terrain::Mountain))?;
    }
    for tile in map.select(|terrain| terrain == Terrain::Bridge).iter() {
        if !has_banks(map, tile) {
            map.set(tile, Terrain::River);
        }
    }

    let water = map.select(|terrain| terrain == Terrain::River);
    if water.count() > 0 && map.select(|terrain| terrain == Terrain::Bridge).count() == 0 {
        let fords = water.iter().filter(|tile| has_banks(map, *tile));
        map.set(
            fords.min_by_key(|tile| tile.steps_to(home))?,
            Terrain::Bridge,
        );
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use sameseed_core::Seed;
    use sameseed_core::rules::RulesRef;
    use sameseed_core::tactics::Rules;

    use super::*;

    #[test]
    fn the_coast_follows_its_table() {
        let rules: Rules = RulesRef::built_in::<Rules>().load().unwrap();
        let mut rng = Seed::from(1).stream("coast");
        let table = [
            [100, 0],
            [60, 15],
            [50, 20],
            [30, 20],
            [20, 30],
            [20, 50],
            [15, 75],
            [0, 100],
        ];

        for (depth, expected) in (1..).zip(table) {
            let changes: Vec<_> = (0..20_000)
                .map(|_| next_depth(&rules.map, depth, &mut rng) - depth)
                .collect();
            let percent = |change| {
                (changes.iter().filter(|other| **other == change).count() + 500) / 1000 * 5
            };
            assert_eq!([percent(1), percent(-1)], expected, "at depth {depth}");
        }
    }

    #[test]
    fn the_clean_up_fills_pockets_and_drops_bridges_to_nowhere() {
        let mut map = Map::default();
        for y in 0..Map::SIZE {
            map.set(
                Tile::new(5, y),
                if (3..=4).contains(&y) {
                    Terrain::Bridge
                } else {
                    Terrain::River
                },
            );
        }
        [[1, 0], [0, 1], [6, 4]]
            .into_iter()
            .for_each(|tile| map.set(tile.into(), Terrain::Mountain));
        assert!(!map.is_connected());

        clean_up(&mut map);
        let letters = [[0, 0], [5, 3], [5, 4]].map(|tile| map.get(tile.into()).unwrap().letter());
        assert_eq!(letters, ['^', 'b', 'r']);
        assert!(map.is_connected() && river::flows(&map));

        map.set(Tile::new(5, 9), Terrain::Sea);
        assert!(river::flows(&map));
        map.set(Tile::new(5, 9), Terrain::Woods);
        assert!(!river::flows(&map));
    }
}
