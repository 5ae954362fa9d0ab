//! Playing on from a guess at a state, with no recording and no generator.

use std::collections::BTreeMap;

use sameseed_kernel::replay::Seat;
use sameseed_kernel::{Awaits, Game, Options, Seed, Side, Step, limits};
use sameseed_session::driver::{Bot, Driven, bot_named};

use super::Coach;

/// Bounds a trial, whatever the rules are.
pub const MOST_STEPS: usize = 20_000;

/// Tries moves in one game.
pub struct Trial<'a, G: Driven> {
    pub coach: &'a Coach<G>,
    /// By side.
    bot_names: Vec<String>,
}

/// The computer opponent on its side, and the coach's bot on every other.
pub fn bot_names<G: Game>(coach: &Coach<G>, options: &Options) -> Vec<String> {
    let name = |seat| match seat {
        Seat::Bot(name) => name,
        _ => coach.bot.into(),
    };
    G::seats(options).into_iter().map(name).collect()
}

impl<'a, G: Driven> Trial<'a, G> {
    pub fn new(coach: &'a Coach<G>, options: &Options) -> Self {
        let bot_names = bot_names(coach, options);
        Self { coach, bot_names }
    }

    /// The move that the coach's bot makes.
    pub fn bots_move(&self, start: &G) -> Vec<Step<G>> {
        let (mut state, mut bots, mut steps) = (start.clone(), self.bots(0), Vec::new());
        while steps.len() < MOST_STEPS
            && let Some(step) = next_step(&state, &mut bots).filter(|step| take(&mut state, step))
        {
            steps.push(step);
            if (self.coach.is_move_over)(start, &state) {
                break;
            }
        }
        steps
    }

    /// Each term of the worth that a move comes to, summed over some guesses.
    pub fn worths(&self, guesses: &[G], steps: &[Step<G>]) -> BTreeMap<String, i64> {
        let mut sums = BTreeMap::new();
        for (number, start) in (0..).zip(guesses) {
            let (mut state, mut bots) = (start.clone(), self.bots(number));
            steps
                .iter()
                .take_while(|step| take(&mut state, step))
                .for_each(drop);
            for _ in 0..MOST_STEPS {
                let is_over = (self.coach.is_trial_over)(start, &state);
                if is_over
                    || !next_step(&state, &mut bots).is_some_and(|step| take(&mut state, &step))
                {
                    break;
                }
            }
            for term in (self.coach.worth)(&state).terms {
                let points = term.points();
                *sums.entry(term.name).or_default() += points;
            }
        }
        sums
    }

    /// Their chances owe nothing to the game's own seed.
    fn bots(&self, number: u64) -> Vec<Box<dyn Bot<G>>> {
        let seat = |(side, name): (u8, &String)| {
            let kind = bot_named::<G>(name).unwrap_or(&G::BOTS[0]);
            kind.seated(&Seed::from(number), Side(side))
        };
        (0..).zip(&self.bot_names).map(seat).collect()
    }
}

/// There is none if the game is over or awaits content, which nobody can know beforehand.
fn next_step<G: Game>(state: &G, bots: &mut [Box<dyn Bot<G>>]) -> Option<Step<G>> {
    let awaits = state.awaits();
    let command = awaits.sides().iter().find_map(|side| {
        let command = bots[usize::from(side.0)].act(&state.view(side))?;
        Some(Step::Command(side, command))
    });
    command.or(matches!(awaits, Awaits::Clock(_)).then_some(Step::Clock))
}

/// Takes a step if it is allowed, and says whether play can go on from it.
fn take<G: Game>(state: &mut G, step: &Step<G>) -> bool {
    match (step, state.awaits()) {
        (Step::Clock, Awaits::Clock(_)) => state.tick(&mut Vec::new()),
        (Step::Command(side, command), awaits)
            if awaits.sides().contains(*side) && state.check(*side, command).is_ok() =>
        {
            state.apply(*side, command, &mut Vec::new());
        }
        _ => return false,
    }
    state.take_work() <= limits::TICK_WORK
}
