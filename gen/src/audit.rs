//! Proving that a recording's content really came from its seed.

use alloc::vec::Vec;

use sameseed_core::{Awaits, Fault, Hash, Playback, SetupError, Step, Tick};

use crate::Generate;

/// Why a recording does not pass an audit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AuditError {
    /// Its header does not make a game.
    #[error(transparent)]
    Setup(#[from] SetupError),
    /// It does not verify.
    #[error(transparent)]
    Fault(#[from] Fault),
    /// The content logged at this tick is not what the generator makes.
    #[error("audit failed at tick {0}: the content is not what this seed generates")]
    Content(Tick),
}

/// Verifies the rest of a recording, and runs the generators again to compare each piece of content.
/// Gives the final hash.
///
/// # Errors
/// Stops at the first refused step, mismatch or content that differs.
pub fn audit<G: Generate>(playback: &mut Playback<G>) -> Result<Hash, AuditError> {
    let mut events = Vec::new();

    loop {
        let awaited = playback.simulation().state().awaits();
        let step = playback.step_verified(&mut events)?;
        let simulation = playback.simulation();
        match (awaited, step) {
            (_, None) => return Ok(simulation.hash()),
            (Awaits::Content(request), Some(Step::Content(logged)))
                if G::generate(simulation.setup(), &request).as_ref() != Ok(&logged) =>
            {
                return Err(AuditError::Content(simulation.tick()));
            }
            _ => events.clear(),
        }
    }
}
