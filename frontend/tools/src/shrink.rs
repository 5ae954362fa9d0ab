//! Delta debugging: the smallest recording that still shows a fault.

use std::collections::BTreeSet;
use std::iter;
use std::ops::Range;

use sameseed_kernel::replay::Replay;
use sameseed_kernel::{Playback, Recorder, SetupError, Tick};
use sameseed_session::driver::Driven;

use crate::script::{Performance, Script};
use crate::stand_in::Style;

/// Says whether a recording still fails, or gives `None` to end the search early.
pub type Test<'a> = dyn FnMut(&Performance) -> Option<bool> + 'a;

/// Searches for a shorter recording of which `fails` holds, as it does of `replay`, and gives the
/// shortest found within `most_trials`. With enough trials, no one or two neighbouring commands can
/// be left out of it, and it ends at the first tick that it can.
pub fn shrink<G: Driven>(
    replay: &Replay,
    most_trials: u32,
    fails: &mut Test,
) -> Result<Replay, SetupError> {
    let mut header = replay.header().clone();
    header.notes.clear();
    let script = Script::<G>::of(Playback::new(replay.clone())?);
    let mut search = Search {
        start: Recorder::new(header)?,
        kept: (0..script.cues.len()).collect(),
        script,
        best: replay.clone(),
        tried: BTreeSet::new(),
        trials_left: most_trials,
        fails,
    };

    loop {
        let before = (search.best.ticks(), search.kept.len());
        search.cut_the_end();
        while search.drop_stages()? {
            search.cut_the_end();
        }
        search.drop_chunks();
        if (search.best.ticks(), search.kept.len()) == before {
            return Ok(search.best);
        }
    }
}

struct Search<'a, 'test, G: Driven> {
    script: Script<G>,
    start: Recorder<G>,
    /// The places of the cues that make `best`.
    kept: Vec<usize>,
    best: Replay,
    /// The hashes of recordings that did not fail. Different cues often come to the same one.
    tried: BTreeSet<String>,
    trials_left: u32,
    fails: &'a mut Test<'test>,
}

impl<G: Driven> Search<'_, '_, G> {
    /// Bisects for the first tick at which it fails.
    fn cut_the_end(&mut self) {
        let mut least = 0;
        while least < self.best.ticks().0 {
            let middle = least.midpoint(self.best.ticks().0);
            if !self.attempt(self.kept.clone(), Tick(middle)) {
                least = middle + 1;
            }
        }
    }

    /// Tries leaving out whole stages, the most first, with a stand-in to mend the rest. Says whether
    /// that gave a shorter recording.
    fn drop_stages(&mut self) -> Result<bool, SetupError> {
        self.read_best()?;
        let Some(end) = self.best.ticks().0.checked_sub(1).map(Tick) else {
            return Ok(false);
        };
        let mut gaps = Vec::from_iter(self.script.stages().iter().flat_map(|bounds| gaps(bounds)));
        let mut seen = BTreeSet::new();
        gaps.retain(|gap| seen.insert((gap.start, gap.end)));

        for gap in gaps {
            let styles = match gap.end == self.kept.len() {
                true => Style::all::<G>(),
                false => vec![Style::PLAIN, Style::MONKEY],
            };
            for style in styles {
                if !self.spend_trial() {
                    return Ok(false);
                }
                let performance = self.script.perform_without(&self.start, &gap, style, end);
                if self.is_new_failure(&performance) {
                    self.best = performance.replay;
                    return self.read_best().map(|()| true);
                }
            }
        }
        Ok(false)
    }

    fn read_best(&mut self) -> Result<(), SetupError> {
        self.script = Script::of(Playback::new(self.best.clone())?);
        self.kept = (0..self.script.cues.len()).collect();
        Ok(())
    }

    /// Tries leaving out each half, then each quarter, and so on down to each cue. Working from the
    /// end leaves earlier cues, on which later ones depend, for last.
    fn drop_chunks(&mut self) {
        let mut size = self.kept.len();
        while size > 1 {
            size = size.div_ceil(2);
            // Two steps that undo each other can only go together, and may start anywhere.
            let stride = if size == 2 { 1 } else { size };
            let mut end = self.kept.len();
            while end > 0 && self.trials_left > 0 {
                let mut rest = self.kept.clone();
                rest.drain(end.saturating_sub(size)..end);
                self.attempt(rest, self.best.ticks());
                end = end.saturating_sub(stride).min(self.kept.len());
            }
        }
    }

    fn spend_trial(&mut self) -> bool {
        let has_one = self.trials_left > 0;
        self.trials_left -= u32::from(has_one);
        has_one
    }

    fn is_new_failure(&mut self, performance: &Performance) -> bool {
        let hash = performance.replay.log_hash().to_string();
        if self.tried.contains(&hash) {
            return false;
        }
        let fails = (self.fails)(performance);
        self.trials_left *= u32::from(fails.is_some());
        if fails != Some(true) {
            self.tried.insert(hash);
        }
        fails == Some(true)
    }

    /// Keeps these cues if their recording still fails, and says whether it does.
    fn attempt(&mut self, mut places: Vec<usize>, end: Tick) -> bool {
        if !self.spend_trial() {
            return false;
        }

        let (performance, dropped) = self.script.perform(&self.start, &places, end);
        let is_the_same = performance.replay.log_hash() == self.best.log_hash();
        if !is_the_same && !self.is_new_failure(&performance) {
            return false;
        }

        places.retain(|place| !dropped.contains(place));
        (self.kept, self.best) = (places, performance.replay);
        true
    }
}

/// Runs of the stages between some bounds: all, all but one, and then each half, each quarter and so on.
fn gaps(bounds: &[usize]) -> Vec<Range<usize>> {
    let count = bounds.len() - 1;
    let halves = iter::successors(Some(count), |size| (*size > 1).then(|| size.div_ceil(2)));
    let mut sizes = Vec::from_iter(
        halves
            .chain([count.saturating_sub(1)])
            .filter(|size| *size > 0),
    );
    sizes.sort_by(|a, b| b.cmp(a));

    let runs = sizes.into_iter().flat_map(|size| {
        let firsts = (0..count - size).step_by(size).chain([count - size]);
        firsts.map(move |first| bounds[first]..bounds[first + size])
    });
    runs.collect()
}
