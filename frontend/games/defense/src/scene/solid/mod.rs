//! Low-poly 3D, drawn as flat triangles from the back to the front. It knows nothing of the game.
//!
//! Space is measured in tiles: x is east, y is south and z is up.

mod model;
mod parse;
mod shape;

pub use model::{Look, Model, Pose};
pub use parse::parse;
