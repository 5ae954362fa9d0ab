//! Reviewing a game: how its prospects went, and which moves cost the most.
//!
//! Each of the player's moves is tried beside a bot's, in some guesses at the state that agree with all
//! that the player could see. Bots play on from both for a short way. The difference between the mean
//! worths that the two come to is the move's loss. `docs/review.md` has the method and its figures.

mod trial;

use sameseed_kernel::replay::{Replay, Seat};
use sameseed_kernel::{Fault, Game, Playback, Recorder, Side, Step, Tick};
use sameseed_session::driver::{Driven, Driver, OpenError};
use serde::{Deserialize, Serialize};

use self::trial::Trial;
use crate::analysis::Analysis;
use crate::score::Score;

/// How one game's moves are judged. The player is the first side.
pub struct Coach<G: Game> {
    /// The bot that offers another move, and that plays on after either.
    pub bot: &'static str,
    /// The least loss of a blunder. A mistake loses half of that, and an inaccuracy a quarter.
    pub blunder_points: i64,
    /// States that the player could not tell from this one, with whatever is hidden made up. With
    /// none, the move is not judged.
    pub guesses: fn(&G) -> Vec<G>,
    /// Whether a move that began in the first state is over by the second.
    pub is_move_over: fn(&G, &G) -> bool,
    /// Whether a trial that began in the first state has gone far enough by the second.
    pub is_trial_over: fn(&G, &G) -> bool,
    /// How well a state stands, in points like the score's. Each term's name follows "mostly in".
    pub worth: fn(&G) -> Score,
    /// A move's commands in plain words.
    pub describe: fn(&G, &[G::Command]) -> String,
}

/// What a review found.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Review {
    /// How well the game stood before each move, and at its end.
    pub prospects: Vec<(Tick, i64)>,
    /// In order of tick.
    pub mistakes: Vec<Mistake>,
}

/// How bad a move was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[expect(missing_docs, reason = "`Coach::blunder_points` defines them")]
pub enum Grade {
    Inaccuracy,
    Mistake,
    Blunder,
}

/// A move that lost enough to be marked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mistake {
    /// The tick of its first command.
    pub tick: Tick,
    /// How bad it was.
    pub grade: Grade,
    /// The points that it lost, on average.
    pub loss: i64,
    /// The term of the worth in which it lost the most.
    pub lost_in: String,
    /// What was played.
    pub played: String,
    /// What was better.
    pub better: String,
    /// The encoded steps of that.
    better_steps: Vec<Vec<u8>>,
}

/// A move that is being read from a recording.
struct Move<G: Game> {
    tick: Tick,
    guesses: Vec<G>,
    steps: Vec<Step<G>>,
}

impl Grade {
    /// What it is called.
    pub fn name(self) -> &'static str {
        match self {
            Self::Inaccuracy => "inaccuracy",
            Self::Mistake => "mistake",
            Self::Blunder => "blunder",
        }
    }

    fn of(loss: i64, blunder_points: i64) -> Option<Self> {
        let shares = [
            (Self::Blunder, 1),
            (Self::Mistake, 2),
            (Self::Inaccuracy, 4),
        ];
        let reached = shares
            .into_iter()
            .find(|(_, share)| loss * share >= blunder_points);
        reached.map(|(grade, _)| grade)
    }
}

impl Mistake {
    /// The last tick before it.
    pub fn before(&self) -> Tick {
        Tick(self.tick.0 - 1)
    }

    /// Its loss in words.
    pub fn cost(&self) -> String {
        format!("about {} points, mostly in {}", self.loss, self.lost_in)
    }
}

/// Reviews a recording, as far as the next tick is `wanted`.
pub fn review<A: Analysis>(
    playback: &mut Playback<A::Game>,
    wanted: &mut dyn FnMut(Tick) -> bool,
) -> Result<Review, Fault> {
    let coach = const { &A::COACH }.as_ref();
    let worth =
        |state: &A::Game| coach.map_or(A::score as fn(&_) -> _, |coach| coach.worth)(state).sum();
    let (mut review, mut open) = (Review::default(), None::<Move<A::Game>>);

    while wanted(playback.simulation().tick()) {
        let (state, tick) = (playback.simulation().state(), playback.simulation().tick());
        if open.is_none() && matches!(playback.next_step(), Some(Step::Command(Side::FIRST, _))) {
            review.prospects.push((tick, worth(state)));
            let guesses = coach
                .map(|coach| (coach.guesses)(state))
                .unwrap_or_default();
            open = (!guesses.is_empty()).then(|| Move {
                tick: tick.next(),
                guesses,
                steps: Vec::new(),
            });
        }
        let Some(step) = playback.step_verified(&mut Vec::new())? else {
            playback.verify()?;
            break;
        };

        let Some((coach, current)) = coach.zip(open.as_mut()) else {
            continue;
        };
        current.steps.push(step);
        let simulation = playback.simulation();
        if let Some(done) =
            open.take_if(|open| (coach.is_move_over)(&open.guesses[0], simulation.state()))
        {
            let trial = Trial::new(coach, &simulation.setup().options);
            review.mistakes.extend(judge(&trial, &done));
        }
    }
    let simulation = playback.simulation();
    review
        .prospects
        .push((simulation.tick(), worth(simulation.state())));
    Ok(review)
}

fn judge<G: Driven>(trial: &Trial<G>, played: &Move<G>) -> Option<Mistake> {
    let (coach, start) = (trial.coach, &played.guesses[0]);
    let better = Some(trial.bots_move(start)).filter(|better| *better != played.steps)?;
    let [ours, theirs] = [&played.steps, &better].map(|steps| trial.worths(&played.guesses, steps));

    let lost = |name: &String| theirs.get(name).unwrap_or(&0) - ours.get(name).unwrap_or(&0);
    let gap = theirs.values().sum::<i64>() - ours.values().sum::<i64>();
    let loss = gap / played.guesses.len() as i64;
    let describe = |steps: &[Step<G>]| {
        let commands = steps.iter().filter_map(|step| match step {
            Step::Command(_, command) => Some(command.clone()),
            _ => None,
        });
        (coach.describe)(start, &Vec::from_iter(commands))
    };
    Some(Mistake {
        tick: played.tick,
        grade: Grade::of(loss, coach.blunder_points)?,
        loss,
        lost_in: theirs.keys().max_by_key(|name| lost(name))?.clone(),
        played: describe(&played.steps),
        better: describe(&better),
        better_steps: better.iter().map(Step::to_bytes).collect(),
    })
}

/// The recording as it would have gone with the better move, for as far as that was tried. This is the
/// real game and no guess, so its luck may differ from the mean.
pub fn better_line<A: Analysis>(
    playback: Playback<A::Game>,
    mistake: &Mistake,
) -> Result<Replay, OpenError> {
    let recorder = Recorder::resume(playback, mistake.before())?;
    let Some(coach) = const { &A::COACH }.as_ref() else {
        return Ok(recorder.closed_replay());
    };
    let seats = trial::bot_names::<A::Game>(coach, &recorder.header().options)
        .into_iter()
        .map(Seat::Bot);
    let start = recorder.simulation().state().clone();
    let mut driver = Driver::new(recorder, &Vec::from_iter(seats))?;

    let steps = mistake
        .better_steps
        .iter()
        .map_while(|bytes| Step::from_bytes(bytes));
    steps
        .take_while(|step| driver.record(step).is_ok())
        .for_each(drop);
    for _ in 0..trial::MOST_STEPS {
        if (coach.is_trial_over)(&start, driver.simulation().state()) || driver.advance()?.is_none()
        {
            break;
        }
        driver.drain_events();
    }
    Ok(driver.recorder().closed_replay())
}
