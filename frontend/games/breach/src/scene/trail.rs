//! Where one unit's orders would take it and when, if nobody got in its way.

use egui::Pos2;
use sameseed_core::Side;
use sameseed_core::breach::{Field, Order, Plan, Shell, Soldier, Spot, Stance};
use sameseed_ui::floats::radians;

use super::measure::place;

/// Times further off than this are not worked out.
const HORIZON_TICKS: u32 = 6 * Field::TURN_TICKS;

/// How a unit stands before one of its orders, or after the last.
#[derive(Clone, Copy)]
pub struct Station {
    pub spot: Spot,
    pub facing: f32,
    pub is_ducked: bool,
    is_aiming: bool,
    /// When it gets that far, if it is within the horizon.
    pub tick: Option<u32>,
}

/// A unit's orders, laid out in space and time.
#[derive(Clone)]
pub struct Trail {
    pub soldier: Soldier,
    pub orders: Vec<Order>,
    /// One before each order, and one after the last.
    pub stations: Vec<Station>,
    /// How many orders it has carried out when the turn ends, and where it is then.
    reach: (usize, Pos2),
}

impl Trail {
    /// The trail of orders that pass the field's check.
    pub fn new(field: &Field, soldier: &Soldier, orders: &[Order]) -> Self {
        let mut station = Station {
            spot: soldier.spot(),
            facing: radians(soldier.aim.unwrap_or(soldier.facing)),
            is_ducked: matches!(soldier.stance, Stance::Ducked | Stance::Ducking(_)),
            is_aiming: soldier.aim.is_some(),
            tick: None,
        };
        let mut stations = vec![station];
        stations.extend(orders.iter().map(|order| {
            station.obey(*order);
            station
        }));

        let mut trail = Self {
            soldier: *soldier,
            orders: orders.to_vec(),
            stations,
            reach: (0, place(soldier.position)),
        };
        trail.rehearse(field);
        trail
    }

    /// The trails of those units of a side that a plan gives orders to.
    pub fn of_plan(field: &Field, side: Side, plan: &Plan) -> Vec<Self> {
        let trail = |soldier: &Soldier| Self::new(field, soldier, plan.orders(soldier.id.number));
        let trails = field.squad(side).map(trail);
        trails.filter(|trail| !trail.orders.is_empty()).collect()
    }

    /// The part of its path that is walked in this turn, and the rest.
    pub fn paths(&self) -> [Vec<Pos2>; 2] {
        let (done, at) = self.reach;
        let places = |stations: &[Station]| -> Vec<_> {
            stations.iter().map(|station| place(station.spot)).collect()
        };
        let (walked, left) = self.stations.split_at(done + 1);
        let mut paths = [
            [places(walked), vec![at]].concat(),
            [vec![at], places(left)].concat(),
        ];
        paths.iter_mut().for_each(Vec::dedup);
        paths
    }

    /// Whether an order is begun in this turn.
    pub fn begins(&self, order: usize) -> bool {
        order <= self.reach.0
    }

    /// Times it in the real simulation, alone on the field.
    fn rehearse(&mut self, field: &Field) {
        let id = self.soldier.id;
        let mut alone = field.recast(|soldier| (soldier.id == id).then_some(*soldier));
        let plan = Plan::from_iter([(id.number, self.orders.clone())]);
        self.stations[0].tick = Some(0);

        for tick in 1..=HORIZON_TICKS {
            alone.step([&plan; 2], &mut Vec::new());
            let Some(soldier) = alone.soldier(id) else {
                return;
            };
            let done = soldier.orders_done();
            for station in &mut self.stations[..=done] {
                station.tick.get_or_insert(tick);
            }
            if tick <= Field::TURN_TICKS {
                self.reach = (done, place(soldier.position));
            }
            if done == self.orders.len() {
                return;
            }
        }
    }
}

impl Station {
    fn obey(&mut self, order: Order) {
        match order {
            Order::Move(to) => {
                if !self.is_aiming && to != self.spot {
                    self.facing = (place(to) - place(self.spot)).angle();
                }
                self.spot = to;
            }
            Order::Aim(angle) => (self.facing, self.is_aiming) = (radians(angle), true),
            Order::StopAiming => self.is_aiming = false,
            Order::Duck => self.is_ducked = true,
            Order::Stand => self.is_ducked = false,
            _ => {}
        }
    }
}

/// The places that a unit's shell would pass on its way toward a target, up to where it goes off.
pub fn flight(field: &Field, soldier: &Soldier, from: Spot, target: Spot) -> Vec<Pos2> {
    let mut places = vec![place(from)];
    if let Some(launcher) = field.rules().launcher(soldier.weapon) {
        let mut shell = Shell::new(soldier.id, soldier.weapon, launcher, from.into(), target);
        while !shell.fly(launcher, field.terrain()) {
            places.push(place(shell.position));
        }
        places.push(place(shell.position));
    }
    places.dedup();
    places
}
