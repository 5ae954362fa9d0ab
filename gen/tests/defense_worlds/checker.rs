//! What makes a world valid. It reads only the world's plain data, and does its own geometry, so
//! that it shares no mistake with the generator or with the game's own check of a plan.

use std::collections::{BTreeMap, BTreeSet};

use sameseed_core::defense::rules::TerrainType;
use sameseed_core::defense::{Mission, Obstacle, Plot, World};
use sameseed_core::grid::Direction;

pub type Cell = (i32, i32);
type Segment = (Cell, Cell);
type Verdict = Result<(), &'static str>;

const LAST: i32 = 14;
const WAYS: [(Direction, Cell); 4] = [
    (Direction::North, (0, -1)),
    (Direction::East, (1, 0)),
    (Direction::South, (0, 1)),
    (Direction::West, (-1, 0)),
];

fn require(holds: bool, flaw: &'static str) -> Verdict {
    if holds { Ok(()) } else { Err(flaw) }
}

fn vector(direction: Direction) -> Cell {
    WAYS.iter().find(|(way, _)| *way == direction).unwrap().1
}

pub fn cells() -> impl Iterator<Item = Cell> {
    (0..=LAST).flat_map(|y| (0..=LAST).map(move |x| (x, y)))
}

/// 0 on the edge, and negative outside.
pub fn margin((x, y): Cell) -> i32 {
    x.min(y).min(LAST - x).min(LAST - y)
}

pub fn distance_squared(from: Cell, to: Cell) -> i32 {
    (from.0 - to.0).pow(2) + (from.1 - to.1).pow(2)
}

pub fn plot(world: &World, (x, y): Cell) -> Plot {
    world.plots[(y * (LAST + 1) + x) as usize]
}

/// A world's paths as a graph.
#[derive(Clone)]
pub struct Paths {
    pub hub: Cell,
    pub starts: Vec<Cell>,
    pub segments: BTreeSet<Segment>,
}

impl Paths {
    pub fn of(world: &World) -> Self {
        let leaving = |from: Cell| {
            let exits = plot(world, from).exits;
            let ways = WAYS
                .into_iter()
                .filter(move |(way, _)| exits.contains(*way));
            ways.map(move |(_, (x, y))| (from, (from.0 + x, from.1 + y)))
        };
        Self {
            hub: (world.hub.x, world.hub.y),
            starts: world
                .starts
                .iter()
                .map(|start| (start.tile.x, start.tile.y))
                .collect(),
            segments: cells().flat_map(leaving).collect(),
        }
    }

    pub fn cells(&self) -> BTreeSet<Cell> {
        let ends = self.segments.iter().flat_map(|(from, to)| [*from, *to]);
        ends.chain([self.hub]).collect()
    }

    pub fn after(&self, cell: Cell) -> Vec<Cell> {
        let leaving = self.segments.iter().filter(|(from, _)| *from == cell);
        leaving.map(|(_, to)| *to).collect()
    }

    pub fn entries(&self, cell: Cell) -> usize {
        self.segments.iter().filter(|(_, to)| *to == cell).count()
    }

    /// The segments beyond the first that leave each cell.
    pub fn side_branches(&self) -> usize {
        self.segments.len() + 1 - self.cells().len()
    }

    /// Follows every way from every start, counting down the start's length.
    fn check_distances(&self, lengths: &[u8]) -> Verdict {
        let mut distances = BTreeMap::new();
        let mut walkers: Vec<_> = self
            .starts
            .iter()
            .copied()
            .zip(lengths.iter().copied())
            .collect();

        while let Some((cell, left)) = walkers.pop() {
            if let Some(known) = distances.insert(cell, left) {
                require(known == left, "a tile has two distances")?;
                continue;
            }
            let next = self.after(cell);
            require(
                next.is_empty() == (cell == self.hub),
                "a path ends away from the Hub",
            )?;
            require(
                next.is_empty() == (left == 0),
                "a path has the wrong length",
            )?;
            walkers.extend(next.into_iter().map(|next| (next, left - 1)));
        }
        require(
            distances.len() == self.cells().len(),
            "a path comes from no start",
        )
    }

    /// Whether the paths could have been laid one branch at a time, each with a tile clear of those
    /// before it. This looks for such an order backward, by lifting branches.
    fn has_only_distinct_branches(&self) -> bool {
        let can_begin = |from: &Cell| self.starts.contains(from) || self.after(*from).len() > 1;
        let mut firsts = self.segments.iter().filter(|(from, _)| can_begin(from));

        self.segments.is_empty()
            || firsts.any(|first| {
                let rest = self.without_branch(*first);
                rest.is_some_and(|rest| rest.has_only_distinct_branches())
            })
    }

    /// The rest, if the branch that begins with a segment ends at a join and strays from the rest.
    fn without_branch(&self, (first, mut tip): Segment) -> Option<Self> {
        let (mut rest, mut branch) = (self.clone(), vec![first]);
        rest.segments.remove(&(first, tip));
        while tip != self.hub && self.entries(tip) == 1 {
            let [next] = self.after(tip)[..] else {
                return None;
            };
            branch.push(tip);
            rest.segments.remove(&(tip, next));
            tip = next;
        }

        let others = rest.cells();
        let is_clear = |cell: &Cell| {
            others
                .iter()
                .all(|other| distance_squared(*cell, *other) > 2)
        };
        branch.iter().any(is_clear).then_some(rest)
    }
}

pub fn check(world: &World, kind: &TerrainType, mission: &Mission) -> Verdict {
    require(world.plots.len() == cells().count(), "it is not 15 by 15")?;
    require(
        world.terrain == mission.terrain,
        "it has the wrong terrain type",
    )?;
    world
        .plots
        .iter()
        .try_for_each(|plot| check_plot(*plot, kind))?;

    let paths = Paths::of(world);
    check_ends(world, &paths, mission)?;
    paths.check_distances(&mission.path_lengths)?;
    check_footing(world, kind, &paths)?;
    require(
        paths.side_branches() <= mission.branches as usize,
        "it has too many branches",
    )?;
    require(
        paths.has_only_distinct_branches(),
        "a branch only hugs other paths",
    )
}

fn check_plot(plot: Plot, kind: &TerrainType) -> Verdict {
    let top = i32::from(plot.height) + i32::from(plot.slant.is_some());
    require(top < kind.heights.get(), "a tile is too high")?;

    let surface = kind.surfaces.get(usize::from(plot.surface));
    let surface = surface.ok_or("a surface is unknown")?;
    let is_deposit = matches!(plot.obstacle, Some(Obstacle::Fuel | Obstacle::Minerals));
    require(
        surface.solid || !is_deposit,
        "a deposit is not on solid ground",
    )
}

fn check_ends(world: &World, paths: &Paths, mission: &Mission) -> Verdict {
    require(margin(paths.hub) >= 3, "the Hub is near the edge")?;
    let is_central = distance_squared(paths.hub, (7, 7)) <= 4;
    require(
        is_central || paths.starts.len() == 1,
        "the Hub is off centre",
    )?;
    require(plot(world, paths.hub).slant.is_none(), "the Hub slants")?;

    let lengths: Vec<_> = world.starts.iter().map(|start| start.length).collect();
    require(
        lengths == mission.path_lengths,
        "the starts are not the mission's",
    )?;
    for (start, &(x, y)) in world.starts.iter().zip(&paths.starts) {
        let heading = vector(start.heading);
        let comes_in = margin((x, y)) == 0 && margin((x - heading.0, y - heading.1)) < 0;
        require(comes_in, "a start does not come from outside")?;
    }
    Ok(())
}

fn check_footing(world: &World, kind: &TerrainType, paths: &Paths) -> Verdict {
    for cell in paths.cells() {
        require(margin(cell) >= 0, "a path leaves the world")?;
        let plot = plot(world, cell);
        require(plot.obstacle.is_none(), "a path has an obstacle on it")?;
        require(
            kind.surfaces[usize::from(plot.surface)].solid,
            "a path is not on solid ground",
        )?;
    }

    for &(from, to) in &paths.segments {
        let (ours, theirs) = (threshold(world, from, to), threshold(world, to, from));
        require(ours.is_some() && ours == theirs, "a path crosses a cliff")?;
    }
    Ok(())
}

/// The height of the side that a cell shares with a neighbour; `None` if that side is not level.
fn threshold(world: &World, cell: Cell, neighbour: Cell) -> Option<u8> {
    let Plot { height, slant, .. } = plot(world, cell);
    let Some(uphill) = slant.map(vector) else {
        return Some(height);
    };
    match uphill.0 * (neighbour.0 - cell.0) + uphill.1 * (neighbour.1 - cell.1) {
        1 => Some(height + 1),
        -1 => Some(height),
        _ => None,
    }
}
