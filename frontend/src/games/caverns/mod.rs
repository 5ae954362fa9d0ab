//! Presenting Caverns: what the terminal and the window share, the terminal view, and previews.

pub mod errand;
pub mod narration;

mod preview;
mod study;
mod terminal;

use sameseed_core::caverns::{Caverns, Rules};
use sameseed_core::{Setup, Tick, limits};

use super::{Piece, Presented, Preview, PreviewError, TerminalView};

impl Presented for Caverns {
    const DEMO: &'static [u8] = include_bytes!("../../../demos/caverns-explorer.replay");
    const TERMINAL: Option<TerminalView<Self>> = Some(terminal::play);

    fn usual_length(setup: &Setup<Rules>) -> Tick {
        let mut options = setup.options.iter();
        let is_endless = options.all(|(name, _)| name != Self::TURNS_OPTION);
        Tick(if is_endless { 10_000 } else { limits::TICKS })
    }

    fn preview(setup: &Setup<Rules>, piece: Piece) -> Result<impl Preview, PreviewError> {
        preview::Region::generate(setup, piece)
    }
}
