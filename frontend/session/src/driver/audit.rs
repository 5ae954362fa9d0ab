//! The whole audit: a recording's hashes, its content and its computer opponent's moves.

use std::sync::Arc;

use sameseed_ai::Opponents;
use sameseed_gen::{AuditError, audit_with};
use sameseed_kernel::replay::{Header, Replay, Seat};
use sameseed_kernel::{Game, Hash, Playback, Side, Tick};

use super::Driven;
use crate::crash;

/// Verifies a recording, and proves that its content and its computer opponent's moves are what its
/// seed and options give. A panic is one more kind of fault. Gives the last state's hash.
///
/// It speaks for the ticks that are there. [`Replay::is_cut`] says whether any are missing.
///
/// # Errors
/// Stops at the first refused step, mismatch, panic, content or move that differs, or at the limit on
/// work.
pub fn audit<G: Driven>(replay: impl Into<Arc<Replay>>) -> Result<Hash, AuditError> {
    audit_while::<G>(Playback::new(replay)?, |_| true)
}

/// Like [`audit`], from tick 0. It is told of each tick, and fails there if it is no longer `wanted`.
pub fn audit_while<G: Driven>(
    mut playback: Playback<G>,
    mut wanted: impl FnMut(Tick) -> bool,
) -> Result<Hash, AuditError> {
    check_seats::<G>(playback.replay().header())?;
    crash::guarded(&mut playback, |playback| {
        let mut opponents = Opponents::new(playback.simulation().setup());
        audit_with(playback, |playback, meter| {
            wanted(playback.simulation().tick()) && opponents.follow(playback, meter)
        })
    })
}

/// The sides of a game that its computer opponents have, each with its seat.
pub fn opponents<G: Game>(header: &Header) -> impl Iterator<Item = (Side, Seat)> + use<G> {
    let seats = (0..G::SIDES).map(Side).zip(G::seats(&header.options));
    seats.filter(|(_, seat)| *seat != Seat::Player)
}

/// The header must name the opponent whose moves are being checked.
pub(super) fn check_seats<G: Game>(header: &Header) -> Result<(), AuditError> {
    for tick in [Tick(0)].into_iter().chain(header.taken_over_at()) {
        let seats = header.seats_at(tick);
        for (side, wanted) in opponents::<G>(header) {
            let seated = &seats[usize::from(side.0)];
            if *seated != wanted {
                return Err(AuditError::Seat {
                    tick,
                    seated: format!("{:.80}", seated.to_string()),
                    wanted: wanted.to_string(),
                });
            }
        }
    }
    Ok(())
}
