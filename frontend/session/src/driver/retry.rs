//! A second try at a simultaneous turn, against what the other sides really did in it.

use sameseed_kernel::replay::Replay;
use sameseed_kernel::{Awaits, Game, Playback, Recorder, Side, Step, Tick};

use super::{DriveError, OpenError};
use crate::net::protocol::encode;

/// A game in which only one side has yet to give its command for a turn.
pub struct Retry {
    /// The game so far.
    pub replay: Replay,
    /// The encoded command that the side gave the first time.
    pub command: Vec<u8>,
}

impl Retry {
    /// For the turn that starts at a tick, if it is simultaneous and every side's command is recorded.
    pub fn of<G: Game>(replay: Replay, start: Tick, side: Side) -> Result<Option<Self>, OpenError> {
        let mut recorder = Recorder::resume(Playback::<G>::new(replay.clone())?, start)?;
        let Awaits::Sides(sides) = recorder.simulation().state().awaits() else {
            return Ok(None);
        };

        let (count, mut given) = (sides.iter().count(), Vec::new());
        for step in replay.steps::<G>().skip(start.0 as usize).take(count) {
            given.extend(Some(step?).filter(|step| matches!(step, Step::Command(..))));
        }
        let is_ours = |step: &Step<G>| matches!(step, Step::Command(giver, _) if *giver == side);
        let ours = given
            .iter()
            .position(is_ours)
            .filter(|_| count > 1 && given.len() == count);
        let Some(Step::Command(_, command)) = ours.map(|place| given.remove(place)) else {
            return Ok(None);
        };

        for step in given {
            let tick = recorder.simulation().tick().next();
            (recorder.record(&step, &mut (), &mut Vec::new()))
                .map_err(|error| DriveError::unrecorded(tick, &error))?;
        }
        let is_open = recorder
            .simulation()
            .state()
            .awaits()
            .sides()
            .contains(side);
        Ok(is_open.then(|| Self {
            replay: recorder.closed_replay(),
            command: encode(&command),
        }))
    }
}
