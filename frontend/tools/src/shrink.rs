//! Delta debugging: the smallest recording that still shows a fault.

use std::collections::BTreeSet;

use sameseed_gen::Generate;
use sameseed_kernel::replay::Replay;
use sameseed_kernel::{Playback, Recorder, SetupError, Tick};

use crate::script::{Performance, Script};

/// Says whether a recording still fails, or gives `None` to end the search early.
pub type Test<'a> = dyn FnMut(&Performance) -> Option<bool> + 'a;

/// Searches for a shorter recording of which `fails` holds, as it does of `replay`, and gives the
/// shortest found within `most_trials`. With enough trials, no one or two neighbouring commands can
/// be left out of it, and it ends at the first tick that it can.
pub fn shrink<G: Generate>(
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
        search.drop_chunks();
        if (search.best.ticks(), search.kept.len()) == before {
            return Ok(search.best);
        }
    }
}

struct Search<'a, 'test, G: Generate> {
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

impl<G: Generate> Search<'_, '_, G> {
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

    fn fails(&mut self, performance: &Performance) -> bool {
        let fails = (self.fails)(performance);
        self.trials_left *= u32::from(fails.is_some());
        fails == Some(true)
    }

    /// Keeps these cues if their recording still fails, and says whether it does.
    fn attempt(&mut self, mut places: Vec<usize>, end: Tick) -> bool {
        if self.trials_left == 0 {
            return false;
        }
        self.trials_left -= 1;

        let (performance, dropped) = self.script.perform(&self.start, &places, end);
        let hash = performance.replay.log_hash().to_string();
        let is_the_same = hash == self.best.log_hash().to_string();
        if !is_the_same && (self.tried.contains(&hash) || !self.fails(&performance)) {
            self.tried.insert(hash);
            return false;
        }

        places.retain(|place| !dropped.contains(place));
        (self.kept, self.best) = (places, performance.replay);
        true
    }
}
