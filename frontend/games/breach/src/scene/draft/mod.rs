//! The plans being made for a turn: the player's own, and their guess at the enemy's. Whatever is
//! done to a draft, both pass the field's check.

mod course;
mod router;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use sameseed_core::Side;
use sameseed_core::breach::{Field, Plan, Refusal, UnitId};

use self::router::Router;

pub use self::course::{Course, Edit, Objection, Stop};

type Courses = BTreeMap<UnitId, Course>;

/// A course for each living unit, and their history.
pub struct Draft {
    field: Field,
    router: Router,
    courses: Courses,
    earlier: Vec<Courses>,
    undone: Vec<Courses>,
}

impl Draft {
    /// A draft in which a side starts with the orders of a plan, as far as they can still be given.
    pub fn new(field: &Field, side: Side, plan: &Plan) -> Self {
        let living = field.soldiers().iter().filter(|soldier| soldier.is_alive);
        let mut draft = Self {
            field: field.clone(),
            router: Router::new(field.terrain()),
            courses: living
                .map(|soldier| (soldier.id, Course::new(soldier.spot())))
                .collect(),
            earlier: Vec::new(),
            undone: Vec::new(),
        };
        draft.follow(side, plan);
        draft
    }

    /// Gives a side the orders of a plan, as one step.
    pub fn guess(&mut self, side: Side, plan: &Plan) {
        self.earlier.push(self.courses.clone());
        self.undone.clear();
        self.follow(side, plan);
    }

    /// Gives a side the orders of a plan, for good.
    pub fn follow(&mut self, side: Side, plan: &Plan) {
        let corners = self.field.terrain().corners();
        for soldier in self.field.squad(side) {
            let (id, start) = (soldier.id, soldier.spot());
            let course =
                Course::following(start, plan.orders(id.number), &corners, &mut self.router);
            let checked = check(&self.field, id, &course);
            self.courses
                .insert(id, checked.map_or(Course::new(start), |()| course));
        }
    }

    /// A living unit's course.
    pub fn course(&self, unit: UnitId) -> Option<&Course> {
        self.courses.get(&unit)
    }

    /// Every living unit's course.
    pub fn courses(&self) -> impl Iterator<Item = (UnitId, &Course)> {
        self.courses.iter().map(|(unit, course)| (*unit, course))
    }

    /// The orders of one side.
    pub fn plan(&self, side: Side) -> Plan {
        let ours = self.courses().filter(|(unit, _)| unit.side == side);
        ours.map(|(unit, course)| (unit.number, course.orders()))
            .collect()
    }

    /// The course that an edit would make, and the stop that it would leave in hand.
    ///
    /// # Errors
    /// Why it cannot be made.
    pub fn trial(&mut self, unit: UnitId, edit: Edit) -> Result<(Course, usize), Objection> {
        let mut course = self.course(unit).ok_or(Refusal::NoSuchUnit)?.clone();
        let stop = course.apply(edit, &mut self.router)?;
        check(&self.field, unit, &course)?;
        Ok((course, stop))
    }

    /// Makes an edit, and gives the stop that it leaves in hand. If the history is no longer than
    /// `since`, it is a step of its own; if not, it joins the last. So a drag is undone at once.
    ///
    /// # Errors
    /// Why it cannot be made.
    pub fn edit(&mut self, unit: UnitId, edit: Edit, since: usize) -> Result<usize, Objection> {
        let (course, stop) = self.trial(unit, edit)?;
        if self.course(unit) != Some(&course) {
            if self.steps() <= since {
                self.earlier.push(self.courses.clone());
            }
            self.undone.clear();
            self.courses.insert(unit, course);
        }
        Ok(stop)
    }

    /// How many steps can be undone.
    pub fn steps(&self) -> usize {
        self.earlier.len()
    }

    /// Whether a step can be made again.
    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    /// Takes back a step, and says whether there was one.
    pub fn undo(&mut self) -> bool {
        shift(&mut self.earlier, &mut self.courses, &mut self.undone)
    }

    /// Makes a step again, and says whether there was one.
    pub fn redo(&mut self) -> bool {
        shift(&mut self.undone, &mut self.courses, &mut self.earlier)
    }
}

fn shift(from: &mut Vec<Courses>, present: &mut Courses, to: &mut Vec<Courses>) -> bool {
    let next = from.pop();
    next.map(|next| to.push(std::mem::replace(present, next)))
        .is_some()
}

fn check(field: &Field, unit: UnitId, course: &Course) -> Result<(), Refusal> {
    field.check(
        unit.side,
        &Plan::from_iter([(unit.number, course.orders())]),
    )
}
