//! Small changes to one unit's orders, of which the search keeps those that play better.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::breach::{Order, Soldier, Spot, Stance};
use sameseed_core::math::{Angle, Vector};

use super::compass::Compass;

/// The longest wait that is added.
const MOST_WAIT_TICKS: i32 = 50;
/// How far a waypoint or a target is moved, and an aim turned.
const NUDGE: i32 = 20;
const SWING: i32 = 1 << 13;

/// Some other orders for a unit. They may not be legal.
pub fn vary(compass: &Compass, soldier: &Soldier, orders: &[Order], rng: &mut Rng) -> Vec<Order> {
    let mut draft = Draft {
        compass,
        soldier,
        orders: orders.into(),
        rng,
    };
    match draft.rng.below(8) {
        0 => draft.delay(),
        1 => draft.creep(),
        2 => draft.stop_short(),
        3 => draft.change_stance(),
        4 => draft.fall_back(),
        5 => draft.dash(),
        6 => draft.swing(),
        _ => draft.nudge(),
    }
    draft.orders
}

struct Draft<'a> {
    compass: &'a Compass<'a>,
    soldier: &'a Soldier,
    orders: Vec<Order>,
    rng: &'a mut Rng,
}

impl Draft<'_> {
    /// Where the unit is after some of its orders.
    fn spot_after(&self, count: usize) -> Spot {
        let mut waypoints = self.orders[..count].iter().filter_map(|order| match order {
            Order::Move(spot) => Some(*spot),
            _ => None,
        });
        waypoints.next_back().unwrap_or(self.soldier.spot())
    }

    fn any_point(&mut self) -> usize {
        self.rng.below(self.orders.len() as u32 + 1) as usize
    }

    fn wait(&mut self) -> Order {
        Order::Wait(self.rng.range(5..=MOST_WAIT_TICKS) as u8)
    }

    /// An aim from where the unit is after some of its orders, at the enemy or where it would come from.
    fn guard(&mut self, count: usize) -> Option<Order> {
        let (Compass { field, places, .. }, from) = (self.compass, self.spot_after(count));
        let enemies = field.squad(sameseed_core::breach::other(self.soldier.id.side));
        let enemies = Vec::from_iter(enemies.map(|enemy| enemy.position));
        let aim = match self.rng.below(2) {
            0 => self
                .compass
                .watch(self.soldier, places.nearest(field, from))?,
            _ => Angle::of(*self.rng.pick(&enemies)? - Vector::from(from)),
        };
        Some(Order::Aim(aim))
    }

    /// It stands guard for a while, somewhere on its way.
    fn delay(&mut self) {
        let at = self.any_point() * self.rng.below(2) as usize;
        let pause = match self.guard(at) {
            Some(aim) if at < self.orders.len() => vec![aim, self.wait(), Order::StopAiming],
            _ => vec![self.wait()],
        };
        self.orders.splice(at..at, pause);
    }

    /// It puts its gun up earlier.
    fn creep(&mut self) {
        let is_aim = |order: &&Order| matches!(order, Order::Aim(_));
        let (last, at) = (self.orders.iter().rfind(is_aim).copied(), self.any_point());
        let aim = last.or_else(|| self.guard(at));
        self.orders.splice(at..at, aim);
    }

    fn stop_short(&mut self) {
        let at = self.any_point();
        let aim = self.guard(at);
        self.orders.splice(at.., aim);
    }

    /// It ducks at the end, or no longer does, or stays down for a while and then gets up.
    fn change_stance(&mut self) {
        if self.orders.pop_if(|last| *last == Order::Duck).is_some() && self.rng.below(2) == 0 {
            return;
        }
        if self.soldier.stance != Stance::Ducked || !self.orders.is_empty() {
            self.orders.push(Order::Duck);
        }
        if self.rng.below(2) == 0 {
            let wait = self.wait();
            self.orders.extend([wait, Order::Stand]);
        }
    }

    /// Once it has fired or looked, it goes back the way that it came.
    fn fall_back(&mut self) {
        let mut way = Vec::from_iter((0..=self.orders.len()).map(|count| self.spot_after(count)));
        way.dedup();
        if !matches!(self.orders.last(), Some(Order::Fire(_))) {
            let wait = self.wait();
            self.orders.push(wait);
        }
        let back = way
            .iter()
            .rev()
            .skip(1)
            .take(1 + self.rng.below(2) as usize);
        self.orders.push(Order::StopAiming);
        self.orders.extend(back.map(|spot| Order::Move(*spot)));
    }

    fn dash(&mut self) {
        let at = self.any_point();
        self.orders.insert(at, Order::Engage);
        self.orders.insert(0, Order::KeepGoing);
    }

    fn swing(&mut self) {
        let turn = self.rng.range(-SWING..=SWING) as u16;
        let is_aim = |order: &&mut Order| matches!(order, Order::Aim(_));
        if let Some(Order::Aim(aim)) = self.orders.iter_mut().rfind(is_aim) {
            *aim = Angle(aim.0.wrapping_add(turn));
        }
    }

    /// Moves its last target, or else its last waypoint.
    fn nudge(&mut self) {
        let has_spot = |order: &&mut Order| matches!(order, Order::Move(_) | Order::Fire(_));
        if let Some(Order::Move(spot) | Order::Fire(spot)) = self.orders.iter_mut().rfind(has_spot)
        {
            let [x, y] = spot.parts().map(|at| at + self.rng.range(-NUDGE..=NUDGE));
            *spot = Spot::new(x, y);
        }
    }
}
