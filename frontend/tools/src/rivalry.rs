//! Two attempts, one against the other.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use sameseed_kernel::replay::Header;

use crate::attempt::Attempt;

/// The scores of two attempts at one kind of game, stage by stage.
pub struct Rivalry {
    /// Each stage that either has a split for, in order, with both scores. One that has ended keeps its
    /// last.
    pub stages: Vec<(u32, [i64; 2])>,
    /// Their last scores.
    pub scores: [i64; 2],
}

impl Rivalry {
    /// Lines two up.
    pub fn new(attempts: [&Attempt; 2]) -> Self {
        let splits = attempts.iter().flat_map(|attempt| attempt.splits());
        let stages = BTreeSet::from_iter(splits.map(|split| split.stage));
        let scores = |stage| (stage, attempts.map(|attempt| attempt.after(stage).score));
        Self {
            stages: stages.into_iter().map(scores).collect(),
            scores: attempts.map(|attempt| attempt.score.total()),
        }
    }

    /// Which of them scored more, from 0.
    pub fn winner(&self) -> Option<usize> {
        leader(self.scores)
    }

    /// The stage in which the winner took the lead for good.
    pub fn lead_won_at(&self) -> Option<u32> {
        let (winner, backward) = (self.winner()?, self.stages.iter().rev());
        let led = backward.take_while(|(_, scores)| leader(*scores) == Some(winner));
        led.last().map(|(stage, _)| *stage)
    }
}

fn leader([first, second]: [i64; 2]) -> Option<usize> {
    match first.cmp(&second) {
        Ordering::Greater => Some(0),
        Ordering::Less => Some(1),
        Ordering::Equal => None,
    }
}

/// What keeps two recordings from being attempts at the same game, each as `seed: 1 and 2`.
pub fn differences([one, other]: [&Header; 2]) -> Vec<String> {
    let mut found = Vec::new();
    let mut compare = |what: &str, read: &dyn Fn(&Header) -> String| {
        let (ours, theirs) = (read(one), read(other));
        found.extend((ours != theirs).then(|| format!("{what}: {ours:.60} and {theirs:.60}")));
    };
    compare("game", &|header| header.game.clone());
    if one.game == other.game {
        compare("seed", &|header| header.seed.to_string());
        compare("rules", &|header| match header.rules.is_standard() {
            true => header.rules.id.clone(),
            false => format!("{} changed ({:.8})", header.rules.id, header.rules.hash),
        });
        let options = one.options.iter().chain(other.options.iter());
        for name in BTreeSet::from_iter(options.map(|(name, _)| name)) {
            compare(&format!("option {name:.60}"), &|header| {
                let set = header.options.iter().find(|(other, _)| *other == name);
                set.map_or("not set", |(_, value)| value).into()
            });
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lead(scores: &[[i64; 2]]) -> Option<(usize, u32)> {
        let rivalry = Rivalry {
            stages: (0..).zip(scores.iter().copied()).collect(),
            scores: scores[scores.len() - 1],
        };
        rivalry.winner().zip(rivalry.lead_won_at())
    }

    #[test]
    fn the_lead_is_won_where_it_is_never_lost_again() {
        assert_eq!(
            lead(&[[0, 0], [1, 5], [6, 6], [7, 9], [8, 9]]),
            Some((1, 3))
        );
        assert_eq!(lead(&[[0, 0], [0, 9], [10, 9]]), Some((0, 2)));
        assert_eq!(lead(&[[0, 0], [9, 0], [9, 9]]), None);
    }
}
