//! How a unit carries out its orders, tick by tick.

use alloc::vec::Vec;

use serde::Serialize;

use super::plan::Order;
use super::rules::{Rules, UnitRules};
use super::soldier::{Soldier, Stance};
use super::space::Spot;
use crate::Tick;
use crate::math::{Angle, Fixed, Vector};

/// How far a unit has got with this turn's orders.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub(super) struct Progress {
    pub done: u8,
    /// The ticks spent on a wait, or on getting ready to fire.
    spent_ticks: u8,
    keeps_going: bool,
    leg: Option<Leg>,
}

/// The way to the next waypoint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
struct Leg {
    direction: Vector,
    heading: Angle,
    remaining: Fixed,
}

impl Soldier {
    /// Takes one tick, and gives the spot that it fires a grenade or a rocket at, if it does.
    pub(super) fn act(&mut self, rules: &Rules, orders: &[Order]) -> Option<Spot> {
        self.unsteady_ticks = self.unsteady_ticks.saturating_sub(1);
        self.reload_ticks = self.reload_ticks.saturating_sub(1);
        self.take_instant_orders(&rules.units, orders);

        let mut fired_at = None;
        let is_shifting = self.shift_stance();
        let course = match (self.target().copied(), orders.get(self.orders_done())) {
            _ if is_shifting => self.aim,
            (Some(lock), _) => Some(lock.bearing),
            (_, Some(Order::Move(_))) => self.walk(&rules.units, orders),
            (_, Some(Order::Wait(ticks))) => {
                self.spend((*ticks).into());
                self.aim
            }
            (_, Some(Order::Fire(spot))) => {
                fired_at = self.launch(rules).then_some(*spot);
                Some(Angle::of(Vector::from(*spot) - self.position))
            }
            _ => self.aim,
        };

        if let Some(course) = course.filter(|course| *course != self.facing) {
            self.facing = (self.facing).turned_toward(course, rules.units.turn_per_tick());
        }
        fired_at
    }

    /// Whether it would shoot at an enemy that it saw now.
    pub(super) fn is_engaging(&self, orders: &[Order]) -> bool {
        let is_settled = matches!(self.stance, Stance::Standing | Stance::Ducked);
        let is_running_on = self.progress.keeps_going && self.orders_done() < orders.len();
        is_settled && self.reload_ticks == 0 && !is_running_on
    }

    /// The orders that would take it on from here as these would have.
    pub(super) fn unfinished(&self, orders: &[Order]) -> Vec<Order> {
        let mut rest = Vec::from(&orders[self.orders_done()..]);
        if let Some(Order::Wait(ticks)) = rest.first_mut() {
            *ticks -= self.progress.spent_ticks;
        }
        if self.progress.keeps_going && !rest.is_empty() {
            rest.insert(0, Order::KeepGoing);
        }
        rest
    }

    /// Ends the turn on a whole spot, from which the next plan can be checked exactly. Blocks have
    /// whole corners, so a unit that fits where it is fits there.
    pub(super) fn halt(&mut self) {
        self.position = self.spot().into();
        self.progress = Progress::default();
    }

    fn take_instant_orders(&mut self, rules: &UnitRules, orders: &[Order]) {
        let ticks = rules.stance_ticks.count() as u8;
        while let Some(order) = orders.get(self.orders_done()) {
            match (order, self.stance) {
                (Order::Aim(angle), _) => self.aim = Some(*angle),
                (Order::StopAiming, _) => self.aim = None,
                (Order::Engage, _) => self.progress.keeps_going = false,
                (Order::KeepGoing, _) => self.progress.keeps_going = true,
                (Order::Duck, Stance::Standing) => self.stance = Stance::Ducking(ticks),
                (Order::Stand, Stance::Ducked) => self.stance = Stance::Rising(ticks),
                (Order::Duck, Stance::Ducked) | (Order::Stand, Stance::Standing) => {}
                _ => return,
            }
            self.progress.done += 1;
        }
    }

    /// Says whether the tick went on changing stance.
    fn shift_stance(&mut self) -> bool {
        self.stance = match self.stance {
            Stance::Standing | Stance::Ducked => return false,
            Stance::Ducking(..=1) => Stance::Ducked,
            Stance::Rising(..=1) => Stance::Standing,
            Stance::Ducking(ticks) => Stance::Ducking(ticks - 1),
            Stance::Rising(ticks) => Stance::Rising(ticks - 1),
        };
        true
    }

    /// Goes one tick's way along the waypoints, and gives the way to face.
    fn walk(&mut self, rules: &UnitRules, orders: &[Order]) -> Option<Angle> {
        let mut stride =
            rules.speed(self.aim.is_some(), self.is_ducked()) / Tick::PER_SECOND as i32;
        let mut heading = None;

        while let Some(Order::Move(goal)) = orders.get(self.orders_done()) {
            let goal = Vector::from(*goal);
            if let Some(mut leg) = (self.progress.leg.take()).or_else(|| self.leg_to(goal)) {
                self.unsteady_ticks = rules.steady_ticks.count() as u8;
                heading = Some(leg.heading);

                if stride < leg.remaining {
                    leg.remaining -= stride;
                    self.position = goal - leg.direction * leg.remaining;
                    self.progress.leg = Some(leg);
                    break;
                }
                stride -= leg.remaining;
            }
            self.position = goal;
            self.progress.done += 1;
        }
        self.aim.or(heading)
    }

    fn leg_to(&self, goal: Vector) -> Option<Leg> {
        let offset = goal - self.position;
        let remaining = offset.length();
        (remaining > Fixed::ZERO).then(|| Leg {
            direction: offset / remaining,
            heading: Angle::of(offset),
            remaining,
        })
    }

    /// Gets ready to fire, once it has reloaded, and says whether it does.
    fn launch(&mut self, rules: &Rules) -> bool {
        let launcher = rules.launcher(self.weapon);
        let Some(launcher) = launcher.filter(|_| self.reload_ticks == 0) else {
            return false;
        };

        let fires = self.spend(launcher.windup_ticks.count());
        if fires {
            self.reload_ticks = rules.for_rank(self.rank, launcher.reload_ticks.get()) as u16;
        }
        fires
    }

    /// Spends a tick on an order that takes `ticks`, and says whether that finishes it.
    fn spend(&mut self, ticks: u32) -> bool {
        let progress = &mut self.progress;
        progress.spent_ticks += 1;

        let is_done = u32::from(progress.spent_ticks) >= ticks;
        if is_done {
            (progress.done, progress.spent_ticks) = (progress.done + 1, 0);
        }
        is_done
    }
}
