//! Presenting Tactics: previews, and what the tools know of it.

mod preview;
mod study;

use sameseed_core::Setup;
use sameseed_core::tactics::{Rules, Tactics};

use super::{Piece, Presented, Preview, PreviewError};

impl Presented for Tactics {
    const DEMO: &'static [u8] = include_bytes!("../../../demos/tactics-tactician.replay");

    fn preview(setup: &Setup<Rules>, piece: Piece) -> Result<impl Preview, PreviewError> {
        preview::Bred::generate(setup, piece)
    }
}
