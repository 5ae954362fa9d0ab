//! The recording that a player is racing. It is played through apart from the game, which sees only
//! its scores and the places of its pieces, so it cannot touch the state.

use std::cmp::Ordering;

use egui::Color32;
use sameseed_kernel::replay::Replay;
use sameseed_tools::attempt::{Attempt, Split};
use sameseed_ui::ghosts;
use sameseed_ui::theme::{self, points};

use crate::errands::{Awaited, Scoring, Sent};
use crate::registry::GameEntry;
use crate::results;
use crate::shell::Shell;

/// A rival, and how the player stands against them.
pub struct Race {
    pub name: String,
    pub replay: Replay,
    attempt: Awaited<Attempt>,
    /// Where the player was when the present stage began.
    mine: Option<Split>,
    pub ghost: ghosts::Pieces,
}

impl Race {
    pub fn new(shell: &Shell, game: &'static GameEntry, replay: Replay) -> Self {
        Self {
            name: results::player(replay.header(), "The ghost"),
            attempt: Awaited::start(shell, Scoring(game, Sent(replay.clone()))),
            replay,
            mine: None,
            ghost: ghosts::Pieces::default(),
        }
    }

    /// Keeps up with the player, who may have come to a new stage.
    pub fn follow(&mut self, now: Option<Split>) {
        let has_come = self.attempt.receive().is_some();
        let now = now.filter(|now| {
            self.mine
                .as_ref()
                .is_none_or(|mine| mine.stage != now.stage)
        });
        if has_come || now.is_some() {
            self.mine = now.or(self.mine.take());
            let level = self.attempt.value().zip(self.mine.as_ref());
            let ghost = level.and_then(|(attempt, mine)| attempt.ghost_for(mine));
            let pieces = ghost.iter().flat_map(|ghost| &ghost.pieces);
            self.ghost = pieces
                .map(|(at, piece)| (*at, format!("{}: {piece}", self.name)))
                .collect();
        }
    }

    /// The rival's last score.
    pub fn goal(&self) -> Option<i64> {
        Some(self.attempt.value()?.score.total())
    }

    /// The gap at the last stage that the player has finished.
    pub fn gap(&self) -> (String, Color32) {
        let (attempt, mine) = match (self.attempt.result(), &self.mine) {
            (Some(Err(cause)), _) => {
                return (format!("Its recording does not play: {cause}"), theme::BAD);
            }
            (Some(Ok(attempt)), Some(mine)) if mine.stage > 0 => (attempt, mine),
            _ => return ("Level at the start".into(), theme::MUTED),
        };
        let gap = mine.score - attempt.after(mine.stage).score;
        let (words, ink) = match gap.cmp(&0) {
            Ordering::Greater => (format!("{} ahead", points(gap)), theme::GOOD),
            Ordering::Less => (format!("{} behind", points(-gap)), theme::BAD),
            Ordering::Equal => ("Level".into(), theme::TEXT),
        };
        (
            format!("{words} after {} {}", attempt.stage_name, mine.stage),
            ink,
        )
    }

    /// Who won, for a player who has ended with a score.
    pub fn verdict(&self, score: i64) -> Option<(String, Color32)> {
        let (goal, name) = (self.goal()?, &self.name);
        let tally = format!("{} to {}", points(score.max(goal)), points(score.min(goal)));
        Some(match score.cmp(&goal) {
            Ordering::Greater => (format!("{name} is beaten, {tally}."), theme::GOOD),
            Ordering::Less => (format!("{name} wins the race, {tally}."), theme::BAD),
            Ordering::Equal => (format!("{name} scored just the same."), theme::COOL),
        })
    }
}
