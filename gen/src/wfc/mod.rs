//! Wave function collapse: fills a grid of slots with modules whose facing sides match.
//!
//! Each slot holds the set of modules that it could still be. The solver decides one slot at a time,
//! at random, and strikes from the others whatever no longer fits.
//!
//! ```
//! use sameseed_core::Seed;
//! use sameseed_core::grid::Tile;
//! use sameseed_gen::wfc::{Module, SlotChoice, Tileset, Solver};
//!
//! // Each of these fits only beside the other, like the squares of a chessboard.
//! let modules = [[0, 0, 1, 1], [1, 1, 0, 0]].map(|labels| Module { weight: 1, labels });
//! let tileset = Tileset::new(&modules);
//!
//! let mut solver = Solver::new(&tileset, 3, 2);
//! solver.restrict(Tile::ORIGIN, &tileset.select(|module| module == 1));
//! let solution = solver.collapse(SlotChoice::MostConstrained, &mut Seed::from(1).stream("board"));
//! assert_eq!(solution, Ok(vec![1, 0, 1, 0, 1, 0]));
//! ```

mod module_set;
mod solver;
#[cfg(test)]
mod tests;
mod tileset;

pub use module_set::ModuleSet;
pub use solver::{Conflict, SlotChoice, Solver};
pub use tileset::{Module, Tileset};
