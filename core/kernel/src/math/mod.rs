//! Fixed-point numbers, vectors and angles, which give the same bits on every machine.

mod angle;
mod fixed;
mod vector;

pub use angle::Angle;
pub use fixed::Fixed;
pub use vector::Vector;
