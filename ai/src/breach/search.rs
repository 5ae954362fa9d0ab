//! The AI of `breach-2`. From a few sketches, the sides take turns to add a plan: each starts from its
//! best against what the other is likely to do, and changes one unit's orders at a time for as long as
//! the real simulation says that it gains. Every plan plays every enemy plan.

use alloc::vec::Vec;

use sameseed_core::breach::{Plan, Soldier, View, other};
use sameseed_core::{Meter, Rng, Side};

use super::compass::Compass;
use super::sketches::{Idea, Sketches};
use super::table::{Doubt, Scores, Table, each};
use super::worth::Appraiser;
use super::{Deliberation, KILL, cost, variations};

/// How many of a side's plans are sketched before any is climbed to.
const SKETCHED_PERCENT: usize = 70;
const LEAST_SKETCHED: usize = 3;
/// The usual effort, and that for the thinking side's last few plans.
const TOUCH: Effort = Effort { panel: 5, tries: 6 };
const POLISH: Effort = Effort {
    panel: 20,
    tries: 50,
};
const PLANS_PER_POLISH: usize = 11;
const MOST_POLISHED: usize = 4;
/// Against a known plan, all the effort goes into tries.
const PUZZLE_TRIES_PER_PLAN: usize = 2;
/// A change is dropped as soon as it is this far behind on the panel.
const HOPELESS: i32 = KILL;

/// Of the changes that are tried, how many take an idea from a sketch as it is, and how many vary one.
/// The rest vary the orders that the unit has.
const IDEA_PERCENT: u32 = 25;
const VARIED_IDEA_PERCENT: u32 = 20;

/// How the enemy is supposed to expect the thinking side's plans.
const OWN_DOUBT: Doubt = Doubt {
    even_percent: 40,
    first_percent: 0,
};
/// The likelihood that no enemy moves: at least, and more if none moved in the last turn.
const LEAST_STILL_PERCENT: i32 = 8;
const HABIT_PERCENT: i32 = 70;
/// Of the rest of the enemy's likelihood, how much is spread evenly.
const EVEN_PERCENT: i32 = 60;

/// How hard one plan is worked on.
#[derive(Clone, Copy)]
struct Effort {
    /// How many of the other side's plans are drawn to try it against.
    panel: usize,
    /// How many changes are tried.
    tries: usize,
}

impl Effort {
    fn trials(self) -> usize {
        self.panel * self.tries
    }
}

/// Some of a side's plans, each with how often it was drawn.
type Panel = Vec<(usize, i32)>;

/// Each pair has the thinking side's first, and then its enemy's.
struct Search<'a> {
    compass: &'a Compass<'a>,
    appraiser: &'a Appraiser<'a>,
    sides: [Side; 2],
    /// What each side has before the turn, which every score is counted from.
    at_rest: Scores,
    doubts: [Doubt; 2],
    hands: [Vec<Plan>; 2],
    ideas: [Vec<Idea>; 2],
    table: Table,
    rng: Rng,
}

/// Works out a turn, unless the meter runs out.
pub fn deliberate(
    view: &View,
    compass: &Compass,
    plans: usize,
    mut rng: Rng,
    meter: &Meter,
) -> Option<Deliberation> {
    let known = view.known_plan.as_deref();
    let sketched = (plans * SKETCHED_PERCENT / 100).max(plans.min(LEAST_SKETCHED));
    let effort = |count: usize| match known {
        Some(_) => Effort {
            panel: 1,
            tries: PUZZLE_TRIES_PER_PLAN * plans,
        },
        None if plans - count < (plans / PLANS_PER_POLISH).min(MOST_POLISHED) => POLISH,
        None => TOUCH,
    };
    let climbs = (sketched + 1..=plans).map(|count| effort(count).trials() + TOUCH.trials());
    let work = cost::of_search(compass.field, plans.pow(2) + climbs.sum::<usize>());
    meter.spend(work).then_some(())?;

    let appraiser = Appraiser::new(view, compass);
    let prospect = |soldier: &Soldier, place| appraiser.prospect(soldier, place);
    let mut sketches = Sketches::new(compass, &prospect, view.side, known.unwrap_or(Plan::STILL));
    sketches.fill([sketched, known.map_or(sketched, |_| 1)], &mut rng, meter)?;

    let mut search = Search::new(view, compass, &appraiser, &mut sketches, rng);
    for count in sketched + 1..=plans {
        if known.is_none() {
            search.improve(1, TOUCH);
        }
        search.improve(0, effort(count));
    }

    let ranking = (search.table).ranking(&search.table.likelihoods(1, search.doubts[1]));
    Some(Deliberation::new(&ranking, &search.hands, &mut sketches))
}

impl<'a> Search<'a> {
    fn new(
        view: &View,
        compass: &'a Compass,
        appraiser: &'a Appraiser,
        sketches: &mut Sketches,
        rng: Rng,
    ) -> Self {
        let sides = [view.side, other(view.side)];
        let mut search = Self {
            compass,
            appraiser,
            sides,
            at_rest: sides.map(|side| appraiser.at_rest(side)),
            doubts: [OWN_DOUBT, doubt_of_enemy(view)],
            hands: core::mem::take(&mut sketches.hands),
            ideas: core::mem::take(&mut sketches.ideas),
            table: Table::default(),
            rng,
        };
        for ideas in &mut search.ideas {
            ideas.sort_by_key(|(number, _)| *number);
        }
        let [ours, theirs] = &search.hands;
        let row = |plan: &Plan| Vec::from_iter(theirs.iter().map(|it| search.try_out(0, plan, it)));
        search.table = Table(each(ours, row));
        search
    }

    /// Plays one of a side's plans against one of the other's.
    fn try_out(&self, side: usize, plan: &Plan, against: &Plan) -> Scores {
        let mut plans = [plan, against];
        plans.rotate_left(self.sides[side].0.into());
        let scores = self.appraiser.try_out(plans);
        [0, 1].map(|side| scores[usize::from(self.sides[side].0)] - self.at_rest[side])
    }

    /// Adds a plan to a side's hand, and its trials to the table.
    fn improve(&mut self, side: usize, effort: Effort) {
        let plan = self.climb(side, effort);
        let trials = each(&self.hands[1 - side], |against| {
            self.try_out(side, &plan, against)
        });
        match side {
            0 => self.table.0.push(trials),
            _ => (self.table.0.iter_mut().zip(trials)).for_each(|(row, trial)| row.push(trial)),
        }
        self.hands[side].push(plan);
    }

    /// A plan that does better against a panel than any in the hand, or else the best new one tried.
    fn climb(&mut self, side: usize, effort: Effort) -> Plan {
        let panel = self.panel(1 - side, effort.panel);
        let known = |plan: usize| {
            let scores = panel
                .iter()
                .map(|(it, times)| self.table.score(side, plan, *it) * times);
            Vec::from_iter(scores)
        };
        let total = |scores: &[i32]| scores.iter().sum::<i32>();
        let start = (0..self.hands[side].len()).max_by_key(|plan| total(&known(*plan)));
        let start = start.unwrap_or(0);
        let (mut best, mut scores) = (self.hands[side][start].clone(), known(start));

        let mut spare: Option<(i32, Plan)> = None;
        for _ in 0..effort.tries {
            let Some(plan) = self.change(side, &best) else {
                continue;
            };
            let tried = self.race(side, &plan, &panel, &scores);
            let gain = total(&tried) - total(&scores[..tried.len()]);
            if gain > 0 {
                (best, scores, spare) = (plan, tried, None);
            } else if best == self.hands[side][start] {
                spare = spare
                    .filter(|(most, _)| *most >= gain)
                    .or(Some((gain, plan)));
            }
        }
        spare.map_or(best, |(_, plan)| plan)
    }

    /// A plan's scores against a panel, for as long as it keeps up with those of the best so far.
    fn race(&self, side: usize, plan: &Plan, panel: &Panel, to_beat: &[i32]) -> Vec<i32> {
        let (mut scores, mut lead) = (Vec::new(), 0);
        for ((against, times), to_beat) in panel.iter().zip(to_beat) {
            let score = self.try_out(side, plan, &self.hands[1 - side][*against])[side] * times;
            scores.push(score);
            lead += score - to_beat;
            if lead < -HOPELESS {
                break;
            }
        }
        scores
    }

    /// Draws a side's plans by their likelihoods, at even steps so that the panel is typical of them.
    fn panel(&mut self, side: usize, size: usize) -> Panel {
        let likelihoods = self.table.likelihoods(side, self.doubts[side]);
        let step = (likelihoods.iter().sum::<i64>() / size as i64).max(1);
        let (mut passed, mut panel) = (i64::from(self.rng.below(step as u32)), Panel::new());
        for (plan, likelihood) in likelihoods.into_iter().enumerate() {
            passed += likelihood;
            panel.extend((passed >= step).then_some((plan, (passed / step) as i32)));
            passed %= step;
        }
        panel.sort_by_key(|(_, times)| -times);
        panel
    }

    /// A plan with one unit's orders changed, if those are legal and the plan is new.
    fn change(&mut self, side: usize, plan: &Plan) -> Option<Plan> {
        let (field, rng) = (self.compass.field, &mut self.rng);
        let soldier = *rng.pick(&Vec::from_iter(field.squad(self.sides[side])))?;
        let (number, ideas) = (soldier.id.number, &self.ideas[side]);
        let own = ideas.partition_point(|(other, _)| *other < number)
            ..ideas.partition_point(|(other, _)| *other <= number);

        let orders = match rng.below(100) {
            ..IDEA_PERCENT => rng.pick(&ideas[own])?.1.clone(),
            roll if roll < IDEA_PERCENT + VARIED_IDEA_PERCENT => {
                variations::vary(self.compass, soldier, &rng.pick(&ideas[own])?.1, rng)
            }
            _ => variations::vary(self.compass, soldier, plan.orders(number), rng),
        };
        let mut changed = plan.clone();
        changed.set(number, orders);
        let is_new = changed != *plan && !self.hands[side].contains(&changed);
        (is_new && field.check(soldier.id.side, &changed).is_ok()).then_some(changed)
    }
}

/// The more of an enemy's units stood still in the last turn, the likelier it is that all will again.
fn doubt_of_enemy(view: &View) -> Doubt {
    let enemies = view.field.squad(other(view.side));
    let is_seen = |enemy: &&Soldier| !view.hidden.iter().any(|(unit, _)| *unit == enemy.id);
    let has_stood = |enemy: &&Soldier| view.earlier.contains(&(enemy.id, enemy.spot()));
    let still = enemies.clone().filter(is_seen).filter(has_stood).count();
    let still_percent = (100 * still.pow(2) / enemies.count().pow(2).max(1)) as i32;

    let first_percent = LEAST_STILL_PERCENT + HABIT_PERCENT * still_percent / 100;
    Doubt {
        even_percent: (100 - first_percent) * EVEN_PERCENT / 100,
        first_percent,
    }
}
