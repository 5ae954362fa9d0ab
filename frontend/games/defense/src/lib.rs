//! Defense's scene, art and analysis.
//!
//! Evolution stands on its public modules, which are internal and may change.

#[doc(hidden)]
pub mod description;
#[doc(hidden)]
pub mod picture;
#[doc(hidden)]
pub mod preview;
#[doc(hidden)]
pub mod scene;
#[doc(hidden)]
pub mod shortcuts;

mod analysis;
mod coach;
#[doc(hidden)]
pub mod contest;

use sameseed_screens::registry::GameEntry;

/// Defense, for a program to register.
pub static GAME: GameEntry = GameEntry::of::<DefenseFrontend>();

/// Carries the frontend's traits, since the game's own type is in another crate.
#[doc(hidden)]
pub struct DefenseFrontend;
