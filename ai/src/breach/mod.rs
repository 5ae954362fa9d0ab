//! Breach's AI, and two plain bots to measure it against.
//!
//! The AI imagines plans for both sides, and plays each side's against the other's in the real
//! simulation. Its budget is a number of plans, and it depends on its side's [`View`] alone.
//!
//! Each of these bots can be the computer opponent, so none may change a move under a released edition.

mod baselines;
mod belief;
mod compass;
mod cost;
mod draft;
mod explosives;
mod first_edition;
mod monkey;
mod paths;
mod places;
mod rating;
mod reach;
mod response;
mod search;
mod sketches;
mod table;
mod track;
mod variations;
mod worth;

use alloc::boxed::Box;
use alloc::vec::Vec;

use sameseed_core::breach::{Breach, Command, Field, Plan, Rules, Spot, View, other};
use sameseed_core::{Meter, Rng};
use serde::{Deserialize, Serialize};

pub use self::draft::recruits;
pub use self::rating::Rating;
pub use self::reach::{SQUARE, blast_reach, square_of};

use self::compass::Compass;
use self::places::Places;
use self::sketches::Sketches;
use self::table::Verdict;
use crate::{Bot, BotKind, Bots};

/// How many moments of a turn places are rated at, half a second apart.
pub const SNAPSHOTS: usize = 10;
/// How many plans [`suppose`] gives, at most.
const REPLIES: usize = 16;
/// What a kill is worth, and a death costs.
pub const KILL: i32 = 1000;

/// Which AI thinks, and how much work it does in a turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mind {
    /// How it finds its plans.
    pub method: Method,
    /// The plans that it makes for each side. Each plays each of the other side's.
    pub plans: usize,
}

/// How the AI finds its plans. Either can play under any rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Method {
    /// By best responses alone, as the opponent of `breach-1` does.
    Sketching,
    /// By best responses, which it then improves in the real simulation.
    Climbing,
}

impl Method {
    /// That of the opponent under some rules.
    pub fn of(rules: &Rules) -> Self {
        (rules.operations.as_ref()).map_or(Self::Sketching, |_| Self::Climbing)
    }

    /// The mind of the bot with a name, if it is the AI.
    pub fn of_bot(self, name: &str) -> Option<Mind> {
        let plans = match (name, self) {
            ("easy", _) => 4,
            ("default", _) => return Some(self.normal()),
            ("hard", Self::Sketching) => 60,
            ("hard", Self::Climbing) => 100,
            _ => return None,
        };
        Some(self.with(plans))
    }

    /// The mind of the bot `default`.
    pub fn normal(self) -> Mind {
        self.with(match self {
            Self::Sketching => 30,
            Self::Climbing => 44,
        })
    }

    /// A mind that makes so many plans a side.
    pub const fn with(self, plans: usize) -> Mind {
        Mind {
            method: self,
            plans,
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

/// Works out a turn. The same view and mind always give the same result, on any number of cores.
pub fn deliberate(view: &View, mind: Mind) -> Deliberation {
    deliberate_within(view, mind, &Meter::unlimited()).expect("the meter is never spent")
}

fn deliberate_within(view: &View, mind: Mind, meter: &Meter) -> Option<Deliberation> {
    let (mut rng, places) = (view.whims.clone(), Places::new(&view.field));
    (meter.spend(cost::of_charting(&view.field, &places))).then_some(())?;
    let field = belief::field(view, &places, &mut rng);

    let think = match mind.method {
        Method::Sketching => first_edition::deliberate,
        Method::Climbing => search::deliberate,
    };
    think(view, &Compass::new(&field, &places), mind.plans, rng, meter)
}

/// Where a side would suppose that its enemies are, and some plans that would suit them there, the best
/// first. It draws on nothing but the view.
pub fn suppose(view: &View) -> (Field, Vec<Plan>) {
    if let Some(known) = view.known_plan.as_deref() {
        return (view.field.clone(), Vec::from([known.clone()]));
    }
    let mut theirs = view.clone();
    theirs.field = belief::field(view, &Places::new(&view.field), &mut theirs.whims);
    (theirs.side, theirs.hidden) = (other(view.side), Vec::new());
    let plans = deliberate(&theirs, Method::of(view.field.rules()).normal()).plans;
    // Plans that were climbed to from one another rank side by side.
    let step = (plans.len() / REPLIES).max(1);
    (
        theirs.field,
        (plans.into_iter().step_by(step).take(REPLIES))
            .map(|(plan, _)| plan)
            .collect(),
    )
}

/// The plan that the AI plays.
pub fn plan(view: &View, mind: Mind) -> Plan {
    deliberate(view, mind).into_plan()
}

impl Deliberation {
    fn new(ranking: &[Verdict], [ours, theirs]: &[Vec<Plan>; 2], sketches: &mut Sketches) -> Self {
        let feared = &theirs[ranking.first().map_or(0, |best| best.worst_enemy)];
        let scored = |verdict: &Verdict| (ours[verdict.plan].clone(), verdict.score);
        Self {
            plans: ranking.iter().map(scored).collect(),
            ratings: sketches.ratings(feared),
            feared: feared.clone(),
        }
    }

    fn into_plan(self) -> Plan {
        let best = self.plans.into_iter().next();
        best.map(|(plan, _)| plan).unwrap_or_default()
    }
}

/// Gives a draft or a plan that follows from the view alone.
enum Planner {
    /// The AI, by its bot's name.
    Ai(&'static str),
    Baseline(fn(&View, &Meter) -> Plan),
}

impl Planner {
    fn commit(&self, view: &View, meter: &Meter) -> Option<Command> {
        let rules = view.field.rules();
        if let Some(muster) = &view.muster {
            return Some(Command::Draft(recruits(
                rules,
                muster,
                &mut view.whims.clone(),
            )));
        }
        Some(Command::Commit(match self {
            Self::Ai(name) => {
                deliberate_within(view, Method::of(rules).of_bot(name)?, meter)?.into_plan()
            }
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
            about: "The AI, with 44 plans a side, or 30 under breach-1",
            new: |_| Box::new(Planner::Ai("default")),
        },
        BotKind {
            name: "easy",
            about: "The AI, with 4 plans a side",
            new: |_| Box::new(Planner::Ai("easy")),
        },
        BotKind {
            name: "hard",
            about: "The AI, with 100 plans a side, or 60 under breach-1",
            new: |_| Box::new(Planner::Ai("hard")),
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
