//! How a match stands on a field, and whether that ends it.

use core::cmp::Ordering;

use schemars::JsonSchema;
use serde::Serialize;

use super::field::Field;
use super::terms::Goal;
use super::{SIDES, other};
use crate::Side;

/// How a match ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Ending {
    /// `None` for a draw.
    pub winner: Option<Side>,
    /// What ended it.
    pub reason: Reason,
}

/// What ended a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reason {
    /// A side has no units left. In Disputed, the other is given every crate still on the map.
    WipedOut,
    /// A side has delivered over half of the crates, or none is left.
    Crates,
    /// The last turn was played.
    OutOfTurns,
    /// The loser gave up.
    Conceded,
    /// The attacker held the zone for long enough.
    ZoneTaken,
    /// The hostage got out.
    HostageOut,
    /// The hostage died.
    HostageDead,
    /// The last mission of a campaign, or the last puzzle, was played.
    Completed,
    /// A campaign has had too many defeats.
    Defeats,
}

impl Ending {
    pub(super) fn won_by(winner: Side, reason: Reason) -> Self {
        let winner = Some(winner);
        Self { winner, reason }
    }

    /// Whether the first side won.
    pub fn is_victory(self) -> bool {
        self.winner == Some(Side::FIRST)
    }
}

impl Field {
    /// How many of a side have died.
    pub fn fallen(&self, side: Side) -> u32 {
        let units = self.soldiers.iter();
        units
            .filter(|soldier| soldier.id.side == side && !soldier.is_alive)
            .count() as u32
    }

    /// What each side has toward a goal: the crates in Disputed, the worth of the enemy's dead in an
    /// Extermination whose units have costs, and otherwise its survivors.
    pub fn scores(&self, goal: Goal) -> [u32; 2] {
        let alive = SIDES.map(|side| self.squad(side).count() as u32);
        let (delivered, all) = (self.crates.delivered, self.rules.disputed.crates.count());
        let destroyed = |side| {
            let dead = self.soldiers.iter().filter(|soldier| !soldier.is_alive);
            let enemies = dead.filter(|soldier| soldier.id.side != side);
            self.rules.worth(enemies.map(|soldier| soldier.weapon))
        };
        match (goal, alive) {
            (Goal::Extermination, _) if self.rules.operations.is_some() => SIDES.map(destroyed),
            (Goal::Disputed, [(1..), 0]) => [all - delivered[1], delivered[1]],
            (Goal::Disputed, [0, (1..)]) => [delivered[0], all - delivered[0]],
            (Goal::Disputed, _) => delivered,
            _ => alive,
        }
    }

    /// How the match ends at the end of this turn, if it does.
    pub fn ending(&self, goal: Goal, is_last_turn: bool) -> Option<Ending> {
        let reason = self.reason_to_end(is_last_turn)?;
        let has_units = SIDES.map(|side| self.squad(side).next().is_some());
        let winner = match (goal, reason) {
            (Goal::Puzzle(task), _) => Some(SIDES[usize::from(!task.is_done(self))]),
            (Goal::Zone { attacker } | Goal::Escort { attacker }, _) => {
                let has_won = matches!(reason, Reason::ZoneTaken | Reason::HostageOut)
                    || reason == Reason::WipedOut && has_units[usize::from(attacker.0)];
                Some(if has_won { attacker } else { other(attacker) })
            }
            (Goal::Extermination, Reason::WipedOut) => greater(has_units),
            _ => greater(self.scores(goal)),
        };
        Some(Ending { winner, reason })
    }

    fn reason_to_end(&self, is_last_turn: bool) -> Option<Reason> {
        let ([first, second], all) = (self.crates.delivered, self.rules.disputed.crates.count());
        if let Some(objective) = self.objective.filter(|_| self.is_objective_settled()) {
            Some(match (objective.is_exit, objective.is_taken()) {
                (false, _) => Reason::ZoneTaken,
                (true, true) => Reason::HostageOut,
                (true, false) => Reason::HostageDead,
            })
        } else if self.is_wipe_out() {
            Some(Reason::WipedOut)
        } else if 2 * first.max(second) > all || first + second == all {
            Some(Reason::Crates)
        } else {
            is_last_turn.then_some(Reason::OutOfTurns)
        }
    }
}

fn greater<T: Ord>([first, second]: [T; 2]) -> Option<Side> {
    match first.cmp(&second) {
        Ordering::Greater => Some(SIDES[0]),
        Ordering::Less => Some(SIDES[1]),
        Ordering::Equal => None,
    }
}
