//! Where a side's explosives can kill before the turn ends, wherever their carriers walk first.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::iter;

use sameseed_core::breach::rules::Launcher;
use sameseed_core::breach::{Field, Routes, Shell, Soldier, Spot};
use sameseed_core::math::{Angle, Vector};
use sameseed_core::{Side, Tick};

use super::explosives;

/// The side of a square of the map. Shells are launched from every square that is in walking reach.
pub const SQUARE: i32 = 16;
/// How many ways are tried from each.
const WAYS: u16 = 64;

/// The middle of each square in which a standing unit could be killed.
pub fn blast_reach(field: &Field, side: Side) -> BTreeSet<Spot> {
    let mut reach = BTreeSet::new();
    for soldier in field
        .soldiers()
        .iter()
        .filter(|soldier| soldier.id.side == side)
    {
        let Some(launcher) = field.rules().launcher(soldier.weapon) else {
            continue;
        };
        let flying = field
            .shells()
            .iter()
            .filter(|shell| shell.owner == soldier.id);
        let mut bursts = BTreeSet::from_iter(
            flying.map(|shell| Spot::near(shell.landing(launcher, field.terrain()).0)),
        );
        if soldier.is_alive {
            bursts.extend(new_bursts(field, soldier, launcher));
        }

        for burst in bursts {
            for square in squares_around(field, burst, launcher.blast_radius.get()) {
                if !reach.contains(&square)
                    && explosives::catches(field, soldier, burst.into(), square.into(), false)
                {
                    reach.insert(square);
                }
            }
        }
    }
    reach
}

/// The middle of the square that a spot is in.
pub fn square_of(spot: Spot) -> Spot {
    let [x, y] = spot
        .parts()
        .map(|part| part - part.rem_euclid(SQUARE) + SQUARE / 2);
    Spot::new(x, y)
}

fn squares_around(field: &Field, middle: Spot, radius: i32) -> impl Iterator<Item = Spot> {
    let ([x, y], count) = (square_of(middle).parts(), radius / SQUARE + 1);
    let steps = move || (-count..=count).map(|step| step * SQUARE);
    let all =
        steps().flat_map(move |down| steps().map(move |right| Spot::new(x + right, y + down)));
    all.filter(|square| field.terrain().bounds().contains(*square))
}

/// One place in each square where a shell that is launched in this turn can go off in it.
fn new_bursts(field: &Field, soldier: &Soldier, launcher: &Launcher) -> Vec<Spot> {
    let (start, speed) = (soldier.spot(), field.rules().units.speed.get());
    let (routes, second) = (Routes::new(field.terrain(), start), Tick::PER_SECOND as i32);
    let spare_ticks = Field::TURN_TICKS as i32 + 1 - launcher.windup_ticks.get();
    let walk = speed * (spare_ticks - launcher.fuse_ticks.get()) / second;

    let [width, height] = field
        .terrain()
        .bounds()
        .size()
        .map(|side| (side / SQUARE + 1) as usize);
    let mut bursts = alloc::vec![None; width * height];
    for from in iter::once(start).chain(squares_around(field, start, walk)) {
        let Some(distance) = routes
            .distance_to(from)
            .filter(|distance| *distance <= walk + 1)
        else {
            continue;
        };
        let flight_ticks =
            spare_ticks - (distance * second / speed).max(soldier.reload_ticks.into());
        if flight_ticks < launcher.fuse_ticks.get() {
            continue;
        }
        for way in (0..WAYS).map(|way| Angle(way * (u16::MAX / WAYS + 1))) {
            // It goes as far as it is aimed, so it can be made to stop anywhere on its way.
            let target = Spot::near(Vector::from(from) + way.unit() * launcher.range.get().into());
            let mut shell = Shell::new(soldier.id, soldier.weapon, launcher, from.into(), target);
            for _ in 0..flight_ticks {
                let (has_burst, at) = (
                    shell.fly(launcher, field.terrain()),
                    Spot::near(shell.position),
                );
                let [x, y] = at.parts().map(|part| (part / SQUARE) as usize);
                bursts[y * width + x].get_or_insert(at);
                if has_burst {
                    break;
                }
            }
        }
    }
    bursts.into_iter().flatten().collect()
}
