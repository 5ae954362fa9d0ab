//! Presenting Defense: descriptions for any view, and previews.

#[cfg(feature = "window")]
pub mod description;

pub(super) mod picture;
pub(super) mod preview;
mod study;

use sameseed_core::Setup;
use sameseed_core::defense::{Defense, Rules};

use super::{Piece, Presented, Preview, PreviewError};

impl Presented for Defense {
    const DEMO: &'static [u8] = include_bytes!("../../../demos/defense-engineer.replay");

    fn preview(setup: &Setup<Rules>, piece: Piece) -> Result<impl Preview, PreviewError> {
        preview::Site::generate(setup, piece)
    }
}
