//! Presenting Breach: previews, and what the tools know of it.

pub mod names;

mod preview;
mod study;

use sameseed_core::Setup;
use sameseed_core::breach::{Breach, Rules};

use super::{Piece, Presented, Preview, PreviewError};

impl Presented for Breach {
    const DEMO: &'static [u8] = include_bytes!("../../../demos/breach-duel.replay");

    fn preview(setup: &Setup<Rules>, piece: Piece) -> Result<impl Preview, PreviewError> {
        preview::Blueprint::generate(setup, piece)
    }
}
