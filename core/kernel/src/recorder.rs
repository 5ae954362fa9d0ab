//! Live play: checks each step, logs it, and only then takes it.

use alloc::vec::Vec;

use crate::encoding;
use crate::game::{Game, Side, Step};
use crate::hash::PartHashes;
use crate::limits;
use crate::playback::{Fault, Playback};
use crate::replay::{Byline, Header, Note, Record, Replay, Seat, compacted};
use crate::simulation::{Refused, SetupError, Simulation, Tick};
use crate::work::WorkLimit;

/// Room kept in the log for the records that follow a step: a checkpoint and the final hash.
const CLOSING_BYTES: usize = 1024;

/// Where a [`Recorder`] sends each record as it is made. `()` keeps none.
pub trait Journal {
    /// Takes a record, before its step has any effect. See [`Appender`](crate::replay::Appender).
    fn append(&mut self, record: &[u8]);

    /// A turn, wave or fight has ended: make what was appended durable.
    fn sync(&mut self);
}

impl Journal for () {
    fn append(&mut self, _record: &[u8]) {}

    fn sync(&mut self) {}
}

/// Why a step was not recorded. The game and its log are as they were.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RecordError<Refusal> {
    /// The step is not allowed.
    #[error(transparent)]
    Refused(#[from] Refused<Refusal>),
    /// With the step, the recording would be too long to read back.
    #[error(
        "the recording is full: its limits are {} ticks and {} MiB",
        limits::TICKS,
        limits::LOG_BYTES >> 20
    )]
    Full,
    /// The step is too large to log, or does not decode from its own encoding.
    #[error("the step cannot be written to a replay")]
    Unloggable,
    /// The rules ask for so much work that playback would refuse the step.
    #[error("the game cannot go on, since {0}")]
    TooCostly(#[from] WorkLimit),
}

/// A game being played, with its log.
#[derive(Clone)]
pub struct Recorder<G: Game> {
    header: Header,
    simulation: Simulation<G>,
    log: Vec<u8>,
    /// Clock steps taken but not yet logged, so that a run of them is one record.
    unlogged_clock_steps: u32,
    last_checkpoint: Tick,
    /// The step in hand, which is left here only by a panic.
    attempt: Option<Attempt>,
}

/// A step that is being checked or taken, and how the log stood before it.
#[derive(Clone)]
struct Attempt {
    /// Its encoded record; empty for a clock step.
    record: Vec<u8>,
    log_bytes: usize,
    unlogged_clock_steps: u32,
    tick: Tick,
}

impl<G: Game> Recorder<G> {
    /// Starts a new game.
    ///
    /// # Errors
    /// If the header does not make a game.
    pub fn new(header: Header) -> Result<Self, SetupError> {
        Ok(Self::starting(Simulation::new(&header)?, header))
    }

    fn starting(simulation: Simulation<G>, header: Header) -> Self {
        Self {
            header,
            simulation,
            log: Vec::new(),
            unlogged_clock_steps: 0,
            last_checkpoint: Tick(0),
            attempt: None,
        }
    }

    /// Takes over a recording at tick `at`, or at its end if that comes first.
    ///
    /// The steps are recorded afresh, so the log is the very one that unbroken play would have made.
    ///
    /// # Errors
    /// If the recording does not verify up to there.
    pub fn resume(playback: Playback<G>, at: Tick) -> Result<Self, Fault> {
        let mut playback = playback.rewound();
        let mut header = playback.replay().header().clone();
        header.notes.retain(|note| note.tick <= at);
        header.take_overs.retain(|take_over| take_over.tick <= at);
        let mut recorder = Self::starting(playback.simulation().clone(), header);

        let mut events = Vec::new();
        while recorder.simulation.tick() < at
            && let Some(step) = playback.step_verified(&mut events)?
        {
            let tick = playback.simulation().tick();
            recorder
                .record(&step, &mut (), &mut events)
                .map_err(|error| Fault::refused(tick, error))?;
            events.clear();
        }
        Ok(recorder)
    }

    /// The header.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// Changes the recording's name, which is in no hash. One past the limit is cut short.
    pub fn rename(&mut self, name: &str) {
        self.header.rename(name);
    }

    /// Changes the byline, which is in no hash. See [`Header::sign`].
    pub fn sign(&mut self, byline: Byline) {
        self.header.sign(byline);
    }

    /// Records that a side is played from tick `from` on by `seat`. See [`Header::hand_over`].
    ///
    /// # Errors
    /// If the header has no room for it.
    pub fn hand_over(&mut self, from: Tick, side: Side, seat: Seat) -> Result<(), SetupError> {
        let mut header = self.header.clone();
        header.hand_over(from, side, seat);
        header.check::<G>()?;
        self.header = header;
        Ok(())
    }

    /// Adds a note on the present tick, and says whether there was room for it.
    pub fn annotate(&mut self, text: &str) -> bool {
        self.header
            .annotate(Note::new(self.simulation.tick(), text))
    }

    /// The game as it stands.
    pub fn simulation(&self) -> &Simulation<G> {
        &self.simulation
    }

    /// Checks, logs and takes one step, adding what happens to `events`.
    ///
    /// The step taken is the one decoded from the logged bytes, so live play cannot differ from
    /// playback.
    ///
    /// # Errors
    /// If the step is refused or the recording is full.
    pub fn record(
        &mut self,
        step: &Step<G>,
        journal: &mut dyn Journal,
        events: &mut Vec<G::Event>,
    ) -> Result<(), RecordError<G::Refusal>> {
        let mut payload = Vec::new();
        let record = Record::of_step(step, &mut payload);
        self.attempt = Some(Attempt {
            record: if matches!(record, Record::Clock(_)) {
                Vec::new()
            } else {
                encoding::encode(&record)
            },
            log_bytes: self.log.len(),
            unlogged_clock_steps: self.unlogged_clock_steps,
            tick: self.simulation.tick(),
        });
        let recorded = self
            .admit(record)
            .map(|step| self.log_and_take(record, &step, journal, events));
        self.attempt = None;
        recorded
    }

    fn log_and_take(
        &mut self,
        record: Record<'_>,
        step: &Step<G>,
        journal: &mut dyn Journal,
        events: &mut Vec<G::Event>,
    ) {
        if let Record::Clock(steps) = record {
            self.unlogged_clock_steps += steps;
        } else {
            self.append(record, journal);
        }

        let first_event = events.len();
        self.simulation.take_step(step, events);

        let milestone = events[first_event..].iter().any(G::is_milestone);
        let unchecked_ticks = self.simulation.tick().0 - self.last_checkpoint.0;
        if milestone || unchecked_ticks >= self.header.check_every_ticks {
            self.checkpoint(journal);
        }
        if milestone {
            journal.sync();
        }
    }

    /// Logs any clock steps still waiting, so that the journal reaches the present tick.
    pub fn flush(&mut self, journal: &mut dyn Journal) {
        let steps = core::mem::take(&mut self.unlogged_clock_steps);
        if steps > 0 {
            self.append(Record::Clock(steps), journal);
        }
    }

    /// The records given to the journal so far, to which more can be appended.
    pub fn open_replay(&self) -> Replay {
        let ticks = Tick(self.simulation.tick().0 - self.unlogged_clock_steps);
        Replay::from_log(self.header.clone(), self.log.clone(), ticks, None)
    }

    /// The whole recording, ending with the full hash of the present state.
    pub fn closed_replay(&self) -> Replay {
        let (ticks, hash) = (self.simulation.tick(), self.simulation.hash());
        let mut log = compacted(&self.log, self.unlogged_clock_steps);
        encoding::encode_into(&Record::End(hash), &mut log);

        Replay::from_log(self.header.clone(), log, ticks, Some(hash))
    }

    /// After a panic, two open recordings: one that stops short of any step that was in hand, and one
    /// that ends with it. Nothing else about the recorder can be trusted.
    #[doc(hidden)]
    pub fn replays_after_panic(&self) -> [Replay; 2] {
        let replay = |log, ticks| Replay::from_log(self.header.clone(), log, ticks, None);
        let Some(attempt) = &self.attempt else {
            let whole = replay(
                compacted(&self.log, self.unlogged_clock_steps),
                self.simulation.tick(),
            );
            return [whole.clone(), whole];
        };

        let (before, steps) = (&self.log[..attempt.log_bytes], attempt.unlogged_clock_steps);
        let mut fatal = compacted(before, steps + u32::from(attempt.record.is_empty()));
        fatal.extend_from_slice(&attempt.record);
        [
            replay(compacted(before, steps), attempt.tick),
            replay(fatal, attempt.tick.next()),
        ]
    }

    /// The step that `record` decodes to, if it is allowed and there is room for it.
    fn admit(&self, record: Record<'_>) -> Result<Step<G>, RecordError<G::Refusal>> {
        let size = record.payload().len();
        let step = record.to_step().filter(|_| size <= limits::RECORD_BYTES);
        let step = step.ok_or(RecordError::Unloggable)?;
        self.simulation.check_step(&step)?;
        self.simulation.check_work()?;

        let has_room = self.simulation.tick().0 < limits::TICKS
            && self.log.len() + size + CLOSING_BYTES <= limits::LOG_BYTES;
        has_room.then_some(step).ok_or(RecordError::Full)
    }

    fn checkpoint(&mut self, journal: &mut dyn Journal) {
        let parts = PartHashes::of(self.simulation.state());
        self.append(Record::Checkpoint(parts.as_bytes()), journal);
        self.last_checkpoint = self.simulation.tick();
    }

    fn append(&mut self, record: Record<'_>, journal: &mut dyn Journal) {
        self.flush(journal);

        let start = self.log.len();
        encoding::encode_into(&record, &mut self.log);
        journal.append(&self.log[start..]);
    }
}
