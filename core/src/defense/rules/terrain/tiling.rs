//! Checks that a terrain type's modules can make a world.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::vec::Vec;

use super::{Block, TerrainType};
use crate::defense::world::{Edge, Plot};
use crate::grid::Direction;
use crate::rules::RulesError;

pub(super) fn validate(place: &str, terrain: &TerrainType) -> Result<(), RulesError> {
    let blocks = terrain.blocks();
    let (count, most) = (blocks.len(), TerrainType::MOST_BLOCKS);
    if count > most {
        let problem = format!("turned, mirrored and raised they are {count}; {most} is the most");
        return Err(RulesError::invalid(place, problem));
    }
    if !blocks.iter().any(is_plain) {
        let problem = r#"they cannot tile every world: "0 0 / 0 0" must be one, with a weight"#;
        return Err(RulesError::invalid(place, problem));
    }

    check_sides(place, terrain, &Sides::of(&blocks))?;
    let usable = usable(blocks);
    check_heights(place, terrain, &usable)
}

/// Whether a block is bare ground at height 0, which alone can fill a world round any paths.
fn is_plain(block: &Block) -> bool {
    block.plots == [Plot::default(); 4] && block.edges == [Edge::NONE; 4]
}

/// The sides that some blocks have.
struct Sides(BTreeSet<(Direction, u32)>);

impl Sides {
    fn of(blocks: &[Block]) -> Self {
        let sides = |block: &Block| Direction::ALL.map(|side| (side, block.label(side)));
        Self(blocks.iter().flat_map(sides).collect())
    }

    /// Whether there is one to meet each side of `block`.
    fn surround(&self, block: &Block) -> bool {
        let meet = |side: Direction| self.0.contains(&(side.opposite(), block.label(side)));
        Direction::ALL.into_iter().all(meet)
    }
}

fn check_sides(place: &str, terrain: &TerrainType, sides: &Sides) -> Result<(), RulesError> {
    for (key, module) in &terrain.modules {
        let mut blocks = module.blocks(terrain);
        if module.weight.get() > 0 && !blocks.any(|block| sides.surround(&block)) {
            return Err(RulesError::invalid(
                format!("{place}.{key}"),
                "it cannot tile: no module continues the two tiles along one of its sides",
            ));
        }
    }
    Ok(())
}

/// Drops the blocks that cannot be surrounded, then those that relied on them, and so on.
fn usable(mut blocks: Vec<Block>) -> Vec<Block> {
    loop {
        let (count, sides) = (blocks.len(), Sides::of(&blocks));
        blocks.retain(|block| sides.surround(block));
        if blocks.len() == count {
            return blocks;
        }
    }
}

/// Every world has a tile at the lowest height and one at the highest, so blocks must link them.
fn check_heights(place: &str, terrain: &TerrainType, blocks: &[Block]) -> Result<(), RulesError> {
    let heights = |block: &Block| {
        block
            .plots
            .iter()
            .fold(0, |all, plot| all | 1 << plot.height)
    };
    let widen = |reached: u32, _| {
        let linked = blocks.iter().map(heights).filter(|all| all & reached != 0);
        linked.fold(reached, |reached, all| reached | all)
    };

    let highest = terrain.heights.get() - 1;
    let reached = (0..highest).fold(1, widen);
    if reached >> highest == 0 {
        let problem = format!("they cannot tile: none lead from height 0 up to height {highest}");
        return Err(RulesError::invalid(place, problem));
    }
    Ok(())
}
