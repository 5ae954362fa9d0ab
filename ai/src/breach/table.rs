//! Every plan's result against every enemy plan, and from that how likely each plan is to be played.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// How often each side picks its best answer to what the other has picked so far.
const ROUNDS: i32 = 60;

/// What a trial is worth to the thinking side, and to its enemy.
pub type Scores = [i32; 2];

/// A row for each of the thinking side's plans, and a column for each of its enemy's.
#[derive(Default)]
pub struct Table(pub Vec<Vec<Scores>>);

/// How the likelihood of a side's plans is shared out. The rest goes to those that suit it best.
#[derive(Clone, Copy)]
pub struct Doubt {
    /// Spread evenly over all of them.
    pub even_percent: i32,
    /// For its first plan, which is "nobody moves".
    pub first_percent: i32,
}

/// How one plan did.
pub struct Verdict {
    pub plan: usize,
    pub score: i32,
    /// The enemy plan that it did worst against.
    pub worst_enemy: usize,
}

impl Table {
    /// How many plans a side has, where 0 is the thinking side.
    pub fn plans(&self, side: usize) -> usize {
        match side {
            0 => self.0.len(),
            _ => self.0.first().map_or(0, Vec::len),
        }
    }

    /// What one of a side's plans is worth to it, against one of the other's.
    pub fn score(&self, side: usize, plan: usize, against: usize) -> i32 {
        match side {
            0 => self.0[plan][against][0],
            _ => self.0[against][plan][1],
        }
    }

    /// How likely each of a side's plans is, by fictitious play.
    pub fn likelihoods(&self, side: usize, doubt: Doubt) -> Vec<i64> {
        let (rival, count) = (1 - side, self.plans(side));
        let mean = |plan| {
            let scores = (0..count).map(|against| i64::from(self.score(rival, plan, against)));
            scores.sum::<i64>() / count as i64
        };
        let mut rival_totals = Vec::from_iter((0..self.plans(rival)).map(mean));
        let (mut totals, mut picks) = (vec![0_i64; count], vec![0; count]);
        let add = |totals: &mut [i64], side, against| {
            for (plan, total) in totals.iter_mut().enumerate() {
                *total += i64::from(self.score(side, plan, against));
            }
        };

        for _ in 0..ROUNDS {
            let answer = (0..rival_totals.len()).max_by_key(|plan| rival_totals[*plan]);
            add(&mut totals, side, answer.unwrap_or(0));
            let pick = (0..count).min_by_key(|plan| Reverse(totals[*plan]));
            add(&mut rival_totals, rival, pick.unwrap_or(0));
            picks[pick.unwrap_or(0)] += 1;
        }

        let (count, best_percent) = (count as i32, 100 - doubt.even_percent - doubt.first_percent);
        let weight = |(plan, picks): (usize, i32)| {
            let first = doubt.first_percent * ROUNDS * count * i32::from(plan == 0);
            i64::from(doubt.even_percent * ROUNDS + best_percent * picks * count + first)
        };
        picks.into_iter().enumerate().map(weight).collect()
    }

    /// The thinking side's plans, the best first, against enemy plans of some likelihoods.
    pub fn ranking(&self, likelihoods: &[i64]) -> Vec<Verdict> {
        let verdict = |(plan, row): (usize, &Vec<Scores>)| {
            let weighed = row.iter().zip(likelihoods);
            let weighed = weighed.map(|([score, _], weight)| i64::from(*score) * weight);
            Verdict {
                plan,
                score: (weighed.sum::<i64>() / likelihoods.iter().sum::<i64>()) as i32,
                worst_enemy: (0..row.len())
                    .min_by_key(|enemy| row[*enemy][0])
                    .unwrap_or(0),
            }
        };
        let mut ranking: Vec<_> = self.0.iter().enumerate().map(verdict).collect();
        ranking.sort_by_key(|verdict| Reverse(verdict.score));
        ranking
    }
}

/// The results in the order of the things, however many threads work on them.
pub fn each<T: Sync, R: Send>(things: &[T], work: impl Fn(&T) -> R + Send + Sync) -> Vec<R> {
    #[cfg(feature = "threads")]
    use rayon::prelude::*;

    #[cfg(feature = "threads")]
    let things = things.par_iter();
    #[cfg(not(feature = "threads"))]
    let things = things.iter();
    things.map(work).collect()
}
