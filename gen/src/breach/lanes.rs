//! How many distinct routes a level has between its squads.
//!
//! The shortest route is found on a fine grid. The ground within a short walk of it is then closed, in
//! the middle half of the map, and the next is found, until there is none or it is too long.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use sameseed_core::Work;
use sameseed_core::breach::rules::RouteRules;
use sameseed_core::breach::{Level, Rules, Spot, Terrain};

/// The side of a cell. A unit's centre fits through the narrowest built-in door for more than this.
const CELL: i32 = 10;
const DIAGONAL: i32 = CELL * 141 / 100;
/// No more routes than this are looked for.
const MOST_ROUTES: usize = 6;
const CELL_WORK: Work = Work(40);

/// The cells of a map, each open or closed.
#[derive(Clone)]
struct Grid {
    columns: usize,
    is_open: Vec<bool>,
}

/// For each cell that was reached, how far it is and the cell before it.
type Flood = Vec<Option<(i32, usize)>>;

/// Each distinct route, the shortest first. Rules with no `operations` say nothing of routes, and give none.
pub fn distinct_routes(rules: &Rules, level: &Level) -> Vec<Vec<Spot>> {
    let Some(RouteRules {
        apart,
        longest_percent,
        ..
    }) = rules.operations.as_ref().map(|all| &all.routes)
    else {
        return Vec::new();
    };
    let whole = Grid::new(&level.terrain(rules));
    let [starts, goals] = level.spawns.each_ref().map(|spawns| {
        let cells = spawns.iter().map(|spawn| whole.cell_at(*spawn));
        Vec::from_iter(cells)
    });
    let middle = whole.columns / 4..=whole.columns * 3 / 4;

    let (mut left, mut routes, mut longest) = (whole.clone(), Vec::new(), i32::MAX);
    while routes.len() < MOST_ROUTES {
        let flood = left.flood(&starts, longest);
        let reached = goals
            .iter()
            .filter_map(|goal| Some((flood[*goal]?.0, *goal)));
        let Some((length, goal)) = reached.min() else {
            break;
        };
        longest = longest.min(length * longest_percent.get() / 100);

        let back = |cell: &usize| {
            flood[*cell]
                .filter(|(far, _)| *far > 0)
                .map(|(_, from)| from)
        };
        let route = Vec::from_iter(core::iter::successors(Some(goal), back));
        for (cell, near) in whole.flood(&route, apart.get()).iter().enumerate() {
            left.is_open[cell] &= near.is_none() || !middle.contains(&(cell % whole.columns));
        }
        routes.push(route.iter().map(|cell| whole.spot(*cell)).collect());
    }
    routes
}

/// What it counts as to find them on a level.
pub(super) fn work(level: &Level) -> Work {
    let [width, height] = level.size.parts().map(|side| (side / CELL) as usize);
    CELL_WORK * (width * height * MOST_ROUTES)
}

impl Grid {
    /// Its outermost cells are closed, so every open one has eight neighbours.
    fn new(terrain: &Terrain) -> Self {
        let [columns, rows] = terrain
            .bounds()
            .size()
            .map(|side| (side / CELL + 2) as usize);
        let mut grid = Self {
            columns,
            is_open: Vec::new(),
        };
        let cells = 0..columns * rows;
        grid.is_open = Vec::from_iter(cells.map(|cell| terrain.has_room_at(grid.spot(cell))));
        grid
    }

    fn spot(&self, cell: usize) -> Spot {
        let [x, y] = [cell % self.columns, cell / self.columns].map(|at| at as i32 * CELL);
        Spot::new(x, y)
    }

    fn cell_at(&self, spot: Spot) -> usize {
        let [x, y] = spot.parts().map(|at| ((at + CELL / 2) / CELL) as usize);
        y * self.columns + x
    }

    fn flood(&self, starts: &[usize], reach: i32) -> Flood {
        let starts = starts.iter().filter(|cell| self.is_open[**cell]);
        let mut open = BinaryHeap::from_iter(starts.map(|cell| Reverse((0, *cell))));
        let mut flood: Flood = vec![None; self.is_open.len()];
        for Reverse((_, cell)) in &open {
            flood[*cell] = Some((0, *cell));
        }

        while let Some(Reverse((far, cell))) = open.pop() {
            if flood[cell].is_some_and(|(known, _)| known < far) {
                continue;
            }
            let (up, down) = (cell - self.columns, cell + self.columns);
            let straight = [cell - 1, cell + 1, up, down].map(|next| (next, far + CELL));
            let slanted = [up - 1, up + 1, down - 1, down + 1].map(|next| (next, far + DIAGONAL));
            for (next, far) in straight.into_iter().chain(slanted) {
                let is_nearer = flood[next].is_none_or(|(known, _)| far < known);
                if self.is_open[next] && far <= reach && is_nearer {
                    flood[next] = Some((far, cell));
                    open.push(Reverse((far, next)));
                }
            }
        }
        flood
    }
}
