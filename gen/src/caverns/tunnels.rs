//! Joining all of a region's floor into one cave.
//!
//! The joined part grows as in Prim's algorithm: the cheapest tunnel to any other part is dug next.
//! Rock is of random hardness, which makes tunnels wind.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use sameseed_core::Rng;
use sameseed_core::caverns::RegionId;
use sameseed_core::caverns::rules::CaveRules;
use sameseed_core::grid::{BitGrid, Direction, Tile};

const SIZE: i32 = RegionId::SIZE;
const HARDEST_ROCK: u32 = 8;
/// A tunnel along a border would show where the border is.
const BORDER_HARDNESS: u32 = 40;

/// A region's floor, all of it joined.
pub(super) struct Digging {
    pub floor: BitGrid,
    /// The centre lines of the tunnels dug.
    pub centres: BitGrid,
}

pub(super) fn join(floor: BitGrid, rules: &CaveRules, rng: &mut Rng) -> Digging {
    let caves = caves_worth_joining(floor, rules);
    let mut digging = Digging {
        floor: BitGrid::new(SIZE, SIZE),
        centres: BitGrid::new(SIZE, SIZE),
    };
    (caves.iter()).for_each(|cave| digging.floor.paste(cave, Tile::ORIGIN));

    if let [first, rest @ ..] = &caves[..]
        && !rest.is_empty()
    {
        Digger::new(rng).connect(first, rest.to_vec(), &mut digging);
    }
    digging
}

/// The separate parts of the floor, less small pockets. One on a border goes on in the next region.
fn caves_worth_joining(mut floor: BitGrid, rules: &CaveRules) -> Vec<BitGrid> {
    let mut caves = Vec::new();
    loop {
        let Some(start) = floor.tiles().next() else {
            return caves;
        };
        let cave = floor.connected_to(start);
        floor.update_words(|first, word| word & !cave.word(first));

        if cave.count() >= rules.least_pocket.count() || cave.tiles().any(is_on_border) {
            caves.push(cave);
        }
    }
}

fn is_on_border(tile: Tile) -> bool {
    tile.x.min(tile.y) == 0 || tile.x.max(tile.y) == SIZE - 1
}

fn index(tile: Tile) -> usize {
    (tile.y * SIZE + tile.x) as usize
}

struct Digger {
    hardness: Vec<u32>,
    /// For each cell, the cost of the cheapest tunnel to it from the joined part, and the cell before.
    cheapest: Vec<(u32, Tile)>,
    queue: BinaryHeap<Reverse<(u32, Tile)>>,
}

impl Digger {
    fn new(rng: &mut Rng) -> Self {
        let cells = (0..SIZE).flat_map(|y| (0..SIZE).map(move |x| Tile::new(x, y)));
        let hardness = cells.map(|cell| match is_on_border(cell) {
            true => BORDER_HARDNESS,
            false => 1 + rng.below(HARDEST_ROCK),
        });

        Self {
            hardness: hardness.collect(),
            cheapest: vec![(u32::MAX, Tile::ORIGIN); (SIZE * SIZE) as usize],
            queue: BinaryHeap::new(),
        }
    }

    fn connect(mut self, first: &BitGrid, mut apart: Vec<BitGrid>, digging: &mut Digging) {
        let caves = digging.floor.clone();
        first.tiles().for_each(|tile| self.count_as_joined(tile));

        while !apart.is_empty()
            && let Some(Reverse((cost, tile))) = self.queue.pop()
        {
            if cost > self.cheapest[index(tile)].0 {
                continue;
            }
            match apart.iter().position(|cave| cave.get(tile)) {
                None => self.look_past(tile, &caves),
                Some(reached) => {
                    self.dig_back_from(tile, digging);
                    let cave = apart.swap_remove(reached);
                    cave.tiles().for_each(|tile| self.count_as_joined(tile));
                }
            }
        }
    }

    fn count_as_joined(&mut self, tile: Tile) {
        self.cheapest[index(tile)] = (0, tile);
        self.queue.push(Reverse((0, tile)));
    }

    fn look_past(&mut self, from: Tile, caves: &BitGrid) {
        let (so_far, _) = self.cheapest[index(from)];

        for tile in from
            .neighbours()
            .into_iter()
            .filter(|it| caves.contains(*it))
        {
            let cost = match caves.get(tile) {
                true => so_far + 1,
                false => so_far + self.hardness[index(tile)],
            };
            if cost < self.cheapest[index(tile)].0 {
                self.cheapest[index(tile)] = (cost, from);
                self.queue.push(Reverse((cost, tile)));
            }
        }
    }

    fn dig_back_from(&mut self, mut tile: Tile, digging: &mut Digging) {
        // The cost falls at every step back, which bounds the loop.
        loop {
            let (cost, before) = self.cheapest[index(tile)];
            digging.centres.set(tile, true);
            digging.floor.set(tile, true);
            let wider = [Direction::East, Direction::South].map(|way| tile.step(way));
            for beside in wider.into_iter().filter(|it| !is_on_border(*it)) {
                digging.floor.set(beside, true);
            }

            if cost == 0 {
                return;
            }
            self.count_as_joined(tile);
            tile = before;
        }
    }
}
