//! A puzzle: one turn, in which the enemy's plan is known.

use alloc::sync::Arc;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::SIDES;
use super::field::Field;
use super::level::Level;
use super::plan::Plan;
use super::rules::Rules;
use super::soldier::{Soldier, Stance, UnitId, Weapon};
use super::space::Spot;
use crate::flaw::{Flaw, require};
use crate::math::Angle;

/// A position, and what the first side must make of it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Puzzle {
    /// Its place in the book, from 1.
    pub number: u32,
    /// How hard it is, from 1 to [`Puzzle::GRADES`].
    pub grade: u8,
    /// What must be done.
    pub task: Task,
    /// Each side's units, by their numbers.
    pub units: [Vec<Pawn>; 2],
    /// What the second side will do.
    pub enemy_plan: Plan,
    /// One plan that does the task.
    pub solution: Plan,
}

/// What a puzzle asks for. Every task also asks that nobody is lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Task {
    /// Nothing more.
    Survive,
    /// To kill at least this many.
    Kill(u8),
    /// To kill the enemy with this number.
    Target(u8),
}

/// A unit at the start of a puzzle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Pawn {
    /// What it fights with.
    pub weapon: Weapon,
    /// Where it is.
    pub at: Spot,
    /// Which way it looks.
    pub facing: Angle,
    /// Whether it is aiming that way.
    pub is_aiming: bool,
    /// Whether it is below windows and boxes.
    pub is_ducked: bool,
}

impl Task {
    /// Whether a field at the end of the turn has it done.
    pub fn is_done(self, field: &Field) -> bool {
        let is_dead = |number| {
            let side = SIDES[1];
            (field.soldier(UnitId { side, number })).is_some_and(|enemy| !enemy.is_alive)
        };
        field.fallen(SIDES[0]) == 0
            && match self {
                Self::Survive => true,
                Self::Kill(count) => field.fallen(SIDES[1]) >= u32::from(count),
                Self::Target(number) => is_dead(number),
            }
    }
}

impl Pawn {
    fn soldier(&self, id: UnitId) -> Soldier {
        Soldier {
            aim: self.is_aiming.then_some(self.facing),
            stance: match self.is_ducked {
                true => Stance::Ducked,
                false => Stance::Standing,
            },
            ..Soldier::new(id, self.weapon, self.at, self.facing)
        }
    }
}

impl Puzzle {
    /// How many grades there are. A set has one puzzle of each.
    pub const GRADES: u8 = 5;
    /// How many puzzles the book has of each grade.
    pub const EACH_GRADE: u32 = 20;

    /// Its position on a level.
    pub fn field(&self, rules: Arc<Rules>, level: &Level) -> Field {
        let soldiers = SIDES
            .into_iter()
            .zip(&self.units)
            .flat_map(|(side, pawns)| {
                let numbered = (0..).zip(pawns);
                numbered.map(move |(number, pawn)| pawn.soldier(UnitId { side, number }))
            });
        let terrain = level.terrain(&rules);
        Field::staged(rules, terrain, soldiers.collect())
    }

    /// Whether a legal plan does the task, from the puzzle's position.
    pub fn is_solved_by(&self, start: &Field, plan: &Plan) -> bool {
        let mut field = start.clone();
        field.play([plan, &self.enemy_plan], &mut Vec::new());
        self.task.is_done(&field)
    }

    /// Proves, on a valid level, that its solution does the task and that standing still does not.
    ///
    /// # Errors
    /// Says what is wrong with it.
    pub fn check(&self, rules: &Arc<Rules>, level: &Level) -> Result<(), Flaw> {
        let is_squad = |pawns: &Vec<Pawn>| (1..=Level::MOST_UNITS).contains(&pawns.len());
        require(
            self.units.iter().all(is_squad) && (1..=Self::GRADES).contains(&self.grade),
            "its puzzle has no such grade, or a side of no units or too many",
        )?;
        let field = self.field(Arc::clone(rules), level);
        let has_room = |pawn: &Pawn| field.terrain().has_room_at(pawn.at);
        require(
            self.units.iter().flatten().all(has_room),
            "a unit of its puzzle is where none can stand",
        )?;
        require(
            (field.check(SIDES[0], &self.solution))
                .and_then(|()| field.check(SIDES[1], &self.enemy_plan))
                .is_ok(),
            "a plan of its puzzle cannot be followed",
        )?;
        require(
            self.is_solved_by(&field, &self.solution),
            "its puzzle's solution fails",
        )?;
        require(
            !self.is_solved_by(&field, Plan::STILL),
            "standing still solves its puzzle",
        )
    }
}
