//! One unit's plan as the player sees it: waypoints with orders at them, joined by found routes.

use std::mem::discriminant;

use sameseed_core::breach::{Order, Refusal, Spot};

use super::router::Router;

/// A waypoint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stop {
    /// The corners on the way here from the stop before.
    pub bends: Vec<Spot>,
    pub spot: Spot,
    /// What is done here, in turn. None is a move.
    pub orders: Vec<Order>,
}

/// A unit's stops. The first is where it stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Course(Vec<Stop>);

/// A change to a course. Stops and their orders are named by their places.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Adds a stop at the end.
    Extend(Spot),
    /// Adds a stop before another.
    Insert(usize, Spot),
    Move(usize, Spot),
    Remove(usize),
    /// Adds an order to a stop, in place of any that it would undo at once.
    Give(usize, Order),
    Replace(usize, usize, Order),
    Revoke(usize, usize),
    Clear,
}

/// Why an edit cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Objection {
    #[error("no unit can stand there")]
    NoFooting,
    #[error("there is no way to walk there")]
    NoRoute,
    #[error("that is where the unit starts, so choose one of its waypoints")]
    Start,
    #[error("there is no such waypoint or order")]
    Missing,
    #[error(transparent)]
    Refused(#[from] Refusal),
}

impl Stop {
    fn new(spot: Spot) -> Self {
        Self {
            bends: Vec::new(),
            spot,
            orders: Vec::new(),
        }
    }

    fn give(&mut self, order: Order) {
        let takes_time = |order: &Order| matches!(order, Order::Wait(_) | Order::Fire(_));
        let instant = self.orders.iter_mut().rev();
        let mut instant = instant.take_while(|given| !takes_time(given));
        match instant.find(|given| are_rivals(**given, order)) {
            Some(rival) => *rival = order,
            None => self.orders.push(order),
        }
    }
}

/// Whether two orders set the same thing.
fn are_rivals(one: Order, other: Order) -> bool {
    let subject = |order| match order {
        Order::Aim(_) => Order::StopAiming,
        Order::Duck => Order::Stand,
        Order::KeepGoing => Order::Engage,
        order => order,
    };
    discriminant(&subject(one)) == discriminant(&subject(other))
}

impl Course {
    /// The course of a unit that stays where it is.
    pub fn new(start: Spot) -> Self {
        Self(vec![Stop::new(start)])
    }

    /// The course that follows some orders, routed afresh. A bare move to one of the `corners` was
    /// only a bend, and gets no stop.
    pub fn following(start: Spot, orders: &[Order], corners: &[Spot], router: &mut Router) -> Self {
        let mut course = Self::new(start);
        for (index, order) in orders.iter().enumerate() {
            let goes_on = matches!(orders.get(index + 1), Some(Order::Move(_)));
            match *order {
                Order::Move(spot) if goes_on && corners.contains(&spot) => {}
                Order::Move(spot) if course.apply(Edit::Extend(spot), router).is_err() => break,
                Order::Move(_) => {}
                order => {
                    let last = course.0.len() - 1;
                    course.0[last].orders.push(order);
                }
            }
        }
        course
    }

    /// Its stops.
    pub fn stops(&self) -> &[Stop] {
        &self.0
    }

    /// The orders that carry it out.
    pub fn orders(&self) -> Vec<Order> {
        let mut orders = self.0[0].orders.clone();
        for stop in &self.0[1..] {
            orders.extend(
                stop.bends
                    .iter()
                    .chain([&stop.spot])
                    .copied()
                    .map(Order::Move),
            );
            orders.extend(&stop.orders);
        }
        orders
    }

    /// How many of those orders are done on reaching a stop, and on leaving it.
    pub fn orders_at(&self, stop: usize) -> [usize; 2] {
        let mut counts = [0, self.0[0].orders.len()];
        for stop in self.0.iter().take(stop + 1).skip(1) {
            let reached = counts[1] + stop.bends.len() + 1;
            counts = [reached, reached + stop.orders.len()];
        }
        counts
    }

    /// Each straight part of its path, with the stop that it leads toward.
    pub fn legs(&self) -> Vec<(usize, [Spot; 2])> {
        let (mut legs, mut from) = (Vec::new(), self.0[0].spot);
        for (index, stop) in self.0.iter().enumerate().skip(1) {
            for to in stop.bends.iter().chain([&stop.spot]) {
                legs.push((index, [std::mem::replace(&mut from, *to), *to]));
            }
        }
        legs
    }

    /// Makes an edit, and gives the stop that it leaves in hand.
    ///
    /// # Errors
    /// If it cannot be made, in which case the course is left as it was.
    pub fn apply(&mut self, edit: Edit, router: &mut Router) -> Result<usize, Objection> {
        let mut edited = self.clone();
        let stop = edited.change(edit, router)?;
        *self = edited;
        Ok(stop)
    }

    fn change(&mut self, edit: Edit, router: &mut Router) -> Result<usize, Objection> {
        match edit {
            Edit::Extend(spot) => self.change(Edit::Insert(self.0.len(), spot), router),
            Edit::Insert(0, _) | Edit::Move(0, _) | Edit::Remove(0) => Err(Objection::Start),
            Edit::Insert(stop, spot) => {
                self.stop(stop - 1)?;
                self.0.insert(stop, Stop::new(spot));
                self.put(stop, spot, router)
            }
            Edit::Move(stop, spot) => self.put(stop, spot, router),
            Edit::Remove(stop) => {
                self.stop(stop)?;
                self.0.remove(stop);
                if let Some(next) = self.0.get(stop) {
                    self.put(stop, next.spot, router)?;
                }
                Ok(stop - 1)
            }
            Edit::Give(stop, order) => {
                self.stop(stop)?.give(order);
                Ok(stop)
            }
            Edit::Replace(stop, index, order) => {
                *self.order(stop, index)? = order;
                Ok(stop)
            }
            Edit::Revoke(stop, index) => {
                self.order(stop, index)?;
                self.0[stop].orders.remove(index);
                Ok(stop)
            }
            Edit::Clear => {
                *self = Self::new(self.0[0].spot);
                Ok(0)
            }
        }
    }

    fn stop(&mut self, stop: usize) -> Result<&mut Stop, Objection> {
        self.0.get_mut(stop).ok_or(Objection::Missing)
    }

    fn order(&mut self, stop: usize, index: usize) -> Result<&mut Order, Objection> {
        let orders = &mut self.stop(stop)?.orders;
        orders.get_mut(index).ok_or(Objection::Missing)
    }

    /// Both routes are found from the neighbours, which stay still while a stop is dragged.
    fn put(&mut self, stop: usize, spot: Spot, router: &mut Router) -> Result<usize, Objection> {
        let spot = router.footing(spot).ok_or(Objection::NoFooting)?;
        self.stop(stop)?.spot = spot;
        let before = self.0[stop - 1].spot;
        self.0[stop].bends = router.bends(before, spot).ok_or(Objection::NoRoute)?;

        if let Some(next) = self.0.get_mut(stop + 1) {
            next.bends = router.bends(next.spot, spot).ok_or(Objection::NoRoute)?;
            next.bends.reverse();
        }
        Ok(stop)
    }
}
