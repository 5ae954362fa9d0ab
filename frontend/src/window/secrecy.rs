//! Keeping the theatre from giving away a match over a network that is still being played.

use std::path::Path;

use sameseed_core::{Awaits, Playback, Side, Tick};

use super::stage::Staged;
use crate::crash;
use crate::files::FileError;
use crate::net::Ticket;

/// Why something cannot be done with such a match.
pub(super) const REASON: &str = "this match is still being played, and that would show the enemy";

/// The side whose view alone may be shown of the recording in a file: this machine's, while its match
/// has secrets and has not ended.
pub fn own_side<G: Staged>(
    playback: &Playback<G>,
    file: Option<&Path>,
) -> Result<Option<Side>, FileError> {
    let Some(file) = file.filter(|_| playback.simulation().state().has_secrets()) else {
        return Ok(None);
    };
    let Some(ticket) = Ticket::find(file, playback.replay().header())? else {
        return Ok(None);
    };

    let mut ending = playback.clone();
    let is_over = crash::guarded(&mut ending, |ending| ending.play_to(Tick(u32::MAX))).is_ok()
        && matches!(ending.simulation().state().awaits(), Awaits::Nothing);
    Ok((!is_over).then(|| ticket.arrangement.role.side()))
}
