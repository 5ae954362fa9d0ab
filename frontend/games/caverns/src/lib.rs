//! Caverns' scene, art, analysis and terminal view.

mod aim;
mod analysis;
mod belongings;
mod coach;
mod contest;
mod errand;
mod lore;
mod narration;
mod preview;
mod scene;
mod shortcuts;
mod terminal;
mod tutorial;

use sameseed_screens::registry::GameEntry;

/// Caverns, for a program to register.
pub static GAME: GameEntry = GameEntry::of::<CavernsFrontend>();

/// Carries the frontend's traits, since the game's own type is in another crate.
#[doc(hidden)]
pub struct CavernsFrontend;
