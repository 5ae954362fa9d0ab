//! The ground near the hero and what can be seen of it: a cache, made again whenever the hero moves.

use alloc::vec;
use alloc::vec::Vec;

use super::cave::{AWAKE_TILES, Cave};
use crate::grid::{BitGrid, Tile, line_of_sight};

/// The hero's place in the grids.
const CENTRE: Tile = Tile::new(AWAKE_TILES, AWAKE_TILES);

#[derive(Clone)]
pub(super) struct Surroundings {
    pub corner: Tile,
    floor: BitGrid,
    pub(crate) visible: BitGrid,
}

impl Surroundings {
    pub fn new(cave: &Cave, hero: Tile, sight: i32) -> Self {
        let floor = cave.square(hero, AWAKE_TILES, |region, row| !region.opaque_word(row));
        let mut visible = field_of_view(&floor, sight);

        // Where a region is yet to come, nothing has been seen.
        let generated = cave.square(hero, AWAKE_TILES, |_, _| u64::MAX);
        visible.update_words(|first, word| word & generated.word(first));

        Self {
            corner: hero - CENTRE,
            floor,
            visible,
        }
    }

    pub(crate) fn is_floor(&self, tile: Tile) -> bool {
        self.floor.get(tile - self.corner)
    }

    pub fn is_visible(&self, tile: Tile) -> bool {
        self.visible.get(tile - self.corner)
    }

    /// The floor within 0, 1, 2 and so on up to `steps` steps of the hero.
    pub(crate) fn approaches(&self, steps: usize) -> Approaches {
        let mut hero = BitGrid::new(self.floor.width(), self.floor.height());
        hero.set(CENTRE, true);

        let mut within = vec![hero];
        for reached in 0..steps {
            within.push(within[reached].spread_within(&self.floor));
        }
        Approaches {
            corner: self.corner,
            within,
        }
    }
}

/// How far the tiles near the hero are on foot.
pub(super) struct Approaches {
    corner: Tile,
    within: Vec<BitGrid>,
}

impl Approaches {
    pub(crate) fn steps_from(&self, tile: Tile) -> Option<usize> {
        let reaches = |grid: &BitGrid| grid.get(tile - self.corner);
        self.within.iter().position(reaches)
    }
}

/// The floor in line of sight within a circle, and the rock that touches it.
fn field_of_view(floor: &BitGrid, sight: i32) -> BitGrid {
    let reach_squared = (sight * (sight + 1)) as u64;
    let mut lit = BitGrid::new(floor.width(), floor.height());

    for tile in CENTRE.square(sight) {
        if floor.get(tile)
            && tile.distance_squared(CENTRE) <= reach_squared
            && line_of_sight(CENTRE, tile, |between| !floor.get(between))
        {
            lit.set(tile, true);
        }
    }

    BitGrid::from_words(floor.width(), floor.height(), |first| {
        let column = |y| lit.word(first + Tile::new(0, y));
        let columns = column(-1) | column(0) | column(1);
        let touching = columns << 1 | columns | columns >> 1;
        lit.word(first) | touching & !floor.word(first)
    })
}
