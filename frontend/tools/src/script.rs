//! A recording as a list of intentions, from which any may be left out. Performing a script gives a
//! valid recording whatever is in it.

use std::collections::BTreeSet;
use std::ops::Range;

use sameseed_kernel::replay::Replay;
use sameseed_kernel::{Awaits, Fault, Game, Playback, Recorder, Step, Tick};
use sameseed_session::crash::{self, Panic};
use sameseed_session::driver::Driven;

use crate::performer::{Cue, Performer};
use crate::stand_in::Style;
use crate::transcript::{finished, runs};

/// What was done in a game.
pub struct Script<G: Game> {
    /// In order.
    pub cues: Vec<Cue<G>>,
    /// Each with the place of its cue.
    contents: Vec<(usize, G::Content)>,
    /// The place of each cue that follows the end of a turn, a wave or a fight.
    milestones: Vec<usize>,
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

impl<G: Driven> Script<G> {
    /// A script of a recording at tick 0, as far as its steps can be decoded.
    pub fn of(mut playback: Playback<G>) -> Self {
        let (mut cues, mut contents, mut milestones) = (Vec::new(), Vec::new(), Vec::new());
        let runs: Vec<_> = runs(Tick(1), playback.replay().steps::<G>())
            .map_while(Result::ok)
            .collect();
        let mut is_sound = true;
        for run in runs {
            let mut has_milestone = false;
            let play = |playback: &mut Playback<G>| {
                (0..run.ticks).try_for_each(|_| {
                    let mut events = Vec::new();
                    playback.step(&mut events)?;
                    has_milestone |= events.iter().any(G::is_milestone);
                    Ok::<_, Fault>(())
                })
            };
            is_sound = is_sound && crash::guarded(&mut playback, play).is_ok();

            let stopped =
                is_sound && !matches!(playback.simulation().state().awaits(), Awaits::Clock(_));
            cues.push(Cue::of(&run.step, run.ticks, stopped));
            if let Step::Content(content) = run.step {
                contents.push((cues.len() - 1, content));
            }
            milestones.extend(has_milestone.then_some(cues.len()));
        }
        Self {
            cues,
            contents,
            milestones,
        }
    }

    /// The places at which its stages begin, and its end: first by content, as levels go, and then by
    /// milestones too.
    pub fn stages(&self) -> [Vec<usize>; 2] {
        let levels = self.contents.iter().map(|(place, _)| *place);
        let mut bounds = BTreeSet::from_iter(levels.chain([0, self.cues.len()]));
        let coarse = bounds.iter().copied().collect();
        bounds.extend(&self.milestones);
        [coarse, bounds.into_iter().collect()]
    }

    /// A performer that has the content of all its cues but some.
    pub(crate) fn performer(
        &self,
        start: &Recorder<G>,
        gap: &Range<usize>,
        end: Tick,
    ) -> Performer<'_, G> {
        let kept = self
            .contents
            .iter()
            .filter(|(place, _)| !gap.contains(place));
        Performer::new(start.clone(), kept.map(|(_, content)| content), end)
    }

    /// Records it with a gap. Later content takes the place of what was in that, where it fits, and a
    /// stand-in mends what follows and then plays on, up to tick `end`.
    pub fn perform_without(
        &self,
        start: &Recorder<G>,
        gap: &Range<usize>,
        style: Style,
        end: Tick,
    ) -> Performance {
        let mut performer = self.performer(start, gap, end).helped(style);
        let performed = crash::catching(|| {
            for cue in self.cues[..gap.start].iter().chain(&self.cues[gap.end..]) {
                _ = performer.follow(cue);
            }
            performer.play_on();
        });
        Performance::of(performer.recorder, performed.err(), true)
    }

    /// Records the cues at some places, in a new game, up to tick `end` at the latest. Also gives the
    /// places of the commands that were dropped.
    pub fn perform(
        &self,
        start: &Recorder<G>,
        places: &[usize],
        end: Tick,
    ) -> (Performance, BTreeSet<usize>) {
        let mut performer = self.performer(start, &(0..0), end);
        let mut dropped = BTreeSet::new();
        let performed = crash::catching(|| {
            let is_dropped = |place: &&usize| performer.follow(&self.cues[**place]).is_err();
            dropped.extend(places.iter().filter(is_dropped));
        });
        let performance = Performance::of(performer.recorder, performed.err(), true);
        (performance, dropped)
    }
}
