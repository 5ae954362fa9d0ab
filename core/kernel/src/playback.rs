//! Playing a recording forward, and comparing the state with each recorded hash on the way.

use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use crate::game::{Game, Step};
use crate::hash::{Hash, PartHashes};
use crate::replay::{Record, Replay};
use crate::simulation::{SetupError, Simulation, Tick};
use crate::work::WorkLimit;

/// Why a well-formed recording does not play as it was recorded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The game does not allow a logged step.
    #[error("refused command at tick {tick}: {reason}")]
    Refused {
        /// The tick that the step would have been.
        tick: Tick,
        /// The game's reason.
        reason: String,
    },
    /// The state is not the recorded one.
    #[error(transparent)]
    Mismatch(#[from] Mismatch),
    /// The game panicked. Playback cannot catch that, so this comes only from a caller that can.
    #[error("panic at tick {tick}: {message}")]
    Panic {
        /// The tick that the step would have been.
        tick: Tick,
        /// What the panic said, and where.
        message: String,
    },
    /// Its rules or content ask for too much work. Nothing is known of the ticks from here on.
    #[error("too costly at tick {tick}: {limit}")]
    TooCostly {
        /// The tick at which it was given up.
        tick: Tick,
        /// The limit that it is past.
        limit: WorkLimit,
    },
}

impl Fault {
    /// The tick at which it shows.
    pub fn tick(&self) -> Tick {
        match self {
            Self::Mismatch(Mismatch { tick, .. })
            | Self::Refused { tick, .. }
            | Self::Panic { tick, .. }
            | Self::TooCostly { tick, .. } => *tick,
        }
    }

    pub(crate) fn unknown(tick: Tick) -> Self {
        Self::refused(tick, "this build does not know the command")
    }

    pub(crate) fn refused(tick: Tick, reason: impl ToString) -> Self {
        let reason = reason.to_string();
        Self::Refused { tick, reason }
    }
}

/// A recorded hash that the state does not have.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct Mismatch {
    /// The tick of the hash.
    pub tick: Tick,
    /// The tick of the last checkpoint that matched.
    pub last_good: Tick,
    /// The parts of the state that differ. The final hash names none.
    pub parts: Vec<&'static str>,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "hash mismatch at tick {}", self.tick)?;
        if !self.parts.is_empty() {
            write!(formatter, " in {}", self.parts.join(", "))?;
        }
        write!(formatter, " (last good: tick {})", self.last_good)
    }
}

/// A place in a recording, with the state there. A clone is a seek snapshot.
#[derive(Clone)]
pub struct Playback<G: Game> {
    replay: Arc<Replay>,
    start: Arc<Simulation<G>>,
    simulation: Simulation<G>,
    /// Where the next unread record starts in the log.
    offset: usize,
    /// What is left of the run of clock steps last read.
    clock_steps: u32,
    last_good: Tick,
    mismatch: Option<Mismatch>,
}

impl<G: Game> Playback<G> {
    /// Opens a recording at tick 0.
    ///
    /// # Errors
    /// If its header does not make a game.
    pub fn new(replay: impl Into<Arc<Replay>>) -> Result<Self, SetupError> {
        let replay = replay.into();
        let start = Simulation::new(replay.header())?;
        Ok(Self::starting(replay, Arc::new(start)))
    }

    fn starting(replay: Arc<Replay>, start: Arc<Simulation<G>>) -> Self {
        let mut playback = Self {
            replay,
            simulation: Simulation::clone(&start),
            start,
            offset: 0,
            clock_steps: 0,
            last_good: Tick(0),
            mismatch: None,
        };
        playback.compare_hashes();
        playback
    }

    /// The same recording at tick 0.
    #[must_use]
    pub fn rewound(self) -> Self {
        Self::starting(self.replay, self.start)
    }

    /// Goes on in a recording whose log starts with all of this one's.
    pub(crate) fn extend(&mut self, longer: &Arc<Replay>) {
        self.replay = Arc::clone(longer);
        if self.clock_steps == 0 {
            self.compare_hashes();
        }
    }

    /// The recording.
    pub fn replay(&self) -> &Replay {
        &self.replay
    }

    /// The game at this place.
    pub fn simulation(&self) -> &Simulation<G> {
        &self.simulation
    }

    /// The tick of the last hash that matched before any mismatch.
    pub fn last_good(&self) -> Tick {
        self.last_good
    }

    /// The first hash up to this place that did not match.
    pub fn mismatch(&self) -> Option<&Mismatch> {
        self.mismatch.as_ref()
    }

    /// Plays one tick, adds what happens to `events`, and gives the step; `None` at the end.
    ///
    /// It plays on past a mismatch, so that the wrong state can be looked at.
    ///
    /// # Errors
    /// If the step is refused. The playback stays where it was.
    pub fn step(&mut self, events: &mut Vec<G::Event>) -> Result<Option<Step<G>>, Fault> {
        let Some((record, next_offset)) = self.next_record() else {
            return Ok(None);
        };

        let tick = self.simulation.tick().next();
        (self.simulation.check_work()).map_err(|limit| Fault::TooCostly { tick, limit })?;
        let step = record.to_step().ok_or_else(|| Fault::unknown(tick))?;
        self.simulation
            .check_step(&step)
            .map_err(|refusal| Fault::refused(tick, refusal))?;

        let steps_left = record.ticks() - 1;
        self.simulation.take_step(&step, events);
        (self.offset, self.clock_steps) = (next_offset, steps_left);
        if self.clock_steps == 0 {
            self.compare_hashes();
        }
        Ok(Some(step))
    }

    /// The step that [`Playback::step`] would take, if there is one and it is allowed.
    pub fn next_step(&self) -> Option<Step<G>> {
        let step = self.next_record()?.0.to_step()?;
        self.simulation.check_step(&step).ok().map(|()| step)
    }

    /// Like [`Playback::step`], but a mismatch is an error too.
    ///
    /// # Errors
    /// If the step is refused, or a hash up to and including it did not match.
    pub fn step_verified(&mut self, events: &mut Vec<G::Event>) -> Result<Option<Step<G>>, Fault> {
        let step = self.step(events);
        match (&self.mismatch, self.simulation.check_work()) {
            (None, _) => step,
            // A tick that is past the limit is left half done, which is no fault of the recording's.
            (Some(Mismatch { tick, .. }), Err(limit @ WorkLimit::Tick))
                if *tick == self.simulation.tick() =>
            {
                Err(Fault::TooCostly { tick: *tick, limit })
            }
            (Some(mismatch), _) => Err(mismatch.clone().into()),
        }
    }

    /// Plays forward to `tick`, or to the end if that comes first.
    ///
    /// # Errors
    /// If a step on the way is refused.
    pub fn play_to(&mut self, tick: Tick) -> Result<(), Fault> {
        let mut events = Vec::new();
        while self.simulation.tick() < tick && self.step(&mut events)?.is_some() {
            events.clear();
        }
        Ok(())
    }

    /// Plays to the end, and gives the final hash.
    ///
    /// # Errors
    /// Stops at the first refused step or mismatch.
    pub fn verify(&mut self) -> Result<Hash, Fault> {
        let mut events = Vec::new();
        while self.step_verified(&mut events)?.is_some() {
            events.clear();
        }
        Ok(self.simulation.hash())
    }

    /// The record of the next step, and the offset that follows it.
    fn next_record(&self) -> Option<(Record<'_>, usize)> {
        match self.clock_steps {
            0 => self.replay.record_at(self.offset),
            steps => Some((Record::Clock(steps), self.offset)),
        }
    }

    /// Reads the hashes recorded at the present tick.
    fn compare_hashes(&mut self) {
        while let Some((record, next_offset)) = self.replay.record_at(self.offset) {
            let differing = match record {
                Record::Checkpoint(recorded) => {
                    let parts = PartHashes::of(self.simulation.state());
                    (parts.as_bytes() != recorded).then(|| parts.differing(recorded))
                }
                Record::End(hash) => (self.simulation.hash() != hash).then(Vec::new),
                Record::Clock(_) | Record::Command(..) | Record::Content(_) => return,
            };
            self.offset = next_offset;

            if self.mismatch.is_none() {
                self.note_comparison(differing);
            }
        }
    }

    fn note_comparison(&mut self, differing: Option<Vec<&'static str>>) {
        let (tick, last_good) = (self.simulation.tick(), self.last_good);
        match differing {
            None => self.last_good = tick,
            Some(parts) => {
                self.mismatch = Some(Mismatch {
                    tick,
                    last_good,
                    parts,
                });
            }
        }
    }
}
