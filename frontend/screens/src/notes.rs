//! Asking for a note that marks a bug, in the same way while playing and while watching.

use sameseed_kernel::{Tick, limits};
use sameseed_ui::prompt::Prompt;
use sameseed_ui::theme::grouped;

const USUAL: &str = "The bug is here";

/// The question, for a note on `tick`.
pub fn prompt(tick: Tick) -> Prompt {
    let detail = format!(
        "Whoever watches this recording finds the note on its timeline, at tick {}.",
        grouped(tick.0)
    );
    Prompt::new("Mark this moment", detail, USUAL, limits::NOTE_BYTES)
}

/// What a note says, even if nothing was typed.
pub fn or_usual(typed: &str) -> &str {
    if typed.is_empty() { USUAL } else { typed }
}
