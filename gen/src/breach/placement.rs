//! Fair spawns, crates and zones, on a level where a unit of real size can walk everywhere that matters.
//!
//! The squads come in at the west and the east. They are fair if neither sees the other, and each
//! has about as far to walk to the rooms as the other has.

use alloc::sync::Arc;
use alloc::vec::Vec;

use sameseed_core::breach::rules::{Operations, Style};
use sameseed_core::breach::{Area, Level, Routes, Rules, Sites, Spot, Terrain};
use sameseed_core::{Meter, Rng};

use super::spot_in;

/// How many pairs of places for the squads are tried.
const TRIES: u32 = 12;
/// Between two units of a squad, in radii.
const SPACING_RADII: i32 = 5;
/// How much farther one squad may be from the rooms, on average, than the other is.
const FAIR_PERCENT: i32 = 8;
/// How many places are weighed for each crate.
const CRATE_CHOICES: u32 = 16;
/// Between two crates, in radii.
const CRATE_SPACING_RADII: i32 = 8;
/// From a zone to the middle of any wall of its room.
const ZONE_INSET: i32 = 8;

/// Gives the level its spawns, crates and zones; `None` if it has no fair ones, or is not all in reach.
pub fn place(
    rules: &Rules,
    style: &Style,
    terrain: &Arc<Terrain>,
    level: &mut Level,
    rng: &mut Rng,
    meter: &Meter,
) -> Option<()> {
    let free_in =
        |area: Area| terrain.room_near(area.centre(), area.size().into_iter().min()? / 2 - 1);
    let rooms: Vec<_> = level
        .rooms
        .iter()
        .map(|room| free_in(room.area))
        .collect::<Option<_>>()?;
    let doors: Vec<_> = level.doors.iter().map(|door| door.gap.centre()).collect();

    for _ in 0..TRIES {
        let Some(mut spawns) = line_up(rules, style, terrain, level.spawn_count(rules), rng) else {
            continue;
        };
        // Each squad's routes try a line from every corner to every other, and to every goal.
        let (corners, goals) = (4 * terrain.blocks().len(), rooms.len() + doors.len());
        if !meter.spend(terrain.line_work() * (corners * (corners + goals))) {
            return None;
        }
        let routes = spawns
            .each_ref()
            .map(|squad| Routes::new(terrain, middle(squad)));
        let mut everywhere = doors.iter().chain(spawns.iter().flatten());
        everywhere.try_for_each(|spot| routes[0].distance_to(*spot).map(drop))?;

        let [west, east] = routes.each_ref().map(|routes| {
            let walks = rooms.iter().map(|room| routes.distance_to(*room));
            walks.sum::<Option<i32>>()
        });
        if (west? - east?).abs() * 100 <= FAIR_PERCENT * west?.max(east?) {
            level.crates = crates(
                rules,
                terrain.bounds().grown(-style.margin.get()),
                &routes,
                rng,
            )?;
            let turn = rng.below(2) as usize;
            if let Some(operations) = &rules.operations {
                let [west, east] = &routes;
                let mut zones = [
                    zone(operations, level, [west, east])?,
                    zone(operations, level, [east, west])?,
                ];
                zones.rotate_left(turn);
                level.sites = Some(Sites {
                    zones,
                    puzzle: None,
                });
            }
            spawns.rotate_left(turn);
            level.spawns = spawns;
            return Some(());
        }
    }
    None
}

/// A file of units in the west margin and one in the east, if walls are between them. The two are
/// in the same order.
fn line_up(
    rules: &Rules,
    style: &Style,
    terrain: &Terrain,
    units: usize,
    rng: &mut Rng,
) -> Option<[Vec<Spot>; 2]> {
    let ([width, height], margin) = (terrain.bounds().size(), style.margin.get());
    let mut spacing = SPACING_RADII * rules.units.radius.get();
    if rules.operations.is_some() {
        spacing = spacing.min(style.height.get() / (units as i32 - 1));
    }
    let mut ranks: Vec<_> = (0..units as i32).collect();
    rng.shuffle(&mut ranks);

    let [west, east] = [margin / 2, width - margin / 2].map(|x| {
        let top = rng.range(margin..=height - margin - spacing * (units as i32 - 1));
        let spawn = |rank: &i32| terrain.room_near(Spot::new(x, top + rank * spacing), spacing / 3);
        ranks.iter().map(spawn).collect::<Option<Vec<_>>>()
    });
    Some([west?, east?]).filter(|[west, east]| terrain.screens(west, east))
}

fn middle(squad: &[Spot]) -> Spot {
    let mut file = Vec::from(squad);
    file.sort_by_key(|spot| spot.y);
    file[file.len() / 2]
}

/// Each goes where it best evens out how far the two squads are from the crates so far.
fn crates(rules: &Rules, ground: Area, routes: &[Routes; 2], rng: &mut Rng) -> Option<Vec<Spot>> {
    let spacing = CRATE_SPACING_RADII * rules.units.radius.get();
    let heart = ground.grown(-ground.size().into_iter().min()? / 8);
    let (mut crates, mut lead) = (Vec::<Spot>::new(), 0);

    for _ in 0..rules.disputed.crates.count() {
        let spots = (0..CRATE_CHOICES).map(|_| spot_in(heart, rng));
        let apart =
            spots.filter(|spot| crates.iter().all(|other| other.distance(*spot) >= spacing));
        let weighed = apart.filter_map(|spot| {
            Some((
                lead + routes[0].distance_to(spot)? - routes[1].distance_to(spot)?,
                spot,
            ))
        });

        let (new_lead, spot) = weighed.min_by_key(|(lead, _): &(i32, _)| lead.abs())?;
        lead = new_lead;
        crates.push(spot);
    }
    Some(crates)
}

/// The part of a room that is most nearly the right share of the walk from its defenders to its attackers.
fn zone(
    operations: &Operations,
    level: &Level,
    [defenders, attackers]: [&Routes; 2],
) -> Option<Area> {
    let parts = level.rooms.iter().flat_map(|room| {
        let floor = room.area.grown(-ZONE_INSET);
        let size = floor
            .size()
            .map(|side| side.min(operations.zone.side.get()));
        let corner = move |axis: usize, half: i32| {
            floor.min.parts()[axis] + (floor.size()[axis] - size[axis]) * half / 2
        };
        let halves = [[1, 1], [0, 1], [2, 1], [1, 0], [1, 2]];
        halves.map(|[x, y]| Area::new([corner(0, x), corner(1, y)], size))
    });
    let weighed = parts.filter_map(|zone| {
        let near = defenders.distance_to(zone.centre())?;
        let depth = 100 * near / (near + attackers.distance_to(zone.centre())?);
        Some(((depth - operations.zone.depth_percent.get()).abs(), zone))
    });
    weighed
        .min_by_key(|(error, _)| *error)
        .map(|(_, zone)| zone)
}
