//! One game of `soak`: a bot or the monkey plays, and all that the kernel promises is checked.

use sameseed_gen::AuditError;
use sameseed_kernel::replay::{Header, ReadError, Replay};
use sameseed_kernel::{
    BrokenInvariant, Hash, Playback, RecordError, Recorder, Rng, Step, Tick, Timeline,
};
use sameseed_session::crash::{self, Panic};
use sameseed_session::driver::{DriveError, Driven, Driver, Waiting, audit, bot_driver};

use crate::examination::{examine, shrink_flaw};
use crate::fields::Change;
use crate::stand_in::MONKEY_ATTEMPTS;

/// How many states of a game are sought again afterwards.
const SEEKS: u32 = 8;
/// How hard a failure is shrunk. `shrink` can take it further.
const SHRINK_TRIALS: u32 = 500;
/// How many of the fields that a bad seek changed are named in its message.
const CHANGES_SHOWN: usize = 5;

/// Who plays a trial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tester {
    /// The bot of this name.
    Bot(&'static str),
    /// Random commands, legal or not.
    Monkey,
}

impl Tester {
    /// Each of a game's bots, and then the monkey.
    pub fn all<G: Driven>() -> impl Iterator<Item = Self> {
        G::BOTS
            .iter()
            .map(|kind| Self::Bot(kind.name))
            .chain([Self::Monkey])
    }

    /// Its name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Bot(name) => name,
            Self::Monkey => "monkey",
        }
    }
}

/// A trial that found a fault.
#[derive(Debug)]
pub struct Failure {
    /// The fault.
    pub flaw: Flaw,
    /// The game up to and including it, if the game could start.
    pub replay: Option<Box<Replay>>,
    /// The shortest game found with the same fault, if a recording alone shows it.
    pub shrunk: Option<Box<Replay>>,
}

/// A broken promise.
#[derive(Debug, thiserror::Error)]
pub enum Flaw {
    /// The game panicked.
    #[error("panic: {0}")]
    Panic(#[from] Panic),
    /// A bot or a generator failed.
    #[error(transparent)]
    Drive(#[from] DriveError),
    /// An invariant does not hold.
    #[error("at tick {0}, {1}")]
    Invariant(Tick, BrokenInvariant),
    /// A refusal had an effect.
    #[error("at tick {0}, a refused command changed the state")]
    RefusalChangedState(Tick),
    /// No command seems to be allowed.
    #[error("at tick {0}, every command that the monkey tried was refused")]
    Stuck(Tick),
    /// Play is not deterministic.
    #[error("playing the same game again gave another recording")]
    Unrepeatable,
    /// Its file cannot be read.
    #[error("the recording does not read back: {0}")]
    Unreadable(#[from] ReadError),
    /// Its recording fails an audit.
    #[error("on playback, {0}")]
    Playback(#[from] AuditError),
    /// A seek gives a state that differs in these fields.
    #[error("seeking to tick {} gave another state than playing did{}", .0, first_few(.1))]
    Seek(Tick, Vec<Change>),
}

fn first_few(changes: &[Change]) -> String {
    let shown = changes.iter().take(CHANGES_SHOWN);
    shown.map(|change| format!("; {change}")).collect()
}

/// Plays one game for at most `ticks`, and checks it. A panic is caught, and is a failure.
pub fn trial<G: Driven>(header: &Header, tester: Tester, ticks: Tick) -> Result<(), Failure> {
    let mut header = header.clone();
    header.name = format!("soak {} {}", header.seed, tester.name());

    let started = crash::catching(|| Run::<G>::new(&header, tester))
        .map_err(Flaw::from)
        .flatten();
    let mut run = started.map_err(|flaw| Failure {
        flaw,
        replay: None,
        shrunk: None,
    })?;
    let checked = crash::catching(|| run.check(&header, ticks))
        .map_err(Flaw::from)
        .flatten();
    checked.map_err(|flaw| {
        let [_, replay] = run.driver.recorder().replays_after_panic();
        Failure::investigate::<G>(flaw, replay)
    })
}

impl Failure {
    /// Looks at every tick of the recording, where the trial took only samples, and shrinks it.
    fn investigate<G: Driven>(flaw: Flaw, replay: Replay) -> Self {
        let exact = examine::<G>(&replay)
            .err()
            .filter(|exact| exact.is_like(&flaw));
        let shrunk = exact
            .as_ref()
            .and_then(|exact| shrink_flaw::<G>(&replay, exact, SHRINK_TRIALS, &|| true).ok());
        let shrunk = shrunk.map(|shrunk| {
            let mut header = shrunk.header().clone();
            header.name += " shrunk";
            shrunk.with_header(header).into()
        });
        Self {
            flaw: exact.unwrap_or(flaw),
            replay: Some(replay.into()),
            shrunk,
        }
    }
}

struct Run<G: Driven> {
    driver: Driver<G, ()>,
    tester: Tester,
    whims: Rng,
}

impl<G: Driven> Run<G> {
    fn new(header: &Header, tester: Tester) -> Result<Self, Flaw> {
        let driver = match tester {
            Tester::Bot(name) => bot_driver(header.clone(), name)?,
            Tester::Monkey => {
                let recorder = Recorder::new(header.clone()).map_err(DriveError::from)?;
                Driver::new(recorder, &header.seats)?
            }
        };
        let whims = header.seed.stream("monkey");
        Ok(Self {
            driver,
            tester,
            whims,
        })
    }

    fn tick(&self) -> Tick {
        self.driver.simulation().tick()
    }

    fn check(&mut self, header: &Header, ticks: Tick) -> Result<(), Flaw> {
        let samples = self.play(ticks)?;
        let replay = self.driver.recorder().closed_replay();

        let mut again = Self::new(header, self.tester)?;
        while again.tick() < ticks && again.step()? {}
        if again.driver.recorder().closed_replay() != replay {
            return Err(Flaw::Unrepeatable);
        }

        let replay = Replay::from_bytes(&replay.to_bytes())?;
        audit::<G>(replay.clone())?;
        check_seeking::<G>(replay, &samples)
    }

    /// Plays, checking invariants after each tick. Gives the hashes of some states on the way.
    fn play(&mut self, ticks: Tick) -> Result<Vec<(Tick, Hash)>, Flaw> {
        let mut samples = Vec::new();
        while self.tick() < ticks && self.step()? {
            let (simulation, tick) = (self.driver.simulation(), self.tick());
            let invariants = simulation.state().check_invariants();
            invariants.map_err(|broken| Flaw::Invariant(tick, broken))?;

            if tick.0 % (ticks.0 / SEEKS + 1) == 0 || tick == Tick(1) {
                samples.push((tick, simulation.hash()));
            }
        }
        Ok(samples)
    }

    /// Takes one tick, and says whether there was one to take.
    fn step(&mut self) -> Result<bool, Flaw> {
        self.driver.drain_events();
        let stepped = match (self.tester, self.driver.waiting()) {
            (Tester::Monkey, Waiting::Player) => self.insist().map(|()| true),
            (Tester::Monkey, Waiting::Clock) if self.try_anything()? => Ok(true),
            _ => self
                .driver
                .advance()
                .map(|step| step.is_some())
                .map_err(Flaw::from),
        };
        match stepped {
            Err(Flaw::Drive(DriveError::Full(_))) => Ok(false),
            stepped => stepped,
        }
    }

    fn insist(&mut self) -> Result<(), Flaw> {
        for _ in 0..MONKEY_ATTEMPTS {
            if self.try_anything()? {
                return Ok(());
            }
        }
        Err(Flaw::Stuck(self.tick()))
    }

    /// Gives a random command for a side that may give one, and says whether it was accepted.
    fn try_anything(&mut self) -> Result<bool, Flaw> {
        let simulation = self.driver.simulation();
        let sides: Vec<_> = simulation.state().awaits().sides().iter().collect();
        let Some(&side) = self.whims.pick(&sides) else {
            return Ok(false);
        };

        let command = G::random_command(&simulation.state().view(side), &mut self.whims);
        let before = (simulation.tick(), simulation.hash());
        let step = Step::Command(side, command);
        match self.driver.record(&step) {
            Ok(()) => Ok(true),
            Err(RecordError::Refused(_))
                if before == (self.tick(), self.driver.simulation().hash()) =>
            {
                Ok(false)
            }
            Err(RecordError::Refused(_)) => Err(Flaw::RefusalChangedState(before.0)),
            Err(error) => Err(DriveError::unrecorded(before.0.next(), &error).into()),
        }
    }
}

fn check_seeking<G: Driven>(replay: Replay, samples: &[(Tick, Hash)]) -> Result<(), Flaw> {
    let mut timeline = Timeline::new(Playback::<G>::new(replay).map_err(AuditError::from)?);
    timeline.index(u32::MAX);

    for &(tick, hash) in samples.iter().rev().chain(samples.last()) {
        timeline.seek(tick);
        if timeline.playback().simulation().hash() != hash {
            return Err(Flaw::Seek(tick, Vec::new()));
        }
    }
    Ok(())
}
