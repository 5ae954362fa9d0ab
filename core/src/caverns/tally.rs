//! What the hero has achieved, and the score that makes.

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
    };

    /// Gold found, monsters slain and depth reached, less deaths. It is never below 0.
    pub fn score(&self, rules: &Rules) -> i64 {
        let depth = i64::from(self.deepest.0 - 1) * i64::from(rules.score.per_depth.get());
        let deaths = i64::from(self.deaths) * i64::from(rules.score.per_death.get());
        (self.gold_found.0 + self.kill_points + depth - deaths).max(0)
    }
}
