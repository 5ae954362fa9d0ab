//! The qualities that no single world must have, counted over many.

use std::collections::BTreeMap;

use sameseed_core::defense::Mission;
use sameseed_gen::defense::world::Generated;

use crate::checker::{Cell, Paths, cells, distance_squared, margin};

#[derive(Debug, Default)]
pub struct Census {
    pub worlds: usize,
    pub fallbacks: usize,
    pub path_tiles: usize,
    /// Path tiles on the edge, besides the starts.
    pub on_edge: usize,
    /// Path tiles that share a side with another that no segment links them to. A sharp U-turn
    /// makes two.
    pub side_by_side: usize,
    /// Tiles 4 or more from every path.
    pub remote: usize,
    pub branches_allowed: usize,
    pub branches: usize,
    pub with_several_starts: usize,
    /// Worlds in which every start's attackers keep to their own paths as far as the Hub.
    pub with_separate_starts: usize,
}

impl Census {
    pub fn count(&mut self, generated: &Generated, mission: &Mission) {
        let paths = Paths::of(&generated.world);
        let tiles = paths.cells();
        let near = |cell: Cell, squared: i32| {
            let others = tiles.iter();
            others
                .filter(|other| distance_squared(cell, **other) <= squared)
                .count()
        };
        let is_hemmed =
            |cell: Cell| near(cell, 1) - 1 > paths.entries(cell) + paths.after(cell).len();

        self.worlds += 1;
        self.fallbacks +=
            usize::from(generated.has_fallback_paths || generated.has_fallback_terrain);
        self.path_tiles += tiles.len();
        self.on_edge +=
            tiles.iter().filter(|cell| margin(**cell) == 0).count() - paths.starts.len();
        self.side_by_side += tiles.iter().filter(|cell| is_hemmed(**cell)).count();
        self.remote += cells().filter(|cell| near(*cell, 15) == 0).count();
        self.branches_allowed += mission.branches as usize;
        self.branches += paths.side_branches();
        self.with_several_starts += usize::from(paths.starts.len() > 1);
        self.with_separate_starts += usize::from(paths.starts.len() > 1 && are_separate(&paths));
    }

    /// Each share, in percent, with the range that it should lie in.
    pub fn shares(&self) -> [(&'static str, usize, [usize; 2]); 5] {
        let percent = |part: usize, whole: usize| 100 * part / whole;
        [
            (
                "path tiles on the edge",
                percent(self.on_edge, self.path_tiles),
                [0, 5],
            ),
            (
                "path tiles side by side",
                percent(self.side_by_side, self.path_tiles),
                [0, 5],
            ),
            (
                "remote tiles",
                percent(self.remote, self.worlds * cells().count()),
                [0, 25],
            ),
            (
                "branches laid",
                percent(self.branches, self.branches_allowed),
                [35, 100],
            ),
            (
                "separate starts",
                percent(self.with_separate_starts, self.with_several_starts),
                [5, 70],
            ),
        ]
    }
}

fn are_separate(paths: &Paths) -> bool {
    let mut owners = BTreeMap::new();
    let mut walkers: Vec<_> = paths.starts.iter().map(|start| (*start, *start)).collect();

    while let Some((cell, start)) = walkers.pop() {
        match owners.insert(cell, start) {
            None => walkers.extend(paths.after(cell).into_iter().map(|next| (next, start))),
            Some(owner) if owner != start && cell != paths.hub => return false,
            Some(_) => {}
        }
    }
    true
}
