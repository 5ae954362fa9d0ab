//! Breach's AI, and two plain bots to measure it against.
//!
//! The AI imagines "nobody moves", finds the best responses to that, then the best responses to
//! those, and so on, keeping them all. Then each side's plans play the other's in the real
//! simulation. Its budget is a number of plans, and it depends on its side's [`View`] alone.
//!
//! Each of these bots can be the computer opponent of `breach-1`, so none may change a move.

mod baselines;
mod belief;
mod cost;
mod explosives;
mod judge;
mod monkey;
mod paths;
mod places;
mod rating;
mod reach;
mod response;
mod track;

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::breach::{Breach, Command, Field, Plan, Spot, View, other};
use sameseed_core::{Meter, Rng};
use serde::{Deserialize, Serialize};

pub use self::judge::KILL;
pub use self::rating::Rating;
pub use self::reach::{SQUARE, blast_reach, square_of};

use self::judge::Judge;
use self::places::Places;
use self::response::Responder;
use self::track::Track;
use crate::{Bot, BotKind, Bots};

/// How many moments of a turn places are rated at, half a second apart.
pub const SNAPSHOTS: usize = 10;
/// How many plans each best response gives.
const PLANS_PER_RESPONSE: usize = 3;

/// How much work the AI does in a turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Budget {
    /// The plans that it makes for each side. It simulates the square of this many turns.
    pub plans: usize,
}

impl Budget {
    /// It plays the first plan that it makes: the best response to "nobody moves".
    pub const FIRST_PLAN: Self = Self { plans: 1 };
    /// The bot `easy`.
    pub const EASY: Self = Self { plans: 4 };
    /// The bot `default`.
    pub const NORMAL: Self = Self { plans: 30 };
    /// The bot `hard`.
    pub const HARD: Self = Self { plans: 60 };

    /// The budget of the bot with a name, if it is the AI.
    pub fn of_bot(name: &str) -> Option<Self> {
        match name {
            "easy" => Some(Self::EASY),
            "default" => Some(Self::NORMAL),
            "hard" => Some(Self::HARD),
            _ => None,
        }
    }
}

/// What the AI considered in a turn.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Deliberation {
    /// Its own plans with their scores, the one that it plays first. A kill is worth 1000.
    pub plans: Vec<(Plan, i32)>,
    /// What it feared most: the enemy plan against which its own does worst.
    pub feared: Plan,
    /// For each of its units' numbers, the places in reach as rated against that at each snapshot.
    /// A place is unrated before the unit could be there.
    pub ratings: Vec<(u8, Vec<RatedPlace>)>,
}

/// A place, and its rating at each snapshot.
pub type RatedPlace = (Spot, [Option<Rating>; SNAPSHOTS]);

/// Works out a turn. The same view and budget always give the same result, on any number of cores.
pub fn deliberate(view: &View, budget: Budget) -> Deliberation {
    deliberate_within(view, budget, &Meter::unlimited()).expect("the meter is never spent")
}

fn deliberate_within(view: &View, budget: Budget, meter: &Meter) -> Option<Deliberation> {
    let afford = |work| meter.spend(work).then_some(());
    let mut rng = view.whims.clone();
    let places = Places::new(&view.field);
    afford(cost::of_charting(&view.field, &places))?;
    afford(cost::of_trials(&view.field, budget))?;
    let field = belief::field(view, &places, &mut rng);

    let sides = [view.side, other(view.side)];
    let judge = Judge::new(view, &field, &places);
    let mut responders = sides.map(|side| Responder::new(&field, &places, &judge, side));
    let mut hands: [Vec<Plan>; 2] = Default::default();
    let mut tracks = sides.map(|side| vec![Track::new(&field, &places, side, Plan::STILL)]);
    hands[1].push(Plan::default());

    while hands.iter().any(|hand| hand.len() < budget.plans) {
        for turn in 0..2 {
            let wanted = PLANS_PER_RESPONSE.min(budget.plans - hands[turn].len());
            let threats = threats(&tracks[1 - turn], &mut rng);
            afford(cost::of_response(
                &field,
                &places,
                responders[turn].places_in_reach(),
            ))?;
            let plans = responders[turn].respond(&threats, wanted, &hands[turn], &mut rng);

            tracks[turn].extend(
                plans
                    .iter()
                    .map(|plan| Track::new(&field, &places, sides[turn], plan)),
            );
            hands[turn].extend(plans);
        }
    }

    let ranking = judge.rank(&hands[0], &hands[1]);
    let feared = ranking.first().map_or(0, |best| best.worst_enemy);
    Some(Deliberation {
        ratings: responders[0].ratings(&tracks[1][feared]),
        feared: hands[1].swap_remove(feared),
        plans: (ranking.iter())
            .map(|verdict| (hands[0][verdict.plan].clone(), verdict.score))
            .collect(),
    })
}

/// One of the newest plans to beat, and up to two from any time before.
fn threats<'a>(tracks: &'a [Track], rng: &mut Rng) -> Vec<&'a Track> {
    let (older, newest) = tracks.split_at(tracks.len().saturating_sub(PLANS_PER_RESPONSE));
    let mut threats = Vec::from_iter(rng.pick(newest));
    for _ in 0..rng.below(3) {
        threats.extend(rng.pick(older));
    }
    threats
}

/// Where a side would suppose that its enemies are, and the plans that would suit them there, the best
/// first. It draws on nothing but the view.
pub fn suppose(view: &View, budget: Budget) -> (Field, Vec<Plan>) {
    let mut theirs = view.clone();
    theirs.field = belief::field(view, &Places::new(&view.field), &mut theirs.whims);
    (theirs.side, theirs.hidden) = (other(view.side), Vec::new());
    let plans = deliberate(&theirs, budget).plans;
    (
        theirs.field,
        plans.into_iter().map(|(plan, _)| plan).collect(),
    )
}

/// The plan that the AI plays.
pub fn plan(view: &View, budget: Budget) -> Plan {
    deliberate(view, budget).into_plan()
}

impl Deliberation {
    fn into_plan(self) -> Plan {
        let best = self.plans.into_iter().next();
        best.map(|(plan, _)| plan).unwrap_or_default()
    }
}

/// Commits a plan that follows from the view alone.
enum Planner {
    Ai(Budget),
    Baseline(fn(&View, &Meter) -> Plan),
}

impl Planner {
    fn commit(&self, view: &View, meter: &Meter) -> Option<Command> {
        Some(Command::Commit(match self {
            Self::Ai(budget) => deliberate_within(view, *budget, meter)?.into_plan(),
            Self::Baseline(plan) => plan(view, meter),
        }))
    }
}

impl Bot<Breach> for Planner {
    fn act(&mut self, view: &View) -> Option<Command> {
        self.commit(view, &Meter::unlimited())
    }

    fn act_within(&mut self, view: &View, meter: &Meter) -> Option<Command> {
        self.commit(view, meter)
    }

    fn recall(&mut self, _view: &View, _logged: Option<&Command>) {}
}

impl Bots for Breach {
    const BOTS: &'static [BotKind<Self>] = &[
        BotKind {
            name: "default",
            about: "The AI, with 30 plans a side",
            new: |_| Box::new(Planner::Ai(Budget::NORMAL)),
        },
        BotKind {
            name: "easy",
            about: "The AI, with 4 plans a side",
            new: |_| Box::new(Planner::Ai(Budget::EASY)),
        },
        BotKind {
            name: "hard",
            about: "The AI, with 60 plans a side",
            new: |_| Box::new(Planner::Ai(Budget::HARD)),
        },
        BotKind {
            name: "camper",
            about: "Takes cover, aims where the enemy must come from, and waits",
            new: |_| Box::new(Planner::Baseline(baselines::camp)),
        },
        BotKind {
            name: "rusher",
            about: "Runs at the nearest enemy, and shoots on sight",
            new: |_| Box::new(Planner::Baseline(baselines::rush)),
        },
    ];

    fn random_command(view: &View, rng: &mut Rng) -> Command {
        monkey::command(view, rng)
    }
}
