//! Going on with a recording: who has its sides from then on, and saying so in its header.

use sameseed_ai::Opponents;
use sameseed_kernel::replay::{Replay, Seat};
use sameseed_kernel::{Awaits, Playback, Recorder, Side, Tick};

use super::{Driven, Driver, OpenError};

/// Whose game is being continued.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    /// It is a save that goes on from its end, which is taken to be its own player's.
    Same,
    /// It may be anyone's.
    Unknown,
}

/// A game as it was at tick `at`, with a player in each seat that one had, or else in the first.
pub(super) fn continued<G: Driven>(
    replay: Replay,
    at: Tick,
    owner: Owner,
) -> Result<Driver<G, ()>, OpenError> {
    let playback = Playback::<G>::new(replay)?;
    let mut recorder = Recorder::resume(playback.clone(), at)?;
    let at = recorder.simulation().tick();

    let before = recorder.header().seats_at(at);
    let seats = with_a_player(before.clone());
    let is_over = matches!(recorder.simulation().state().awaits(), Awaits::Nothing);
    for (side, (before, seat)) in (0..G::SIDES).map(Side).zip(before.iter().zip(&seats)) {
        let changes_hands = *seat == Seat::Player && (before != seat || owner == Owner::Unknown);
        if changes_hands && !is_over {
            recorder.hand_over(at, side, Seat::Player)?;
        }
    }

    let mut driver = Driver::new(recorder, &seats)?;
    let usual = G::seats(&playback.simulation().setup().options);
    for (side, bot) in recalled(playback, at)?.into_bots() {
        if seats[usize::from(side.0)] == usual[usize::from(side.0)] {
            driver.seat(side, bot);
        }
    }
    Ok(driver)
}

pub(super) fn with_a_player(mut seats: Vec<Seat>) -> Vec<Seat> {
    if !seats.contains(&Seat::Player) {
        seats[0] = Seat::Player;
    }
    seats
}

/// The opponents as unbroken play would have left them, so that loading a game changes no move.
fn recalled<G: Driven>(mut playback: Playback<G>, at: Tick) -> Result<Opponents<G>, OpenError> {
    let mut opponents = Opponents::new(playback.simulation().setup());
    while !opponents.is_empty() && playback.simulation().tick() < at {
        opponents.recall(&playback);
        playback.step(&mut Vec::new())?;
    }
    Ok(opponents)
}
