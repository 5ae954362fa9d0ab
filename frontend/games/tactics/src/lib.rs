//! Tactics' scene, art and analysis.

mod analysis;
mod coach;
mod contest;
mod lore;
mod preview;
mod scene;
mod shortcuts;

use sameseed_screens::registry::GameEntry;

/// Tactics, for a program to register.
pub static GAME: GameEntry = GameEntry::of::<TacticsFrontend>();

/// Carries the frontend's traits, since the game's own type is in another crate.
#[doc(hidden)]
pub struct TacticsFrontend;
