//! What the hero has achieved, and the score that makes.

use alloc::vec;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::quantities::{Depth, Gold};
use super::rules::Rules;

/// The running totals of a game.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Tally {
    /// The turns taken.
    pub turns: u32,
    /// The greatest depth walked to.
    pub deepest: Depth,
    /// The chests opened.
    pub chests: u32,
    /// The monsters slain.
    pub kills: u32,
    /// The points that they were worth.
    pub kill_points: i64,
    /// All the gold ever found, spent or not.
    pub gold_found: Gold,
    /// The fights lost.
    pub deaths: u32,
    /// What it has done from `caverns-2` on.
    #[serde(skip_serializing_if = "Feats::is_none")]
    pub feats: Feats,
}

/// How far down the way a game has come.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Feats {
    /// The bosses slain.
    pub seals: u32,
    /// The turn on which the prize was taken.
    pub prize_turn: Option<u32>,
}

impl Feats {
    const NONE: Self = Self {
        seals: 0,
        prize_turn: None,
    };

    fn is_none(&self) -> bool {
        *self == Self::NONE
    }
}

impl Tally {
    pub(super) const START: Self = Self {
        turns: 0,
        deepest: Depth::FIRST,
        chests: 0,
        kills: 0,
        kill_points: 0,
        gold_found: Gold(0),
        deaths: 0,
        feats: Feats::NONE,
    };

    /// The terms of the score: the name of each, how many it counts, and the points for one.
    pub fn terms(&self, rules: &Rules) -> Vec<(&'static str, i64, i64)> {
        let mut terms = vec![
            ("Gold found", self.gold_found.0, 1),
            ("Points for monsters slain", self.kill_points, 1),
            (
                "Depths below the first",
                (self.deepest.0 - 1).into(),
                rules.score.per_depth.get().into(),
            ),
        ];
        if let Some(score) = rules.descent.as_ref().map(|descent| &descent.score) {
            terms.push((
                "Seals",
                self.feats.seals.into(),
                score.per_seal.get().into(),
            ));
            if let Some(turn) = self.feats.prize_turn {
                terms.push(("The Heart of the Mountain", 1, score.prize.get().into()));
                terms.push((
                    "Turns to spare",
                    score.par_turns.count().saturating_sub(turn).into(),
                    1,
                ));
            }
        }
        terms.push((
            "Deaths",
            self.deaths.into(),
            -i64::from(rules.score.per_death.get()),
        ));
        terms
    }

    /// The sum of its terms, and never below 0.
    pub fn score(&self, rules: &Rules) -> i64 {
        let points = self
            .terms(rules)
            .into_iter()
            .map(|(_, count, each)| count * each);
        points.sum::<i64>().max(0)
    }
}
