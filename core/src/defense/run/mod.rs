//! All of a run that is not a battle: the map, the ship, the hand, and the stops between battles.

mod charter;
mod hand;
mod map;
mod ship;
mod stops;
mod terms;
mod wares;

pub use charter::Charter;
pub use hand::Card;
pub use map::{Destination, Node, RunMap};
pub use ship::Ship;
pub use stops::{Decision, Stop};
pub use terms::Terms;
pub use wares::{Good, Ware};

pub(super) use charter::{Exceptions, figure};
pub(super) use stops::Voyage;
