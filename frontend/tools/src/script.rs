//! A recording as a list of intentions, from which any may be left out. Performing a script gives a
//! valid recording whatever is in it.

use std::collections::BTreeSet;

use sameseed_gen::Generate;
use sameseed_kernel::replay::Replay;
use sameseed_kernel::{Awaits, Game, Playback, Recorder, Step, Tick};
use sameseed_session::crash::{self, Panic};

use crate::performer::{Cue, Performer};
use crate::transcript::{finished, runs};

/// What was done in a game.
pub struct Script<G: Game> {
    /// In order.
    pub cues: Vec<Cue<G>>,
    contents: Vec<G::Content>,
}

/// What came of some cues.
pub struct Performance {
    /// If the game panicked, this is open and ends with the step that did it.
    pub replay: Replay,
    /// The panic, if there was one.
    pub panic: Option<Panic>,
}

impl Performance {
    /// The recording, which is closed if it `is_complete` and there was no panic. The ticks may have
    /// shifted, so a take-over that is past the end is put there.
    pub fn of<G: Game>(recorder: Recorder<G>, panic: Option<Panic>, is_complete: bool) -> Self {
        let replay = match panic {
            None => finished(recorder, is_complete),
            Some(_) => recorder.replays_after_panic()[1].clone(),
        };
        let mut header = replay.header().clone();
        for take_over in &mut header.take_overs {
            take_over.tick = take_over.tick.min(replay.ticks());
        }
        let replay = replay.with_header(header);
        Self { replay, panic }
    }
}

impl<G: Generate> Script<G> {
    /// A script of a recording at tick 0, as far as its steps can be decoded.
    pub fn of(mut playback: Playback<G>) -> Self {
        let (mut cues, mut contents) = (Vec::new(), Vec::new());
        let runs: Vec<_> = runs(Tick(1), playback.replay().steps::<G>())
            .map_while(Result::ok)
            .collect();
        let mut is_sound = true;
        for run in runs {
            let end = Tick(run.tick.0 + run.ticks - 1);
            is_sound =
                is_sound && crash::guarded(&mut playback, |playback| playback.play_to(end)).is_ok();
            let stopped =
                is_sound && !matches!(playback.simulation().state().awaits(), Awaits::Clock(_));
            cues.push(Cue::of(&run.step, run.ticks, stopped));
            if let Step::Content(content) = run.step {
                contents.push(content);
            }
        }
        Self { cues, contents }
    }

    /// Records the cues at some places, in a new game, up to tick `end` at the latest. Also gives the
    /// places of the commands that were dropped.
    pub fn perform(
        &self,
        start: &Recorder<G>,
        places: &[usize],
        end: Tick,
    ) -> (Performance, BTreeSet<usize>) {
        let mut performer = Performer::new(start.clone(), &self.contents, end);
        let mut dropped = BTreeSet::new();
        let performed = crash::catching(|| {
            let is_dropped = |place: &&usize| performer.follow(&self.cues[**place]).is_err();
            dropped.extend(places.iter().filter(is_dropped));
        });
        let performance = Performance::of(performer.recorder, performed.err(), true);
        (performance, dropped)
    }
}
