//! Going through a recording a tick at a time.

use sameseed_kernel::{Fault, Game, Playback, Step, Tick};
use sameseed_session::crash;

/// A state, and how it came about.
pub struct Moment<'a, G: Game> {
    pub tick: Tick,
    pub state: &'a G,
    /// There is none at tick 0.
    pub step: Option<&'a Step<G>>,
    pub events: &'a [G::Event],
}

/// Shows `visit` each moment from tick 0 on, for as long as it says `true`.
///
/// It plays on past a mismatch, since the wrong state may be what is being looked for, and gives that
/// fault at the end.
pub fn visit<G: Game>(
    playback: &mut Playback<G>,
    visit: &mut dyn FnMut(Moment<G>) -> bool,
) -> Result<(), Fault> {
    let played = crash::guarded(playback, |playback| {
        let (mut step, mut events) = (None, Vec::new());
        while visit(Moment {
            tick: playback.simulation().tick(),
            state: playback.simulation().state(),
            step: step.as_ref(),
            events: &events,
        }) {
            events.clear();
            step = playback.step(&mut events)?;
            if step.is_none() {
                break;
            }
        }
        Ok(())
    });
    (playback.mismatch()).map_or(played, |mismatch| Err(mismatch.clone().into()))
}
