//! Auditing a recording that may make its game panic.

use std::sync::Arc;

use sameseed_core::replay::Replay;
use sameseed_core::{Hash, Playback};
use sameseed_gen::{AuditError, Generate};

use crate::crash;

/// Like [`sameseed_gen::audit`], for a whole recording, and with a panic as one more kind of fault.
///
/// # Errors
/// Stops at the first refused step, mismatch, panic or content that differs.
pub fn audit<G: Generate>(replay: impl Into<Arc<Replay>>) -> Result<Hash, AuditError> {
    crash::guarded(&mut Playback::<G>::new(replay)?, sameseed_gen::audit)
}
