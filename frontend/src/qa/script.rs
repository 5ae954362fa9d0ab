//! A recording as a list of intentions, from which any may be left out.
//!
//! Performing a script gives a valid recording whatever is in it: content comes when it is awaited,
//! the clock runs when it must, and a command that is no longer allowed is dropped.

use std::collections::BTreeMap;

use sameseed_core::replay::Replay;
use sameseed_core::{Awaits, Game, Playback, RecordError, Recorder, Side, Step, Tick, limits};
use sameseed_gen::Generate;

use super::transcript::{finished, runs};
use crate::crash::{self, Panic};

/// One intention.
pub enum Cue<G: Game> {
    Command(Side, G::Command),
    /// Lets up to this many clock steps pass.
    Wait(u32),
    /// Lets the clock run for as long as it will.
    WaitOut,
    /// Takes in any content that is awaited.
    Content,
}

/// What was done in a game.
pub struct Script<G: Game> {
    pub cues: Vec<Cue<G>>,
    /// The logged content. It is preferred to the generator's, which may have changed.
    pub contents: Vec<G::Content>,
    /// Whether a performance ends with its full hash.
    pub is_complete: bool,
}

impl<G: Game> Default for Script<G> {
    fn default() -> Self {
        Self {
            cues: Vec::new(),
            contents: Vec::new(),
            is_complete: true,
        }
    }
}

/// What came of a script.
pub struct Performance {
    /// If the game panicked, this is open and ends with the step that did it.
    pub replay: Replay,
    pub panic: Option<Panic>,
    /// Why each command was refused that was, by its place.
    pub dropped: BTreeMap<usize, String>,
}

impl<G: Generate> Script<G> {
    /// A script of a recording at tick 0, as far as its steps can be decoded.
    pub fn of(mut playback: Playback<G>) -> Self {
        let mut script = Self::default();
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
            script.push(run.step, run.ticks, stopped);
        }
        script
    }

    /// Adds a step that is taken some times. It `stopped` the clock if none could follow it.
    pub fn push(&mut self, step: Step<G>, ticks: u32, stopped: bool) {
        self.cues.push(match step {
            Step::Command(side, command) => Cue::Command(side, command),
            Step::Clock if stopped => Cue::WaitOut,
            Step::Clock => Cue::Wait(ticks),
            Step::Content(content) => {
                self.contents.push(content);
                Cue::Content
            }
        });
    }

    /// Records the cues at some places, in a new game, up to tick `end` at the latest.
    pub fn perform(&self, start: &Recorder<G>, places: &[usize], end: Tick) -> Performance {
        let mut stage = Stage {
            recorder: start.clone(),
            unused: self.contents.iter().collect(),
            end: end.min(Tick(limits::TICKS)),
            events: Vec::new(),
        };
        let mut dropped = BTreeMap::new();
        let panic = crash::catching(|| {
            for &place in places {
                if let Err(refusal) = stage.follow(&self.cues[place]) {
                    dropped.insert(place, refusal);
                }
            }
        });

        let replay = match panic {
            Ok(()) => finished(stage.recorder, self.is_complete),
            Err(_) => stage.recorder.replays_after_panic()[1].clone(),
        };
        Performance {
            replay,
            panic: panic.err(),
            dropped,
        }
    }
}

struct Stage<'a, G: Game> {
    recorder: Recorder<G>,
    unused: Vec<&'a G::Content>,
    end: Tick,
    events: Vec<G::Event>,
}

impl<G: Generate> Stage<'_, G> {
    /// Follows a cue, or says why it cannot.
    fn follow(&mut self, cue: &Cue<G>) -> Result<(), String> {
        while self.supply() {}
        match cue {
            Cue::Command(side, command) => {
                while !self
                    .recorder
                    .simulation()
                    .state()
                    .awaits()
                    .sides()
                    .contains(*side)
                    && (self.supply() || self.take(&Step::Clock))
                {}
                let taken = self.attempt(&Step::Command(*side, command.clone()));
                return taken.map_err(|refusal| refusal.to_string());
            }
            Cue::Wait(ticks) => _ = (0..*ticks).all(|_| self.take(&Step::Clock)),
            Cue::WaitOut => while self.take(&Step::Clock) {},
            Cue::Content => {}
        }
        Ok(())
    }

    /// Answers a request for content, and says whether there was one that could be.
    fn supply(&mut self) -> bool {
        let simulation = self.recorder.simulation();
        let Awaits::Content(request) = simulation.state().awaits() else {
            return false;
        };
        let logged = self
            .unused
            .iter()
            .position(|content| simulation.state().check_content(content).is_ok());
        let content = match logged {
            Some(place) => Some(self.unused.remove(place).clone()),
            None => G::generate(simulation.setup(), &request).ok(),
        };
        content.is_some_and(|content| self.take(&Step::Content(content)))
    }

    fn take(&mut self, step: &Step<G>) -> bool {
        self.attempt(step).is_ok()
    }

    fn attempt(&mut self, step: &Step<G>) -> Result<(), RecordError<G::Refusal>> {
        if self.recorder.simulation().tick() >= self.end {
            return Err(RecordError::Full);
        }
        self.events.clear();
        self.recorder.record(step, &mut (), &mut self.events)
    }
}
