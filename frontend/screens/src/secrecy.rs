//! Keeping the theatre from giving away a match against another machine that is still being played.

use std::path::Path;

use sameseed_kernel::Side;
use sameseed_session::net::Role;
use sameseed_session::net::by_link::Ticket;
use sameseed_session::storage::StorageError;

use crate::host::Environment;
use crate::theatre::Clip;

/// Why something cannot be done with such a match.
pub const REASON: &str = "this match is still being played, and that would show the enemy";

/// The side whose view alone may be shown of the recording in a file: this machine's, while its match
/// has secrets and has not ended.
pub fn own_side(
    environment: &Environment,
    clip: &dyn Clip,
    file: Option<&Path>,
) -> Result<Option<Side>, StorageError> {
    let Some(file) = file.filter(|_| clip.has_secrets()) else {
        return Ok(None);
    };
    let role = match Ticket::of_recording(&*environment.services.storage, file)? {
        Some(ticket) => Some(ticket.standing.role),
        None => (environment
            .network
            .unfinished(file, clip.replay().header())?)
        .map(|setup| setup.role),
    };
    Ok(role.filter(|_| !clip.plays_to_an_ending()).map(Role::side))
}
