//! Presenting Caverns: what the terminal and the window share, the terminal view, and previews.

pub mod errand;
pub mod narration;

mod preview;
mod terminal;

use sameseed_core::Setup;
use sameseed_core::caverns::{Caverns, Rules};

use super::{Piece, Presented, Preview, PreviewError, TerminalView};

impl Presented for Caverns {
    const DEMO: &'static [u8] = include_bytes!("../../../../replays/caverns-explorer.replay");
    const TERMINAL: Option<TerminalView<Self>> = Some(terminal::play);

    fn is_endless(setup: &Setup<Rules>) -> bool {
        let mut options = setup.options.iter();
        options.all(|(name, _)| name != Self::TURNS_OPTION)
    }

    fn preview(setup: &Setup<Rules>, piece: Piece) -> Result<impl Preview, PreviewError> {
        preview::Region::generate(setup, piece)
    }
}
