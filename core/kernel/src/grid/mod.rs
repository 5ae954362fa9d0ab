//! Geometry on square tiles, with y growing southward.

mod bit_grid;
mod bit_grid_encoding;
mod sight;
mod spiral;
mod tile;

pub use bit_grid::BitGrid;
pub use sight::line_of_sight;
pub use spiral::spiral;
pub use tile::{Direction, Tile};
