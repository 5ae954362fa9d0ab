//! Any plan at all, for `soak`. Most are legal, and hug corners where faults would be.

use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::breach::{Command, Order, Soldier, Spot, View, Weapon};
use sameseed_core::math::Angle;

pub fn command(view: &View, rng: &mut Rng) -> Command {
    if rng.below(200) == 0 {
        return Command::Concede;
    }

    let is_careless = rng.below(4) == 0;
    if view.muster.is_some() != (is_careless && rng.below(4) == 0) {
        let weapons = [&Weapon::ALL[..], &[Weapon::Unarmed]].concat();
        let recruits = (0..rng.below(7)).filter_map(|_| rng.pick(&weapons).copied());
        return Command::Draft(recruits.collect());
    }
    let units = view.field.soldiers().iter();
    let units =
        units.filter(|soldier| is_careless || (soldier.is_alive && soldier.id.side == view.side));
    let orders = |soldier: &Soldier| (soldier.id.number, orders(view, soldier, is_careless, rng));
    Command::Commit(units.map(orders).collect())
}

fn orders(view: &View, soldier: &Soldier, is_careless: bool, rng: &mut Rng) -> Vec<Order> {
    let (terrain, mut at) = (view.field.terrain(), soldier.spot());
    let has_launcher = view.field.rules().launcher(soldier.weapon).is_some();
    let corners = terrain.corners();

    let order = |_| {
        let [x, y] = at.parts().map(|part| part + rng.range(-200..=200));
        let spot = match rng.below(50) {
            0 => Spot::new(i32::MIN, i32::MAX),
            1..25 => *rng.pick(&corners)?,
            _ => Spot::new(x, y),
        };
        Some(match rng.below(40) {
            0 => Order::Aim(Angle(rng.next_u32() as u16)),
            1 | 2 => Order::StopAiming,
            3 => Order::Duck,
            4 | 5 => Order::Stand,
            6 => Order::Wait(rng.below(if is_careless { 256 } else { 20 }) as u8),
            7 => Order::Engage,
            8 => Order::KeepGoing,
            9..13 if is_careless || (has_launcher && terrain.bounds().contains(spot)) => {
                Order::Fire(spot)
            }
            _ if is_careless || terrain.can_walk(at, spot) => {
                at = spot;
                Order::Move(spot)
            }
            _ => return None,
        })
    };
    (0..40).filter_map(order).collect()
}
