//! Breach's scene and analysis.

mod analysis;
mod coach;
mod contest;
mod names;
mod preview;
mod scene;
mod shortcuts;

use sameseed_screens::registry::GameEntry;

/// Breach, for a program to register.
pub static GAME: GameEntry = GameEntry::of::<BreachFrontend>();

/// Carries the frontend's traits, since the game's own type is in another crate.
#[doc(hidden)]
pub struct BreachFrontend;
