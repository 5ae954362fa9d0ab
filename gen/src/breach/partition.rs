//! The tight layout: a room is cut from a corner of the ground, and the rest is cut in two and
//! treated likewise.

use alloc::vec;
use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::breach::Area;
use sameseed_core::breach::rules::Partition;

/// The rooms, the north-westernmost first.
pub fn rooms(settings: &Partition, ground: Area, rng: &mut Rng) -> Vec<Area> {
    let (mut zones, mut rooms) = (vec![ground], Vec::new());
    while let Some(zone) = zones.pop() {
        if zone
            .size()
            .iter()
            .any(|side| *side < settings.stop_zone_side.get())
        {
            continue;
        }

        let first = rng.below(2) as usize;
        let (strip, rest) = cut(settings, zone, first, rng);
        let (room, beside) = cut(settings, strip, 1 - first, rng);
        rooms.push(room);
        zones.extend([rest, beside]);
    }

    rooms.sort_by_key(|room| (room.min.x + room.min.y, room.min.x));
    rooms
}

/// A room's length off either end of a zone, and what is left, which may be nothing.
fn cut(settings: &Partition, zone: Area, axis: usize, rng: &mut Rng) -> (Area, Area) {
    let (start, end) = (zone.min.parts()[axis], zone.max.parts()[axis]);
    let mut length = rng.range(settings.min_zone_side.get()..=settings.max_zone_side.get());
    if end - start - length < settings.min_gap.get() {
        length = end - start;
    }

    match rng.below(2) {
        0 => (
            zone.slice(axis, start, start + length),
            zone.slice(axis, start + length, end),
        ),
        _ => (
            zone.slice(axis, end - length, end),
            zone.slice(axis, start, end - length),
        ),
    }
}
