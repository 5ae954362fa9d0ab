//! Heights, slants, surfaces and edges, by wave function collapse.
//!
//! The slots are offset by half a tile, so each is centred on a corner where four tiles meet, and
//! neighbouring slots share two tiles. The slot at `x, y` has the tile at `x, y` to its south-east.

use alloc::vec::Vec;

use sameseed_core::defense::rules::{Block, TerrainType};
use sameseed_core::defense::{Edge, Plot, World};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::{Meter, Rng, Work};

use super::chart::{Chart, SIZE};
use super::network::Network;
use super::routes::Route;
use crate::wfc::{Module, ModuleSet, SlotChoice, Solver, Tileset};

const ATTEMPTS: u32 = 64;
/// What one solve counts as, for each block that a slot might hold.
const BLOCK_WORK: Work = Work(2000);
const SLOTS: u8 = SIZE as u8 + 1;
/// The fewest steps between the tiles that are forced to be lowest and highest.
const SUMMIT_STEPS: u32 = 10;

// Places in `Block::plots`.
const NORTH_EAST: usize = 1;
const SOUTH_EAST: usize = 2;
const SOUTH_WEST: usize = 3;

const _: () = assert!(TerrainType::MOST_BLOCKS <= ModuleSet::CAPACITY);

/// Ground that leaves the paths open and spans every height; `None` if no attempt finds any.
pub(super) fn shape(
    kind: &TerrainType,
    routes: &[Route],
    network: &Network,
    rng: &mut Rng,
    meter: &Meter,
) -> Option<(Chart<Plot>, Vec<[Edge; 2]>)> {
    let kit = Kit::new(kind);
    let open = kit.keeping_open(kind, routes, network).settled().ok()?;
    let [lowest, highest] = [0, kind.heights.get() - 1]
        .map(|height| kit.tiles(|plot| plot.slant.is_none() && i32::from(plot.height) == height));

    let mut attempts = (0..ATTEMPTS).take_while(|_| meter.spend(BLOCK_WORK * kit.blocks.len()));
    let solution = attempts.find_map(|_| {
        let (valley, summit) = far_apart(rng)?;
        let mut solver = open.clone();
        solver.restrict(valley, &lowest);
        solver.restrict(summit, &highest);
        solver.collapse(SlotChoice::WeightedByLosses, rng).ok()
    })?;

    let block = |tile: Tile| &kit.blocks[solution[(tile.y * i32::from(SLOTS) + tile.x) as usize]];
    let edges = World::tiles()
        .filter(|_| !kind.edges.is_empty())
        .map(|tile| {
            let inside = |along: i32, side: Direction| {
                if along > 0 {
                    block(tile).edges[side as usize]
                } else {
                    Edge::NONE
                }
            };
            [
                inside(tile.x, Direction::South),
                inside(tile.y, Direction::East),
            ]
        });
    Some((
        Chart::from_fn(|tile| block(tile).plots[SOUTH_EAST]),
        edges.collect(),
    ))
}

/// Whether a path can lead from one plot to the next: over no cliff, and across no slant sideways.
pub(super) fn is_walkable(kind: &TerrainType, from: Plot, way: Direction, to: Plot) -> bool {
    let bears = |plot: Plot| {
        let is_in_line = |slant| slant == way || slant == way.opposite();
        kind.surfaces[usize::from(plot.surface)].solid && plot.slant.is_none_or(is_in_line)
    };
    bears(from) && bears(to) && from.joins(way, to)
}

fn far_apart(rng: &mut Rng) -> Option<(Tile, Tile)> {
    let mut tiles: Vec<_> = World::tiles().collect();
    let first = *rng.pick(&tiles)?;
    tiles.retain(|tile| tile.steps_to(first) >= SUMMIT_STEPS);
    Some((first, *rng.pick(&tiles)?))
}

/// A terrain type's blocks, ready for the solver.
struct Kit {
    blocks: Vec<Block>,
    tileset: Tileset,
}

impl Kit {
    fn new(kind: &TerrainType) -> Self {
        let mut blocks = kind.blocks();
        // The solver is quickest when blocks with the same labels are near each other.
        blocks.sort_by_key(|block| block.plots.map(|plot| plot.height).into_iter().min());

        let module = |block: &Block| Module {
            weight: block.weight,
            labels: Direction::ALL.map(|side| block.label(side)),
        };
        let modules: Vec<_> = blocks.iter().map(module).collect();
        let tileset = Tileset::new(&modules);
        Self { blocks, tileset }
    }

    /// The blocks that give a slot's own tile some quality.
    fn tiles(&self, suits: impl Fn(Plot) -> bool) -> ModuleSet {
        let plot = |block: usize| self.blocks[block].plots[SOUTH_EAST];
        self.tileset.select(|block| suits(plot(block)))
    }

    /// The slots of a world in which every path can be walked, and the routes have flat ends.
    fn keeping_open(&self, kind: &TerrainType, routes: &[Route], network: &Network) -> Solver<'_> {
        let leading_in = |corner: usize, way, crossed: Direction| {
            self.tileset.select(|block| {
                let Block { plots, edges, .. } = self.blocks[block];
                is_walkable(kind, plots[corner], way, plots[SOUTH_EAST])
                    && !edges[crossed as usize].blocks_paths
            })
        };
        let across = leading_in(SOUTH_WEST, Direction::East, Direction::South);
        let down = leading_in(NORTH_EAST, Direction::South, Direction::East);
        let flat = self.tiles(|plot| plot.slant.is_none());

        let mut solver = Solver::new(&self.tileset, SLOTS, SLOTS);
        for route in routes {
            solver.restrict(route.first(), &flat);
            solver.restrict(route.hub(), &flat);
        }
        for (from, to) in network.segments() {
            // The slot of the later tile, to the east or south, covers both.
            let open = if from.y == to.y { &across } else { &down };
            solver.restrict(from.max(to), open);
        }
        solver
    }
}
