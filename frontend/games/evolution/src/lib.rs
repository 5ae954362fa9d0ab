//! Evolution's scene, laboratory and analysis.

mod analysis;
mod coach;
mod contest;
mod preview;
mod scene;
mod shortcuts;
mod table;
mod weakness;

use sameseed_core::evolution::Locus;
use sameseed_screens::registry::GameEntry;

/// Evolution, for a program to register.
pub static GAME: GameEntry = GameEntry::of::<EvolutionFrontend>();

/// Carries the frontend's traits, since the game's own type is in another crate.
#[doc(hidden)]
pub struct EvolutionFrontend;

/// What a gene is called in the rules.
fn locus_name(locus: Locus) -> &'static str {
    match locus {
        Locus::Range => "range",
        Locus::Rate => "rate",
        Locus::Damage => "damage",
        Locus::Splash => "splash",
        Locus::Slow => "slow",
        Locus::Bounty => "bounty",
        Locus::Critical => "critical",
        Locus::Shred => "shred",
        Locus::Poison => "poison",
        Locus::Shock => "shock",
        Locus::Chain => "chain",
    }
}
