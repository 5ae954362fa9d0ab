//! Checking a recording for the faults that it can show by itself, and shrinking one that has any.

use std::mem;

use sameseed_gen::AuditError;
use sameseed_kernel::replay::Replay;
use sameseed_kernel::{Fault, Playback, SetupError, Timeline};
use sameseed_session::crash;
use sameseed_session::driver::Driven;

use crate::soak::Flaw;
use crate::{fields, shrink};

/// Plays a recording through, checking the invariants after each tick, and that a seek to it would
/// give the same state.
pub fn examine<G: Driven>(replay: &Replay) -> Result<(), Flaw> {
    let mut straight = Playback::<G>::new(replay.clone()).map_err(AuditError::from)?;
    crash::catching(|| {
        let (mut timeline, mut events) = (Timeline::new(straight.clone()), Vec::new());
        // The timeline keeps behind, so that a fault in the rules is met first by straight play.
        while straight
            .step(&mut events)
            .map_err(AuditError::from)?
            .is_some()
        {
            let (simulation, tick) = (straight.simulation(), straight.simulation().tick());
            simulation
                .state()
                .check_invariants()
                .map_err(|broken| Flaw::Invariant(tick, broken))?;

            timeline.seek(tick);
            let sought = timeline.playback().simulation();
            if sought.hash() != simulation.hash() {
                let [played, sought] =
                    [simulation, sought].map(|simulation| fields::state_json(simulation.state()));
                return Err(Flaw::Seek(tick, fields::changes(&played, &sought)));
            }
            events.clear();
        }
        let mismatch = straight.mismatch().cloned().map(Fault::from);
        mismatch.map_or(Ok(()), |fault| Err(AuditError::from(fault).into()))
    })?
}

/// The smallest recording found that [`examine`] faults as it does this one, while more are `wanted`.
pub fn shrink_flaw<G: Driven>(
    replay: &Replay,
    flaw: &Flaw,
    most_trials: u32,
    wanted: &dyn Fn() -> bool,
) -> Result<Replay, SetupError> {
    shrink::shrink::<G>(replay, most_trials, &mut |performance| {
        let found = match &performance.panic {
            Some(panic) => Err(Flaw::Panic(panic.clone())),
            None => examine::<G>(&performance.replay),
        };
        wanted().then(|| found.is_err_and(|found| found.is_like(flaw)))
    })
}

impl Flaw {
    /// Whether two are the same fault, at whatever ticks and with whatever figures.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Panic(ours), Self::Panic(theirs)) => ours.place == theirs.place,
            (Self::Invariant(_, ours), Self::Invariant(_, theirs)) => ours == theirs,
            _ => mem::discriminant(self) == mem::discriminant(other),
        }
    }
}
