//! Keeping the theatre from giving away a match over a network that is still being played.

use std::path::Path;

use sameseed_kernel::Side;
use sameseed_session::net::Network;
use sameseed_session::storage::StorageError;

use crate::theatre::Clip;

/// Why something cannot be done with such a match.
pub const REASON: &str = "this match is still being played, and that would show the enemy";

/// The side whose view alone may be shown of the recording in a file: this machine's, while its match
/// has secrets and has not ended.
pub fn own_side(
    network: &dyn Network,
    clip: &dyn Clip,
    file: Option<&Path>,
) -> Result<Option<Side>, StorageError> {
    let Some(file) = file.filter(|_| clip.has_secrets()) else {
        return Ok(None);
    };
    let setup = network.unfinished(file, clip.replay().header())?;
    Ok(setup
        .filter(|_| !clip.plays_to_an_ending())
        .map(|setup| setup.role.side()))
}
