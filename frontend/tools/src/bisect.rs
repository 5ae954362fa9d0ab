//! Finding the tick at which another build first disagrees with this one about a recording.

use std::error::Error;

use sameseed_kernel::replay::Replay;
use sameseed_kernel::{Fault, Game, Playback, Recorder, SetupError, Tick};
use sameseed_session::crash;
use serde_json::{Value, json};

use crate::diff::Difference;
use crate::fields::state_json;
use crate::transcript::step_json;

/// The gap between checkpoints that gives a recording as many as fit within the limit on a log's size.
pub fn closest_checks(ticks: Tick) -> u32 {
    const MOST_CHECKPOINTS: u32 = 300_000;

    ticks.0 / MOST_CHECKPOINTS + 1
}

/// A build's state at a tick, or why it does not get that far.
pub type Answer = Result<Claim, String>;

/// Why two builds cannot be compared.
#[derive(Debug, thiserror::Error)]
pub enum BisectError {
    /// The recording's header does not make a game here.
    #[error(transparent)]
    Setup(#[from] SetupError),
    /// They agree until this fault, which both have.
    #[error(transparent)]
    BothStop(Fault),
    /// The other build cannot be asked.
    #[error(transparent)]
    Unanswered(Box<dyn Error + Send + Sync>),
}

/// What a build says of a state.
pub struct Claim {
    /// Its hash.
    pub hash: String,
    /// Its parts.
    pub state: Value,
}

/// Something that can play the recording.
pub trait Build {
    /// Its state at a tick of the recording.
    fn state_at(&mut self, tick: Tick) -> Result<Answer, BisectError>;

    /// In another recording, the ticks of the last checkpoint that it matches and of the first that
    /// it does not, if there is one.
    fn first_mismatch(&mut self, replay: &Replay) -> Result<Option<[Tick; 2]>, BisectError>;
}

/// The first tick at which the builds differ. `None` if they agree to the end, and an error if they
/// agree until both stop.
///
/// States that part may come together again, and bisection alone would miss that. So the other build
/// first verifies a copy that has our hashes at every tick, or nearly so in a very long recording.
pub fn bisect<G: Game>(
    ours: &mut ThisBuild<G>,
    theirs: &mut dyn Build,
) -> Result<Option<Difference>, BisectError> {
    let checked = ours.closely_checked()?;
    let (last_played, end) = (checked.ticks(), ours.0.replay().ticks());
    let mismatch = theirs.first_mismatch(&checked)?;
    // Builds that both stop agree only if they do so at the same tick.
    let mut stops = vec![Tick(0), last_played, last_played.next().min(end), end];
    stops.extend(mismatch.into_iter().flatten());
    stops.sort();
    stops.dedup();

    let mut differ = |tick| match (ours.played_to(tick), theirs.state_at(tick)?) {
        (Ok(ours), Ok(theirs)) => Ok(ours.hash != theirs.hash),
        (Err(fault), Err(_)) => Err(BisectError::BothStop(fault)),
        _ => Ok(true),
    };
    let (mut good, mut bad) = (Tick(0), None);
    for stop in stops {
        if differ(stop)? {
            bad = Some(stop);
            break;
        }
        good = stop;
    }

    let Some(mut bad) = bad else {
        return Ok(None);
    };
    while bad.0 - good.0 > 1 {
        let middle = Tick(good.0.midpoint(bad.0));
        *if differ(middle)? { &mut bad } else { &mut good } = middle;
    }
    Ok(Some(describe(
        ours.step_at(bad),
        bad,
        [ours.state_at(bad)?, theirs.state_at(bad)?],
    )))
}

fn describe(step: Value, tick: Tick, answers: [Answer; 2]) -> Difference {
    let steps = answers.each_ref().map(|answer| match answer {
        Ok(_) => step.clone(),
        Err(fault) => json!({ "fault": fault }),
    });
    let mut states = answers.map(|answer| answer.ok().map(|claim| claim.state));
    // Theirs may also show a level, which is not hashed.
    if let [Some(ours), Some(Value::Object(theirs))] = &mut states {
        theirs.retain(|part, _| ours.get(part).is_some());
    }
    Difference::new(tick, steps, states)
}

/// This process, with the recording at tick 0.
pub struct ThisBuild<G: Game>(pub Playback<G>);

impl<G: Game> ThisBuild<G> {
    /// The recording made afresh, as far as it plays, with as many checkpoints as fit.
    fn closely_checked(&self) -> Result<Replay, BisectError> {
        let mut header = self.0.replay().header().clone();
        header.check_every_ticks = closest_checks(self.0.replay().ticks());
        let mut recorder = Recorder::<G>::new(header)?;
        let mut steps = self.0.replay().steps::<G>().map_while(Result::ok);

        // Where this build stops is found by the bisection, so the reason is not needed here.
        _ = crash::catching(|| {
            steps.try_for_each(|step| recorder.record(&step, &mut (), &mut Vec::new()))
        });
        let [sound, _] = recorder.replays_after_panic();
        Ok(sound)
    }

    fn played_to(&self, tick: Tick) -> Result<Claim, Fault> {
        crash::guarded(&mut self.0.clone(), |playback| {
            playback.play_to(tick)?;
            let simulation = playback.simulation();
            Ok(Claim {
                hash: simulation.hash().to_string(),
                state: state_json(simulation.state()),
            })
        })
    }

    fn step_at(&self, tick: Tick) -> Value {
        let step = tick
            .0
            .checked_sub(1)
            .and_then(|before| self.0.replay().steps::<G>().nth(before as usize));
        step.and_then(Result::ok)
            .map_or(Value::Null, |step| step_json(&step, 1))
    }
}

impl<G: Game> Build for ThisBuild<G> {
    fn state_at(&mut self, tick: Tick) -> Result<Answer, BisectError> {
        Ok(self.played_to(tick).map_err(|fault| fault.to_string()))
    }

    fn first_mismatch(&mut self, replay: &Replay) -> Result<Option<[Tick; 2]>, BisectError> {
        Ok(
            match crash::guarded(&mut Playback::<G>::new(replay.clone())?, Playback::verify) {
                Err(Fault::Mismatch(mismatch)) => Some([mismatch.last_good, mismatch.tick]),
                _ => None,
            },
        )
    }
}
