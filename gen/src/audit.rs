//! Proving that a recording's content really came from its seed.

use alloc::string::String;
use alloc::vec::Vec;

use sameseed_kernel::{Awaits, Fault, Hash, Meter, Playback, SetupError, Step, Tick, WorkLimit};

use crate::Generate;

/// Why a recording does not pass an audit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AuditError {
    /// Its header does not make a game.
    #[error(transparent)]
    Setup(#[from] SetupError),
    /// It does not verify, or is too costly to audit.
    #[error(transparent)]
    Fault(#[from] Fault),
    /// The content logged at this tick is not what the generator makes.
    #[error("audit failed at tick {0}: the content is not what this seed generates")]
    Content(Tick),
    /// The step logged at this tick is not what the computer opponent does.
    #[error("audit failed at tick {0}: this is not the computer opponent's move")]
    Opponent(Tick),
    /// The header gives the computer opponent's side to someone else.
    #[error("audit failed at tick {tick}: it seats {seated} where its options ask for {wanted}")]
    Seat {
        /// The tick from which it does.
        tick: Tick,
        /// Whom it names.
        seated: String,
        /// The opponent.
        wanted: String,
    },
}

/// Verifies the rest of a recording, and runs the generators again to compare each piece of content.
/// Gives the final hash. This crate knows no bot, so `sameseed::audit` is the one that also checks a
/// computer opponent's moves.
///
/// # Errors
/// Stops at the first refused step, mismatch or content that differs, or at the limit on work.
pub fn audit<G: Generate>(playback: &mut Playback<G>) -> Result<Hash, AuditError> {
    audit_with(playback, |_, _| true)
}

/// Like [`audit`], but also asks before each step whether the opponent is `honest` in it. That may
/// spend from the audit's meter.
///
/// # Errors
/// Also stops at the first step in which it is not.
pub fn audit_with<G: Generate>(
    playback: &mut Playback<G>,
    mut honest: impl FnMut(&Playback<G>, &Meter) -> bool,
) -> Result<Hash, AuditError> {
    let (mut events, mut meter) = (Vec::new(), Meter::limited());

    loop {
        let awaited = playback.simulation().state().awaits();
        let is_honest = honest(playback, &meter);
        let Some(step) = playback.step_verified(&mut events)? else {
            return Ok(playback.simulation().hash());
        };
        let (setup, tick) = (playback.simulation().setup(), playback.simulation().tick());
        let is_generated = match (awaited, step) {
            (Awaits::Content(request), Step::Content(logged)) => {
                G::generate_within(setup, &request, &meter) == Ok(logged)
            }
            _ => true,
        };

        if meter.is_spent() {
            let limit = WorkLimit::Audit;
            return Err(Fault::TooCostly { tick, limit }.into());
        } else if !is_generated {
            return Err(AuditError::Content(tick));
        } else if !is_honest {
            return Err(AuditError::Opponent(tick));
        }
        meter.pass_tick(playback.simulation().owed());
        events.clear();
    }
}
