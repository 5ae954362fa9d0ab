//! Two plain ways to play. Both shoot on sight, and use an explosive whenever it would kill.

use alloc::vec::Vec;

use sameseed_core::Meter;
use sameseed_core::breach::{Field, Order, Plan, Soldier, View, other};
use sameseed_core::math::Vector;

use super::compass::Compass;
use super::places::{Place, Places};
use super::response::set_off;
use super::{belief, cost, explosives, paths};

/// Each unit goes to the nearest cover in the first turn, and then only aims.
pub fn camp(view: &View, meter: &Meter) -> Plan {
    let places = Places::new(&view.field);
    meter.spend(cost::of_charting(&view.field, &places));
    let field = &belief::field(view, &places, &mut view.whims.clone());
    let compass = Compass::new(field, &places);

    let (mut plan, mut taken) = (Plan::default(), Vec::new());
    for soldier in field.squad(view.side) {
        let here = places.nearest(field, soldier.spot());
        let cover = (view.turn == 1).then(|| cover(&compass, soldier, &taken));
        let post = cover.flatten().unwrap_or(here);
        taken.push(post);

        let mut orders = Vec::from_iter(shot(field, soldier));
        orders.extend(run(field, &places, &places.distances([post]), here));
        orders.extend(compass.watch(soldier, post).map(Order::Aim));
        plan.set(soldier.id.number, orders);
    }
    plan
}

/// Each unit takes the shortest way to the nearest enemy.
pub fn rush(view: &View, meter: &Meter) -> Plan {
    let places = Places::new(&view.field);
    meter.spend(cost::of_charting(&view.field, &places));
    let field = &belief::field(view, &places, &mut view.whims.clone());
    let place_of = |soldier: &Soldier| places.nearest(field, soldier.spot());
    let to_enemy = places.distances(field.squad(other(view.side)).map(place_of));

    let orders = |soldier: &Soldier| {
        let mut orders = set_off(soldier);
        orders.extend(shot(field, soldier));
        orders.extend(run(field, &places, &to_enemy, place_of(soldier)));
        (soldier.id.number, orders)
    };
    field.squad(view.side).map(orders).collect()
}

/// The nearest place in reach, apart from its friends', with something low between it and the way
/// that the enemy would come.
fn cover(compass: &Compass, soldier: &Soldier, taken: &[Place]) -> Option<Place> {
    let Compass { field, places, .. } = compass;
    let distances = places.distances([places.nearest(field, soldier.spot())]);
    let apart = field.rules().grenade.blast_radius.get();
    let open = places.all().filter(|(place, spot)| {
        distances[*place] <= paths::turn_reach(field)
            && taken
                .iter()
                .all(|other| places.spot(*other).distance(*spot) > apart)
    });

    let covered = open.filter(|(place, spot)| {
        let (from, reach) = (
            Vector::from(*spot),
            2 * field.rules().duels.cover_reach.get(),
        );
        let line = compass
            .watch(soldier, *place)
            .and_then(|aim| field.sightline(from, from + aim.unit() * reach.into()));
        line.is_some_and(|line| line.cover[0])
    });
    covered
        .map(|(place, _)| place)
        .min_by_key(|place| distances[*place])
}

fn run(
    field: &Field,
    places: &Places,
    distances: &[i32],
    start: Place,
) -> impl Iterator<Item = Order> + use<> {
    let way = places.descent(distances, start).take(Plan::MOST_ORDERS / 2);
    let chain: Vec<_> = [start]
        .into_iter()
        .chain(way)
        .map(|place| places.spot(place))
        .collect();
    paths::straightened(field, &chain)
        .into_iter()
        .map(Order::Move)
}

/// A shell that would kill an enemy and no friend, if they all stayed where they are.
fn shot(field: &Field, soldier: &Soldier) -> Option<Order> {
    let launcher = field.rules().launcher(soldier.weapon)?;
    let mut targets = field.squad(other(soldier.id.side)).map(Soldier::spot);

    let target = targets.find(|target| {
        let (blast, _) = explosives::landing(field, soldier, launcher, soldier.spot(), *target);
        let is_hit = |other: &Soldier| {
            explosives::catches(field, soldier, blast, other.position, other.is_ducked())
        };
        field.squad(other(soldier.id.side)).any(is_hit) && !field.squad(soldier.id.side).any(is_hit)
    });
    target.map(Order::Fire)
}
