//! The open layout: ready-made buildings are turned, mirrored, stretched and thrown onto the ground.

use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::breach::rules::Scatter;
use sameseed_core::breach::{Area, Spot};
use sameseed_core::rules::Whole;

/// How often each building is thrown before it is left out.
const THROWS: u32 = 40;

/// The rooms of all the buildings that found a place.
pub fn rooms(settings: &Scatter, ground: Area, rng: &mut Rng) -> Vec<Area> {
    let mut rooms: Vec<Area> = Vec::new();
    for _ in 0..settings.buildings.count() {
        let is_apart = |room: &Area| {
            let around = room.grown(settings.min_gap.get());
            !rooms.iter().any(|other| other.overlaps(around))
        };
        let mut throws = (0..THROWS).filter_map(|_| throw(settings, ground, rng));
        let building = throws.find(|building| building.iter().all(is_apart));
        rooms.extend(building.into_iter().flatten());
    }
    rooms
}

fn throw(settings: &Scatter, ground: Area, rng: &mut Rng) -> Option<Vec<Area>> {
    let prefab = rng.pick(&settings.prefabs)?;
    let stretch = settings.stretch_percent.get();
    // A negative scale mirrors. With the swap of axes, that makes every quarter turn.
    let scales =
        [(); 2].map(|()| (100 + rng.range(-stretch..=stretch)) * (2 * rng.range(0..=1) - 1));
    let first = rng.below(2) as usize;

    let varied = |room: &[Whole<0, 600>; 4]| {
        let [(left, right), (top, bottom)] = [first, 1 - first].map(|axis| {
            let (start, length) = (room[axis].get(), room[axis + 2].get());
            let [one, other] = [start, start + length].map(|at| at * scales[axis] / 100);
            (one.min(other), one.max(other))
        });
        Area::new([left, top], [right - left, bottom - top])
    };
    let rooms: Vec<_> = prefab.iter().map(varied).collect();
    let outline = rooms.iter().copied().reduce(|all, room| Area {
        min: Spot {
            x: all.min.x.min(room.min.x),
            y: all.min.y.min(room.min.y),
        },
        max: Spot {
            x: all.max.x.max(room.max.x),
            y: all.max.y.max(room.max.y),
        },
    })?;

    let place = super::area_in(ground, outline.size(), rng)?;
    let moved = |room: Area| {
        let corner = |axis: usize| {
            room.min.parts()[axis] - outline.min.parts()[axis] + place.min.parts()[axis]
        };
        Area::new([corner(0), corner(1)], room.size())
    };
    Some(rooms.into_iter().map(moved).collect())
}
