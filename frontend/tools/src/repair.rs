//! Making what can be made of a transcript that does not play as it is written.

use sameseed_kernel::{Step, Tick, limits};
use sameseed_session::crash;
use sameseed_session::driver::Driven;

use crate::performer::{Cue, Performer};
use crate::script::Performance;
use crate::transcript::{ContentFrom, LineError, Transcript};

/// What came of a repair.
pub struct Repair {
    /// The recording that was made.
    pub performance: Performance,
    /// How the game ended when it was exported or, if the header does not say, how its lines leave it
    /// as far as they play.
    pub outcome_before: Option<String>,
    /// How it ends now, unless that is in a panic.
    pub outcome: Option<String>,
}

/// Performs a transcript, telling `dropped` of each command that cannot be given: its line, and why.
pub fn repair<G: Driven>(
    transcript: &mut Transcript,
    mut dropped: impl FnMut(usize, String),
) -> Result<Repair, LineError> {
    let (start, mut contents) = (transcript.recorder::<G>()?, Vec::new());
    transcript.for_each_step::<G>(&mut |_, step, _| {
        if let Step::Content(content) = step {
            contents.push(content);
        }
        Ok(())
    })?;
    let outcome_of = |state: &G| state.summary().outcome.to_string();
    let outcome_before = transcript.heading.outcome.clone().or_else(|| {
        let mut as_written = start.clone();
        let source = match contents.is_empty() {
            true => ContentFrom::Seed,
            false => ContentFrom::Lines,
        };
        _ = transcript.play_on(&mut as_written, source);
        crash::catching(|| outcome_of(as_written.simulation().state())).ok()
    });

    let mut performer = Performer::new(start, &contents, Tick(limits::TICKS)).patient();
    let performed = crash::catching(|| {
        transcript.for_each_step(&mut |line, step, ticks| {
            if let Err(refusal) = performer.follow(&Cue::of(&step, ticks, false)) {
                dropped(line, refusal.to_string());
            }
            Ok(())
        })
    });
    let (outcome, panic) = match performed {
        Ok(read) => read.map(|()| {
            (
                Some(outcome_of(performer.recorder.simulation().state())),
                None,
            )
        })?,
        Err(panic) => (None, Some(panic)),
    };
    Ok(Repair {
        performance: Performance::of(performer.recorder, panic, transcript.is_complete()),
        outcome_before,
        outcome,
    })
}
