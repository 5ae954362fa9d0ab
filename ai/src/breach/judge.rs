//! What a position is worth, and the trial of every plan against every enemy plan in the real
//! simulation.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use sameseed_core::Side;
use sameseed_core::breach::{Field, Goal, Plan, SIDES, Soldier, View, other};
use sameseed_core::math::{Angle, Vector};

use super::explosives;
use super::places::{FAR, Place, Places};

/// What a kill is worth, and a death costs.
pub const KILL: i32 = 1000;
/// What a crate is worth once it is delivered, and while it is only just picked up.
const DELIVERED: i32 = 1300;
const CARRIED: i32 = 700;
/// What the match is worth, when this turn decides it.
const VICTORY: i32 = 2000;
/// No unit is drawn nearer to the enemy than this.
const ARMS_LENGTH: i32 = 90;
/// How often each side picks its best answer to what the other has picked so far.
const ROUNDS: i32 = 60;
/// Of the enemy's likelihood, the percentage that is spread evenly over its plans, and the
/// percentage that goes to "nobody moves". The rest goes to the plans that suit it best.
const EVEN_PERCENT: i32 = 45;
const STILL_PERCENT: i32 = 15;

/// How one plan did.
pub struct Verdict {
    pub plan: usize,
    pub score: i32,
    /// The enemy plan that it did worst against.
    pub worst_enemy: usize,
}

/// Values positions for one turn.
pub struct Judge<'a> {
    view: &'a View,
    field: &'a Field,
    places: &'a Places,
    /// By side, how far each place is from its enemies.
    to_enemy: [Vec<i32>; 2],
    to_crate: Vec<i32>,
    to_edge: Vec<i32>,
    /// By side, what it is worth to come 100 units nearer to the enemy.
    eagerness: [i32; 2],
}

impl<'a> Judge<'a> {
    pub fn new(view: &'a View, field: &'a Field, places: &'a Places) -> Self {
        let place_of = |soldier: &Soldier| places.nearest(field, soldier.spot());
        let crates = field
            .crates()
            .lying
            .iter()
            .map(|spot| places.nearest(field, *spot));
        let edges = places
            .all()
            .filter(|(_, spot)| !field.arena().contains(*spot));

        // A side that is not ahead must find a fight before the turns run out.
        let eagerness = |side| match field
            .squad(side)
            .count()
            .cmp(&field.squad(other(side)).count())
        {
            _ if view.terms.goal == Goal::Disputed => 25,
            core::cmp::Ordering::Greater => 10,
            _ => 25 + 60 * view.turn as i32 / view.terms.turns as i32,
        };
        Self {
            view,
            field,
            places,
            to_enemy: SIDES.map(|side| places.distances(field.squad(other(side)).map(place_of))),
            to_crate: places.distances(crates),
            to_edge: places.distances(edges.map(|(place, _)| place)),
            eagerness: SIDES.map(eagerness),
        }
    }

    /// What it is worth for a unit to end the turn at a place, fights aside.
    pub fn prospect(&self, soldier: &Soldier, place: Place) -> i32 {
        let side = usize::from(soldier.id.side.0);
        match (soldier.has_crate, self.to_edge[place], self.to_crate[place]) {
            (true, 0, _) => DELIVERED,
            (true, to_edge, _) => CARRIED - to_edge.min(CARRIED / 2),
            (_, _, to_crate @ ..FAR) => -to_crate.min(KILL) / 2,
            _ => -self.eagerness[side] * self.to_enemy[side][place].clamp(ARMS_LENGTH, KILL) / 100,
        }
    }

    /// The way that the enemy would come into a unit's view at a place.
    pub fn watch(&self, soldier: &Soldier, place: Place) -> Option<Angle> {
        let from = Vector::from(self.places.spot(place));
        let way = self
            .places
            .descent(&self.to_enemy[usize::from(soldier.id.side.0)], place);
        let ahead = way.map(|place| Vector::from(self.places.spot(place)));
        let farthest = ahead
            .take_while(|to| self.field.sightline(from, *to).is_some())
            .last()?;
        Some(Angle::of(farthest - from))
    }

    /// The places on the way to the nearest edge, for about `length`.
    pub fn way_out(&self, start: Place, length: i32) -> Vec<Place> {
        let way = self.places.descent(&self.to_edge, start);
        way.take_while(|place| self.to_edge[start] - self.to_edge[*place] <= length)
            .collect()
    }

    /// Plays each of our plans against each of theirs, of which the first is "nobody moves". Gives
    /// ours, the best first.
    pub fn rank(&self, ours: &[Plan], theirs: &[Plan]) -> Vec<Verdict> {
        let table = each(ours, |ours| {
            theirs
                .iter()
                .map(|theirs| self.try_out(ours, theirs))
                .collect()
        });
        let likelihoods = likelihoods(&table, theirs.len());

        let verdict = |(plan, row): (usize, &Vec<i32>)| {
            let weighed = row
                .iter()
                .zip(&likelihoods)
                .map(|(score, weight)| i64::from(*score) * weight);
            Verdict {
                plan,
                score: (weighed.sum::<i64>() / likelihoods.iter().sum::<i64>()) as i32,
                worst_enemy: (0..row.len()).min_by_key(|enemy| row[*enemy]).unwrap_or(0),
            }
        };
        let mut ranking: Vec<_> = table.iter().enumerate().map(verdict).collect();
        ranking.sort_by_key(|verdict| Reverse(verdict.score));
        ranking
    }

    fn try_out(&self, ours: &Plan, theirs: &Plan) -> i32 {
        let (side, mut field) = (self.view.side, self.field.clone());
        field.play(
            if side == Side::FIRST {
                [ours, theirs]
            } else {
                [theirs, ours]
            },
            &mut Vec::new(),
        );
        self.score(&field) - self.score(self.field)
    }

    /// What a field at the end of a turn is worth to us.
    fn score(&self, field: &Field) -> i32 {
        let (side, terms) = (self.view.side, &self.view.terms);
        let lead = |count: &dyn Fn(Side) -> i32| count(side) - count(other(side));
        let alive = |side| field.squad(side).count() as i32;
        let delivered = |side: Side| field.crates().delivered[usize::from(side.0)] as i32;
        let carried = |side| {
            field
                .squad(side)
                .filter(|soldier| soldier.has_crate)
                .count() as i32
        };

        let is_wipe_out = alive(side) == 0 || alive(other(side)) == 0;
        let has_most = SIDES
            .iter()
            .any(|side| 2 * delivered(*side) > field.rules().disputed.crates.get());
        let verdict = match terms.goal {
            Goal::Disputed if has_most || (!is_wipe_out && self.view.turn >= terms.turns) => {
                lead(&delivered)
            }
            _ if is_wipe_out || self.view.turn >= terms.turns => lead(&alive),
            _ => 0,
        };

        // The fallen count as if they had stayed where they were, so that a death is no escape.
        let prospects = self.field.squad(side).filter_map(|before| {
            let after = field.soldier(before.id)?;
            let at = if after.is_alive { after } else { before };
            Some(self.prospect(after, self.places.nearest(self.field, at.spot())))
        });
        KILL * lead(&alive) + DELIVERED * lead(&delivered) - CARRIED * carried(other(side))
            + VICTORY * verdict.signum()
            + prospects.sum::<i32>()
            + self.still_to_land(field)
    }

    /// A shell in the air counts for less, since its target can yet run.
    fn still_to_land(&self, field: &Field) -> i32 {
        let threatened = field.shells().iter().filter_map(|shell| {
            let (blast, _) = shell.landing(field.rules().launcher(shell.weapon)?, field.terrain());
            let owner = field.soldier(shell.owner)?;
            let is_hit = |soldier: &&Soldier| {
                explosives::catches(field, owner, blast, soldier.position, soldier.is_ducked())
            };
            let [ours, theirs] = [self.view.side, other(self.view.side)]
                .map(|side| field.squad(side).filter(is_hit).count());
            Some(theirs as i32 - ours as i32)
        });
        threatened.sum::<i32>() * KILL / 3
    }
}

/// How likely each enemy plan is, given a table of our scores with a row for each of our plans.
fn likelihoods(table: &[Vec<i32>], theirs: usize) -> Vec<i64> {
    let mut our_totals: Vec<i64> = table
        .iter()
        .map(|row| row.iter().map(|score| i64::from(*score)).sum::<i64>() / theirs as i64)
        .collect();
    let (mut their_totals, mut picks) = (vec![0_i64; theirs], vec![0; theirs]);

    for _ in 0..ROUNDS {
        let ours = (0..table.len()).max_by_key(|plan| our_totals[*plan]);
        (their_totals
            .iter_mut()
            .zip(ours.into_iter().flat_map(|ours| &table[ours])))
        .for_each(|(total, score)| *total += i64::from(*score));

        let pick = (0..theirs)
            .min_by_key(|plan| their_totals[*plan])
            .unwrap_or(0);
        (our_totals.iter_mut().zip(table)).for_each(|(total, row)| *total += i64::from(row[pick]));
        picks[pick] += 1;
    }

    let count = theirs as i32;
    let weight = |(plan, picks): (usize, i32)| {
        let still = if plan == 0 {
            STILL_PERCENT * ROUNDS * count
        } else {
            0
        };
        i64::from(
            EVEN_PERCENT * ROUNDS + (100 - EVEN_PERCENT - STILL_PERCENT) * picks * count + still,
        )
    };
    picks.into_iter().enumerate().map(weight).collect()
}

/// The results in the order of the plans, however many threads work on them.
fn each(plans: &[Plan], work: impl Fn(&Plan) -> Vec<i32> + Send + Sync) -> Vec<Vec<i32>> {
    #[cfg(feature = "threads")]
    use rayon::prelude::*;

    #[cfg(feature = "threads")]
    let plans = plans.par_iter();
    #[cfg(not(feature = "threads"))]
    let plans = plans.iter();
    plans.map(work).collect()
}
