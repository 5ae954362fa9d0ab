//! Presenting Evolution: previews, and what the laboratory says and exports.

#[cfg(feature = "window")]
pub mod table;
#[cfg(feature = "window")]
pub mod weakness;

mod preview;
mod study;

use sameseed_core::Setup;
use sameseed_core::evolution::{Evolution, Locus, Rules};

use super::{Piece, Presented, Preview, PreviewError};

impl Presented for Evolution {
    const DEMO: &'static [u8] = include_bytes!("../../../demos/evolution-breeder.replay");

    fn preview(setup: &Setup<Rules>, piece: Piece) -> Result<impl Preview, PreviewError> {
        preview::Opening::generate(setup, piece)
    }
}

/// What a gene is called in the rules.
pub fn locus_name(locus: Locus) -> &'static str {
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
