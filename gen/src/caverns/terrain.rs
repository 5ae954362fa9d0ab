//! A region's rock: noise, the automaton, tunnels, smoothing.
//!
//! The automaton runs over a margin of the neighbours' noise, so the two sides of a border agree
//! without either having been generated. Both also dig the same gate through it.

use alloc::vec::Vec;

use sameseed_core::Seed;
use sameseed_core::caverns::{Depth, RegionId, Rules};
use sameseed_core::grid::{BitGrid, Tile};
use sameseed_core::math::Fixed;

use super::road;
use super::tunnels::{self, Digging};
use crate::automaton::Automaton;

const SIZE: i32 = RegionId::SIZE;
/// A gate keeps this far from the corners.
const GATE_INSET: i32 = 6;
/// How far a gate runs into each of its two regions.
const GATE_LENGTH: i32 = 2;
/// A ruined wall is this thick, and this many percent more of it starts as rock.
const WALL_TILES: i32 = 2;
const WALL_PERCENT: i32 = 45;

pub(super) fn rock(seed: &Seed, all_rules: &Rules, id: RegionId) -> BitGrid {
    let rules = &all_rules.cave;
    let automaton = Automaton {
        threshold: rules.threshold.count(),
        count_centre: rules.count_centre,
    };
    let margin = rules.passes.get() + rules.smoothing_passes.get();
    let inset = Tile::new(margin, margin);
    let inside = |field: &BitGrid| field.cropped(inset, SIZE, SIZE);
    let mut rng = seed.stream(format_args!("region/{id}/tunnels"));

    let field = automaton.run(noise(seed, all_rules, id, margin), rules.passes.count());
    let mut field_floor = field.inverted();
    let mut kept = BitGrid::new(SIZE, SIZE);
    for tile in gates(seed, id).chain(road::near(seed, all_rules, id, margin)) {
        kept.set(tile, true);
        (tile.square(1)).for_each(|around| field_floor.set(around + inset, true));
    }

    let mut floor = inside(&field_floor);
    floor.paste(&kept, Tile::ORIGIN);
    let Digging { floor, centres } = tunnels::join(floor, rules, &mut rng);
    kept.paste(&centres, Tile::ORIGIN);

    field_floor.paste(&floor, inset);
    let smoothed = automaton.run(field_floor.inverted(), rules.smoothing_passes.count());

    // Smoothing may close a tunnel or cut off a nook, so the last word is the digger's.
    let mut floor = inside(&smoothed).inverted();
    floor.paste(&kept, Tile::ORIGIN);
    tunnels::join(floor, rules, &mut rng).floor.inverted()
}

/// The first rock of a region and of a margin around it.
fn noise(seed: &Seed, rules: &Rules, id: RegionId, margin: i32) -> BitGrid {
    let mut field = BitGrid::new(SIZE + 2 * margin, SIZE + 2 * margin);

    for neighbour in id.0.square(1).map(RegionId) {
        let mut rng = seed.stream(format_args!("region/{neighbour}/noise"));
        let corner = neighbour.corner() - id.corner() + Tile::new(margin, margin);
        let noise = match rules.descent {
            None => BitGrid::from_fn(SIZE, SIZE, |_| rng.chance(rules.cave.rock.get())),
            Some(_) => {
                let draws = Vec::from_iter((0..SIZE * SIZE).map(|_| rng.fraction()));
                let is_rock = |tile| is_rock(rules, neighbour, tile, &draws);
                BitGrid::from_fn(SIZE, SIZE, |tile| {
                    field.contains(corner + tile) && is_rock(tile)
                })
            }
        };
        field.paste(&noise, corner);
    }
    field
}

/// Whether a tile of a region starts as rock, in the manner of its stratum. Tiles of one grain share a draw.
fn is_rock(rules: &Rules, id: RegionId, tile: Tile, draws: &[Fixed]) -> bool {
    let place = id.corner() + tile;
    let (_, stratum) = rules.second().stratum(Depth::of(place, rules));
    let ([wide, high], hall) = (
        stratum.grain.map(|side| side.get()),
        stratum.hall_tiles.get(),
    );
    let draw = draws[((tile.y - tile.y % high) * SIZE + tile.x - tile.x % wide) as usize];

    let is_wall = hall > 0 && place.x.rem_euclid(hall).min(place.y.rem_euclid(hall)) < WALL_TILES;
    let percent = stratum.extra_rock.get() + if is_wall { WALL_PERCENT } else { 0 };
    draw < rules.cave.rock.get() + Fixed::ratio(percent, 100)
}

/// The centre lines of the four gates, counted from the region's corner. Each region chooses the
/// gates of its own west and north borders.
fn gates(seed: &Seed, id: RegionId) -> impl Iterator<Item = Tile> {
    [0, 1].into_iter().flat_map(move |further| {
        let place = |owner: Tile, border| {
            let mut rng = seed.stream(format_args!("region/{}/gate/{border}", id.0 + owner));
            rng.range(GATE_INSET..=SIZE - 1 - GATE_INSET)
        };
        let y = place(Tile::new(further, 0), "west");
        let x = place(Tile::new(0, further), "north");

        let across = (-GATE_LENGTH..GATE_LENGTH).map(move |step| further * SIZE + step);
        across.flat_map(move |across| [Tile::new(across, y), Tile::new(x, across)])
    })
}
