//! How a turn goes in `caverns-1`: one hero, and fights of one against one that run on the clock.

mod fight;
mod roaming;
mod turn;

pub use self::fight::Fight;
